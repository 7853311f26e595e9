#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace refrain {

/// The least and the greatest sample of a stretch of time, over all channels.
struct Peak {
    float low = 0;
    float high = 0;

    friend bool operator==(const Peak&, const Peak&) = default;
};

/// Of at least one sample.
[[nodiscard]] Peak peakOf(std::span<const float> samples);

/// The peaks of a growing run of samples, in ever larger bins. One thread at a time.
class PeakPyramid {
public:
    /// `binSize` samples lie under each of the finest peaks.
    explicit PeakPyramid(std::int64_t binSize) : binSize_(binSize) {}

    void append(std::span<const float> samples);
    /// Over the finest bins in [first, end), by the coarsest peaks that tile them.
    [[nodiscard]] Peak over(std::int64_t first, std::int64_t end) const;

private:
    std::int64_t binSize_;
    std::int64_t samples_ = 0;
    std::vector<std::vector<Peak>> levels_;  ///< The finest first.
};

}  // namespace refrain
