#pragma once

#include <atomic>
#include <filesystem>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "engine/audio/audio_format.h"
#include "engine/audio/peak_pyramid.h"
#include "engine/audio/sample_store.h"
#include "engine/audio/tags.h"
#include "engine/core/task.h"
#include "engine/core/time.h"

namespace refrain {

class AudioReader;
class LookAhead;

/// A whole recording, decoded to be drawn and played, at its own rate and channels. Its first minutes stay in
/// memory and the rest goes to a nameless file in the user's cache folder, so the source may vanish or change
/// once it is complete(). Safe from any thread.
class Recording {
public:
    enum class Loading {
        Now,
        /// By load(), or by whoever decodes the file for another purpose. It can be played meanwhile.
        Later,
    };

    /// Decodes at least the first block of `file`. Throws Error or Cancelled.
    Recording(const std::filesystem::path& file, const Task& task, Loading loading = Loading::Now);
    /// From interleaved samples, in the usual layout.
    Recording(AudioFormat format, std::span<const float> samples);
    ~Recording();
    Recording(const Recording&) = delete;
    Recording& operator=(const Recording&) = delete;

    /// Decodes what is missing, reporting the stage "Loading". Throws Error or Cancelled.
    void load(const Task& task);
    /// Takes the `block` that `reader` has just read of the same file, if it is the next that is missing.
    /// Give it the empty one at the end too. Throws Error if the disk is full.
    void offer(const AudioReader& reader, std::span<const float> block);
    [[nodiscard]] bool complete() const { return complete_; }

    [[nodiscard]] AudioFormat format() const { return format_; }
    [[nodiscard]] ChannelLayout layout() const { return layout_; }
    /// An estimate until it is complete().
    [[nodiscard]] Samples length() const { return complete_ ? loaded() : std::max(loaded(), stated_); }
    [[nodiscard]] Seconds duration() const { return length().time(format_.sampleRate); }
    /// Without the cover.
    [[nodiscard]] const Tags& tags() const { return tags_; }
    /// Once it is complete(), the same that an analysis of the whole file gives.
    [[nodiscard]] Warnings warnings() const { return complete_ ? warnings_ : Warnings(); }

    /// Fills `interleaved` from `start` on, with silence outside the recording. May read from the disk. What
    /// is not loaded yet is decoded on the spot, or is silent in a file that allows no seeking.
    void read(Samples start, std::span<float> interleaved) const;

    /// The peaks of `columns` equal parts of `span`, zero outside what is loaded. O(columns) at any zoom, so
    /// a view may call it on every paint.
    [[nodiscard]] std::vector<Peak> waveform(TimeSpan span, int columns) const;

private:
    Recording(AudioReader reader, const std::filesystem::path& file);
    [[nodiscard]] Samples loaded() const { return loaded_; }
    void append(std::span<const float> interleaved);

    std::filesystem::path file_;
    AudioFormat format_;
    ChannelLayout layout_;
    Samples stated_;
    Tags tags_;

    std::mutex offerMutex_;
    Warnings warnings_;
    SampleStore samples_;
    std::atomic<Samples> loaded_;
    std::atomic<bool> complete_ = false;

    mutable std::mutex peakMutex_;
    PeakPyramid peaks_;

    mutable std::mutex aheadMutex_;
    mutable std::unique_ptr<LookAhead> ahead_;  ///< Made when it is first needed.
};

}  // namespace refrain
