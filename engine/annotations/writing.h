#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "engine/annotations/annotation.h"

namespace refrain {

/// A format that Refrain writes. A new one is a function, and a line in annotationWriters().
struct AnnotationWriter {
    std::string_view name;       ///< The value of --format.
    std::string_view title;      ///< For a file dialog.
    std::string_view extension;  ///< With its dot.
    bool holdsLayers = false;    ///< If not, write() takes only the first layer.
    /// The file's bytes, the same in any locale. `duration` is the recording's length, or 0 if unknown.
    std::string (*write)(std::span<const Layer> layers, Seconds duration) = nullptr;
};

[[nodiscard]] std::span<const AnnotationWriter> annotationWriters();

/// Throws UsageError for an unknown name.
[[nodiscard]] const AnnotationWriter& annotationWriterNamed(std::string_view name);

/// The first writer with the extension of `file`; null if there is none.
[[nodiscard]] const AnnotationWriter* annotationWriterFor(const std::filesystem::path& file);

/// Writes the file whole or not at all, replacing what is there. Throws OutputError.
void writeAnnotation(const std::filesystem::path& file, const AnnotationWriter& writer,
                     std::span<const Layer> layers, Seconds duration = {});

}  // namespace refrain
