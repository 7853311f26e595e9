#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/core/notes.h"
#include "engine/features/chroma_filters.h"

namespace refrain {
namespace {

constexpr double kLowestHertz = 120;  // Below, neighbouring semitones share a peak.
constexpr double kHighestHertz = 2500;
constexpr float kWeakestPeak = 0.02F;  // Of the frame's strongest.
constexpr double kLeastAgreement = 0.05;

}  // namespace

TuningVotes TuningVotes::of(std::span<const float> power, double hertzPerBin) {
    TuningVotes votes;
    const int low = std::max(1, static_cast<int>(kLowestHertz / hertzPerBin));
    const int high =
        std::min(static_cast<int>(power.size()) - 1, static_cast<int>(kHighestHertz / hertzPerBin));
    const float strongest = *std::max_element(power.begin() + low, power.begin() + high);
    for (int bin = low; bin < high; ++bin) {
        const float peak = power[bin];
        if (peak <= kWeakestPeak * strongest || peak <= power[bin - 1] || peak < power[bin + 1]) {
            continue;
        }
        // The vertex of the parabola through the three logarithms.
        const double fallBefore = std::log(peak / std::max(power[bin - 1], 1e-6F * peak));
        const double fallAfter = std::log(peak / std::max(power[bin + 1], 1e-6F * peak));
        const double offset = 0.5 * (fallBefore - fallAfter) / (fallBefore + fallAfter);
        if (std::isfinite(offset)) {
            const double weight = std::sqrt(peak);
            votes.sum += std::polar(weight, 2 * std::numbers::pi * pitchOf((bin + offset) * hertzPerBin));
            votes.weight += weight;
        }
    }
    return votes;
}

double TuningVotes::cents() const {
    return std::abs(sum) > kLeastAgreement * weight ? 50 * std::arg(sum) / std::numbers::pi : 0;
}

}  // namespace refrain
