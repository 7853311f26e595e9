#include "engine/features/chroma_filters.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/core/notes.h"

namespace refrain {
namespace {

constexpr int kSlicesPerSemitone = SemitoneSlices::kCount / kPitchClasses;
constexpr int kLowestPitch = 36;
constexpr int kHighestPitch = 108;

double bell(double x) { return std::exp(-0.5 * x * x); }

/// Calls `take(cell, share)` for each unit cell [cell, cell + 1) that the interval [from, to) meets.
template <class Take>
void forEachCell(double from, double to, const Take& take) {
    for (int cell = static_cast<int>(std::floor(from)); cell < to; ++cell) {
        take(cell, std::min<double>(to, cell + 1) - std::max<double>(from, cell));
    }
}

}  // namespace

Grid<float> gaussianChromaFilters(int bins, double hertzPerBin, double tuningCents) {
    constexpr double kCentrePitch = 81;  // Of the bell that weights the octaves.
    constexpr double kPitchSpread = 24;
    const auto pitchAt = [&](int bin) {
        // Bin 0 has no pitch, and is put an octave and a half below bin 1.
        return pitchOf(std::max(bin, 1) * hertzPerBin) - tuningCents / 100 - (bin == 0 ? 18 : 0);
    };
    Grid<float> filters(kPitchClasses, bins);
    for (int bin = 0; bin < bins; ++bin) {
        const double pitch = pitchAt(bin);
        const double width = std::max(pitchAt(bin + 1) - pitch, 1.0);
        std::array<double, kPitchClasses> weights{};
        double squares = 0;
        for (int pitchClass = 0; pitchClass < kPitchClasses; ++pitchClass) {
            weights[pitchClass] = bell(2 * std::remainder(pitch - pitchClass, kPitchClasses) / width);
            squares += weights[pitchClass] * weights[pitchClass];
        }
        const double gain = bell((pitch - kCentrePitch) / kPitchSpread) / std::sqrt(squares);
        for (int pitchClass = 0; pitchClass < kPitchClasses; ++pitchClass) {
            // Denormal weights would slow every product down.
            const double weight = weights[pitchClass] * gain;
            filters(pitchClass, bin) = weight > 1e-12 ? static_cast<float>(weight) : 0;
        }
    }
    return filters;
}

SemitoneSlices::SemitoneSlices(double hertzPerBin) {
    // Slice 0 begins half a semitone below a C.
    const auto sliceAt = [&](double bin) { return (pitchOf(bin * hertzPerBin) + 0.5) * kSlicesPerSemitone; };
    for (int bin = 1; sliceAt(bin) < (kHighestPitch + 1) * kSlicesPerSemitone; ++bin) {
        const double from = sliceAt(bin - 0.5);
        const double to = sliceAt(bin + 0.5);
        forEachCell(from, to, [&](int slice, double share) {
            if (slice >= kLowestPitch * kSlicesPerSemitone) {
                shares_.push_back({bin, slice % kCount, static_cast<float>(share / (to - from))});
            }
        });
    }
    // The slices take turns, so that no addition waits for the one before.
    std::array<int, kCount> counts{};
    std::vector<std::pair<int, Share>> turns;
    turns.reserve(shares_.size());
    for (const Share& share : shares_) {
        turns.emplace_back(counts[share.slice]++, share);
    }
    std::ranges::stable_sort(turns, {}, &std::pair<int, Share>::first);
    std::ranges::transform(turns, shares_.begin(), &std::pair<int, Share>::second);
}

std::vector<float> SemitoneSlices::of(std::span<const float> power) const {
    std::vector<float> slices(kCount);
    for (const Share& share : shares_) {
        slices[share.slice] += share.weight * power[share.bin];
    }
    return slices;
}

Grid<float> SemitoneSlices::chromaOf(const Grid<float>& rows, double tuningCents) {
    std::vector<Share> shares;
    for (int pitchClass = 0; pitchClass < kPitchClasses; ++pitchClass) {
        const double from = (kPitchClasses + pitchClass + tuningCents / 100) * kSlicesPerSemitone;
        forEachCell(from, from + kSlicesPerSemitone, [&](int slice, double share) {
            shares.push_back({pitchClass, slice % kCount, static_cast<float>(share)});
        });
    }
    Grid<float> values(rows.rows(), kPitchClasses);
    for (int frame = 0; frame < values.rows(); ++frame) {
        for (const auto [pitchClass, slice, weight] : shares) {
            values(frame, pitchClass) += weight * rows(frame, slice);
        }
    }
    return values;
}

}  // namespace refrain
