#pragma once

#include "engine/evaluation/scores.h"
#include "engine/options/shared_options.h"

namespace refrain {

/// An annotation that can be read more than once, since its last section may depend on another's length.
struct AnnotationSource {
    std::filesystem::path name;
    std::function<Annotation(const AnnotationOptions& options)> read;
};

[[nodiscard]] AnnotationSource annotationFile(const std::filesystem::path& file);

/// Each of `warnings` with the name of `file` before it.
[[nodiscard]] Warnings about(const std::filesystem::path& file, Warnings warnings);

/// The layer that was asked for, or else the first, with a warning if there are others.
[[nodiscard]] const Layer& chosenLayer(const Annotation& annotation, std::optional<int> number,
                                       const std::filesystem::path& file, const Warn& warn,
                                       const std::string& prefix = "--");
/// --levels, or else the levels that the layer `number` is one of.
[[nodiscard]] std::vector<Layer> chosenLevels(const Annotation& annotation, std::optional<int> number,
                                              const Arguments& arguments, const std::filesystem::path& file,
                                              const std::string& prefix = "--");
/// Throws Error if --shift leaves nothing of `layer`.
[[nodiscard]] Layer shiftedLayer(const Layer& layer, Seconds shift);

/// `own`, then what compareAnnotations() heeds.
[[nodiscard]] std::vector<Option> withComparisonOptions(std::vector<Option> own);

/// Throws Error.
[[nodiscard]] Scores compareAnnotations(const AnnotationSource& referenceSource,
                                        const AnnotationSource& estimateSource, const Arguments& arguments,
                                        const Warn& warn);

}  // namespace refrain
