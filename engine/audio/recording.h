#pragma once

#include <filesystem>
#include <span>
#include <vector>

#include "engine/audio/audio_format.h"
#include "engine/audio/sample_store.h"
#include "engine/core/task.h"
#include "engine/core/time.h"

namespace refrain {

/// The least and the greatest sample of a stretch of time, over all channels.
struct Peak {
    float low = 0;
    float high = 0;

    friend bool operator==(const Peak&, const Peak&) = default;
};

/// A whole recording, decoded to be drawn and played, at its own rate and channels. Its first minutes stay in
/// memory and the rest goes to a nameless file in the user's cache folder, so the source may vanish or change
/// afterwards. Immutable, and safe from any thread.
class Recording {
public:
    /// Decodes all of `file`, reporting the stage "Loading". Throws Error or Cancelled.
    Recording(const std::filesystem::path& file, const Task& task);
    /// From interleaved samples, in the usual layout.
    Recording(AudioFormat format, std::span<const float> samples);

    [[nodiscard]] AudioFormat format() const { return format_; }
    [[nodiscard]] ChannelLayout layout() const { return layout_; }
    [[nodiscard]] Samples length() const { return length_; }
    [[nodiscard]] Seconds duration() const { return length_.time(format_.sampleRate); }
    [[nodiscard]] const Tags& tags() const { return tags_; }
    /// The same that an analysis of the whole file gives.
    [[nodiscard]] const Warnings& warnings() const { return warnings_; }

    /// Fills `interleaved` from `start` on, with silence outside the recording. May read from the disk.
    void read(Samples start, std::span<float> interleaved) const {
        samples_.read(start.count() * format_.channels, interleaved);
    }

    /// The peaks of `columns` equal parts of `span`, zero outside the recording. O(columns) at any zoom, so
    /// a view may call it on every paint.
    [[nodiscard]] std::vector<Peak> waveform(TimeSpan span, int columns) const;

private:
    void append(std::span<const float> interleaved);
    void buildCoarserPeaks();
    [[nodiscard]] Peak peakOfBins(std::int64_t first, std::int64_t end) const;

    AudioFormat format_;
    ChannelLayout layout_ = ChannelLayout::Unknown;
    Samples length_;
    Tags tags_;
    Warnings warnings_;
    SampleStore samples_;
    std::vector<std::vector<Peak>> peaks_ = std::vector<std::vector<Peak>>(1);  ///< By level, finest first.
};

}  // namespace refrain
