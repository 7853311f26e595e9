#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "engine/annotations/annotation.h"

namespace refrain {

/// What some formats say of the recording. A duration alone converts to it.
struct Timebase {
    static constexpr int kUsualRate = 44100;

    Timebase(Seconds length = {}, int rate = kUsualRate) : duration(length), sampleRate(rate) {}

    Seconds duration;  ///< 0 if unknown.
    int sampleRate;  ///< Sonic Visualiser counts in samples, and takes them for those of the open recording.
};

/// A format that Refrain writes. A new one is a function, and a line in annotationWriters().
struct AnnotationWriter {
    std::string_view name;       ///< The value of --format.
    std::string_view title;      ///< For a file dialog.
    std::string_view extension;  ///< With its dot.
    bool holdsLayers = false;    ///< If not, write() takes only the first layer.
    /// The file's bytes, the same in any locale.
    std::string (*write)(std::span<const Layer> layers, Timebase timebase) = nullptr;
};

[[nodiscard]] std::span<const AnnotationWriter> annotationWriters();

/// Throws UsageError for an unknown name.
[[nodiscard]] const AnnotationWriter& annotationWriterNamed(std::string_view name);

/// The first writer with the extension of `file`; null if there is none.
[[nodiscard]] const AnnotationWriter* annotationWriterFor(const std::filesystem::path& file);

/// Writes the file whole or not at all, replacing what is there. Throws OutputError.
void writeAnnotation(const std::filesystem::path& file, const AnnotationWriter& writer,
                     std::span<const Layer> layers, Timebase timebase = {});

}  // namespace refrain
