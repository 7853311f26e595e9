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

/// The extensions of annotations, the most telling first.
inline constexpr std::array<std::string_view, 20> kAnnotationExtensions = {
    ".lab", ".jams", ".jamz", ".svl",        ".txt",    ".tsv", ".csv", ".json", ".textgrid", ".eaf",
    ".tla", ".sv",   ".cue",  ".ffmetadata", ".ffmeta", ".psc", ".xml", ".vtt",  ".srt",      ".lrc"};
/// Those of them that hold words rather than a form, where they lie beside a recording.
inline constexpr std::string_view kSubtitleExtensions = ".vtt .srt .lrc";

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

/// Reads any format of docs/annotations.md, recognised by content, or the chapters of a recording. Throws
/// InputError, or UsageError for options that make no sense. Time and memory are in proportion to the file.
/// Safe from any thread.
[[nodiscard]] Annotation readAnnotation(const std::filesystem::path& file,
                                        const AnnotationOptions& options = {});

/// The same for the bytes of a file; `name` is for messages and for naming a sole layer.
[[nodiscard]] Annotation parseAnnotation(std::string bytes, const std::filesystem::path& name,
                                         const AnnotationOptions& options = {});

/// The annotation with the name of `recording` in its folder: "song.lab" or "song.mp3.lab" for "song.mp3".
/// Failing that, the recording itself if it has chapters. Chroma tables, lyrics, subtitles and lists of
/// tracks are passed over.
[[nodiscard]] std::optional<std::filesystem::path> annotationBeside(const std::filesystem::path& recording);

/// The recording with the name of `annotation` in its folder, or that file itself if it is one.
[[nodiscard]] std::optional<std::filesystem::path> recordingBeside(const std::filesystem::path& annotation);

/// The files in the folder of `recording` that have its name and one of `extensions`, in the order of these.
[[nodiscard]] std::vector<std::filesystem::path> filesBeside(const std::filesystem::path& recording,
                                                             std::span<const std::string_view> extensions);

}  // namespace refrain
