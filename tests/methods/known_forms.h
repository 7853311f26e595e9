#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/analysis/analysis.h"
#include "tests/support/fixtures.h"

/// Pieces whose form is given by letters. Each letter is a tune of its own, and '.' is silence.
namespace refrain::test {

inline constexpr double kNoteSeconds = 0.5;
/// Smoothing blurs boundaries, which leaves unexplained slivers shorter than this.
inline constexpr Seconds kSliver{6};

/// Writes a chroma table in which each letter lasts `seconds`.
std::filesystem::path writeTable(const Scratch& scratch, std::string_view form, double seconds);

/// Likewise a recording, with a plucked note on every beat.
std::filesystem::path writeRecording(const Scratch& scratch, std::string_view form, double seconds,
                                     float gain = 0.3F);

/// Runs a method with settings such as "top=1 chai-feature=pitch".
[[nodiscard]] MethodResult resultOf(const std::filesystem::path& file, const std::string& method,
                                    const QString& settings = {},
                                    std::optional<TimeSpan> passage = std::nullopt, const Task& task = {});

/// The labels of the sections that last at least `least`, joined.
[[nodiscard]] QString lettersOf(const std::vector<Section>& sections, Seconds least = Seconds(0));

}  // namespace refrain::test
