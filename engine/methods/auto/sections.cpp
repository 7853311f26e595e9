
#include <limits>

#include "engine/methods/auto/steps.h"

namespace refrain::automatic {
namespace {

constexpr Frame kShortestSection = 6;

/// The frames whose `logOdds` are highest within three frames, apart from the `fixed` ones.
std::vector<Frame> likelyBoundaries(const Curve& logOdds, std::span<const Frame> fixed) {
    constexpr float kLeastLogOdds = -3.2F;
    constexpr Frame kRadius = 3;
    std::vector<Frame> peaks;
    for (Frame frame = 1; frame < std::ssize(logOdds); ++frame) {
        if (logOdds[frame] > maxOver(logOdds, {frame - kRadius, frame - 1}, kLeastLogOdds) &&
            logOdds[frame] >= maxOver(logOdds, {frame, frame + kRadius}, kLeastLogOdds) &&
            std::ranges::none_of(fixed,
                                 [&](Frame other) { return std::abs(other - frame) < kShortestSection; })) {
            peaks.push_back(frame);
        }
    }
    return peaks;
}

}  // namespace

std::vector<Segment> candidateSections(const Curve& logOdds, std::span<const Frame> breaks) {
    // A longer section, such as a sonata's exposition, must lie between two of the likeliest boundaries.
    constexpr Frame kLongestUsual = 130;
    constexpr Frame kLongest = 900;
    constexpr std::ptrdiff_t kLikeliest = 20;
    std::vector<Frame> fixed(breaks.begin(), breaks.end());
    fixed.insert(fixed.end(), {0, static_cast<Frame>(logOdds.size())});
    std::vector<Frame> ends = likelyBoundaries(logOdds, fixed);
    std::ranges::stable_sort(ends, std::greater(), [&](Frame frame) { return logOdds[frame]; });
    std::vector<Frame> likeliest = fixed;
    likeliest.insert(likeliest.end(), ends.begin(), ends.begin() + std::min(kLikeliest, std::ssize(ends)));
    ends.insert(ends.end(), fixed.begin(), fixed.end());
    std::ranges::sort(ends);

    const auto isIn = [](std::span<const Frame> frames, Frame frame) {
        return std::ranges::count(frames, frame) > 0;
    };
    std::vector<Frame> starts;  // Since the last break.
    std::vector<Segment> candidates;
    for (const Frame end : ends) {
        for (const Frame start : starts) {
            const Frame longest = isIn(likeliest, start) && isIn(likeliest, end) ? kLongest : kLongestUsual;
            // Neighbours are always joined, so that some tiling exists.
            if (start == starts.back() || (end - start >= kShortestSection && end - start <= longest)) {
                candidates.push_back({start, end - 1});
            }
        }
        if (isIn(fixed, end)) {
            starts.clear();
        }
        starts.push_back(end);
    }
    return candidates;
}

std::vector<int> bestTiling(std::span<const Segment> candidates, std::span<const float> gains) {
    const Frame frames = candidates.back().last + 1;
    std::vector<float> best(frames + 1, -std::numeric_limits<float>::infinity());
    std::vector<int> lastSection(frames + 1);
    best[0] = 0;
    for (int index = 0; index < std::ssize(candidates); ++index) {
        const auto [first, last] = candidates[index];
        if (best[first] + gains[index] > best[last + 1]) {
            best[last + 1] = best[first] + gains[index];
            lastSection[last + 1] = index;
        }
    }
    std::vector<int> tiling;
    for (Frame end = frames; end > 0; end = candidates[tiling.back()].first) {
        tiling.push_back(lastSection[end]);
    }
    std::ranges::reverse(tiling);
    return tiling;
}

std::vector<Segment> phrasesOf(std::span<const Segment> sections, const Curve& logOdds) {
    constexpr float kLeastLogOdds = -1;
    std::vector<Frame> starts(sections.size());
    std::ranges::transform(sections, starts.begin(), &Segment::first);
    starts.push_back(sections.back().last + 1);
    for (const Frame peak : highestPeaks(logOdds, kLeastLogOdds, logOdds.size())) {
        if (std::ranges::none_of(starts,
                                 [&](Frame start) { return std::abs(start - peak) < kShortestSection; })) {
            starts.push_back(peak);
        }
    }
    std::ranges::sort(starts);
    std::vector<Segment> phrases;
    for (std::size_t index = 1; index < starts.size(); ++index) {
        phrases.push_back({starts[index - 1], starts[index] - 1});
    }
    return phrases;
}

}  // namespace refrain::automatic
