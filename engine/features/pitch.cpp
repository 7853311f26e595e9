#include "engine/features/pitch.h"

#include <cmath>
#include <numbers>

#include <Eigen/Core>

#include "engine/core/notes.h"

namespace refrain {
namespace {

constexpr float kLowestNote = 39;
constexpr int kStepsPerSemitone = 4;
constexpr int kPeriods = 45 * kStepsPerSemitone;

float noteOf(int period) { return kLowestNote + static_cast<float>(period) / kStepsPerSemitone; }

}  // namespace

PitchEstimator::PitchEstimator(int bins, double hertzPerBin) : cosines_(kPeriods, bins) {
    for (int period = 0; period < kPeriods; ++period) {
        const double hertz = hertzOf(noteOf(period));
        for (int bin = 0; bin < bins; ++bin) {
            cosines_(period, bin) =
                static_cast<float>(std::cos(2 * std::numbers::pi * bin * hertzPerBin / hertz));
        }
    }
}

float PitchEstimator::of(std::span<const float> power) const {
    using Matrix = Eigen::Matrix<float, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
    const Eigen::VectorXf correlation =
        Eigen::Map<const Matrix>(cosines_.cells().data(), kPeriods, cosines_.columns()) *
        Eigen::Map<const Eigen::VectorXf>(power.data(), cosines_.columns());
    int best = 0;
    for (int period = 1; period + 1 < kPeriods; ++period) {
        const bool peak =
            correlation[period] > correlation[period - 1] && correlation[period] >= correlation[period + 1];
        if (peak && (best == 0 || correlation[period] > correlation[best])) {
            best = period;
        }
    }
    return noteOf(best);
}

}  // namespace refrain
