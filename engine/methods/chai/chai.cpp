#include <fmt/format.h>

#include "engine/methods/chai/labelling.h"
#include "engine/methods/chai/parameters.h"
#include "engine/methods/chai/thumbnails.h"
#include "engine/methods/form.h"
#include "engine/methods/method.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {
namespace chai {
namespace {

constexpr int kHopsPerSegment = 4;
/// A segment of fewer frames matches too much by chance.
constexpr Frame kShortestSegment = 3 * kHopsPerSegment;
/// The drill-down looks for phrases with segments and sections of this share of the usual lengths.
constexpr double kPhraseScale = 1.0 / 3;

/// The one-level analysis of a range, with the results of its steps.
struct Level {
    MatchingParameters matching;
    Frame shortest = 1;
    Matching costs;
    std::vector<Match> matches;
    std::vector<Tuple> tuples;
    Structure structure;
};

const Parameter& leastDepthFor(const Settings& settings) {
    return settings.choice<Feature>(kFeature) == Feature::Pitch ? kLeastPitchDepth : kLeastDepth;
}

/// Takes the steps after the matching.
void label(Level& level, Segment range, const Settings& settings, const Task& task) {
    level.matches = detectRepetitions(level.costs, level.matching);
    level.tuples = mergeMatches(level.matches, level.matching);
    level.structure =
        labelTuples(level.tuples, range, level.shortest, settings.choice<TupleOrder>(kOrder), task);
}

Level levelOf(const Sequence& sequence, Segment range, const Settings& settings, double scale,
              const Task& task) {
    const auto framesOf = [&](const Parameter& length) {
        return sequence.axis.framesIn(Seconds(scale * settings.number(length)));
    };
    const Frame length = std::max(kShortestSegment, framesOf(kSegment));
    Level level{.matching = {length, length / kHopsPerSegment, settings.number(kGapCost),
                             settings.number(kRepetitions), settings.number(leastDepthFor(settings))}};
    level.shortest = std::max(level.matching.hop, framesOf(kShortest));
    level.costs = matchSegments(sequence, range, level.matching, task);
    label(level, range, settings, task);
    return level;
}

std::vector<FeatureRecipe> featuresFor(const Settings& settings) {
    return sequenceFeatures(settings.choice<Feature>(kFeature));
}

Sequence sequenceFor(const MethodCall& call) {
    const auto chroma = call.pipeline.chroma(call.settings, call.task);
    const std::vector<FeatureRecipe> wanted = featuresFor(call.settings);
    if (wanted.empty()) {
        return sequenceOf({}, *chroma);
    }
    call.requireAudio(kFeature);
    return sequenceOf(call.pipeline.extract(wanted, call.task), *chroma);
}

std::vector<Section> sectionsOf(const Structure& structure, const TimeAxis& axis, TimeSpan extent) {
    std::vector<Occurrence> occurrences;
    occurrences.reserve(structure.size());
    for (const Labelled& section : structure) {
        occurrences.push_back({axis.spanOf(section.frames), section.symbol});
    }
    return formOf(extent, std::move(occurrences)).sections;
}

/// The coarser forms, the coarsest first.
std::vector<Layer> rolledUp(const Level& level, const TimeAxis& axis, const Task& task) {
    std::vector<Layer> layers;
    const Segment whole{0, axis.frames - 1};
    for (const Structure& coarser : rollUp(withGapsLabelled(level.structure, whole, level.shortest), task)) {
        layers.insert(layers.begin(), {fmt::format("Roll-up {}", layers.size() + 1),
                                       sectionsOf(repeatedOnly(coarser), axis, axis.extent)});
    }
    return layers;
}

/// Section 3.3: the phrases that repeat within the longest section of each part, laid over all its sections.
/// Empty if no part has any.
std::vector<Section> drilledDown(const std::vector<Section>& form, const Sequence& sequence,
                                 const MethodCall& call) {
    std::map<std::string, std::vector<Section>> phrases;
    std::vector<Section> finer;
    for (const Section& section : form) {
        if (section.label != kUnexplained && !phrases.contains(section.label)) {
            const TimeSpan model = std::ranges::max(form, {}, [&](const Section& other) {
                                       return other.label == section.label ? other.span.length() : Seconds(0);
                                   }).span;
            const Level level = levelOf(sequence, sequence.axis.segmentOf(model), call.settings, kPhraseScale,
                                        call.task.quiet());
            phrases[section.label] = sectionsOf(level.structure, sequence.axis, model);
        }
        const std::vector<Section>& inner = phrases[section.label];
        for (const Section& phrase : inner) {
            const Seconds start = section.span.start + (phrase.span.start - inner.front().span.start);
            if (&phrase == &inner.front() || start < section.span.end - Seconds(1)) {
                finer.push_back({{start, start}, section.label + "." + phrase.label, {}});
            }
        }
        if (inner.empty()) {
            finer.push_back(section);
        }
    }
    for (std::size_t index = 0; index < finer.size(); ++index) {
        finer[index].span.end = index + 1 < finer.size() ? finer[index + 1].span.start : form.back().span.end;
    }
    return finer.size() > form.size() ? finer : std::vector<Section>();
}

/// Figure 3 for each segment: the cost of a match that ends at each time, and the minima that count.
std::vector<TimeCurve> costCurvesOf(const Level& level, const TimeAxis& axis) {
    std::vector<TimeCurve> curves;
    for (Frame start = 0; const std::vector<float>& costs : level.costs.costs) {
        const Seconds length(static_cast<double>(costs.size()) * level.costs.costStep / axis.rate);
        curves.push_back({.title = "Cost of matching",
                          .x = {axis.timeOf(start), axis.timeOf(start) + length},
                          .values = costs,
                          .about = axis.spanOf(Segment::ofLength(start, level.matching.length))});
        start += level.matching.hop;
    }
    for (const Match& match : level.matches) {
        curves[match.start / level.matching.hop].marks.push_back(
            axis.timeOf(match.start + match.shift + match.length - 1) + Seconds(0.5 / axis.rate));
    }
    return curves;
}

/// Figure 4: every match as a faint dot, and every tuple as a bright line.
Picture pictureOf(const Level& level, const TimeAxis& axis) {
    constexpr int kMostCells = 256;
    constexpr float kDot = 0.45F;
    const int cells = std::clamp(axis.frames / level.matching.hop * 2, 1, kMostCells);
    const auto cellOf = [&](Frame frame) { return std::min(frame * cells / axis.frames, cells - 1); };
    Picture picture{"Repetitions and tuples",
                    "Time",
                    "Shift",
                    axis.extent,
                    {Seconds(0), axis.extent.length()},
                    Grid<float>(cells, cells),
                    costCurvesOf(level, axis)};
    for (const Match& match : level.matches) {
        picture.values(cellOf(match.shift), cellOf(match.start)) = kDot;
    }
    for (const Tuple& tuple : level.tuples) {
        for (int cell = cellOf(tuple.source.first); cell <= cellOf(tuple.source.last); ++cell) {
            picture.values(cellOf(tuple.shift), cell) = 1;
        }
    }
    return picture;
}

void addThumbnails(const MethodCall& call, TimeSpan extent, MethodResult& result) {
    if (call.passage) {
        result.thumbnails = {thumbnailAt(result.sections, call.passageWithin(extent))};
        return;
    }
    const Seconds length = call.fixedLength(kLength, result.warnings);
    result.thumbnails = thumbnailsOf(result.sections, call.settings.choice<Strategy>(kStrategy), length);
    if (result.thumbnails.empty() && !result.sections.empty()) {
        result.warnings.emplace_back(
            "The form lacks the two repeated parts that this strategy needs, so thumbnails begin sections.");
        result.thumbnails = thumbnailsOf(result.sections, Strategy::Start, length);
    }
    result.thumbnails.resize(
        std::min<std::size_t>(result.thumbnails.size(), call.settings.count(parameter::kTop)));
}

/// The highest least depth below that of `level` which gives a form, in steps of 0.05.
std::optional<double> depthThatFinds(Level level, Segment range, const MethodCall& call) {
    constexpr double kStep = 0.05;
    for (auto steps = static_cast<int>(std::ceil(level.matching.leastDepth / kStep - 1e-6)) - 1; steps >= 0;
         --steps) {
        level.matching.leastDepth = steps * kStep;
        label(level, range, call.settings, call.task);
        if (!level.structure.empty()) {
            return level.matching.leastDepth;
        }
    }
    return {};
}

/// Why `level` has no form, unless the music is to blame. The paper has no least depth.
std::string obstacleTo(Level level, Segment range, const MethodCall& call) {
    const bool byPitch = call.settings.choice<Feature>(kFeature) == Feature::Pitch;
    std::optional<double> depth = depthThatFinds(level, range, call);
    std::string also;
    if (!depth && byPitch) {
        level.matching.repetitions = kRepetitions.most;
        depth = depthThatFinds(level, range, call);
        also = " and " + mention(kRepetitions.name, textOf(kRepetitions.most));
    }
    if (const std::string_view name = leastDepthFor(call.settings).name; depth) {
        return fmt::format(
            "Refrain's floor on the depth of a match, {}, rules out its matches. With {}{} it finds a "
            "form, though faint matches may be chance",
            mention(name, textOf(level.matching.leastDepth)), mention(name, fmt::format("{:g}", *depth)),
            also);
    }
    return byPitch && !level.costs.minima.empty()
               ? fmt::format(
                     "its pitches do not match for long enough, even without Refrain's floor on the depth. "
                     "The main pitch of a mix jumps between voices, so the music may repeat all the same: "
                     "try {}",
                     mention(kFeature.name, "chroma"))
               : "";
}

MethodResult run(const MethodCall& call) {
    const Sequence sequence = sequenceFor(call);
    const TimeAxis& axis = sequence.axis;
    const Level level = levelOf(sequence, {0, axis.frames - 1}, call.settings, 1, call.task);

    MethodResult result{.sections = sectionsOf(level.structure, axis, axis.extent),
                        .levels = rolledUp(level, axis, call.task),
                        .pictures = {pictureOf(level, axis)}};
    if (std::vector<Section> finer = drilledDown(result.sections, sequence, call); !finer.empty()) {
        result.levels.push_back({"Drill-down", std::move(finer)});
    }
    if (axis.rate < (featuresFor(call.settings).empty() ? kChromaRate : kSpectrumRate)) {
        result.warnings.push_back(
            fmt::format("The input is long, so frames are joined to {:.2g} s and segments last {:.3g} s.",
                        1 / axis.rate, level.matching.length / axis.rate));
    }
    addThumbnails(call, axis.extent, result);
    if (result.thumbnails.empty()) {
        result.obstacle = obstacleTo(level, {0, axis.frames - 1}, call);
    }
    return result;
}

}  // namespace
}  // namespace chai

Method chaiMethod() {
    using namespace chai;
    return {.name = "chai",
            .summary = "A form from matched segments, its hierarchy, and thumbnails from it (Chai)",
            .parameters = {&kFeature, &kSegment, &kGapCost, &kRepetitions, &kLeastDepth, &kLeastPitchDepth,
                           &kShortest, &kOrder, &kStrategy, &kLength},
            .ignored = matrixParameters(),
            .settings = {{parameter::kMinLength, 0.0}},
            .run = run,
            .features = featuresFor};
}

}  // namespace refrain
