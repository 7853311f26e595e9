#pragma once

#include "engine/analysis/analysis.h"
#include "engine/annotations/reading.h"
#include "engine/core/files.h"
#include "engine/evaluation/labels.h"
#include "engine/options/arguments.h"

namespace refrain {

/// `own`, then --encoding and --decimal.
[[nodiscard]] std::vector<Option> withTextOptions(std::vector<Option> own);
[[nodiscard]] TextOptions textOptionsOf(const Arguments& arguments);

/// `own`, then what every command that analyses takes: --method, --preset, --segment, --range, --channel,
/// --rate, the text options and one option for each parameter.
[[nodiscard]] std::vector<Option> withAnalysisOptions(std::vector<Option> own);

/// INPUT, or --ssm in its place; then withAnalysisOptions(own).
[[nodiscard]] std::vector<Option> withInputOptions(std::vector<Option> own);

// All of these throw UsageError.

/// It is known to make a plan.
[[nodiscard]] Request requestOf(const Arguments& arguments);
/// `file`, with the --range, --channel, --rate and --encoding that were given.
[[nodiscard]] Input inputOf(const Arguments& arguments, std::filesystem::path file);
/// What withInputOptions() declared.
[[nodiscard]] Input inputOf(const Arguments& arguments);

/// A matrix needs --rate, and a recording takes none. Also throws InputError.
void requireFittingRate(const Input& input, bool isMatrix);

[[nodiscard]] std::optional<Seconds> clipLengthOf(const Arguments& arguments);

[[nodiscard]] inline Overwrite overwriteOf(const Arguments& arguments) {
    return arguments.has("--force") ? Overwrite::Yes : Overwrite::No;
}

/// `own`, then --layer, --columns and --time-unit for the file that the help calls `whose`. The flags
/// begin with `prefix`.
[[nodiscard]] std::vector<Option> withAnnotationOptions(std::vector<Option> own, std::string_view whose,
                                                        const std::string& prefix = "--");
[[nodiscard]] AnnotationOptions annotationOptionsOf(const Arguments& arguments,
                                                    const std::string& prefix = "--");
[[nodiscard]] std::optional<int> layerOf(const Arguments& arguments, const std::string& prefix = "--");
[[nodiscard]] Option levelsOption(std::string_view whose, const std::string& prefix = "--");
/// Empty without --levels.
[[nodiscard]] std::vector<int> levelNumbersOf(const Arguments& arguments, const std::string& prefix = "--");
/// --shift; 0 without it.
[[nodiscard]] Seconds shiftOf(const Arguments& arguments);

[[nodiscard]] Option durationOption();

[[nodiscard]] Option labelsOption();
[[nodiscard]] LabelMatch labelMatchOf(const Arguments& arguments);

}  // namespace refrain
