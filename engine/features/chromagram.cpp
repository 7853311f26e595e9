#include "engine/features/chromagram.h"

#include <array>
#include <numeric>

#include "engine/core/notes.h"
#include "engine/features/chroma_table.h"

namespace refrain {
namespace {

/// The mean of the table's rows from `from` to `to`, each by the part of it that lies between them.
void averageRows(const Grid<float>& table, double from, double to, std::span<float> mean) {
    constexpr double kRounding = 1e-3;  // Of a row: what printed times are off by.
    from = std::min(from, table.rows() - 1.0);
    to = std::min<double>(to, table.rows());
    std::array<double, kPitchClasses> sums{};
    double total = 0;
    for (int row = static_cast<int>(from); row < to; ++row) {
        const double share = std::min<double>(to, row + 1) - std::max<double>(from, row);
        if (share > kRounding * std::min(1.0, to - from)) {
            total += share;
            for (int bin = 0; bin < kPitchClasses; ++bin) {
                sums[bin] += share * table(row, bin);
            }
        }
    }
    std::ranges::transform(sums, mean.begin(), [&](double sum) { return static_cast<float>(sum / total); });
}

std::vector<bool> silentFrames(const Grid<float>& values) {
    constexpr double kSilence = 1e-6;
    constexpr int kSecond = static_cast<int>(kChromaRate);
    std::vector<double> energies(values.rows());
    double loudest = 0;
    for (int frame = 0; frame < values.rows(); ++frame) {
        for (const float value : values.row(frame)) {
            energies[frame] += std::abs(value);
        }
        const auto end = energies.begin() + frame + 1;
        loudest = std::max(loudest, std::accumulate(end - std::min(frame + 1, kSecond), end, 0.0) / kSecond);
    }
    std::vector<bool> silent(energies.size());
    for (std::size_t frame = 0; frame < energies.size(); ++frame) {
        silent[frame] = energies[frame] <= kSilence * loudest;
    }
    return silent;
}

}  // namespace

Chromagram chromagramOf(Grid<float> values, TimeSpan extent, double tuningCents) {
    // Samples far beyond full scale can overflow a spectrum.
    std::ranges::replace_if(
        values.cells(), [](float value) { return !std::isfinite(value); }, 0.0F);
    const TimeAxis axis{extent, kChromaRate, values.rows()};
    std::vector<bool> silent = silentFrames(values);
    return {axis, std::move(values), std::move(silent), tuningCents};
}

Chromagram chromagramOf(const ChromaTable& table, std::optional<TimeSpan> range) {
    TimeSpan extent = table.axis.extent;
    if (range) {
        extent = {std::max(extent.start, range->start), std::min(extent.end, range->end)};
    }
    const double frames = std::max(0.0, std::ceil(extent.length().count() * kChromaRate - 1e-3));
    Grid<float> values(static_cast<Frame>(frames), kPitchClasses);
    const double firstRow = (extent.start - table.axis.extent.start).count() * table.axis.rate;
    const double step = table.axis.rate / kChromaRate;
    for (Frame frame = 0; frame < values.rows(); ++frame) {
        averageRows(table.values, firstRow + frame * step, firstRow + (frame + 1) * step, values.row(frame));
    }
    Chromagram chroma = chromagramOf(std::move(values), extent);
    chroma.warnings = table.warnings;
    return chroma;
}

}  // namespace refrain
