#include "ui/model/document/scape_sample.h"

#include <limits>

namespace refrain::ui {

Segment segmentAround(const TimeAxis& axis, Seconds centre, Seconds length) {
    const Frame frames = std::clamp(axis.framesIn(length), 1, axis.frames);
    const Frame first = axis.framesIn(centre - axis.extent.start - Seconds(frames / axis.rate / 2));
    return Segment::ofLength(std::clamp(first, 0, axis.frames - frames), frames);
}

ValueRange valueRangeOf(std::span<const ScapePlot> plots, Measure measure) {
    constexpr double kSamplesASide = 600;  // Of all plots side by side.
    double least = std::numeric_limits<double>::max();
    double most = 0;
    for (const ScapePlot& plot : plots) {
        const auto step =
            static_cast<Frame>(plot.frames() /
                               std::max(kSamplesASide / static_cast<double>(plots.size()), 40.0)) +
            1;
        for (Frame length = 1; length <= plot.frames(); length += step) {
            for (Frame first = 0; first + length <= plot.frames(); first += step) {
                const double value = plot.value(measure, Segment::ofLength(first, length));
                least = std::min(least, value);
                most = std::max(most, value);
            }
        }
    }
    // Average similarity varies within a narrow band. For every other measure, 0 means no repetition.
    const double low = measure == Measure::Average && least < most ? least : 0;
    return {low, most > low ? most : low + 1};
}

namespace {

void addToSample(ScapeSample& sample, const ScapePlot& plot, Measure measure, TimeSpan centres,
                 TimeSpan lengths) {
    const int height = sample.values.rows();
    const int width = sample.values.columns();
    const TimeAxis& axis = plot.similarity()->axis;
    if (axis.frames == 0 || overlap(centres, axis.extent) <= Seconds(0)) {
        return;
    }
    const Seconds pixel = centres.length() / width;
    const auto columnAt = [&](Seconds time) {
        return static_cast<int>(std::clamp<double>((time - centres.start) / pixel, 0, width));
    };
    constexpr int kMargin = 3;
    for (int row = 0; row < height; ++row) {
        const Seconds length = lengths.end - lengths.length() * ((row + 0.5) / height);
        const int end = columnAt(axis.extent.end - length / 2 + kMargin * pixel);
        std::optional<Segment> last;
        float value = 0;
        int resolution = 0;
        for (int column = columnAt(axis.extent.start + length / 2 - kMargin * pixel); column < end;
             ++column) {
            const Segment segment = segmentAround(axis, centres.start + pixel * (column + 0.5), length);
            if (segment != last) {
                last = segment;
                value = static_cast<float>(plot.value(measure, segment));
                resolution = measure == Measure::Average ? 1 : plot.resolutionAt(segment);
                sample.coarsest = std::max(sample.coarsest, resolution);
            }
            sample.values(row, column) = value;
            sample.approximate(row, column) = resolution > 1 ? 1 : 0;
        }
    }
}

}  // namespace

ScapeSample sampleScape(std::span<const ScapePlot> plots, Measure measure, TimeSpan centres, TimeSpan lengths,
                        int height, int width) {
    ScapeSample sample{{height, width}, {height, width}};
    for (const ScapePlot& plot : plots) {
        addToSample(sample, plot, measure, centres, lengths);
    }
    return sample;
}

}  // namespace refrain::ui
