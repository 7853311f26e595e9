#pragma once

#include <filesystem>

#include "engine/core/section.h"
#include "engine/core/task.h"

namespace refrain {

struct DemoFiles {
    std::filesystem::path audio;
    std::filesystem::path annotation;
};

/// The sections of the demo piece, labelled intro, verse, chorus, bridge and outro.
[[nodiscard]] Layer demoForm();

/// The names that writeDemo() uses: `audio`, and the same with the extension .lab.
[[nodiscard]] DemoFiles demoFiles(const std::filesystem::path& audio);

/// Synthesises the demo piece, the same each time, into `audio` (.wav, .flac, .ogg or .mp3), and writes its
/// annotation beside it. Existing files are replaced. Reports the stage "Synthesising". Throws Error or
/// Cancelled.
DemoFiles writeDemo(const std::filesystem::path& audio, const Task& task);

}  // namespace refrain
