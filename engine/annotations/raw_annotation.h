#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/annotations/reading.h"

namespace refrain {

/// A name that is given to many sections or layers is cut after this many bytes, or memory would grow with
/// the square of the file.
inline constexpr std::size_t kLongestName = 200;

/// A file that is being read: its decoded text, and the warnings so far.
class TextFile {
public:
    TextFile(std::string bytes, std::filesystem::path path, AnnotationOptions options);

    [[nodiscard]] std::string_view text() const { return text_; }
    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    [[nodiscard]] const AnnotationOptions& options() const { return options_; }

    /// Throws InputError.
    [[noreturn]] void refuse(std::string_view cause) const;
    [[noreturn]] void refuseMoreThan(std::size_t limit, std::string_view things) const;
    void requireAtMost(std::size_t count, std::size_t limit, std::string_view things) const;

    void warn(std::string sentence);
    /// The first few warnings, and how many more there were.
    [[nodiscard]] Warnings warnings() const;

private:
    std::filesystem::path path_;
    AnnotationOptions options_;
    Warnings warnings_;
    std::size_t unshownWarnings_ = 0;
    std::string text_;
};

/// A section as the file states it, before it is checked.
struct RawSection {
    int place = 0;  ///< Its line, or its number in a list of JSON.
    Seconds start{};
    std::optional<Seconds> end;  ///< Empty where the next start ends it.
    std::string label;
    std::string role;
};

struct RawLayer {
    std::string name;  ///< Empty to name it after the file.
    std::vector<RawSection> sections;
};

/// What the reader of a format gives.
struct RawAnnotation {
    std::vector<RawLayer> layers;
    std::string_view placeName = "line";
    std::optional<Findings> findings;
};

/// The end of a section that gives its duration, rounded so that it meets the next start.
[[nodiscard]] Seconds endAfter(Seconds start, Seconds duration);

/// Applies what holds for all formats: limits, order of time, ends for starts, clean labels, and a warning
/// for each section that is dropped.
[[nodiscard]] Annotation annotationFrom(RawAnnotation reading, TextFile& file);

}  // namespace refrain
