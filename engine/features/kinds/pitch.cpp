#include <numbers>

#include <Eigen/Core>

#include "engine/core/notes.h"
#include "engine/features/kinds.h"

namespace refrain {
namespace {

constexpr float kLowestNote = 39;
constexpr int kStepsPerSemitone = 4;
constexpr int kPeriods = 45 * kStepsPerSemitone;

float noteOf(int period) { return kLowestNote + static_cast<float>(period) / kStepsPerSemitone; }

/// The highest peak of the autocorrelation. The window's taper lowers the peaks at multiples of the period,
/// and so guards against the octave below.
int strongestPeriod(const Eigen::VectorXf& correlation) {
    int best = 0;
    for (int period = 1; period + 1 < kPeriods; ++period) {
        const bool peak =
            correlation[period] > correlation[period - 1] && correlation[period] >= correlation[period + 1];
        if (peak && (best == 0 || correlation[period] > correlation[best])) {
            best = period;
        }
    }
    return best;
}

FeatureSeries pitchesOf(const FeatureList& needs, const Task& task) {
    constexpr int kBinCount = kSpectrumFrames.bins();
    constexpr double kBinWidth = kSpectrumFrames.hertzPerBin(kLowSampleRate);
    // A row for each period, from the longest. It turns a spectrum into the autocorrelation at that lag.
    Eigen::Matrix<float, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor> cosines(kPeriods, kBinCount);
    for (int period = 0; period < kPeriods; ++period) {
        const double hertz = hertzOf(noteOf(period));
        for (int bin = 0; bin < kBinCount; ++bin) {
            cosines(period, bin) =
                static_cast<float>(std::cos(2 * std::numbers::pi * bin * kBinWidth / hertz));
        }
    }
    const FeatureSeries& spectra = *needs[0];
    FeatureSeries pitches{spectra.axis, Grid<float>(spectra.axis.frames, 1)};
    for (Frame frame = 0; frame < spectra.axis.frames; ++frame) {
        task.report("Pitch", frame / static_cast<double>(spectra.axis.frames));
        const Eigen::Map<const Eigen::VectorXf> power(spectra.values.row(frame).data(), kBinCount);
        pitches.values(frame, 0) = noteOf(strongestPeriod(cosines * power));
    }
    return pitches;
}

}  // namespace

FeatureRecipe pitchFeature(Frame mostFrames) {
    return {.key = "pitch " + std::to_string(mostFrames),
            .needs = {spectrumFeature(mostFrames)},
            .derive = pitchesOf};
}

}  // namespace refrain
