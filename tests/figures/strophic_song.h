#pragma once

#include <filesystem>
#include <vector>

#include "engine/core/time.h"

namespace refrain::figures {

/// A stand-in for a field recording: one voice sings one tune over and over from memory. Its intonation
/// drifts by up to some semitones, its tempo is uneven within and between stanzas, it misses notes and
/// pauses, and there are hiss and hum.
struct StrophicSong {
    static constexpr int kSampleRate = 11025;

    std::vector<float> samples;
    std::vector<TimeSpan> stanzas;

    /// The same for a seed on every system, but for rounding.
    [[nodiscard]] static StrophicSong ofSeed(unsigned seed);
    /// Throws OutputError.
    void write(const std::filesystem::path& file) const;
};

}  // namespace refrain::figures
