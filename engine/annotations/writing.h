#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "engine/annotations/annotation.h"

namespace refrain {

/// What some formats say of the recording.
struct RecordingFacts {
    static constexpr int kUsualRate = 44100;

    Seconds duration{};             ///< 0 if unknown.
    std::optional<int> sampleRate;  ///< Sonic Visualiser counts in samples.
    std::filesystem::path file;     ///< A CUE sheet names it.
};

/// How much of an annotation a format can hold.
enum class Capacity {
    Starts,  ///< Of one layer. Each section runs to the next.
    Layer,
    Hierarchy,  ///< The levels of one form, the coarsest first.
    Layers,
};

/// A format that Refrain writes. A new one is a function, and a line in annotationWriters().
struct AnnotationWriter {
    std::string_view name;       ///< The value of --format.
    std::string_view title;      ///< For a file dialog.
    std::string_view extension;  ///< With its dot.
    Capacity capacity = Capacity::Layer;
    /// The file's bytes, the same in any locale. A format for one layer takes the first.
    std::string (*write)(std::span<const Layer> layers, const RecordingFacts& recording) = nullptr;

    [[nodiscard]] bool holdsLayers() const { return capacity >= Capacity::Hierarchy; }
    [[nodiscard]] bool holdsComments() const { return name == "csv"; }
    /// Whether a section may have no length, as a marker has.
    [[nodiscard]] bool holdsPoints() const { return name == "audacity" || name == "csv" || name == "lab"; }
    /// On what write() has to leave out or to assume.
    [[nodiscard]] Warnings warnings(std::span<const Layer> layers, const RecordingFacts& recording) const;
};

[[nodiscard]] std::span<const AnnotationWriter> annotationWriters();

/// Throws UsageError for an unknown name.
[[nodiscard]] const AnnotationWriter& annotationWriterNamed(std::string_view name);

/// The first writer with the extension of `file`; null if there is none.
[[nodiscard]] const AnnotationWriter* annotationWriterFor(const std::filesystem::path& file);

/// Writes the file whole or not at all, replacing what is there. Throws OutputError.
void writeAnnotation(const std::filesystem::path& file, const AnnotationWriter& writer,
                     std::span<const Layer> layers, const RecordingFacts& recording = {});

}  // namespace refrain
