#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "engine/audio/recording.h"

namespace refrain::test {

/// One channel of a sine wave with an amplitude of 0.5.
[[nodiscard]] std::vector<float> sine(double hertz, double seconds, int sampleRate);

/// Seeded white noise in steps of 1/32768, up to a quarter of full scale.
[[nodiscard]] std::vector<float> noise(std::size_t count);

/// Interleaves channels of equal length.
[[nodiscard]] std::vector<float> interleaved(const std::vector<std::vector<float>>& channels);
[[nodiscard]] std::vector<float> channelOf(std::span<const float> samples, int channel, int channels);

[[nodiscard]] std::string littleEndianBytes(std::size_t value, int bytes);

/// The bytes of a WAV file of 32-bit floats.
[[nodiscard]] std::string wavBytes(AudioFormat format, std::span<const float> samples);

/// Writes a WAV file of silence, which takes no room on a disk that keeps holes.
void writeSilentWav(const std::filesystem::path& file, AudioFormat format, Seconds length);

/// Runs ffmpeg with the space-separated `options` from `input` to `output`. Throws if that fails.
std::filesystem::path transcode(const std::filesystem::path& input, const std::string& options,
                                const std::filesystem::path& output);

/// The options of transcode() that give the channels, unchanged, one of FFmpeg's layouts.
[[nodiscard]] std::string layoutOptions(int channels, const std::string& layout);

[[nodiscard]] std::vector<float> samplesOf(const Recording& recording);

/// The amplitude of the component at `hertz` in one channel.
[[nodiscard]] double amplitudeAt(std::span<const float> samples, double hertz, int sampleRate);

/// The largest difference between samples at the same place; infinite if the lengths differ.
[[nodiscard]] double largestDifference(std::span<const float> a, std::span<const float> b);

/// The largest difference between neighbours in one channel, which a click stands out by.
[[nodiscard]] double largestStep(std::span<const float> samples);

}  // namespace refrain::test
