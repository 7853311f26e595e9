#include <fmt/format.h>
#include <fmt/ranges.h>

#include "app/cli/command.h"
#include "app/cli/console.h"
#include "engine/annotations/writing.h"
#include "engine/audio/audio_reader.h"
#include "engine/core/named.h"
#include "engine/options/comparison.h"
#include "engine/options/shared_options.h"
#include "engine/text/strings.h"

namespace refrain::cli {
namespace {

namespace fs = std::filesystem;

void warnAbout(const fs::path& file, Warnings warnings) { printWarnings(about(file, std::move(warnings))); }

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
        layers = {chosenLayer(annotation, number, file, printWarnings)};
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

int compareFiles(const Arguments& arguments, const Task& task) {
    const Scores scores =
        compareAnnotations(annotationFile(arguments.text("REFERENCE")),
                           annotationFile(arguments.text("ESTIMATE")), arguments, printWarnings);
    const LabelMatch match = labelMatchOf(arguments);
    task.check();
    print(
        arguments.has("--json")
            ? scoresAsJson(scores, match)
            : scoresAsText(scores, match, arguments.has("--explain") ? Meanings::Given : Meanings::Omitted));
    return 0;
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
    return {"compare", "Score an estimate against a reference",
            withComparisonOptions({{"REFERENCE", "FILE", "An annotation in any format", true},
                                   {"ESTIMATE", "FILE", "A JSON report, or another annotation", true},
                                   {"--json", "", "Print the scores as one flat object"},
                                   {"--explain", "", "Say in the text what each score means"}}),
            compareFiles};
}

}  // namespace refrain::cli
