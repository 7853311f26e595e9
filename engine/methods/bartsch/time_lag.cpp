#include "engine/methods/bartsch/time_lag.h"

#include <algorithm>

namespace refrain::bartsch {
namespace {

/// Running sums leave rounding where all terms are 0.
constexpr float kLeastCorrelation = 1e-4F;

}  // namespace

Grid<float> timeLagOf(const Grid<float>& correlation, Frame window, const Task& task) {
    const Frame frames = correlation.rows();
    Grid<float> timeLag(frames, frames);
    std::vector<double> sums(frames);  // By lag, over the window that ends on the current row.
    for (Frame row = 0; row < frames; ++row) {
        task.check();
        const Frame start = row - window + 1;
        for (Frame lag = 0; row + lag < frames; ++lag) {
            sums[lag] += correlation(row, row + lag);
            if (start >= 0) {
                timeLag(start, lag) = static_cast<float>(sums[lag] / window);
                sums[lag] -= correlation(start, start + lag);
            }
        }
    }
    return timeLag;
}

std::vector<Peak> peaksOf(const Grid<float>& timeLag, const Frames& frames, Frame window,
                          Constraints constraints, int count, const Task& task) {
    std::vector<Peak> candidates;
    for (Frame start = 0; start < frames.count() && frames.bounds[start] <= constraints.latestStart;
         ++start) {
        task.check();
        const auto earliest =
            std::ranges::lower_bound(frames.bounds, frames.bounds[start] + constraints.leastLag);
        Peak best{start, start, kLeastCorrelation};
        for (auto other = std::max(start + 1, static_cast<Frame>(earliest - frames.bounds.begin()));
             other < frames.count(); ++other) {
            if (timeLag(start, other - start) > best.correlation) {
                best = {start, other, timeLag(start, other - start)};
            }
        }
        if (best.repetition != start) {
            candidates.push_back(best);
        }
    }
    std::ranges::stable_sort(candidates, std::greater(), &Peak::correlation);

    std::vector<Peak> peaks;
    for (const Peak& candidate : candidates) {
        const auto shares = [&](const Peak& peak) {
            const auto near = [&](Frame a, Frame b) { return 4 * std::abs(a - b) < 3 * window; };
            return near(candidate.start, peak.start) || near(candidate.start, peak.repetition) ||
                   near(candidate.repetition, peak.start) || near(candidate.repetition, peak.repetition);
        };
        if (std::ssize(peaks) < count && std::ranges::none_of(peaks, shares)) {
            peaks.push_back(candidate);
        }
    }
    return peaks;
}

Peak peakAt(const Grid<float>& timeLag, const Frames& frames, Frame start, Seconds leastLag) {
    Peak best{start, start, 0};
    for (Frame other = 0; other < frames.count(); ++other) {
        const float correlation = timeLag(std::min(start, other), std::abs(other - start));
        if (other != start && std::chrono::abs(frames.bounds[other] - frames.bounds[start]) >= leastLag &&
            correlation > std::max(best.correlation, kLeastCorrelation)) {
            best = {start, other, correlation};
        }
    }
    return best;
}

}  // namespace refrain::bartsch
