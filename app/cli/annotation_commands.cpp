#include <fmt/format.h>
#include <fmt/ranges.h>

#include "app/cli/command.h"
#include "app/cli/console.h"
#include "app/cli/shared_options.h"
#include "engine/annotations/writing.h"
#include "engine/audio/audio_reader.h"
#include "engine/core/named.h"
#include "engine/evaluation/scores.h"
#include "engine/text/strings.h"

namespace refrain::cli {
namespace {

namespace fs = std::filesystem;

const std::string kEstimatePrefix = "--estimate-";

void warnAbout(const fs::path& file, Warnings warnings) {
    for (std::string& warning : warnings) {
        warning.insert(0, utf8Of(file) + ": ");
    }
    printWarnings(warnings);
}

/// The layer that was asked for, or else the first, with a warning if there are others.
const Layer& chosenLayer(const Annotation& annotation, std::optional<int> number, const fs::path& file,
                         const std::string& prefix = "--") {
    if (!number && annotation.layers.size() > 1) {
        warnAbout(file, {fmt::format("The first layer is used; {}layer chooses among {}.", prefix,
                                     layerList(annotation))});
    }
    return layerNumbered(annotation, number.value_or(1), file);
}

Layer shiftedLayer(const Layer& layer, Seconds shift) {
    Layer moved = shifted(layer, shift);
    if (moved.sections.empty() || endOf(moved.sections) > kLatestTime) {
        throw Error(fmt::format("--shift {} moves the annotation out of the range of time.", shift.count()));
    }
    return moved;
}

const AnnotationWriter& writerOf(const Arguments& arguments) {
    const std::string out = arguments.text("--out");
    if (arguments.has("--format") || out == "-") {
        return annotationWriterNamed(arguments.has("--format") ? arguments.text("--format") : "lab");
    }
    if (const AnnotationWriter* writer = annotationWriterFor(out)) {
        return *writer;
    }
    throw UsageError(fmt::format("The extension of \"{}\" names no format; give --format with one of {}.",
                                 out, fmt::join(namesOf(annotationWriters()), ", ")));
}

/// --levels, or else the levels that the layer `number` is one of.
std::vector<Layer> chosenLevels(const Annotation& annotation, std::optional<int> number,
                                const Arguments& arguments, const fs::path& file,
                                const std::string& prefix = "--") {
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

Levels sectionsOf(const std::vector<Layer>& layers, Seconds shift = {}) {
    Levels levels;
    for (const Layer& layer : layers) {
        levels.push_back(shifted(layer, shift).sections);
    }
    return levels;
}

/// What the options, the annotation `file` and the recording that it belongs to say of that recording.
RecordingFacts factsOf(const Annotation& annotation, const fs::path& file, const Arguments& arguments,
                       const Task& task) {
    const Findings findings = annotation.findings.value_or(Findings{});
    RecordingFacts facts{
        annotationOptionsOf(arguments).duration.value_or(findings.duration.value_or(Seconds(0))),
        arguments.count("--sample-rate", kLowestSampleRate, kHighestSampleRate), findings.input};
    facts.sampleRate = facts.sampleRate ? facts.sampleRate : annotation.sampleRate;
    if (!annotation.findings) {
        const std::optional<fs::path> named = recordingBeside(arguments.text("--out"));
        facts.file =
            named ? *named : recordingBeside(file).value_or(fs::path(file).replace_extension(".wav"));
    }
    if (!facts.sampleRate && writerOf(arguments).name == "svl") {
        facts.sampleRate = sampleRateOf(facts.file, task);
    }
    return facts;
}

int convertAnnotation(const Arguments& arguments, const Task& task) {
    const fs::path file = arguments.text("ANNOTATION");
    const fs::path out = arguments.text("--out");
    const AnnotationWriter& writer = writerOf(arguments);
    const AnnotationOptions options = annotationOptionsOf(arguments);
    const std::optional<int> number = layerOf(arguments);
    const Seconds shift = shiftOf(arguments);

    // A list of starts needs no last end to be written as another.
    AnnotationOptions reading = options;
    if (writer.capacity == Capacity::Starts && !options.duration) {
        reading.duration = kLatestTime - std::max(shift, Seconds(0));
    }
    const Annotation annotation = readAnnotation(file, reading);
    const RecordingFacts facts = factsOf(annotation, file, arguments, task);
    if (out != "-") {
        requireWritable(out, overwriteOf(arguments), {&file, 1});
    }
    warnAbout(file, annotation.warnings);
    std::vector<Layer> layers = annotation.layers;
    if (layers.empty()) {
        warnAbout(file, {"The report holds no sections, since nothing was found to repeat."});
    } else if (writer.capacity == Capacity::Hierarchy ||
               (writer.holdsLayers() && arguments.has("--levels"))) {
        layers = chosenLevels(annotation, number, arguments, file);
        if (!number && !arguments.has("--levels") && !annotation.findings &&
            layers.size() < annotation.layers.size()) {
            warnAbout(file,
                      {fmt::format(
                          "Only the layers that nest with the first are written; --levels chooses among {}.",
                          layerList(annotation))});
        }
    } else if (!number && annotation.findings && annotation.findings->hasPieces &&
               isOneOf(writer.name, "cue vtt ffmetadata chapters youtube")) {
        layers = {annotation.layers.back()};
    } else if (number || !writer.holdsLayers()) {
        layers = {chosenLayer(annotation, number, file)};
    }
    for (Layer& layer : layers) {
        layer = shiftedLayer(layer, shift);
    }
    if (const auto misfit = options.duration && !annotation.findings
                                ? lengthWarning(layers.front(), *options.duration)
                                : std::nullopt) {
        warnAbout(file, {*misfit});
    }
    warnAbout(file, writer.warnings(layers, facts));
    const std::string text = writer.write(layers, facts);
    task.check();
    if (out == "-") {
        print(text);
    } else {
        writeFile(out, text);
    }
    return 0;
}

/// The reader's messages name the flags of the reference.
Annotation readEstimate(const fs::path& file, const AnnotationOptions& options) {
    const auto withOwnFlags = [](std::string_view message) {
        return worded(message, [](std::string_view option, std::string_view value) {
            const bool own = option == "columns" || option == "time-unit";
            return mention(fmt::format("{}{}", own ? kEstimatePrefix.substr(2) : "", option), value);
        });
    };
    try {
        Annotation estimate = readAnnotation(file, options);
        std::ranges::transform(estimate.warnings, estimate.warnings.begin(), withOwnFlags);
        return estimate;
    } catch (const InputError& error) {
        throw Error(withOwnFlags(error.what()));
    }
}

int compareAnnotations(const Arguments& arguments, const Task& task) {
    const fs::path referenceFile = arguments.text("REFERENCE");
    const fs::path estimateFile = arguments.text("ESTIMATE");
    const LabelMatch match = labelMatchOf(arguments);
    const std::optional<int> referenceLayer = layerOf(arguments);
    const std::optional<int> estimateLayer = layerOf(arguments, kEstimatePrefix);
    const Seconds shift = shiftOf(arguments);
    AnnotationOptions options = annotationOptionsOf(arguments);
    AnnotationOptions estimateOptions = annotationOptionsOf(arguments, kEstimatePrefix);

    // Either file may be a list of starts, whose last section the other then ends.
    Annotation reference = readAnnotation(referenceFile, options);
    estimateOptions.duration = options.duration.value_or(
        endOf(layerNumbered(reference, referenceLayer.value_or(1), referenceFile).sections) + shift);
    const Annotation estimated = readEstimate(estimateFile, estimateOptions);
    if (!options.duration && (estimated.findings || !estimated.layers.empty())) {
        options.duration =
            estimated.findings ? estimated.findings->duration : endOf(estimated.layers.front().sections);
        reference = readAnnotation(referenceFile, options);
    }
    warnAbout(referenceFile, reference.warnings);
    warnAbout(estimateFile, estimated.warnings);

    const Layer truth = shiftedLayer(chosenLayer(reference, referenceLayer, referenceFile), shift);
    Estimate estimate = estimateOf(estimated, match);
    if (!estimated.findings) {
        estimate =
            estimateOf(chosenLayer(estimated, estimateLayer, estimateFile, kEstimatePrefix).sections, match);
    } else if (estimateLayer) {
        estimate.form = layerNumbered(estimated, *estimateLayer, estimateFile).sections;
    }
    const bool knowsRecording = estimated.findings || arguments.has("--duration");
    if (const auto misfit =
            knowsRecording && options.duration ? lengthWarning(truth, *options.duration) : std::nullopt) {
        warnAbout(referenceFile, {*misfit});
    }
    if (!estimate.form.empty()) {
        estimate.levels =
            sectionsOf(chosenLevels(estimated, estimateLayer, arguments, estimateFile, kEstimatePrefix));
    }
    const Scores scores =
        compare(truth.sections, estimate, match,
                sectionsOf(chosenLevels(reference, referenceLayer, arguments, referenceFile), shift));
    if (!valueOf(scores, score::kThumbnailF)) {
        warnAbout(referenceFile, {"No part repeats, so there are no thumbnail scores."});
    }
    if (valueOf(scores, score::kChorusF) && !estimate.chorus) {
        warnAbout(estimateFile, {"It names no chorus, so the chorus scores are 0."});
    }
    task.check();
    print(
        arguments.has("--json")
            ? scoresAsJson(scores, match)
            : scoresAsText(scores, match, arguments.has("--explain") ? Meanings::Given : Meanings::Omitted));
    return 0;
}

Option durationOption() {
    return {"--duration", "SECONDS", "The recording's length, which ends a list of starts"};
}

}  // namespace

Command convertCommand() {
    const std::vector<std::string> formats = namesOf(annotationWriters());
    return {"convert", "Write an annotation or a report in another format",
            withTextOptions(withAnnotationOptions(
                {{"ANNOTATION", "FILE",
                  "An annotation in any format, a JSON report, or a recording with chapters", true},
                 {"--out", "FILE|-", "The file to write, or - for standard output", true},
                 {.name = "--format",
                  .value = "F",
                  .help = fmt::format("{} [by the extension; lab for -]", fmt::join(formats, ", ")),
                  .choices = formats},
                 {"--shift", "SECONDS", "Move all sections later, or earlier if negative"},
                 durationOption(),
                 {"--sample-rate", "HZ",
                  fmt::format("The recording's sample rate, for .svl [as the files say, or {}]",
                              RecordingFacts::kUsualRate)},
                 levelsOption("the annotation")},
                "the annotation")),
            convertAnnotation};
}

Command compareCommand() {
    std::vector<Option> options =
        withAnnotationOptions({{"REFERENCE", "FILE", "An annotation in any format", true},
                               {"ESTIMATE", "FILE", "A JSON report, or another annotation", true},
                               {"--json", "", "Print the scores as one flat object"},
                               {"--explain", "", "Say in the text what each score means"},
                               labelsOption(),
                               {"--shift", "SECONDS", "Move the reference later, or earlier if negative"},
                               durationOption(),
                               levelsOption("the reference"),
                               levelsOption("the estimate", kEstimatePrefix)},
                              "the reference");
    return {"compare", "Score an estimate against a reference",
            withTextOptions(withAnnotationOptions(std::move(options), "the estimate", kEstimatePrefix)),
            compareAnnotations};
}

}  // namespace refrain::cli
