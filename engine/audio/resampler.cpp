#include "engine/audio/resampler.h"

#include <fmt/format.h>
#include <soxr.h>

#include "engine/core/error.h"

namespace refrain {
namespace {

void require(soxr_error_t error) {
    if (error != nullptr) {
        throw Error(fmt::format("Resampling failed: {}.", error));
    }
}

}  // namespace

Resampler::Resampler(AudioFormat from, int toRate)
    : channels_(from.channels),
      ratio_(static_cast<double>(toRate) / from.sampleRate),
      state_(nullptr, soxr_delete) {
    if (from.sampleRate != toRate) {
        // The lower qualities are no faster, so analysis and listening share this one.
        const soxr_quality_spec_t quality = soxr_quality_spec(SOXR_HQ, 0);
        soxr_error_t error = nullptr;
        state_.reset(soxr_create(from.sampleRate, toRate, from.channels, &error, nullptr, &quality, nullptr));
        require(error);
    }
}

std::span<const float> Resampler::process(std::span<const float> input) {
    // To soxr, a null pointer means the end of the input.
    return state_ && !input.empty() ? run(input.data(), input.size() / channels_) : input;
}

std::span<const float> Resampler::finish() { return state_ ? run(nullptr, 0) : std::span<const float>(); }

std::span<const float> Resampler::run(const float* input, std::size_t frames) {
    constexpr std::size_t kSpare = 4096;
    std::size_t room = static_cast<std::size_t>(static_cast<double>(frames) * ratio_) + kSpare;
    std::size_t filled = 0;
    while (true) {
        output_.resize(std::max(output_.size(), (filled + room) * channels_));
        std::size_t made = 0;
        require(
            soxr_process(state_.get(), input, frames, nullptr, &output_[filled * channels_], room, &made));
        filled += made;
        if (made < room) {
            return std::span(output_).first(filled * channels_);
        }
        frames = 0;
        room = kSpare;
    }
}

}  // namespace refrain
