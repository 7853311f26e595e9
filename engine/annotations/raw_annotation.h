#pragma once

#include <filesystem>
#include <functional>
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
    /// Without text, for a format that is binary.
    TextFile(std::filesystem::path path, AnnotationOptions options)
        : path_(std::move(path)), options_(std::move(options)) {}

    [[nodiscard]] std::string_view text() const { return text_; }
    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    [[nodiscard]] const AnnotationOptions& options() const { return options_; }

    /// Calls `visit` with each trimmed line and its number, until it returns false.
    void forEachLine(const std::function<bool(std::string_view line, int number)>& visit) const;
    /// Refuses `text`, which stands in that line, unless it is a time.
    [[nodiscard]] Seconds timeIn(std::string_view text, int line) const;

    /// Throws InputError.
    [[noreturn]] void refuse(std::string_view cause) const;
    [[noreturn]] void refuseMoreThan(std::size_t limit, std::string_view things) const;
    void requireAtMost(std::size_t count, std::size_t limit, std::string_view things) const;

    void warn(std::string sentence);
    /// For a line between the sections that is passed over.
    void warnOfNote(std::string_view text, int line);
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
    std::optional<Seconds> end;  ///< Empty where the next start ends it. A point ends where it starts.
    std::string label;
    std::string role;
    std::string comment;
};

/// A layer's place among the levels of one form.
struct RawLevel {
    std::size_t form = 0;  ///< The same for all its levels.
    double depth = 0;      ///< Finer levels are deeper.
};

struct RawLayer {
    std::string name;  ///< Empty to name it after the file.
    std::vector<RawSection> sections;
    std::optional<RawLevel> level;
};

/// What the reader of a format gives.
struct RawAnnotation {
    std::vector<RawLayer> layers;
    std::string_view placeName = "line";
    std::optional<Findings> findings;
    std::optional<Seconds>
        duration;  ///< Of the recording. It ends a list of starts, unless the user gives one.
    std::optional<int> sampleRate;
    bool listsChapters = false;
    bool marksEnd = true;  ///< Whether a last start that is labelled "End" only closes the list.
    std::map<Seconds, TrackTags> trackTags;
};

/// One layer of tracks or chapters.
[[nodiscard]] RawAnnotation chapterList(std::vector<RawSection> sections,
                                        std::string_view placeName = "line");

/// Refuses `sections`, whose times nothing says the unit of, if they are too long to be in seconds.
/// `wholeNumbers` tells whether they were written without decimals.
void requireSeconds(std::span<const RawSection> sections, bool wholeNumbers, const TextFile& file);

/// The end of a section that gives its duration, rounded so that it meets the next start.
[[nodiscard]] Seconds endAfter(Seconds start, Seconds duration);

/// For sections whose `start` holds their length: lets each follow the one before, from 0 on.
void layEndToEnd(std::span<RawSection> sections);

/// Applies what holds for all formats: limits, order of time, ends for starts, a layer of their own for
/// points among ranges, clean labels, and a warning for each section that is dropped.
[[nodiscard]] Annotation annotationFrom(RawAnnotation reading, TextFile& file);

}  // namespace refrain
