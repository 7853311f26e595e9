#pragma once

#include <filesystem>
#include <memory>
#include <span>

#include "engine/audio/audio_format.h"
#include "engine/audio/tags.h"
#include "engine/core/error.h"
#include "engine/core/time.h"

namespace refrain {

/// What is to be written.
struct SoundDescription {
    AudioFormat format;
    Samples length;
    Depth depth = Depth::Ordinary;
    Tags tags;
    ChannelLayout layout = ChannelLayout::Unknown;
    bool compact = false;  ///< A lossy format then gets about half its usual bits.
};

/// Throws UsageError unless `file` ends in .wav, .flac, .ogg or .mp3.
void requireSoundExtension(const std::filesystem::path& file);

/// Encodes samples in the format that the file's extension names, converting them where it cannot hold their
/// rate or channels. The file appears on commit(), and otherwise not at all. Throws OutputError.
class SoundWriter {
public:
    SoundWriter(const std::filesystem::path& file, const SoundDescription& sound);
    ~SoundWriter();
    SoundWriter(const SoundWriter&) = delete;
    SoundWriter& operator=(const SoundWriter&) = delete;

    /// On what had to be converted.
    [[nodiscard]] const Warnings& warnings() const;

    void write(std::span<const float> interleaved);
    /// Writes the last bytes, so that a full disk shows before anything is committed.
    void finish();
    void commit();

private:
    struct State;

    std::unique_ptr<State> state_;
};

}  // namespace refrain
