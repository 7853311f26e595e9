#include "engine/options/comparison.h"

#include <fmt/format.h>

namespace refrain {
namespace {

namespace fs = std::filesystem;

const std::string kEstimatePrefix = "--estimate-";

Levels sectionsOf(const std::vector<Layer>& layers, Seconds shift = {}) {
    Levels levels;
    for (const Layer& layer : layers) {
        levels.push_back(shifted(layer, shift).sections);
    }
    return levels;
}

/// The reader's messages name the flags of the reference.
Annotation readEstimate(const AnnotationSource& source, const AnnotationOptions& options) {
    const auto withOwnFlags = [](std::string_view message) {
        return worded(message, [](std::string_view option, std::string_view value) {
            const bool own = option == "columns" || option == "time-unit";
            return mention(fmt::format("{}{}", own ? kEstimatePrefix.substr(2) : "", option), value);
        });
    };
    try {
        Annotation estimate = source.read(options);
        std::ranges::transform(estimate.warnings, estimate.warnings.begin(), withOwnFlags);
        return estimate;
    } catch (const InputError& error) {
        throw Error(withOwnFlags(error.what()));
    }
}

}  // namespace

AnnotationSource annotationFile(const fs::path& file) {
    return {file, [file](const AnnotationOptions& options) { return readAnnotation(file, options); }};
}

Warnings about(const fs::path& file, Warnings warnings) {
    for (std::string& warning : warnings) {
        warning.insert(0, utf8Of(file) + ": ");
    }
    return warnings;
}

const Layer& chosenLayer(const Annotation& annotation, std::optional<int> number, const fs::path& file,
                         const Warn& warn, const std::string& prefix) {
    if (!number && annotation.layers.size() > 1) {
        warn(about(file, {fmt::format("The first layer is used; {}layer chooses among {}.", prefix,
                                      layerList(annotation))}));
    }
    return layerNumbered(annotation, number.value_or(1), file);
}

std::vector<Layer> chosenLevels(const Annotation& annotation, std::optional<int> number,
                                const Arguments& arguments, const fs::path& file, const std::string& prefix) {
    std::vector<int> numbers = levelNumbersOf(arguments, prefix);
    if (numbers.empty()) {
        static_cast<void>(layerNumbered(annotation, number.value_or(1), file));
        for (const std::size_t index : hierarchyOf(annotation, number.value_or(1) - 1)) {
            numbers.push_back(static_cast<int>(index) + 1);
        }
    }
    std::vector<Layer> levels;
    levels.reserve(numbers.size());
    for (const int each : numbers) {
        levels.push_back(layerNumbered(annotation, each, file));
    }
    return levels;
}

Layer shiftedLayer(const Layer& layer, Seconds shift) {
    Layer moved = shifted(layer, shift);
    if (moved.sections.empty() || endOf(moved.sections) > kLatestTime) {
        throw Error(fmt::format("--shift {} moves the annotation out of the range of time.", shift.count()));
    }
    return moved;
}

std::vector<Option> withComparisonOptions(std::vector<Option> own) {
    own.insert(own.end(), {labelsOption(),
                           {"--shift", "SECONDS", "Move the reference later, or earlier if negative"},
                           durationOption(),
                           levelsOption("the reference"),
                           levelsOption("the estimate", kEstimatePrefix)});
    return withTextOptions(withAnnotationOptions(withAnnotationOptions(std::move(own), "the reference"),
                                                 "the estimate", kEstimatePrefix));
}

Scores compareAnnotations(const AnnotationSource& referenceSource, const AnnotationSource& estimateSource,
                          const Arguments& arguments, const Warn& warn) {
    const fs::path& referenceFile = referenceSource.name;
    const fs::path& estimateFile = estimateSource.name;
    const LabelMatch match = labelMatchOf(arguments);
    const std::optional<int> referenceLayer = layerOf(arguments);
    const std::optional<int> estimateLayer = layerOf(arguments, kEstimatePrefix);
    const Seconds shift = shiftOf(arguments);
    AnnotationOptions options = annotationOptionsOf(arguments);
    AnnotationOptions estimateOptions = annotationOptionsOf(arguments, kEstimatePrefix);

    // Either file may be a list of starts, whose last section the other then ends.
    Annotation reference = referenceSource.read(options);
    estimateOptions.duration = options.duration.value_or(
        endOf(layerNumbered(reference, referenceLayer.value_or(1), referenceFile).sections) + shift);
    const Annotation estimated = readEstimate(estimateSource, estimateOptions);
    if (!options.duration && (estimated.findings || !estimated.layers.empty())) {
        options.duration =
            estimated.findings ? estimated.findings->duration : endOf(estimated.layers.front().sections);
        reference = referenceSource.read(options);
    }
    warn(about(referenceFile, reference.warnings));
    warn(about(estimateFile, estimated.warnings));

    const Layer truth = shiftedLayer(chosenLayer(reference, referenceLayer, referenceFile, warn), shift);
    Estimate estimate = estimateOf(estimated, match);
    if (!estimated.findings) {
        estimate = estimateOf(
            chosenLayer(estimated, estimateLayer, estimateFile, warn, kEstimatePrefix).sections, match);
    } else if (estimateLayer) {
        estimate.form = layerNumbered(estimated, *estimateLayer, estimateFile).sections;
    }
    const bool knowsRecording = estimated.findings || arguments.has("--duration");
    if (const auto misfit =
            knowsRecording && options.duration ? lengthWarning(truth, *options.duration) : std::nullopt) {
        warn(about(referenceFile, {*misfit}));
    }
    if (!estimate.form.empty()) {
        estimate.levels =
            sectionsOf(chosenLevels(estimated, estimateLayer, arguments, estimateFile, kEstimatePrefix));
    }
    Scores scores =
        compare(truth.sections, estimate, match,
                sectionsOf(chosenLevels(reference, referenceLayer, arguments, referenceFile), shift));
    if (!valueOf(scores, score::kThumbnailF)) {
        warn(about(referenceFile, {"No part repeats, so there are no thumbnail scores."}));
    }
    if (valueOf(scores, score::kChorusF) && !estimate.chorus) {
        warn(about(estimateFile, {"It names no chorus, so the chorus scores are 0."}));
    }
    return scores;
}

}  // namespace refrain
