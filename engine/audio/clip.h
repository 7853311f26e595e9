#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "engine/core/task.h"
#include "engine/core/time.h"

namespace refrain {

struct ClipOptions {
    /// Exactly this length, centred on the section and moved to fit inside the recording.
    std::optional<Seconds> length;
    /// Of the fade at each end; at most half the clip.
    Seconds fade{0.05};
    /// Of tags that are not Unicode; empty to guess it.
    std::string encoding;
    /// For a web page: without tags or cover, and with fewer bits in a lossy format.
    bool compact = false;
};

/// A section of a recording, and the file that is to hold it.
struct Clip {
    TimeSpan span;
    std::filesystem::path file;               ///< Ends in .wav, .flac, .ogg or .mp3.
    std::map<std::string, std::string> tags;  ///< In place of the recording's, for a track of an album.
};

struct WrittenClips {
    std::vector<Clip> clips;  ///< With the spans that were really cut.
    Warnings warnings;
};

/// A clip for each span, named after `file` and numbered from 1: "a.wav" gives "a-1.wav", "a-2.wav" and so
/// on, or "a-01.wav" where there are ten or more.
[[nodiscard]] std::vector<Clip> numberedClips(std::span<const TimeSpan> spans,
                                              const std::filesystem::path& file);

/// Cuts `clips` from the recording `source`, at its rate and channels and with its tags; a
/// warning says where a format cannot hold these. No file appears until all are written. Existing files are
/// replaced: see requireWritable(). Reports the stage "Writing clips". Throws Error or Cancelled.
WrittenClips writeClips(const std::filesystem::path& source, std::span<const Clip> clips,
                        const ClipOptions& options, const Task& task);

}  // namespace refrain
