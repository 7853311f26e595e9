#include "ui/model/playback/alignment.h"

#include "engine/evaluation/overlap.h"

namespace refrain::ui {
namespace {

/// Times of the passage, each with the time that matches it in `repetition`.
std::vector<MatchingTimes> warpingPathOf(const Passage& passage, TimeSpan repetition) {
    constexpr double kSameSpan = 0.8;
    const auto path = std::ranges::find_if(passage.paths, [&](const Path& candidate) {
        return overlapScore(repetition, passage.axis.spanOf(candidate.induced())).f() >= kSameSpan;
    });
    std::vector<MatchingTimes> points{{passage.span.start, repetition.start}};
    if (path != passage.paths.end() && repetition != passage.span) {
        for (const Cell& cell : path->cells) {
            const MatchingTimes point{passage.axis.timeOf(cell.column), passage.axis.timeOf(cell.row)};
            if (point.first > points.back().first && point.second > points.back().second &&
                point.first < passage.span.end && point.second < repetition.end) {
                points.push_back(point);
            }
        }
    }
    points.push_back({passage.span.end, repetition.end});
    return points;
}

}  // namespace

std::vector<MatchingTimes> alignmentOf(const Passage& passage, TimeSpan first, TimeSpan second) {
    const std::vector<MatchingTimes> one = warpingPathOf(passage, first);
    const std::vector<MatchingTimes> other = warpingPathOf(passage, second);
    std::vector<MatchingTimes> points;
    std::ranges::set_union(one, other, std::back_inserter(points), {}, &MatchingTimes::first,
                           &MatchingTimes::first);
    for (MatchingTimes& point : points) {
        point = {matchOn(one, point.first), matchOn(other, point.first)};
    }
    return points;
}

}  // namespace refrain::ui
