#include "engine/evaluation/boundaries.h"

#include <algorithm>
#include <cmath>

namespace refrain {

std::vector<Seconds> boundariesOf(std::span<const Section> sections, Seconds end, LabelMatch match) {
    std::vector<Seconds> times = {Seconds(0), end};
    for (const Section& section : sections) {
        times.push_back(section.span.start);
        times.push_back(section.span.end);
    }
    std::ranges::sort(times);
    const Seconds same(match == LabelMatch::Exact ? 0 : 0.0015);
    constexpr double kSteps = 1e5;  // mir_eval's rounding decides hits at the edge of a window.
    std::vector<Seconds> boundaries;
    for (const Seconds time : times) {
        const Seconds rounded(std::rint(std::clamp(time, Seconds(0), end).count() * kSteps) / kSteps);
        if (boundaries.empty() || rounded - boundaries.back() > same) {
            boundaries.push_back(rounded);
        }
    }
    return boundaries;
}

PrecisionRecall boundaryHits(std::span<const Seconds> reference, std::span<const Seconds> estimate,
                             Seconds window) {
    // On a line, giving each estimate the earliest free reference in reach is a largest matching.
    double hits = 0;
    auto free = reference.begin();
    for (const Seconds time : estimate) {
        free = std::lower_bound(free, reference.end(), time - window);
        if (free != reference.end() && *free <= time + window) {
            ++hits;
            ++free;
        }
    }
    return hits == 0 ? PrecisionRecall{} : PrecisionRecall{hits / estimate.size(), hits / reference.size()};
}

Seconds medianDeviation(std::span<const Seconds> from, std::span<const Seconds> to) {
    std::vector<Seconds> distances;
    for (const Seconds time : from) {
        const auto after = std::lower_bound(to.begin(), to.end() - 1, time);
        const auto before = after == to.begin() ? after : after - 1;
        distances.push_back(std::min(std::chrono::abs(*after - time), std::chrono::abs(time - *before)));
    }
    std::ranges::sort(distances);
    return (distances[(distances.size() - 1) / 2] + distances[distances.size() / 2]) / 2;
}

}  // namespace refrain
