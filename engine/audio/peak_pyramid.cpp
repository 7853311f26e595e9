#include "engine/audio/peak_pyramid.h"

#include <algorithm>
#include <array>
#include <limits>

namespace refrain {
namespace {

constexpr std::int64_t kFanOut = 4;  // Peaks of a level under one of the next.
constexpr std::size_t kLevels = 14;  // Enough for the longest recording.
constexpr Peak kNoPeak{std::numeric_limits<float>::max(), std::numeric_limits<float>::lowest()};

Peak merged(Peak a, Peak b) { return {std::min(a.low, b.low), std::max(a.high, b.high)}; }

}  // namespace

Peak peakOf(std::span<const float> samples) {
    // In columns, which vectorises where one running maximum would not.
    constexpr std::size_t kColumns = 32;
    std::array<float, kColumns> lows{};
    lows.fill(samples.front());
    std::array<float, kColumns> highs = lows;
    for (; !samples.empty(); samples = samples.subspan(std::min(kColumns, samples.size()))) {
        for (std::size_t i = 0; i < std::min(kColumns, samples.size()); ++i) {
            lows[i] = std::min(lows[i], samples[i]);
            highs[i] = std::max(highs[i], samples[i]);
        }
    }
    return {std::ranges::min(lows), std::ranges::max(highs)};
}

void PeakPyramid::append(std::span<const float> samples) {
    levels_.resize(kLevels);
    while (!samples.empty()) {
        const auto part =
            samples.first(std::min<std::int64_t>(binSize_ - samples_ % binSize_, std::ssize(samples)));
        const Peak peak = peakOf(part);
        auto bin = static_cast<std::size_t>(samples_ / binSize_);
        for (std::vector<Peak>& level : levels_) {
            level.resize(bin + 1, kNoPeak);
            level.back() = merged(level.back(), peak);
            bin /= kFanOut;
        }
        samples_ += std::ssize(part);
        samples = samples.subspan(part.size());
    }
}

Peak PeakPyramid::over(std::int64_t first, std::int64_t end) const {
    Peak peak = kNoPeak;
    for (auto level = levels_.begin(); first < end; ++level, first /= kFanOut, end /= kFanOut) {
        while (first < end && first % kFanOut != 0) {
            peak = merged(peak, (*level)[first++]);
        }
        while (first < end && end % kFanOut != 0) {
            peak = merged(peak, (*level)[--end]);
        }
    }
    return peak;
}

}  // namespace refrain
