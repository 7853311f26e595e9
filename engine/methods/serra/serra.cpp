#include <utility>

#include <fmt/format.h>

#include "engine/evaluation/families.h"
#include "engine/methods/chai/thumbnails.h"
#include "engine/methods/form.h"
#include "engine/methods/method.h"
#include "engine/methods/pictures.h"
#include "engine/methods/serra/structure_features.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {
namespace serra {
namespace {

constexpr std::string_view kGroup = "Structure features";
constexpr Parameter kEmbedding{
    .name = "serra-embedding",
    .label = "Embedding",
    .group = kGroup,
    .unit = "s",
    .fallback = 3.0,
    .least = 0.2,
    .most = 30,
    .help = "The length of music around a frame that is compared with it",
    .advice = "Higher gives fewer chance matches, and lower bears changes of tempo"};
constexpr Parameter kNeighbours{
    .name = "serra-neighbours",
    .label = "Neighbours",
    .group = kGroup,
    .fallback = 0.04,
    .least = 0.001,
    .most = 0.5,
    .help = "The share of all frames that count as a frame's nearest",
    .advice = "Higher finds freer repetitions, and lower gives fewer chance matches"};
constexpr Parameter kKernel{.name = "serra-kernel",
                            .label = "Kernel",
                            .group = kGroup,
                            .unit = "s",
                            .fallback = 32.0,
                            .least = 1,
                            .most = 180,
                            .help = "The length of the window that smooths the structure features",
                            .advice = "Higher gives longer sections, and lower shorter ones"};
constexpr Parameter kLeastNovelty{.name = "serra-min-novelty",
                                  .label = "Least novelty",
                                  .group = kGroup,
                                  .fallback = 0.05,
                                  .least = 0,
                                  .most = 1,
                                  .help = "The least height of a boundary's peak, as a share of the highest",
                                  .advice = "Higher gives fewer and surer boundaries"};
constexpr Parameter kLikeness{
    .name = "serra-likeness",
    .label = "Sure likeness",
    .group = kGroup,
    .fallback = 0.5,
    .least = 0,
    .most = 1,
    .help = "Two sections are always one part if more than this share of the shorter recurs in the other",
    .advice = "Higher keeps more parts apart, and lower joins them"};

/// Time and memory grow with the square of the frames.
constexpr Frame kMostSerraFrames = 3000;
constexpr int kUsualRun = 2;  ///< Of chroma frames in one.
constexpr Seconds kPeakReach{3};

FeatureSeries framesOf(const Chromagram& chroma) {
    const int run = std::max(kUsualRun, runLengthFor(chroma.axis.frames, kMostSerraFrames));
    FeatureSeries frames = joinedFrames(chroma, run);
    for (Frame frame = 0; frame < frames.axis.frames; ++frame) {
        frames.silent.push_back(chroma.silent[std::min(frame * run + run / 2, chroma.axis.frames - 1)]);
        if (frames.silent.back()) {
            std::ranges::fill(frames.values.row(frame), 0.0F);
        }
        toUnitMagnitudes(frames.values.row(frame));
    }
    return frames;
}

std::vector<Segment> segmentsBetween(std::vector<Frame> boundaries, Frame frames) {
    std::vector<Segment> segments;
    boundaries.push_back(frames);
    segments.reserve(boundaries.size());
    for (Frame first = 0; const Frame next : boundaries) {
        segments.push_back({std::exchange(first, next), next - 1});
    }
    return segments;
}

/// Each segment is a section of its group, unless it is mostly silent.
std::vector<Section> formOfGroups(std::span<const Segment> segments, std::span<const int> groups,
                                  const FeatureSeries& frames) {
    std::vector<Occurrence> occurrences;
    for (std::size_t index = 0; index < segments.size(); ++index) {
        const auto first = frames.silent.begin() + segments[index].first;
        if (2 * std::count(first, first + segments[index].length(), true) < segments[index].length()) {
            occurrences.push_back({frames.axis.spanOf(segments[index]), groups[index]});
        }
    }
    return formOf(frames.axis.extent, std::move(occurrences)).sections;
}

/// For each part that repeats, its section of median length among those whose length is allowed.
std::vector<Thumbnail> typicalSections(const std::vector<Section>& form, const Settings& settings) {
    const Seconds shortest(settings.number(parameter::kMinLength));
    const Seconds longest(settings.number(parameter::kMaxLength));
    std::vector<Thumbnail> thumbnails;
    for (const Family& family : repeatedFamilies(form, LabelMatch::Exact)) {
        std::vector<TimeSpan> allowed = family.spans;
        std::erase_if(allowed, [&](TimeSpan span) {
            return span.length() < shortest || (longest > Seconds(0) && span.length() > longest);
        });
        if (!allowed.empty() && std::ssize(thumbnails) < settings.count(parameter::kTop)) {
            std::ranges::stable_sort(allowed, {}, &TimeSpan::length);
            const TimeSpan typical = allowed[(allowed.size() - 1) / 2];
            thumbnails.push_back(
                {.span = typical, .label = std::ranges::find(form, typical, &Section::span)->label});
            for (const TimeSpan span : family.spans) {
                thumbnails.back().repetitions.push_back({.span = span});
            }
        }
    }
    return thumbnails;
}

std::vector<Picture> picturesOf(const RecurrencePlot& plot, const Grid<float>& features,
                                const TimeCurve& novelty, TimeSpan extent) {
    Grid<float> dots(plot.rows(), plot.columns());
    std::ranges::copy(plot.cells(), dots.cells().begin());
    return {{"Structure features",
             "Time",
             "Circular lag",
             extent,
             {Seconds(0), extent.length()},
             transposed(shrunk(features)),
             {novelty}},
            {"Recurrence plot", "Time", "Time", extent, extent, shrunk(dots), {novelty}}};
}

MethodResult run(const MethodCall& call) {
    const Settings& settings = call.settings;
    const FeatureSeries frames = framesOf(*call.pipeline.chroma(settings, call.task));
    const TimeAxis& axis = frames.axis;
    const auto framesIn = [&](double seconds) { return std::max(1, axis.framesIn(Seconds(seconds))); };

    call.task.report("Finding recurrences", 0);
    const RecurrencePlot plot = recurrencePlotOf(frames.values, framesIn(settings.number(kEmbedding)),
                                                 settings.number(kNeighbours), call.task);
    const Grid<float> features = structureFeaturesOf(plot, framesIn(settings.number(kKernel)), call.task);
    TimeCurve novelty = changeCurve("Novelty", axis, changesOf(features));
    const std::vector<Frame> boundaries =
        peaksOf(novelty.values, settings.number(kLeastNovelty), framesIn(kPeakReach.count()));
    std::ranges::transform(boundaries, std::back_inserter(novelty.marks),
                           [&](Frame frame) { return axis.timeOf(frame); });

    MethodResult result{.pictures = picturesOf(plot, features, novelty, axis.extent)};
    if (!boundaries.empty()) {
        const std::vector<Segment> segments = segmentsBetween(boundaries, axis.frames);
        result.sections = formOfGroups(
            segments, groupsOf(sectionLikenessOf(plot, segments, call.task), settings.number(kLikeness)),
            frames);
    } else if (!call.passage && !peaksOf(novelty.values, 0, framesIn(kPeakReach.count())).empty()) {
        result.obstacle =
            mention(kLeastNovelty.name, textOf(settings.value(kLeastNovelty))) + " rules out every boundary";
    }
    if (call.passage) {
        result.thumbnails = {chai::thumbnailAt(result.sections, call.passageWithin(axis.extent))};
    } else {
        result.thumbnails = typicalSections(result.sections, settings);
        if (result.thumbnails.empty() && !repeatedFamilies(result.sections, LabelMatch::Exact).empty()) {
            result.obstacle =
                fmt::format("its thumbnails are whole sections, and {} and {} rule out all that repeat",
                            mention(parameter::kMinLength.name), mention(parameter::kMaxLength.name));
        }
    }
    if (axis.rate < kChromaRate / kUsualRun) {
        result.warnings.push_back(
            fmt::format("The input is long, so frames are joined to {:.2g} s.", 1 / axis.rate));
    }
    return result;
}

}  // namespace
}  // namespace serra

Method serraMethod() {
    using namespace serra;
    return {
        .name = "serra",
        .summary = "A form whose boundaries lie where the pattern of repetition changes (Serrà and others)",
        .parameters = {&kEmbedding, &kNeighbours, &kKernel, &kLeastNovelty, &kLikeness},
        .ignored = matrixParameters(),
        .settings = {{parameter::kMinLength, 0.0}},
        .run = run};
}

}  // namespace refrain
