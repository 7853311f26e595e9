#pragma once

#include "app/cli/command.h"
#include "engine/annotations/reading.h"
#include "engine/evaluation/labels.h"

namespace refrain::cli {

/// `own`, then --layer, --columns and --time-unit for the file that the help calls `whose`. The flags
/// begin with `prefix`.
[[nodiscard]] std::vector<Option> withAnnotationOptions(std::vector<Option> own, std::string_view whose,
                                                        const std::string& prefix = "--");
[[nodiscard]] AnnotationOptions annotationOptionsOf(const Arguments& arguments,
                                                    const std::string& prefix = "--");
[[nodiscard]] std::optional<int> layerOf(const Arguments& arguments, const std::string& prefix = "--");
/// --shift; 0 without it.
[[nodiscard]] Seconds shiftOf(const Arguments& arguments);

[[nodiscard]] Option labelsOption();
[[nodiscard]] LabelMatch labelMatchOf(const Arguments& arguments);

}  // namespace refrain::cli
