#include "engine/analysis/analysis.h"

#include <fmt/format.h>

#include "engine/features/kinds.h"
#include "engine/methods/auto/auto_method.h"
#include "engine/methods/form.h"
#include "engine/pieces/division.h"
#include "engine/pieces/programme.h"
#include "engine/stages/presets.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {
namespace {

using parameter::kMaxLength;
using parameter::kMinLength;

constexpr Seconds kShortestMusic{2};

/// A greatest length below the least is a contradiction only if the user gave both.
void reconcileLengths(const Request& request, Settings& settings) {
    const double longest = settings.number(kMaxLength);
    if (longest == 0 || longest >= settings.number(kMinLength)) {
        return;
    }
    if (request.settings.has(kMinLength)) {
        throw UsageError(fmt::format("{} is above {}.",
                                     mention(kMinLength.name, textOf(settings.value(kMinLength))),
                                     mention(kMaxLength.name, textOf(longest))));
    }
    settings.set(kMinLength, longest / 2);
}

std::string noPassageText(const Settings& settings) {
    const double shortest = settings.number(kMinLength);
    if (settings.number(kMaxLength) > 0) {
        return fmt::format("no passage of {} to {} s is heard again", shortest, settings.number(kMaxLength));
    }
    return shortest > 0 ? fmt::format("no passage of at least {} s is heard again", shortest)
                        : "no passage is heard again";
}

std::string whyNothingRepeats(Pipeline& pipeline, const Analysis& analysis, const Task& task) {
    const Settings& settings = analysis.plan.settings;
    if (!analysis.result.pieces.empty()) {
        return noPassageText(settings) + " within its piece";
    }
    if (pipeline.kind() != InputKind::Matrix) {
        const auto chroma = pipeline.chroma(settings, task);
        if (std::ranges::find(chroma->silent, false) == chroma->silent.end()) {
            return "it is silent";
        }
    }
    const double duration = analysis.axis.extent.length().count();
    const double shortest = settings.number(kMinLength);
    if (duration < kShortestMusic.count()) {
        return fmt::format("it lasts {:.2g} s, which is too short", duration);
    }
    if (duration < 2 * shortest) {
        return fmt::format("it lasts {:.1f} s, too short to hold a passage of {} s twice (see {})", duration,
                           shortest, mention(kMinLength.name));
    }
    return noPassageText(settings);
}

/// Silence has no thumbnail even where silent frames count as alike, and nor has less than a bar.
bool holdsNoMusic(Pipeline& pipeline, const Analysis& analysis, const Task& task) {
    if (pipeline.kind() == InputKind::Matrix) {
        return false;
    }
    const auto chroma = pipeline.chroma(analysis.plan.settings, task);
    return std::ranges::count(chroma->silent, false) < chroma->axis.framesIn(kShortestMusic);
}

/// Fills in the axis and the result of `analysis`, with `pipeline` taken for one piece.
void runMethod(Analysis& analysis, Pipeline& pipeline, const Task& task, const AnalysisObserver& observer) {
    const auto& [method, settings] = analysis.plan;
    const std::optional<TimeSpan>& passage = analysis.request.passage;
    if (pipeline.kind() == InputKind::Recording && method->features != nullptr) {
        // One pass over the sound gives them all.
        std::vector<FeatureRecipe> wanted = method->features(settings);
        wanted.push_back(chromaFeature(chromaParameters(settings)));
        static_cast<void>(pipeline.extract(wanted, task));
    }
    if (observer.begins) {
        observer.begins(pipeline);
    }
    analysis.axis = pipeline.axis(settings, task);
    requirePassageWithin(passage, analysis.axis.extent, analysis.input);
    MethodResult& result = analysis.result = method->run({pipeline, settings, passage, task});
    if (!passage && holdsNoMusic(pipeline, analysis, task)) {
        result.thumbnails.clear();
        result.chorus.reset();
        result.levels.clear();
        result.obstacle.clear();
        if (!result.sections.empty()) {
            result.sections = {{analysis.axis.extent, std::string(kUnexplained)}};
        }
    }
    const Warnings ofInput = pipeline.warnings(settings, task);
    result.warnings.insert(result.warnings.begin(), ofInput.begin(), ofInput.end());
}

pieces::PieceChoice pieceChoiceOf(const Plan& plan, InputKind kind) {
    const bool divides = std::ranges::count(plan.method->parameters, &parameter::kPieces) > 0;
    return divides && kind != InputKind::Matrix
               ? plan.settings.choice<pieces::PieceChoice>(parameter::kPieces)
               : pieces::PieceChoice::Off;
}

/// Fills in the axis and the result of `analysis` piece by piece. False if there is only one.
bool runOnPieces(Analysis& analysis, Pipeline& pipeline, const Task& task, const AnalysisObserver& observer) {
    const pieces::PieceChoice choice = pieceChoiceOf(analysis.plan, pipeline.kind());
    const Settings& settings = analysis.plan.settings;
    const std::optional<TimeSpan> passage = analysis.request.passage;
    const int top = settings.count(parameter::kTop);
    pieces::Programme programme;
    Warnings warnings;
    const auto gather = [&](const TimeAxis& heard) {
        analysis.axis = featureAxisOf(heard, settings);
        analysis.result = programme.result(analysis.axis, top, passage);
        for (Piece& piece : analysis.result.pieces) {
            piece.title = analysis.tracks.tagsOf(piece.span)["TITLE"];
        }
    };
    const auto take = [&](Pipeline piece, const TimeAxis& heard) {
        const TimeSpan span = piece.input().excerpt.range.value();
        Analysis own{analysis.input, analysis.request, analysis.plan};
        if (passage && overlap(*passage, span) < passage->length()) {
            own.request.passage.reset();
        }
        runMethod(own, piece, task.quiet(), observer);
        std::ranges::copy_if(
            own.result.warnings, std::back_inserter(warnings),
            [&](const std::string& warning) { return std::ranges::count(warnings, warning) == 0; });
        programme.add(std::move(own.result), own.axis, *piece.chroma(settings, task), task);
        if (observer.grows && !passage) {
            gather(heard);
            observer.grows(analysis);
        }
    };
    const auto division = choice == pieces::PieceChoice::Off
                              ? std::nullopt
                              : pieces::forEachPiece(pipeline, choice, analysis.tracks.tracks, take, task);
    if (!division) {
        return false;
    }
    gather(division->axis);
    requirePassageWithin(passage, analysis.axis.extent, analysis.input);
    if (passage && analysis.result.thumbnails.empty()) {
        // No piece holds all of the passage, so it is compared with the whole recording.
        analysis.result.thumbnails = fitnessMethod().run({pipeline, settings, passage, task}).thumbnails;
        for (Thumbnail& thumbnail : analysis.result.thumbnails) {
            thumbnail = pieces::onAxis(thumbnail, pipeline.axis(settings, task), analysis.axis);
        }
    }
    analysis.result.warnings = division->warnings;
    std::ranges::move(warnings, std::back_inserter(analysis.result.warnings));
    return true;
}

Warnings warningsOnTracks(const Analysis& analysis) {
    const auto& [file, tracks, ofReading, tags] = analysis.tracks;
    Warnings warnings = ofReading;
    if (!tracks.empty() && !analysis.input.excerpt.range && !isEndMark(tracks.back().label) &&
        tracks.back().span.start >= analysis.axis.extent.end) {
        warnings.push_back(fmt::format(
            "\"{}\" lists tracks after the end of the recording; if it belongs to another, give {}.",
            utf8Of(file), mention(parameter::kPieces.name, "find")));
    }
    return warnings;
}

}  // namespace

Plan planOf(const Request& request, InputKind kind) {
    const bool named = !request.preset.empty() || kind == InputKind::Matrix;
    const Method& method = methodNamed(!request.method.empty() ? request.method : named ? "fitness" : "auto");
    const Settings& base = request.preset.empty() ? method.settings : presetNamed(request.preset).settings;
    Plan plan{&method, base.with(request.settings)};
    reconcileLengths(request, plan.settings);
    return plan;
}

void requirePassageWithin(std::optional<TimeSpan> passage, TimeSpan extent, const Input& input) {
    if (passage && overlap(*passage, extent) <= Seconds(0)) {
        throw Error(
            fmt::format("The segment lies outside what is analysed of \"{}\", which runs from {} to {}.",
                        utf8Of(input.file), clockText(extent.start, 1), clockText(extent.end, 1)));
    }
}

pieces::TrackList trackListFor(const Input& input, const Plan& plan, InputKind kind) {
    return pieces::trackListOf(input.file, input.text, kind == InputKind::Recording,
                               pieceChoiceOf(plan, kind));
}

Analysis analyze(Pipeline& pipeline, const Request& request, const Task& task,
                 const AnalysisObserver& observer) {
    Analysis analysis{
        .input = pipeline.input(), .request = request, .plan = planOf(request, pipeline.kind())};
    if (pipeline.readsFile()) {
        analysis.tracks = trackListFor(analysis.input, analysis.plan, pipeline.kind());
    }
    if (!runOnPieces(analysis, pipeline, task, observer)) {
        runMethod(analysis, pipeline, task, observer);
    }
    for (const Warnings& more : {ignoredSettings(request, pipeline.kind()), warningsOnTracks(analysis)}) {
        std::ranges::copy(more, std::back_inserter(analysis.result.warnings));
    }
    if (const std::string& obstacle = analysis.result.obstacle; !obstacle.empty()) {
        analysis.result.warnings.push_back(fmt::format("In \"{}\" the method {} finds nothing: {}.",
                                                       utf8Of(pipeline.input().file),
                                                       analysis.plan.method->name, obstacle));
    } else if (analysis.result.thumbnails.empty()) {
        analysis.result.warnings.push_back(fmt::format("In \"{}\" nothing repeats: {}.",
                                                       utf8Of(pipeline.input().file),
                                                       whyNothingRepeats(pipeline, analysis, task)));
    }
    return analysis;
}

}  // namespace refrain
