#include "engine/methods/auto/evidence.h"

#include <numbers>

#include <Eigen/Cholesky>

#include "engine/core/notes.h"
#include "engine/core/parallel.h"
#include "engine/methods/auto/eigen_views.h"

namespace refrain::automatic {
namespace {

constexpr float kLeastDivisor = 1e-6F;
constexpr float kPathReach = 8;  ///< In frames.

/// The chroma frames under `frames` in twelve bins, each over its greatest. Silent ones are zero.
Matrix gathered(const Chromagram& chromagram, std::span<const Frame> frames) {
    const int bins = chromagram.values.columns();
    const int perPitch = bins / kPitchClasses;
    Matrix chroma = Matrix::Zero(std::ssize(frames) * kHop, kPitchClasses);
    for (int row = 0; row < chroma.rows(); ++row) {
        const Frame source = frames[row / kHop] * kHop + row % kHop;
        if (source >= chromagram.values.rows() || chromagram.silent[source]) {
            continue;
        }
        for (int bin = 0; bin < bins; ++bin) {
            chroma(row, (bin + perPitch / 2) / perPitch % kPitchClasses) += chromagram.values(source, bin);
        }
        // A table may hold decibels.
        chroma.row(row).array() -= std::min(chroma.row(row).minCoeff(), 0.0F);
        if (const float greatest = chroma.row(row).maxCoeff(); greatest > 0) {
            chroma.row(row) /= greatest;
        }
    }
    return chroma;
}

/// Raises the chroma to the power at which its mean bin has a set share of the greatest. That undoes any
/// power that it was raised to before.
Matrix withStandardContrast(const Matrix& chroma) {
    constexpr float kMeanShare = 0.4F;
    constexpr int kBisections = 12;
    const Matrix logarithms = chroma.array().max(kLeastDivisor * kLeastDivisor).log();
    const auto audible = static_cast<float>((chroma.rowwise().sum().array() > 0).count());
    float low = 0.25F;
    float high = 4;
    for (int step = 0; step < kBisections; ++step) {
        const float power = std::sqrt(low * high);
        const bool flat =
            (logarithms.array() * power).max(-20.0F).exp().sum() > kMeanShare * kPitchClasses * audible;
        (flat ? low : high) = power;
    }
    return (chroma.array() > 0).select((logarithms.array() * low).max(-20.0F).exp(), 0.0F);
}

/// Rows that are all but zero stay so, since their direction is only rounding.
Matrix unitRows(Matrix rows) {
    constexpr float kLeastLength = 0.01F;
    for (int row = 0; row < rows.rows(); ++row) {
        rows.row(row) /= std::max(rows.row(row).norm(), kLeastLength);
    }
    return rows;
}

/// Under a Hann window of `radius` rows to each side.
Matrix smoothed(const Matrix& rows, int radius) {
    Matrix result = Matrix::Zero(rows.rows(), rows.cols());
    Eigen::VectorXf weights = Eigen::VectorXf::Zero(rows.rows());
    for (int offset = -radius; offset <= radius; ++offset) {
        const auto count = rows.rows() - std::abs(offset);
        if (count > 0) {
            const float weight = 1 + std::cos(std::numbers::pi_v<float> * static_cast<float>(offset) /
                                              static_cast<float>(radius + 1));
            result.middleRows(std::max(-offset, 0), count) +=
                weight * rows.middleRows(std::max(offset, 0), count);
            weights.segment(std::max(-offset, 0), count).array() += weight;
        }
    }
    return result.array().colwise() / weights.array();
}

/// Decorrelated, so that a rare chord counts as much as the two that fill the song.
Matrix whitened(Matrix rows) {
    constexpr float kShrinkage = 0.1F;
    constexpr float kLeastVariance = 1e-3F;
    rows.rowwise() -= rows.colwise().mean().eval();
    Matrix covariance = rows.transpose() * rows / static_cast<float>(rows.rows());
    covariance.diagonal().array() += kShrinkage * covariance.trace() / kPitchClasses + kLeastVariance;
    const Matrix inverseRoot =
        covariance.llt().matrixU().solve(Matrix::Identity(kPitchClasses, kPitchClasses));
    return unitRows(rows * inverseRoot);
}

/// For each frame, `count` chroma frames side by side, from the one at `offset` within it.
Matrix perFrame(const Matrix& rows, int offset, int count = 1) {
    Matrix result(rows.rows() / kHop, rows.cols() * count);
    for (Eigen::Index frame = 0; frame < result.rows(); ++frame) {
        for (int index = 0; index < count; ++index) {
            result.row(frame).segment(index * rows.cols(), rows.cols()) =
                rows.row(std::min(frame * kHop + offset + index, rows.rows() - 1));
        }
    }
    return result;
}

Grid<float> products(const Matrix& rows, const Matrix& columns) {
    const auto frames = static_cast<Frame>(rows.rows());
    Grid<float> cells = innerProducts(rows, columns);
    for (Frame row = 0; row < frames; ++row) {
        const Frame first = std::max(row - kLeastLag + 1, 0);
        std::ranges::fill(cells.row(row).subspan(first, std::min(row + kLeastLag, frames) - first), 0.0F);
    }
    return cells;
}

/// Inner products at the best of some lags finer than a frame: a repetition does not keep to the grid.
Grid<float> bestProducts(const Matrix& rows, int offset, int count, std::initializer_list<int> lags) {
    const Matrix fixed = perFrame(rows, offset, count) / static_cast<float>(count);
    Grid<float> best = products(fixed, perFrame(rows, offset, count));
    for (const int lag : lags) {
        Grid<float> cells = products(fixed, perFrame(rows, offset + lag, count));
        mapped(best) = mapped(best).cwiseMax(mapped(cells));
    }
    mapped(best) = mapped(best).cwiseMax(mapped(best).transpose()).eval();
    return best;
}

Grid<float> bothWays(const Grid<float>& cells, float reach) {
    Grid<float> mean = alongPaths(cells, Direction::Forward, reach);
    Grid<float> backward = alongPaths(cells, Direction::Backward, reach);
    mapped(mean) = (mapped(mean) + mapped(backward)) / 2;
    return mean;
}

/// Replaces the cells around which the music matches clearly better in another key.
void admitOtherKeys(Grid<float>& cells, const Matrix& chroma, const Task& task) {
    constexpr int kKeyRadius = 50;  // Frames over which the key's own profile is taken out.
    constexpr float kReach = 12;
    constexpr float kMargin = 0.2F;
    constexpr float kLeastMatch = 0.45F;
    const Matrix moves = unitRows(chroma - smoothed(chroma, kKeyRadius));
    Grid<float> bestGrid = bothWays(products(moves, moves), kReach);
    auto best = mapped(bestGrid);
    best = (best.array() + kMargin).max(kLeastMatch);
    // The shifts above a tritone are the mirror images of those below it.
    for (int shift = 1; shift <= kPitchClasses / 2; ++shift) {
        task.check();
        Matrix shifted(moves.rows(), kPitchClasses);
        shifted << moves.rightCols(shift), moves.leftCols(kPitchClasses - shift);
        const Grid<float> candidate = products(shifted, moves);
        const Grid<float> match = bothWays(candidate, kReach);
        for (Frame row = 0; row < cells.rows(); ++row) {
            for (Frame column = 0; column < cells.rows(); ++column) {
                if (match(row, column) > best(row, column)) {
                    best(row, column) = best(column, row) = match(row, column);
                    cells(row, column) = cells(column, row) = candidate(row, column);
                }
            }
        }
    }
}

/// `leastStrength` keeps the chance matches of noise from being scaled up to repetitions.
Recurrence recurrenceOf(Grid<float> cells, float leastStrength) {
    Recurrence result{.cells = std::move(cells)};
    result.paths = bothWays(result.cells, kPathReach);
    const float chance = mapped(result.paths).mean();
    result.strength = mapped(result.paths).rowwise().maxCoeff().mean() - chance;
    for (Grid<float>* grid : {&result.cells, &result.paths}) {
        mapped(*grid) = (mapped(*grid).array() - chance) / std::max(result.strength, leastStrength);
    }
    return result;
}

Curve curveOf(const Matrix& perChromaFrame) {
    const Eigen::VectorXf means = perFrame(perChromaFrame, 0, kHop).rowwise().mean();
    return standardized({means.begin(), means.end()});
}

}  // namespace

Grid<float> alongPaths(const Grid<float>& cells, Direction direction, float reach) {
    constexpr float kBendCost = 0.5F;
    const Frame frames = cells.rows();
    const int step = direction == Direction::Forward ? 1 : -1;
    const float share = 1 / reach;
    Grid<float> result(frames, frames);
    // The two rows last computed, with room for steps that leave the matrix.
    constexpr int kPad = 2;
    std::vector<float> next(frames + 2 * kPad);
    std::vector<float> afterNext(next.size());
    for (Frame row = step > 0 ? frames - 1 : 0; row >= 0 && row < frames; row -= step) {
        const float* straight = next.data() + kPad + step;
        const float* faster = next.data() + kPad + 2 * step;
        const float* slower = afterNext.data() + kPad + step;
        const auto in = cells.row(row);
        const auto out = result.row(row);
        for (Frame column = 0; column < frames; ++column) {
            const float bent = std::max(faster[column], slower[column]) - kBendCost * share;
            out[column] = share * in[column] + (1 - share) * std::max(straight[column], bent);
        }
        std::swap(next, afterNext);
        std::ranges::copy(out, next.begin() + kPad);
    }
    return result;
}

Curve lagProfile(const Grid<float>& cells, Frame longest) {
    Curve profile(longest + 1);
    for (Frame row = 0; row < cells.rows(); ++row) {
        for (Frame lag = kLeastLag; lag <= longest && row + lag < cells.rows(); ++lag) {
            profile[lag] += cells(row, row + lag) / static_cast<float>(cells.rows());
        }
    }
    return profile;
}

Evidence evidenceOf(const Music& music, std::span<const Frame> frames, const Task& task) {
    constexpr int kCentre = kHop / 2;
    // Correlations above chance. Noise reaches 0.2 to 0.3 somewhere, and a song 0.35 to 0.8.
    constexpr float kLeastRepetition = 0.33F;
    constexpr float kLeastHarmony = 0.3F;
    constexpr float kLeastDetail = 0.1F;
    const Matrix levelled = withStandardContrast(gathered(music.chroma, frames));
    const Matrix centred = levelled.colwise() - levelled.rowwise().mean();
    const Matrix fine = unitRows(centred);
    const Matrix chords = smoothed(fine, 4);
    const Matrix notes = smoothed(fine, 1) - smoothed(fine, 10);
    const Matrix chroma = unitRows(perFrame(chords, kCentre));
    const Matrix white = whitened(chords);

    Evidence evidence{
        .chroma = gridOf(chroma),
        .whitened = gridOf(perFrame(white, kCentre)),
        .fineChroma = gridOf(fine),
        .peakiness =
            curveOf(centred.rowwise().norm().array() / (levelled.rowwise().norm().array() + kLeastDivisor)),
        .flux = curveOf(notes.rowwise().norm()),
        .sound = soundOf(music, frames),
    };
    parallelFor(2, [&](int job) {
        if (job == 0) {
            Grid<float> harmony = bestProducts(white, kCentre, 1, {2});
            admitOtherKeys(harmony, chroma, task);
            evidence.harmony = recurrenceOf(std::move(harmony), kLeastHarmony);
        } else {
            evidence.detail = recurrenceOf(bestProducts(whitened(notes), 0, kHop, {1, 2}), kLeastDetail);
        }
    });
    const float scale = std::max(evidence.harmony.strength, kLeastHarmony);
    evidence.repeats = mapped(evidence.harmony.paths).maxCoeff() * scale >= kLeastRepetition;
    evidence.character = characterOf(evidence);
    return evidence;
}

}  // namespace refrain::automatic
