#include "tests/audio/signals.h"

#include <complex>
#include <fstream>
#include <numbers>
#include <random>
#include <sstream>

#include "tests/support/fixtures.h"

namespace refrain::test {
namespace {

double phaseAt(std::size_t sample, double hertz, int sampleRate) {
    return 2 * std::numbers::pi * hertz * static_cast<double>(sample) / sampleRate;
}

std::string wavHeader(AudioFormat format, std::size_t dataBytes) {
    const auto field = littleEndianBytes;
    const std::size_t frameBytes = format.channels * sizeof(float);
    return "RIFF" + field(36 + dataBytes, 4) + "WAVEfmt " + field(16, 4) + field(3, 2) +
           field(format.channels, 2) + field(format.sampleRate, 4) +
           field(format.sampleRate * frameBytes, 4) + field(frameBytes, 2) + field(32, 2) + "data" +
           field(dataBytes, 4);
}

}  // namespace

std::vector<float> sine(double hertz, double seconds, int sampleRate) {
    std::vector<float> samples(std::lround(seconds * sampleRate));
    for (std::size_t i = 0; i < samples.size(); ++i) {
        samples[i] = static_cast<float>(std::sin(phaseAt(i, hertz, sampleRate)) / 2);
    }
    return samples;
}

std::vector<float> noise(std::size_t count) {
    std::mt19937 random(1);
    std::vector<float> samples(count);
    for (float& sample : samples) {
        sample = static_cast<float>(random() % 16384) / 32768 - 0.25F;
    }
    return samples;
}

std::vector<float> interleaved(const std::vector<std::vector<float>>& channels) {
    std::vector<float> samples;
    for (std::size_t i = 0; i < channels.front().size(); ++i) {
        for (const std::vector<float>& channel : channels) {
            samples.push_back(channel[i]);
        }
    }
    return samples;
}

std::vector<float> channelOf(std::span<const float> samples, int channel, int channels) {
    std::vector<float> one;
    for (std::size_t i = channel; i < samples.size(); i += channels) {
        one.push_back(samples[i]);
    }
    return one;
}

std::string littleEndianBytes(std::size_t value, int bytes) {
    std::string text;
    for (int i = 0; i < bytes; ++i) {
        text += static_cast<char>(value >> (8 * i));
    }
    return text;
}

std::string wavBytes(AudioFormat format, std::span<const float> samples) {
    return wavHeader(format, samples.size_bytes()) +
           std::string(reinterpret_cast<const char*>(samples.data()), samples.size_bytes());
}

void writeSilentWav(const std::filesystem::path& file, AudioFormat format, Seconds length) {
    const std::size_t bytes =
        Samples::at(length, format.sampleRate).count() * format.channels * sizeof(float);
    const std::string header = wavHeader(format, bytes);
    std::ofstream(file, std::ios::binary) << header;
    std::filesystem::resize_file(file, header.size() + bytes);
}

std::string layoutOptions(int channels, const std::string& layout) {
    std::string map = "0";
    for (int channel = 1; channel < channels; ++channel) {
        map += "|" + std::to_string(channel);
    }
    return "-af channelmap=" + map + ":" + layout;
}

std::filesystem::path transcode(const std::filesystem::path& input, const std::string& options,
                                const std::filesystem::path& output) {
    std::vector<std::string> arguments{"-v", "error", "-y", "-i", input.string()};
    std::istringstream words(options);
    for (std::string word; words >> word;) {
        arguments.push_back(word);
    }
    arguments.push_back(output.string());
    if (const Outcome outcome = run("ffmpeg", arguments); outcome.status != 0) {
        throw std::runtime_error("ffmpeg failed: " + outcome.err);
    }
    return output;
}

std::vector<float> samplesOf(const Recording& recording) {
    std::vector<float> samples(recording.length().count() * recording.format().channels);
    recording.read(Samples(0), samples);
    return samples;
}

double amplitudeAt(std::span<const float> samples, double hertz, int sampleRate) {
    std::complex<double> sum;
    for (std::size_t i = 0; i < samples.size(); ++i) {
        sum += static_cast<double>(samples[i]) * std::polar(1.0, phaseAt(i, hertz, sampleRate));
    }
    return 2 * std::abs(sum) / static_cast<double>(samples.size());
}

double largestDifference(std::span<const float> a, std::span<const float> b) {
    if (a.size() != b.size()) {
        return std::numeric_limits<double>::infinity();
    }
    double largest = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        largest = std::max<double>(largest, std::abs(a[i] - b[i]));
    }
    return largest;
}

double largestStep(std::span<const float> samples) {
    return largestDifference(samples.subspan(1), samples.first(samples.size() - 1));
}

}  // namespace refrain::test
