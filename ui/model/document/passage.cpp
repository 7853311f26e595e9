#include "ui/model/document/passage.h"

#include <algorithm>

#include "engine/evaluation/overlap.h"

namespace refrain::ui {
namespace {

/// Times of the passage, each with the time that matches it in `repetition`.
std::vector<MatchingTimes> warpingPathOf(const Passage& passage, TimeSpan repetition) {
    constexpr double kSameSpan = 0.8;
    const auto path = std::ranges::find_if(passage.paths, [&](const Path& candidate) {
        return overlapScore(repetition, passage.axis.spanOf(candidate.induced())).f() >= kSameSpan;
    });
    std::vector<MatchingTimes> course{{passage.span.start, repetition.start}};
    if (path != passage.paths.end()) {
        for (const Cell& cell : path->cells) {
            const MatchingTimes point{passage.axis.timeOf(cell.column), passage.axis.timeOf(cell.row)};
            if (point.first > course.back().first && point.second > course.back().second &&
                point.first < passage.span.end && point.second < repetition.end) {
                course.push_back(point);
            }
        }
    }
    course.push_back({passage.span.end, repetition.end});
    return course;
}

}  // namespace

std::optional<int> Passage::repetitionAt(Seconds time) const {
    const auto found = std::ranges::find_if(
        repetitions, [time](const Repetition& each) { return each.span.contains(time); });
    return found != repetitions.end() ? std::optional<int>(found - repetitions.begin()) : std::nullopt;
}

std::optional<int> Passage::ownRepetition() const {
    const auto common = [this](const Repetition& each) { return overlap(each.span, span); };
    const auto found = std::ranges::max_element(repetitions, {}, common);
    if (found == repetitions.end() || common(*found) <= Seconds(0)) {
        return {};
    }
    return found - repetitions.begin();
}

std::vector<MatchingTimes> Passage::alignment(int first, int second) const {
    const std::vector<MatchingTimes> one = warpingPathOf(*this, repetitions.at(first).span);
    const std::vector<MatchingTimes> other = warpingPathOf(*this, repetitions.at(second).span);
    std::vector<MatchingTimes> points;
    std::ranges::set_union(one, other, std::back_inserter(points), {}, &MatchingTimes::first,
                           &MatchingTimes::first);
    for (MatchingTimes& point : points) {
        point = {matchOn(one, point.first), matchOn(other, point.first)};
    }
    return points;
}

Seconds Passage::matchingMoment(int from, int to, Seconds time) const {
    return matchOn(alignment(from, to), time);
}

Passage passageOf(TimeSpan span, const Similarity& similarity, const PathFamily& family) {
    return {span, family.fitness, thumbnailOf(similarity, family).repetitions, similarity.axis, family.paths};
}

}  // namespace refrain::ui
