#include "ui/model/document/spectrogram.h"

#include <numeric>

#include "engine/features/stft.h"

namespace refrain::ui {
namespace {

constexpr double kLowestHertz = 50;
constexpr double kHighestHertz = 16'000;

/// In decibels, with a column for each equal step of `span`.
Grid<float> levelsOver(const Recording& recording, TimeSpan span, const Task& task) {
    constexpr int kBands = 200;
    constexpr int kColumns = 1200;
    // A close view is about when a sound begins, and a wide one about its pitch.
    const Seconds frame = std::clamp(span.length() / 200, Seconds(0.012), Seconds(0.09));
    const auto [rate, channels] = recording.format();
    const auto length = std::max(2, static_cast<int>(Samples::at(frame, rate).count()));
    const auto size = static_cast<int>(std::bit_ceil(std::max(2048U, static_cast<unsigned>(length))));
    std::vector<int> edges;
    for (int band = 0; band <= kBands; ++band) {
        const double hertz = Spectrogram::hertzAt(1.0 * band / kBands);
        edges.push_back(static_cast<int>(std::lround(hertz * size / rate)));
    }

    PowerSpectrum spectrum(size);
    const std::vector<float> window = hannWindow(length);
    std::vector<float> interleaved(static_cast<std::size_t>(length) * channels);
    std::vector<float> mono(length);
    Grid<float> levels(kBands, kColumns);
    for (int column = 0; column < kColumns; ++column) {
        task.check();
        recording.read(
            Samples::at(span.start + span.length() * ((column + 0.5) / kColumns) - frame / 2, rate),
            interleaved);
        for (auto sample = interleaved.begin(); float& sum : mono) {
            sum = std::accumulate(sample, sample + channels, 0.0F);
            sample += channels;
        }
        const std::span<const float> power = spectrum.of(mono, window);
        for (int band = 0; band < kBands; ++band) {
            float most = 1e-12F;
            for (int bin = edges[band];
                 bin < std::max(edges[band + 1], edges[band] + 1) && bin < std::ssize(power); ++bin) {
                most = std::max(most, power[bin]);
            }
            // Music falls by some 3 dB an octave, which is made up for.
            levels(band, column) = 10 * std::log10(most * static_cast<float>(std::max(edges[band], 1)));
        }
    }
    return levels;
}

}  // namespace

Spectrogram::Spectrogram(const Document& document, const Viewport& viewport, JobTracker& jobs)
    : document_(document), viewport_(viewport) {
    jobs.watch(worker_, JobTracker::Kind::Quiet, "picture");
    connect(&viewport, &Viewport::timelineMoved, this, &Spectrogram::restart);
    connect(&viewport, &Viewport::optionsChanged, this, &Spectrogram::restart);
    connect(&document, &Document::waveformChanged, this, &Spectrogram::restart);
    connect(&document, &Document::recordingChanged, this, &Spectrogram::restart);
}

double Spectrogram::heightOf(double hertz) {
    return std::log(hertz / kLowestHertz) / std::log(kHighestHertz / kLowestHertz);
}

double Spectrogram::hertzAt(double height) {
    return kLowestHertz * std::pow(kHighestHertz / kLowestHertz, height);
}

void Spectrogram::restart() {
    const auto recording = document_.recording();
    const TimeSpan span = viewport_.timeline();
    if (!viewport_.options().showSpectrogram || !recording || !recording->complete() ||
        span.length() <= Seconds(0)) {
        worker_.abandon();
        if (std::exchange(picture_, nullptr)) {
            emit changed();
        }
        return;
    }
    worker_.start([this, recording, span](const Job& job) {
        constexpr float kDecibels = 60;
        constexpr float kFaintestTop = -20;  // So that silence stays dark.
        const auto levels = std::make_shared<Grid<float>>(levelsOver(*recording, span, job.task()));
        const float top = std::max(std::ranges::max(levels->cells()), kFaintestTop);
        std::ranges::for_each(levels->cells(), [top](float& level) { level -= top; });
        const auto patch = std::make_shared<const Patch>(
            Patch{Raster(*levels, -kDecibels, 0, {}, job.task()), span, {}, levels});
        job.post([this, patch] {
            picture_ = std::make_shared<const Heatmap>(Heatmap{Heatmap::Kind::Spectrum, {patch}});
            emit changed();
        });
    });
}

}  // namespace refrain::ui
