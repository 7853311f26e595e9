#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "engine/analysis/analysis.h"
#include "engine/annotations/reading.h"
#include "engine/audio/clip.h"
#include "engine/batch/collection.h"
#include "engine/batch/parameter_grid.h"
#include "engine/evaluation/scores.h"

namespace refrain {

struct References {
    std::filesystem::path folder;
    AnnotationOptions options;
    int layer = 1;
    LabelMatch match = kDefaultLabelMatch;
};

struct Previews {
    std::string extension = ".mp3";
    ClipOptions options;    ///< With a length, a recording in which nothing repeats gives its middle.
    bool ofChorus = false;  ///< The chorus where one is found, in place of the thumbnail.
};

/// Every `count`th member of a collection. Shards may be numbered from 0 or from 1: 0 and `count` are the
/// same.
struct Shard {
    int number = 1;
    int count = 1;
};

struct BatchJob {
    std::vector<std::filesystem::path> inputs;  ///< Files and folders.
    std::filesystem::path out;                  ///< It is made if it is missing.
    Request request;
    Input reading;  ///< How each member is read; its file is not used.
    ParameterGrid grid;
    std::optional<References> references;
    std::optional<Previews> previews;     ///< A clip of each recording.
    std::optional<Shard> shard;           ///< A shard writes no summary.
    Overwrite overwrite = Overwrite::No;  ///< Yes redoes everything, and replaces files that no batch wrote.
};

/// One member at one point of the grid.
struct BatchRow {
    Member member;
    std::size_t point = 0;
    std::filesystem::path report;  ///< Empty if there is none.
    std::filesystem::path clip;
    bool reused = false;  ///< Whether the report of an earlier run still held.
    Findings findings;
    Scores scores;  ///< Without a report, those of an estimate that found nothing.
    Warnings warnings;
    std::string error;  ///< What failed, if anything did.
};

struct BatchResult {
    std::vector<BatchRow> rows;  ///< By member, then by point.
    Warnings warnings;           ///< On the collection as a whole.
    std::vector<std::string> errors;

    [[nodiscard]] bool failed() const;
};

/// Analyses a collection on all cores and writes a report for each row, then summary.csv and, with
/// references, means.csv. Only what is missing or stale is redone, and a bad file fails its own rows alone.
/// `finished` gets the rows of each member when it is done, one call at a time. Reports the stage
/// "Analysing". Throws Error if there is nothing to analyse or nowhere to write, or Cancelled.
[[nodiscard]] BatchResult runBatch(const BatchJob& job, const Task& task,
                                   const std::function<void(std::span<const BatchRow>)>& finished = {});

}  // namespace refrain
