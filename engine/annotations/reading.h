#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>

#include "engine/annotations/annotation.h"
#include "engine/text/text_options.h"

namespace refrain {

inline constexpr std::size_t kMaxAnnotationBytes = std::size_t{64} << 20;
inline constexpr std::size_t kMaxSections = 1'000'000;  ///< In one file.
inline constexpr std::size_t kMaxLayers = 1000;
inline constexpr int kMaxNesting = 100;               ///< Of JSON or XML.
inline constexpr std::size_t kMaxValues = 8'000'000;  ///< Cells of a table, or values of JSON or XML.
inline constexpr Seconds kLatestTime{1'000'000};

/// The extensions under which annotations are looked for, the most telling first.
inline constexpr std::array<std::string_view, 7> kAnnotationExtensions = {".lab", ".jams", ".svl", ".txt",
                                                                          ".tsv", ".csv",  ".json"};

/// What the user may say to settle an annotation that is ambiguous. Messages name these by their flags.
struct AnnotationOptions {
    TextOptions text;  ///< --encoding, --decimal
    /// --columns: the columns of a table, such as "start,duration,label". Each is one of start, end,
    /// duration, label, role, layer and skip. Empty to go by the header or the content.
    std::string columns;
    /// --time-unit: what 1 means in a table's times. Empty for seconds, or the unit of a known format.
    std::optional<Seconds> timeUnit;
    /// --duration: the recording's length, which ends the last section of a list of starts. Pass it
    /// whenever it is known; without it that section is left out with a warning.
    std::optional<Seconds> duration;

    friend bool operator==(const AnnotationOptions&, const AnnotationOptions&) = default;
};

/// Reads any format of docs/annotations.md, recognised by content. Throws InputError, or UsageError for
/// options that make no sense. Time and memory are in proportion to the file. Safe from any thread.
[[nodiscard]] Annotation readAnnotation(const std::filesystem::path& file,
                                        const AnnotationOptions& options = {});

/// The same for the bytes of a file; `name` is for messages and for naming a sole layer.
[[nodiscard]] Annotation parseAnnotation(std::string bytes, const std::filesystem::path& name,
                                         const AnnotationOptions& options = {});

/// The annotation with the name of `recording` in its folder: "song.lab" or "song.mp3.lab" for "song.mp3".
/// Chroma tables, lyrics and other files that hold no times are passed over.
[[nodiscard]] std::optional<std::filesystem::path> annotationBeside(const std::filesystem::path& recording);

}  // namespace refrain
