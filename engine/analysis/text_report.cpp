#include <fmt/format.h>

#include "engine/analysis/report.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {
namespace {

std::string spanText(TimeSpan span) {
    return fmt::format("{} - {}", clockText(span.start, 1), clockText(span.end, 1));
}

std::string repetitionText(const Repetition& repetition) {
    std::string text = "    " + spanText(repetition.span);
    if (const long percent = std::lround(100 * (repetition.tempo.value_or(1) - 1)); percent != 0) {
        text += fmt::format("  {} % {}", std::abs(percent), percent > 0 ? "faster" : "slower");
    }
    if (const double semitones = repetition.semitones.value_or(0); semitones != 0) {
        text += fmt::format("  {:+.2g} semitone{}", semitones, std::abs(semitones) == 1 ? "" : "s");
    }
    if (repetition.confidence.value_or(1) < 1) {
        text += fmt::format("  confidence {:.2f}", *repetition.confidence);
    }
    return text + "\n";
}

std::string thumbnailText(const Thumbnail& thumbnail, int rank) {
    std::string text = fmt::format("\nThumbnail {}: {}", rank, spanText(thumbnail.span));
    if (!thumbnail.label.empty()) {
        text += ", part " + thumbnail.label;
    }
    if (thumbnail.fitness) {
        text += fmt::format(", fitness {:.4f}", thumbnail.fitness->value);
    }
    for (const auto& [name, value] : thumbnail.figures) {
        text += fmt::format(", {} {:.4g}", name, value);
    }
    text += "\n";
    for (const TimeSpan part : thumbnail.parts) {
        text += fmt::format("  made of {}\n", spanText(part));
    }
    if (const std::size_t count = thumbnail.repetitions.size(); count > 0) {
        text += count == 1 ? "  heard once:\n" : fmt::format("  heard {} times:\n", count);
    }
    for (const Repetition& repetition : thumbnail.repetitions) {
        text += repetitionText(repetition);
    }
    return text;
}

std::string piecesText(const std::vector<Piece>& pieces, const std::filesystem::path& list) {
    std::string text = pieces.empty() ? ""
                       : list.empty() ? "\nPieces:\n"
                                      : fmt::format("\nPieces, as listed in {}:\n", utf8Of(list));
    for (int number = 1; const Piece& piece : pieces) {
        text += fmt::format("{:>4}  {}", number++, spanText(piece.span));
        text += piece.thumbnails.empty() ? "  no thumbnail"
                                         : "  thumbnail " + spanText(piece.thumbnails.front().span);
        text += piece.chorus ? "  chorus " + spanText(piece.chorus->span) : "";
        text += piece.title.empty() ? "\n" : "  " + piece.title + "\n";
    }
    return text;
}

}  // namespace

std::string textReport(const Analysis& analysis) {
    const MethodResult& result = analysis.result;
    std::string text = fmt::format("{}\n{}, {} frames at {:.4g} Hz, method {}", utf8Of(analysis.input.file),
                                   spanText(analysis.axis.extent), analysis.axis.frames, analysis.axis.rate,
                                   analysis.plan.method->name);
    if (!result.chosen.empty()) {
        text += ", which chose " + result.chosen;
    }
    if (result.search) {
        text +=
            fmt::format(", {} search", parameter::kSearchKinds.at(static_cast<std::size_t>(*result.search)));
    }
    text += "\n" + piecesText(result.pieces, analysis.tracks.file) +
            (!result.obstacle.empty()    ? "\nNothing was found.\n"
             : result.thumbnails.empty() ? "\nNothing repeats.\n"
                                         : "");
    int rank = 0;
    for (const Thumbnail& thumbnail : result.thumbnails) {
        text += thumbnailText(thumbnail, ++rank);
    }
    if (result.song) {
        text += fmt::format("\nProbability that it is a song with verse and chorus: {:.2f}\n", *result.song);
    }
    if (result.chorus) {
        text += fmt::format("\nChorus: {}, confidence {:.2f}\n", spanText(result.chorus->span),
                            result.chorus->confidence);
    }
    if (!result.sections.empty()) {
        text += "\nForm:\n";
    }
    for (const Section& section : result.sections) {
        text += fmt::format("    {}  {}{}{}\n", spanText(section.span), section.label,
                            section.role.empty() ? "" : "  ", section.role);
    }
    return text;
}

}  // namespace refrain
