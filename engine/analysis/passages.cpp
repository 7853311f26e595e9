#include "engine/analysis/passages.h"

#include <fmt/format.h>

namespace refrain {
namespace {

template <class Item>
std::vector<TimeSpan> spansOf(const std::vector<Item>& items) {
    std::vector<TimeSpan> spans;
    std::ranges::transform(items, std::back_inserter(spans), &Item::span);
    return spans;
}

std::vector<Piece> piecesOf(const Analysis& analysis, Warnings& warnings) {
    const MethodResult& result = analysis.result;
    if (analysis.plan.method->name != "auto") {
        warnings.emplace_back(
            "Only the method auto divides a recording, so all of it is taken for one piece.");
    }
    return result.pieces.empty()
               ? std::vector<Piece>{{analysis.axis.extent, result.thumbnails, result.chorus}}
               : result.pieces;
}

}  // namespace

std::vector<TimeSpan> passagesOf(const Analysis& analysis, PassageKind kind, Warnings& warnings) {
    const MethodResult& result = analysis.result;
    if (kind == PassageKind::Pieces) {
        return spansOf(piecesOf(analysis, warnings));
    }
    if (kind == PassageKind::Chorus && result.chorus) {
        return {result.chorus->span};
    }
    if (kind == PassageKind::Sections && !result.sections.empty()) {
        return spansOf(result.sections);
    }
    if (result.thumbnails.empty()) {
        return {};
    }
    const Thumbnail& best = result.thumbnails.front();
    switch (kind) {
        case PassageKind::Sections:
            throw UsageError(fmt::format("The method {} gives no sections; auto and stanzas do.",
                                         analysis.plan.method->name));
        case PassageKind::Repetitions:
            return best.repetitions.empty() ? std::vector{best.span} : spansOf(best.repetitions);
        case PassageKind::Chorus:
            warnings.push_back(noChorusWarning(analysis.input.file));
            break;
        case PassageKind::Thumbnail:
        case PassageKind::Pieces:
            break;
    }
    return {best.span};
}

void giveTrackTags(std::span<Clip> clips, const pieces::TrackList& tracks) {
    for (Clip& clip : clips) {
        clip.tags = tracks.tagsOf(clip.span);
    }
}

std::string noChorusWarning(const std::filesystem::path& file) {
    return fmt::format(
        "The analysis of \"{}\" names no chorus, so the thumbnail is taken. Only the method auto names one, "
        "and only in songs unless {} is given.",
        utf8Of(file), mention("roles", "on"));
}

TimeSpan previewPassageOf(const Analysis& analysis, PassageKind kind, Warnings& warnings) {
    const std::vector<TimeSpan> passages = passagesOf(analysis, kind, warnings);
    if (passages.empty()) {
        warnings.push_back(
            fmt::format("The preview of \"{}\" is taken from its middle.", utf8Of(analysis.input.file)));
        return analysis.axis.extent;
    }
    return passages.front();
}

std::vector<TimeSpan> previewsOfPieces(const Analysis& analysis, PassageKind kind,
                                       std::optional<Seconds> length, Warnings& warnings) {
    constexpr Seconds kWithoutThumbnail{30};
    std::vector<TimeSpan> spans;
    for (const Piece& piece : piecesOf(analysis, warnings)) {
        const std::string name =
            fmt::format("Piece {} of \"{}\"", spans.size() + 1, utf8Of(analysis.input.file));
        TimeSpan span = piece.span;
        if (kind == PassageKind::Chorus && piece.chorus) {
            span = piece.chorus->span;
        } else if (piece.thumbnails.empty()) {
            warnings.push_back(name + " repeats nothing, so its middle is taken.");
        } else {
            span = piece.thumbnails.front().span;
            if (kind == PassageKind::Chorus) {
                warnings.push_back(name + " has no chorus, so its thumbnail is taken.");
            }
        }
        if (length || span == piece.span) {
            const Seconds fitting = std::min(length.value_or(kWithoutThumbnail), piece.span.length());
            span.start =
                std::max(piece.span.start, std::min(span.centre() - fitting / 2, piece.span.end - fitting));
            span.end = span.start + fitting;
        }
        spans.push_back(span);
    }
    return spans;
}

}  // namespace refrain
