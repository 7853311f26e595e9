#include <utility>

#include <fmt/format.h>

#include "app/cli/command.h"
#include "app/cli/console.h"
#include "engine/analysis/passages.h"
#include "engine/audio/clip.h"
#include "engine/audio/sound_writer.h"
#include "engine/core/files.h"
#include "engine/demo/demo.h"
#include "engine/features/chroma_table.h"
#include "engine/options/shared_options.h"

namespace refrain::cli {
namespace {

Option outOption(std::string help) {
    return {.name = "--out", .value = "X.wav|flac|ogg|mp3", .help = std::move(help), .required = true};
}

ClipOptions optionsOf(const Arguments& arguments) {
    ClipOptions options{.length = clipLengthOf(arguments), .encoding = arguments.text("--encoding")};
    options.fade =
        Seconds(arguments.number("--fade", 0, kLongestInput.count()).value_or(options.fade.count()));
    return options;
}

int cutClips(const Arguments& arguments, const Task& task) {
    const Request request = requestOf(arguments);
    const Input input = inputOf(arguments, arguments.text("INPUT"));
    ClipOptions options = optionsOf(arguments);
    const PassageKind kind = arguments.choice("--cut", kPassageKindNames, PassageKind{});
    const bool isPreview = kind == PassageKind::Thumbnail || kind == PassageKind::Chorus;
    const bool ofEachPiece = arguments.has("--each-piece");
    if (ofEachPiece && !isPreview) {
        throw UsageError("--each-piece goes with --cut thumbnail or --cut chorus.");
    }
    const bool single = isPreview && !ofEachPiece;
    const std::filesystem::path target = arguments.text("--out");
    requireSoundExtension(target);
    Pipeline pipeline(input);
    if (pipeline.kind() != InputKind::Recording) {
        throw InputError(input.file, fmt::format("it is {}, and a clip needs the recording",
                                                 pipeline.kind() == InputKind::Matrix ? "a matrix"
                                                 : looksLikeTable(input.file)         ? "text"
                                                                                      : "chroma"));
    }
    requireFittingRate(input, false);
    const auto clipsOf = [&](const std::vector<TimeSpan>& spans) {
        std::vector<Clip> clips =
            single ? std::vector<Clip>{{spans.front(), target}} : numberedClips(spans, target);
        for (const Clip& clip : clips) {
            requireWritable(clip.file, overwriteOf(arguments), {&input.file, 1});
        }
        return clips;
    };
    clipsOf({TimeSpan{}});  // Refuses now what it can, and not after the analysis.

    Warnings warnings;
    std::vector<TimeSpan> spans;
    pieces::TrackList tracks;
    if (request.passage && kind == PassageKind::Thumbnail && single) {
        spans = {*request.passage};
    } else {
        const InputFile analysed(input.file);
        const Analysis analysis = analyze(pipeline, request, task);
        analysed.requireUnchanged();  // Or else the passages may lie elsewhere by now.
        warnings = analysis.result.warnings;
        tracks = analysis.tracks;
        spans = ofEachPiece ? previewsOfPieces(analysis, kind, std::exchange(options.length, {}), warnings)
                : single && options.length ? std::vector{previewPassageOf(analysis, kind, warnings)}
                                           : passagesOf(analysis, kind, warnings);
    }
    printWarnings(warnings);
    if (spans.empty()) {
        printWarnings({"No clip was written; --segment or --length cuts one all the same."});
        return 0;
    }

    std::vector<Clip> clips = clipsOf(spans);
    if (ofEachPiece || kind == PassageKind::Pieces) {
        giveTrackTags(clips, tracks);
    }
    if (kind == PassageKind::Pieces && !tracks.tracks.empty() && !arguments.has("--fade")) {
        options.fade = {};  // An album may go from track to track without a gap.
    }
    WrittenClips written = writeClips(input.file, clips, options, task);
    std::erase_if(written.warnings,
                  [&](const std::string& warning) { return std::ranges::count(warnings, warning) > 0; });
    printWarnings(written.warnings);
    for (const Clip& clip : written.clips) {
        print(fmt::format("{:.3f}\t{:.3f}\t{}\n", clip.span.start.count(), clip.span.end.count(),
                          utf8Of(clip.file)));
    }
    return 0;
}

int synthesiseDemo(const Arguments& arguments, const Task& task) {
    const DemoFiles files = demoFiles(arguments.text("--out"));
    requireSoundExtension(files.audio);
    requireWritable(files.audio, overwriteOf(arguments));
    requireWritable(files.annotation, overwriteOf(arguments));
    writeDemo(files.audio, task);
    print(fmt::format("{}\n{}\n", utf8Of(files.audio), utf8Of(files.annotation)));
    return 0;
}

}  // namespace

Command clipCommand() {
    return {
        "clip", "Cut the thumbnail, the chorus or other passages from a recording",
        withAnalysisOptions(
            {{.name = "INPUT", .value = "FILE", .help = "A recording", .required = true},
             outOption("The file to write; several are numbered X-1, X-2 and so on"),
             {.name = "--cut",
              .value = "WHAT",
              .help = fmt::format(
                  "thumbnail, chorus, or a file for each of the repetitions, sections or pieces [{}]",
                  kPassageKindNames[0]),
              .choices = {kPassageKindNames.begin(), kPassageKindNames.end()}},
             {"--each-piece", "", "Cut the thumbnail or chorus of each piece of an album or a concert"},
             {"--length", "SECONDS", "Exactly this length, centred on the passage"},
             {"--fade", "SECONDS", fmt::format("The fade at each end [{}]", ClipOptions().fade.count())}}),
        cutClips};
}

Command demoCommand() {
    return {"demo",
            "Synthesise the demo piece and its annotation",
            {outOption("The file to write; the annotation goes to X.lab")},
            synthesiseDemo};
}

}  // namespace refrain::cli
