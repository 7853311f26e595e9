#include "engine/audio/channels.h"

#include <algorithm>
#include <array>
#include <bit>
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

struct Gains {
    float left = 0;
    float right = 0;
};

/// What each loudspeaker gives to stereo, as in ITU-R BS.775: the centre and the surround channels are 3 dB
/// down, and the subwoofer is left out.
constexpr float k3Db = 0.70710678F;
// clang-format off
constexpr std::array<Gains, kSpeakers> kStereoGains{{
    {1, 0}, {0, 1}, {k3Db, k3Db}, {0, 0},  // Front left, right and centre; subwoofer.
    {k3Db, 0}, {0, k3Db}, {1, 0}, {0, 1},  // Back left and right; front left and right of centre.
    {0.5F, 0.5F}, {k3Db, 0}, {0, k3Db},    // Back centre; side left and right.
    {0.5F, 0.5F}, {k3Db, 0}, {0.5F, 0.5F}, {0, k3Db}, {k3Db, 0}, {0.5F, 0.5F}, {0, k3Db}}};  // Overhead.
// clang-format on

/// Adds the mix to `output`, at a level at which it cannot clip.
void mixByLayout(std::span<const float> input, ChannelLayout layout, int to, std::span<float> output) {
    const std::vector<int> speakers = speakersOf(layout);
    Gains sum;
    for (const int speaker : speakers) {
        sum = {sum.left + kStereoGains[speaker].left, sum.right + kStereoGains[speaker].right};
    }
    const float level = 1 / (to == 1 ? sum.left + sum.right : std::max(sum.left, sum.right));
    for (std::size_t i = 0; i < input.size(); ++i) {
        const Gains gains = kStereoGains[speakers[i % speakers.size()]];
        const std::span<float> frame = output.subspan(i / speakers.size() * to, to);
        frame.front() += level * gains.left * input[i];
        frame.back() += level * gains.right * input[i];
    }
}

}  // namespace

ChannelLayout usualLayout(int channels) {
    constexpr std::array<std::uint32_t, 9> kMasks{0, 0, 0, 0x7, 0x33, 0x37, 0x3F, 0x70F, 0x63F};
    return ChannelLayout{channels < std::ssize(kMasks) ? kMasks[channels] : 0};
}

std::vector<int> speakersOf(ChannelLayout layout) {
    std::vector<int> speakers;
    for (auto mask = static_cast<std::uint32_t>(layout); mask != 0; mask &= mask - 1) {
        speakers.push_back(std::countr_zero(mask));
    }
    return speakers;
}

void convertChannels(std::span<const float> input, int from, int to, ChannelLayout layout,
                     std::vector<float>& output) {
    const std::size_t frames = input.size() / from;
    output.assign(frames * to, 0);
    if (layout != ChannelLayout::Unknown && to <= 2) {
        return mixByLayout(input, layout, to, output);
    }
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

void reorderChannels(std::span<float> samples, std::span<const int> order) {
    std::vector<float> frame(order.size());
    for (std::size_t start = 0; start < samples.size(); start += order.size()) {
        std::ranges::transform(order, frame.begin(), [&](int channel) { return samples[start + channel]; });
        std::ranges::copy(frame, &samples[start]);
    }
}

std::span<const float> Downmix::process(std::span<const float> interleaved) {
    std::size_t channels = format_.channels;
    if (channels == 1) {
        return interleaved;
    }
    if (layout_ != ChannelLayout::Unknown) {
        convertChannels(interleaved, format_.channels, 2, layout_, stereo_);
        interleaved = stereo_;
        channels = 2;
    }
    const std::size_t frames = interleaved.size() / channels;
    mono_.resize(frames);
    for (std::size_t start = 0; start < frames; start += kWindowFrames) {
        const std::size_t count = std::min(kWindowFrames, frames - start);
        mix(interleaved.subspan(start * channels, count * channels), std::span(mono_).subspan(start, count));
    }
    return mono_;
}

float Downmix::polarityFor(std::span<const float> window, std::size_t channels) {
    const double seconds =
        static_cast<double>(window.size()) / static_cast<double>(channels) / format_.sampleRate;
    const double kept = std::exp(-seconds / kMemorySeconds);
    sumEnergy_ *= kept;
    differenceEnergy_ *= kept;
    for (std::size_t i = 0; i < window.size(); i += kEnergyStride * channels) {
        const double sum = window[i] + window[i + 1];
        const double difference = window[i] - window[i + 1];
        sumEnergy_ += sum * sum;
        differenceEnergy_ += difference * difference;
    }
    return differenceEnergy_ > (polarity_ < 0 ? 1 : kOpposedRatio) * sumEnergy_ ? -1 : 1;
}

void Downmix::mix(std::span<const float> window, std::span<float> mono) {
    const std::size_t channels = window.size() / mono.size();
    const bool silentSoFar = sumEnergy_ + differenceEnergy_ == 0;
    const float polarity = polarityFor(window, channels);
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
