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

}  // namespace

std::vector<TimeSpan> passagesOf(const Analysis& analysis, PassageKind kind, Warnings& warnings) {
    const MethodResult& result = analysis.result;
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
            break;
    }
    return {best.span};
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

}  // namespace refrain
