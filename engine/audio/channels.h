#pragma once

#include <span>
#include <vector>

#include "engine/audio/audio_format.h"

namespace refrain {

/// The number of loudspeakers that a ChannelLayout can name.
inline constexpr int kSpeakers = 18;

/// What FLAC and Vorbis take 3 to 8 channels for: 3.0, quadraphony, 5.0, 5.1, 6.1 and 7.1.
[[nodiscard]] ChannelLayout usualLayout(int channels);

/// The loudspeaker of each channel, as the number of its bit.
[[nodiscard]] std::vector<int> speakersOf(ChannelLayout layout);

/// Replaces `output` with `input` in another number of channels, both interleaved and in WAV's order. One
/// channel goes to left and right. Surround sound is mixed to stereo or mono by the `layout` of `input`;
/// where that is unknown, the channels after the second go to both sides.
void convertChannels(std::span<const float> input, int from, int to, ChannelLayout layout,
                     std::vector<float>& output);

/// Makes channel `order[n]` of the interleaved `samples` their channel n.
void reorderChannels(std::span<float> samples, std::span<const int> order);

/// Mixes a stream to one channel: by its `layout` if that is known, and else by the mean. While the first two
/// channels are in opposite phase and would cancel, the second is inverted.
class Downmix {
public:
    Downmix(AudioFormat format, ChannelLayout layout) : format_(format), layout_(layout) {}

    /// The result is valid until the next call, and no longer than `interleaved` is.
    [[nodiscard]] std::span<const float> process(std::span<const float> interleaved);

private:
    [[nodiscard]] float polarityFor(std::span<const float> window, std::size_t channels);
    void mix(std::span<const float> window, std::span<float> mono);

    AudioFormat format_;
    ChannelLayout layout_;
    std::vector<float> stereo_;
    double sumEnergy_ = 0;
    double differenceEnergy_ = 0;
    float polarity_ = 1;
    std::vector<float> mono_;
};

}  // namespace refrain
