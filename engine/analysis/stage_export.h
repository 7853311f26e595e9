#pragma once

#include <array>
#include <filesystem>
#include <string_view>

#include "engine/analysis/analysis.h"

namespace refrain {

/// What of the pipeline can be written as a matrix.
enum class Stage { Chroma, Features, Raw, Smoothed, Thresholded, Shifts, Timbre, Accumulated, Scape };

/// In the order of Stage.
inline constexpr std::array<std::string_view, 9> kStageNames = {
    "chroma", "features", "raw", "smoothed", "thresholded", "shifts", "timbre", "accumulated", "scape"};

/// A warning for each setting of `request` that has no effect on `stage`.
[[nodiscard]] Warnings ignoredSettings(const Request& request, InputKind kind, Stage stage);

/// Takes the values of a stage, and their frames if each row is a frame of chroma.
using StageSink = std::function<void(const Grid<float>& values, const std::optional<TimeAxis>& chromaAxis)>;

/// Shifts are in semitones. The scape plot is exact, of the measure in `settings`, as [length - 1][start]
/// with 0 outside the triangle. Only the accumulated score matrix needs a `passage`. Throws Error or
/// Cancelled.
void computeStage(Pipeline& pipeline, const Settings& settings, Stage stage, std::optional<TimeSpan> passage,
                  const StageSink& sink, const Task& task);

/// Writes .npy or .csv, whole or not at all.
[[nodiscard]] StageSink matrixFileSink(const std::filesystem::path& target, const Task& task);

}  // namespace refrain
