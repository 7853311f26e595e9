#pragma once

#include <memory>
#include <span>
#include <vector>

#include "engine/audio/audio_format.h"

struct soxr;

namespace refrain {

/// Changes the rate of a stream of interleaved samples, without delay. At equal rates they pass unchanged.
class Resampler {
public:
    Resampler(AudioFormat from, int toRate);

    /// What has become ready. The result is valid until the next call, and no longer than `input` is.
    [[nodiscard]] std::span<const float> process(std::span<const float> input);
    /// The rest, after the last input.
    [[nodiscard]] std::span<const float> finish();

private:
    [[nodiscard]] std::span<const float> run(const float* input, std::size_t frames);

    std::size_t channels_;
    double ratio_;
    std::unique_ptr<soxr, void (*)(soxr*)> state_;
    std::vector<float> output_;
};

}  // namespace refrain
