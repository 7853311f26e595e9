#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/core/section.h"
#include "engine/fitness/search.h"

namespace refrain {

struct Repetition {
    TimeSpan span;
    std::optional<Segment> frames;
    std::optional<double> tempo;      ///< Relative to the thumbnail: above 1 is faster.
    std::optional<double> semitones;  ///< Above the thumbnail.
    std::optional<double> score;  ///< The sum along its path. Those of a whole family add up to its score.
    std::optional<double> confidence;  ///< The probability that a listener hears the same part.
};

struct Thumbnail {
    TimeSpan span;
    std::optional<Segment> frames;
    std::optional<Fitness> fitness;
    std::vector<Repetition> repetitions;  ///< In order of time, the thumbnail's own occurrence included.
    std::vector<TimeSpan> parts;          ///< Only where it is made of several passages.
    std::string label;                    ///< Of its sections, where the method gives a form.
    /// Figures of the method's own, by their key in the report.
    std::vector<std::pair<std::string, double>> figures;

    /// Its parts, or its span if it has none.
    [[nodiscard]] std::vector<TimeSpan> passages() const { return parts.empty() ? std::vector{span} : parts; }
};

struct Chorus {
    TimeSpan span;
    double confidence = 0;  ///< From 0 to 1.
};

/// One of several pieces of music in a recording, with what it gives when it is analysed alone.
struct Piece {
    TimeSpan span;
    std::vector<Thumbnail> thumbnails;  ///< Their frames and labels are those of the whole recording.
    std::optional<Chorus> chorus;
    std::optional<double> song;
    std::string title;  ///< From a list of tracks.
};

/// Values over time, in equal steps.
struct TimeCurve {
    std::string title;
    TimeSpan x;  ///< What the values span.
    std::vector<float> values;
    std::vector<Seconds> marks;     ///< Where a method has picked a peak or a minimum.
    std::optional<TimeSpan> about;  ///< The one segment that it belongs to.
};

/// An intermediate result that explains a method, for the window to draw as a colour map.
struct Picture {
    std::string title;
    std::string xLabel;
    std::string yLabel;
    TimeSpan x;          ///< What the columns span.
    TimeSpan y;          ///< What the rows span, from row 0 at the bottom.
    Grid<float> values;  ///< Higher is stronger.
    /// The one to draw along the columns, or one for each segment.
    std::vector<TimeCurve> curves;
};

/// What every method gives. It leaves empty what it does not compute.
struct MethodResult {
    std::vector<Thumbnail> thumbnails;  ///< Best first.
    std::vector<Section> sections;      ///< Cover the recording, if there are any.
    std::vector<Layer> levels;          ///< Coarser and finer forms around `sections`, the coarsest first.
    std::optional<Chorus> chorus;
    std::optional<double> song;        ///< The probability that the music has verse and chorus.
    std::optional<SearchKind> search;  ///< The search that ran.
    std::vector<Piece> pieces;         ///< In order of time; none unless there are several.
    std::vector<Picture> pictures;
    Warnings warnings;
    std::string chosen;  ///< The method whose result this is, where one chooses among others.
    /// Why there is no thumbnail, if a setting may be the cause and not the music. The end of a sentence.
    std::string obstacle;
};

/// A path family as a thumbnail: each repetition with its times, relative tempo and key shift.
[[nodiscard]] Thumbnail thumbnailOf(const Similarity& similarity, const PathFamily& family);
[[nodiscard]] std::vector<Thumbnail> thumbnailsOf(const Similarity& similarity,
                                                  const std::vector<PathFamily>& families);

}  // namespace refrain
