#include "ui/model/document/passage.h"

#include "ui/model/core/indices.h"

namespace refrain::ui {

std::optional<int> Passage::repetitionAt(Seconds time) const {
    return indexWhere(repetitions, [time](const Repetition& each) { return each.span.contains(time); });
}

std::optional<int> Passage::ownRepetition() const {
    const auto common = [this](const Repetition& each) { return overlap(each.span, span); };
    const auto found = std::ranges::max_element(repetitions, {}, common);
    if (found == repetitions.end() || common(*found) <= Seconds(0)) {
        return {};
    }
    return found - repetitions.begin();
}

Passage passageOf(TimeSpan span, const Similarity& similarity, const PathFamily& family) {
    return {span, family.fitness, thumbnailOf(similarity, family).repetitions, similarity.axis, family.paths};
}

}  // namespace refrain::ui
