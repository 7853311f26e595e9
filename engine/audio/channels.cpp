#include "engine/audio/channels.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace refrain {
namespace {

constexpr std::size_t kWindowFrames = 1 << 16;
constexpr std::size_t kTurnFrames = 512;  // Over which a change of polarity is spread.
constexpr std::size_t kEnergyStride = 13;
constexpr double kMemorySeconds = 5;
// The energy of L - R over that of L + R. Six is a correlation of -0.7, which no ordinary mix sustains.
constexpr double kOpposedRatio = 6;

float sumOf(std::span<const float> samples) { return std::accumulate(samples.begin(), samples.end(), 0.0F); }

}  // namespace

void convertChannels(std::span<const float> input, int from, int to, std::vector<float>& output) {
    const std::size_t frames = input.size() / from;
    output.assign(frames * to, 0);
    for (std::size_t i = 0; i < frames; ++i) {
        const auto in = input.subspan(i * from, from);
        float* out = &output[i * to];
        if (to == 1) {
            out[0] = sumOf(in) / static_cast<float>(from);
        } else if (from == 1) {
            out[0] = out[1] = in[0];
        } else if (to == 2 && from > 2) {
            const float shared = sumOf(in.subspan(2)) / 2;
            const float gain = 2 / static_cast<float>(from);
            out[0] = (in[0] + shared) * gain;
            out[1] = (in[1] + shared) * gain;
        } else {
            std::copy_n(in.begin(), std::min(from, to), out);
        }
    }
}

std::span<const float> Downmix::process(std::span<const float> interleaved) {
    const std::size_t channels = format_.channels;
    if (channels == 1) {
        return interleaved;
    }
    const std::size_t frames = interleaved.size() / channels;
    mono_.resize(frames);
    for (std::size_t start = 0; start < frames; start += kWindowFrames) {
        const std::size_t count = std::min(kWindowFrames, frames - start);
        mix(interleaved.subspan(start * channels, count * channels), std::span(mono_).subspan(start, count));
    }
    return mono_;
}

float Downmix::polarityFor(std::span<const float> window) {
    const double seconds = static_cast<double>(window.size()) / format_.channels / format_.sampleRate;
    const double kept = std::exp(-seconds / kMemorySeconds);
    sumEnergy_ *= kept;
    differenceEnergy_ *= kept;
    for (std::size_t i = 0; i < window.size(); i += kEnergyStride * format_.channels) {
        const double sum = window[i] + window[i + 1];
        const double difference = window[i] - window[i + 1];
        sumEnergy_ += sum * sum;
        differenceEnergy_ += difference * difference;
    }
    return differenceEnergy_ > (polarity_ < 0 ? 1 : kOpposedRatio) * sumEnergy_ ? -1 : 1;
}

void Downmix::mix(std::span<const float> window, std::span<float> mono) {
    const std::size_t channels = format_.channels;
    const bool silentSoFar = sumEnergy_ + differenceEnergy_ == 0;
    const float polarity = polarityFor(window);
    const float gain = 1 / static_cast<float>(channels);
    if (channels == 2) {
        for (std::size_t i = 0; i < mono.size(); ++i) {
            mono[i] = (window[2 * i] + polarity * window[2 * i + 1]) * gain;
        }
    } else {
        for (std::size_t i = 0; i < mono.size(); ++i) {
            const auto frame = window.subspan(i * channels, channels);
            mono[i] = (frame[0] + polarity * frame[1] + sumOf(frame.subspan(2))) * gain;
        }
    }
    if (polarity != polarity_ && !silentSoFar) {
        const std::size_t turn = std::min(kTurnFrames, mono.size());
        for (std::size_t i = 0; i < turn; ++i) {
            const float remaining = 1 - static_cast<float>(i) / static_cast<float>(turn);
            mono[i] += remaining * (polarity_ - polarity) * window[i * channels + 1] * gain;
        }
    }
    polarity_ = polarity;
}

}  // namespace refrain
