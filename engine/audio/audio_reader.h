#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <vector>

#include "engine/audio/decoders/decoder.h"
#include "engine/audio/resampler.h"

namespace refrain {

/// Reads a recording of any format from its start, as finite interleaved samples of one rate and channel
/// count. It holds the file to the limits, and throws InputError.
class AudioReader {
public:
    AudioReader(const std::filesystem::path& file, const Task& task);

    [[nodiscard]] AudioFormat format() const { return decoder_->info().format; }
    [[nodiscard]] const ByteSource& source() const { return source_; }
    [[nodiscard]] Depth depth() const { return decoder_->info().depth; }
    /// For surround sound this may have to load FFmpeg.
    [[nodiscard]] ChannelLayout statedLayout() const;
    /// The stated one, or else the usual one.
    [[nodiscard]] ChannelLayout layout() const;
    /// A header's word, which may be false.
    [[nodiscard]] std::optional<Seconds> statedLength() const { return decoder_->info().statedLength; }
    /// How much has been read.
    [[nodiscard]] Samples position() const { return position_; }
    /// The part done, if reading goes on to `until` or to the end. An estimate, for progress.
    [[nodiscard]] double fractionDone(std::optional<Seconds> until = {}) const;

    /// Replaces `samples` with the next few seconds, whose bounds depend on the file alone. False at the end.
    bool read(std::vector<float>& samples);

    [[nodiscard]] bool ended() const { return ended_; }
    /// Moves position() to a little before `time`, as Decoder::seek() does. False if it cannot.
    [[nodiscard]] bool seek(Seconds time);

    /// On what has been read.
    [[nodiscard]] Warnings warnings() const;

private:
    void conform(AudioBlock& block);
    void zeroNonFinite(std::vector<float>& samples);

    ByteSource source_;
    std::unique_ptr<Decoder> decoder_;
    Samples position_;
    bool ended_ = false;
    std::int64_t zeroed_ = 0;
    // For a stretch of a joined file whose format is not that of the whole.
    int stretchRate_ = 0;
    std::optional<Resampler> resampler_;
};

/// Nothing if `file` is no recording that can be read. Throws Cancelled.
[[nodiscard]] std::optional<int> sampleRateOf(const std::filesystem::path& file, const Task& task);

/// The sample nearest to any `time`, within the longest recording.
[[nodiscard]] Samples sampleAt(Seconds time, int sampleRate);

/// Throws InputError if `span` begins at or after the end of `file`, which lasts `duration`.
void requireStartWithin(const std::filesystem::path& file, TimeSpan span, Seconds duration);

}  // namespace refrain
