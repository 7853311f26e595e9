#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#if defined(_WIN32) && defined(REFRAIN_BUILDS_LIBRARY)
#define REFRAIN_API __declspec(dllexport)
#elif defined(__GNUC__)
#define REFRAIN_API __attribute__((visibility("default")))
#else
#define REFRAIN_API
#endif

/// Refrain as a library. Each function gives what the command of refrain-cli with its name does. Times are in
/// seconds, frames count from 0, and text is UTF-8. All are safe from any thread, and throw Exception.
namespace refrain {

/// Its what() is one sentence fit for the user.
class REFRAIN_API Exception : public std::runtime_error {
public:
    enum class Cause { BadInput, WrongCall, Stopped };

    Exception(Cause cause, const std::string& sentence) : std::runtime_error(sentence), cause_(cause) {}
    [[nodiscard]] Cause cause() const { return cause_; }

private:
    Cause cause_;
};

/// Whatever is empty takes its default.
struct Options {
    std::string method{};
    std::string preset{};
    /// The command's other flags, without their first dashes: {{"min-length", 10}, {"range", "0:90"}}.
    std::map<std::string, std::variant<bool, int, double, std::string>> flags{};
    /// Ends the call within milliseconds.
    std::stop_token stop{};
    /// These two are called from any of the call's threads, one at a time. What they throw ends the call.
    std::function<void(std::string_view stage, double fraction)> progress{};
    std::function<void(const std::string& sentence)> warning{};
};

// Input in memory. The values are only lent, and must stay as they are until the call returns.

struct Audio {
    std::span<const float> samples;  ///< Interleaved, with a full scale of 1.
    int sampleRate = 0;
    int channels = 1;
};

struct Chroma {
    std::span<const float> values;  ///< Frame after frame, each with twelve values from C.
    double rate = 0;                ///< Frames a second.
};

/// A finished self-similarity matrix. A segment selects columns, and its repetitions lie along the rows.
struct Ssm {
    std::span<const float> values;  ///< Row after row.
    double rate = 1;                ///< Frames a second.
};

/// A finished matrix in a NumPy file.
struct SsmFile {
    std::filesystem::path file;
    double rate = 1;
};

/// A path is that of a recording or a chroma table.
using Source = std::variant<std::filesystem::path, Audio, Chroma, Ssm, SsmFile>;

/// The main fields of the JSON report, which the manual describes. What a method does not compute is empty.
class REFRAIN_API Report {
public:
    struct Passage {
        double start = 0;
        double end = 0;
    };
    struct Repetition {
        double start = 0;
        double end = 0;
        std::optional<double> tempo;
        std::optional<double> semitones;
        std::optional<double> score;
        std::optional<double> confidence;
    };
    struct Thumbnail {
        double start = 0;
        double end = 0;
        std::string label;
        std::optional<double> fitness;
        std::vector<Repetition> repetitions;  ///< In order of time, itself included.
        std::vector<Passage> parts;           ///< Only if it consists of several.
    };
    struct Section {
        double start = 0;
        double end = 0;
        std::string label;
        std::string role{};
    };
    struct Level {
        std::string name;
        std::vector<Section> sections;
    };
    struct Chorus {
        double start = 0;
        double end = 0;
        double confidence = 0;
    };
    struct Piece {
        double start = 0;
        double end = 0;
        std::string title;
        std::vector<Thumbnail> thumbnails;
        std::optional<double> song;
        std::optional<Chorus> chorus;
    };

    double duration = 0;
    double frameRate = 0;
    std::string method;
    std::vector<std::string> warnings;
    std::vector<Thumbnail> thumbnails;  ///< Best first. Empty if nothing repeats.
    std::vector<Section> sections;
    std::vector<Level> levels;
    std::optional<double> song;
    std::optional<Chorus> chorus;
    std::vector<Piece> pieces;  ///< Empty for a single piece.

    Report() = default;
    /// Reads what toJson() or refrain-cli wrote.
    explicit Report(std::string text);

private:
    friend REFRAIN_API std::string toJson(const Report& report);

    std::string json_;
};

[[nodiscard]] REFRAIN_API Report analyze(const Source& source, const Options& options = {});

/// The whole report as it was made. Neither this nor compare() sees a later change to its fields.
[[nodiscard]] REFRAIN_API std::string toJson(const Report& report);

struct Matrix {
    int rows = 0;
    int columns = 0;
    std::vector<float> values;  ///< Row after row.
};

/// A row for each frame.
[[nodiscard]] REFRAIN_API Matrix features(const Source& source, const Options& options = {});
[[nodiscard]] REFRAIN_API Matrix ssm(const Source& source, const Options& options = {});
/// The exact scape plot, as [length - 1][start].
[[nodiscard]] REFRAIN_API Matrix scape(const Source& source, const Options& options = {});

/// The repetitions of a segment that together score highest, no two overlapping in time.
struct OptimalFamily {
    struct Cell {
        int row = 0;
        int column = 0;
    };

    std::vector<std::vector<Cell>> paths;  ///< In order of time.
    double fitness = 0;
    double score = 0;
    double normalizedScore = 0;
    int coverage = 0;  ///< In frames.
    double normalizedCoverage = 0;
};

/// Of the frames from `first` to `last`, both included. Its one flag is "steps".
[[nodiscard]] REFRAIN_API OptimalFamily pathFamily(const Ssm& matrix, int first, int last,
                                                   const Options& options = {});

/// What an annotation file holds.
struct Layers {
    std::vector<Report::Level> layers;
    /// Lists of indices of `layers` that are the levels of one form, the coarsest first. Without them, the
    /// layers whose boundaries nest count as levels.
    std::vector<std::vector<std::size_t>> hierarchies{};
};

/// Reads any format that `refrain-cli convert` does, with its flags for reading.
[[nodiscard]] REFRAIN_API Layers readAnnotation(const std::filesystem::path& file,
                                                const Options& options = {});

using Compared = std::variant<std::filesystem::path, Report, Layers>;

/// The scores that are defined for the two, by their names.
[[nodiscard]] REFRAIN_API std::map<std::string, double> compare(const Compared& reference,
                                                                const Compared& estimate,
                                                                const Options& options = {});

}  // namespace refrain
