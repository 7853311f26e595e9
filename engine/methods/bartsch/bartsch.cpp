#include <fmt/format.h>

#include "engine/methods/bartsch/time_lag.h"
#include "engine/methods/method.h"
#include "engine/methods/pictures.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {
namespace bartsch {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kGroup = "Bartsch and Wakefield";
constexpr std::array kFeatures = {"chroma"sv, "mfcc"sv};
constexpr Parameter kFeature{
    .name = "bartsch-feature",
    .label = "Feature",
    .group = kGroup,
    .fallback = "chroma"sv,
    .choices = kFeatures,
    .help = "Mean-free log chroma, or MFCC (which needs audio)",
    .advice = "chroma follows the harmony and is better for choruses, and mfcc follows the timbre"};
constexpr std::array kFramings = {"beats"sv, "uniform"sv};
constexpr Parameter kFraming{
    .name = "bartsch-frames",
    .label = "Frames",
    .group = kGroup,
    .fallback = "beats"sv,
    .choices = kFramings,
    .help = "A frame for each beat (which needs audio), or frames of one length",
    .advice = "beats is better if the tempo drifts, and uniform if there is no clear beat"};
constexpr Parameter kFrameLength{.name = "bartsch-frame-length",
                                 .label = "Frame length",
                                 .group = kGroup,
                                 .unit = "s",
                                 .fallback = 0.4,
                                 .least = 0.1,
                                 .most = 2,
                                 .help = "The length of uniform frames",
                                 .advice = "Lower aligns repetitions better, and higher is faster"};
constexpr Parameter kWindow{.name = "bartsch-window",
                            .label = "Window",
                            .group = kGroup,
                            .unit = "s",
                            .fallback = 23.0,
                            .least = 1,
                            .most = 600,
                            .help = "The length of the filter, and so of the thumbnail",
                            .advice = "Higher holds more of a chorus, and lower holds less else"};
constexpr Parameter kLeastLag{.name = "bartsch-min-lag",
                              .label = "Least lag",
                              .group = kGroup,
                              .fallback = 0.1,
                              .least = 0,
                              .most = 1,
                              .help = "The least distance to the repetition, as a share of the song",
                              .advice = "Higher ignores repetition within a section",
                              .zeroIsNoLimit = true};
constexpr Parameter kLatestStart{.name = "bartsch-max-start",
                                 .label = "Latest start",
                                 .group = kGroup,
                                 .fallback = 0.75,
                                 .least = 0,
                                 .most = 1,
                                 .help = "The latest start of the thumbnail, as a share of the song",
                                 .advice = "Lower keeps the thumbnail out of a closing fade"};

FrameParameters frameParameters(const Settings& settings) {
    return {settings.choice<Feature>(kFeature), settings.choice<Framing>(kFraming),
            Seconds(settings.number(kFrameLength))};
}

Frames framesFor(const MethodCall& call, Warnings& warnings) {
    const FrameParameters parameters = frameParameters(call.settings);
    const auto chroma = call.pipeline.chroma(call.settings, call.task);
    if (parameters.feature == Feature::Mfcc) {
        call.requireAudio(kFeature);
    }
    if (call.pipeline.kind() == InputKind::Recording) {
        return framesOf(call.pipeline.extract(framesFeatures(parameters), call.task), *chroma, parameters);
    }
    if (parameters.framing == Framing::Beats) {
        warnings.push_back(fmt::format("Beats need audio, so \"{}\" gets uniform frames.",
                                       utf8Of(call.pipeline.input().file)));
    }
    return framesOf(*chroma, parameters.uniformLength);
}

/// `span` with the repetition that `peak` found for it, if it found one.
Thumbnail thumbnailAt(TimeSpan span, const Peak& peak, const Frames& frames) {
    Thumbnail thumbnail{.span = span, .repetitions = {{.span = span}}};
    if (peak.repetition != peak.start) {
        const Seconds lag = frames.bounds[peak.repetition] - frames.bounds[peak.start];
        const TimeSpan again{std::max(span.start + lag, frames.extent().start),
                             std::min(span.end + lag, frames.extent().end)};
        auto& repetitions = thumbnail.repetitions;
        repetitions.insert(lag < Seconds(0) ? repetitions.begin() : repetitions.end(), {.span = again});
        thumbnail.figures = {{"correlation", peak.correlation}, {"lag", lag.count()}};
    }
    return thumbnail;
}

enum class Columns { Frames, Lags };

/// Beats differ in length, and the cells of a picture do not. A cell takes the maximum of those that it
/// covers.
Grid<float> inEvenTime(const Grid<float>& values, const Frames& frames, Columns columns) {
    const int cells = std::min(frames.count(), kLargestPicture);
    const double cellsASecond = cells / frames.extent().length().count();
    const auto cellsOf = [&](Frame frame, Frame origin) {
        const auto edge = [&](Frame each) {
            return static_cast<int>(
                std::lround((frames.bounds[each] - frames.bounds[origin]).count() * cellsASecond));
        };
        const int first = std::min(edge(frame), cells - 1);
        return Segment{first, std::clamp(edge(frame + 1) - 1, first, cells - 1)};
    };
    Grid<float> picture(cells, cells, columns == Columns::Lags ? 0.0F : -1.0F);
    for (Frame frame = 0; frame < frames.count(); ++frame) {
        const Frame origin = columns == Columns::Lags ? frame : 0;
        const Segment rows = cellsOf(frame, 0);
        for (Frame other = origin; other < frames.count(); ++other) {
            const Segment across = cellsOf(other, origin);
            for (int row = rows.first; row <= rows.last; ++row) {
                for (int column = across.first; column <= across.last; ++column) {
                    picture(row, column) = std::max(picture(row, column), values(frame, other - origin));
                }
            }
        }
    }
    return picture;
}

MethodResult run(const MethodCall& call) {
    MethodResult result;
    const Frames frames = framesFor(call, result.warnings);
    const TimeSpan extent = frames.extent();
    const Seconds frameLength = extent.length() / frames.count();
    if (frames.joined > 1) {
        result.warnings.push_back(
            fmt::format("The input is long, so frames are joined to {:.2g} s each.", frameLength.count()));
    }
    const Seconds length = call.passage ? call.passage->length() : call.fixedLength(kWindow, result.warnings);
    const auto window =
        static_cast<Frame>(std::clamp<double>(std::round(length / frameLength), 1, frames.count()));
    const Seconds leastLag = call.settings.number(kLeastLag) * extent.length();

    call.task.report("Correlating", 0);
    const Grid<float> correlation = innerProducts(frames.values, call.task);  // The matrix C of equation 7.
    const Grid<float> timeLag = timeLagOf(correlation, window, call.task);
    if (call.passage) {
        const TimeSpan span = call.passageWithin(extent);
        result.thumbnails.push_back(
            thumbnailAt(span, peakAt(timeLag, frames, frames.nearest(span.start), leastLag), frames));
    } else {
        const Constraints constraints{leastLag,
                                      extent.start + call.settings.number(kLatestStart) * extent.length()};
        for (const Peak& peak :
             peaksOf(timeLag, frames, window, constraints, call.settings.count(parameter::kTop), call.task)) {
            const Seconds start = frames.bounds[peak.start];
            result.thumbnails.push_back(
                thumbnailAt({start, std::min(start + length, extent.end)}, peak, frames));
        }
        if (length + leastLag > extent.length()) {
            result.warnings.push_back(fmt::format(
                "The input is too short to hold a window of {:g} s and its repetition.", length.count()));
        }
    }

    result.pictures = {
        {"Filtered time-lag matrix",
         "Lag",
         "Time",
         {Seconds(0), extent.length()},
         extent,
         inEvenTime(timeLag, frames, Columns::Lags)},
        {"Correlation", "Time", "Time", extent, extent, inEvenTime(correlation, frames, Columns::Frames)}};
    return result;
}

}  // namespace
}  // namespace bartsch

Method bartschMethod() {
    using namespace bartsch;
    return {.name = "bartsch",
            .summary = "The window of fixed length that is repeated most closely (Bartsch and Wakefield)",
            .parameters = {&kFeature, &kFraming, &kFrameLength, &kWindow, &kLeastLag, &kLatestStart},
            .ignored = matrixParameters(),
            .settings = {{parameter::kMinLength, 0.0}},
            .run = run,
            .features = [](const Settings& settings) { return framesFeatures(frameParameters(settings)); }};
}

}  // namespace refrain
