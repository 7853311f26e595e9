#include <array>

#include <Eigen/Core>

#include "engine/methods/auto/network.h"
#include "engine/methods/auto/steps.h"

namespace refrain::automatic {
namespace {

using Row = Eigen::ArrayXf;
using RowView = Eigen::Map<const Row>;

constexpr float kTiny = 1e-3F;
constexpr Frame kNear = 50;  ///< The longest lag at which a passage repeats what is next to it.

RowView viewOf(std::span<const float> values) { return {values.data(), std::ssize(values)}; }

std::span<const float> spanOf(const Row& row) { return {row.data(), static_cast<std::size_t>(row.size())}; }

/// Weights with a sum of 1 for the matches that come near the best.
Row attention(const Row& matches, float width) {
    const Row weights = (1 - (matches.maxCoeff() - matches) / width).max(0.0F).square();
    return weights / weights.sum();
}

/// How well what follows each boundary, and what precedes it, matches the same side of each other boundary.
class Sides {
public:
    Sides(const Recurrence& recurrence, float reach)
        : forward_(alongPaths(recurrence.cells, Direction::Forward, reach)),
          backward_(alongPaths(recurrence.cells, Direction::Backward, reach)) {}

    [[nodiscard]] Row after(Frame frame) const { return viewOf(forward_.row(frame)); }
    [[nodiscard]] Row before(Frame frame) const {
        const Frame frames = backward_.rows();
        Row row = Row::Zero(frames);
        if (frame > 0) {
            row.tail(frames - 1) = viewOf(backward_.row(frame - 1)).head(frames - 1);
        }
        return row;
    }

private:
    Grid<float> forward_;
    Grid<float> backward_;
};

/// What the repetitions of one side of a boundary do on its other side.
void addSide(InputRows& rows, Frame frame, const Row& side, const Row& other) {
    const auto frames = static_cast<Frame>(side.size());
    const auto best = [&](Frame first, Frame last) {
        first = std::max(first, 0);
        last = std::min(last, frames - 1);
        return side.segment(first, last - first + 1).maxCoeff();
    };
    const Row strong = (side - 0.5F).max(0.0F);
    const Row drop = side - other;
    rows.add(best(0, frame), best(frame, frames), best(frame - kNear, frame), best(frame, frame + kNear));
    rows.add((attention(side, 0.3F) * drop).sum(), (strong * drop).sum() / (strong.sum() + 0.1F),
             (strong.min(0.5F) * drop).maxCoeff(), std::log1p(strong.sum()));
}

void addPaths(InputRows& rows, Frame frame, const Sides& sides) {
    const Row after = sides.after(frame);
    const Row before = sides.before(frame);
    addSide(rows, frame, after, before);
    addSide(rows, frame, before, after);
    // The change of the time-lag structure feature (Serrà, Müller, Grosche and Arcos 2014).
    for (const float floor : {0.2F, 0.6F}) {
        const Row a = (after - floor).max(0.0F);
        const Row b = (before - floor).max(0.0F);
        rows.add((a * b).sum() / (std::sqrt(a.square().sum() * b.square().sum()) + kTiny));
    }
    rows.add(after.min(before).maxCoeff());
}

/// For each frame, which stretches of the song it recurs in. Rows are alike throughout a part that loops.
Grid<float> recurrenceProfiles(const Recurrence& recurrence) {
    constexpr Frame kStretch = 12;
    const Frame frames = recurrence.paths.rows();
    Grid<float> profiles(frames, (frames + kStretch - 1) / kStretch);
    for (Frame frame = 0; frame < frames; ++frame) {
        for (int stretch = 0; stretch < profiles.columns(); ++stretch) {
            const Segment range = Segment::ofLength(stretch * kStretch, kStretch);
            const float best = range.contains(frame) ? 1 : maxOver(recurrence.paths.row(frame), range);
            profiles(frame, stretch) = best * best;
        }
    }
    return profiles;
}

/// The distance between the means before and after a boundary, which is Foote's checkerboard novelty.
void addNovelty(InputRows& rows, Frame frame, const Grid<float>& features,
                std::initializer_list<Frame> scales) {
    for (const Frame scale : scales) {
        const std::vector<float> before = meanRow(features, {frame - scale, frame - 1});
        const std::vector<float> after = meanRow(features, {frame, frame + scale - 1});
        rows.add(frame > 0 ? (viewOf(before) - viewOf(after)).matrix().norm() : 0);
    }
}

/// A row a frame and a column a cue.
Grid<float> cuesOf(const Evidence& evidence, const Task& task) {
    const std::array sides = {Sides(evidence.harmony, 5), Sides(evidence.harmony, 16),
                              Sides(evidence.detail, 8)};
    const Grid<float> profiles = recurrenceProfiles(evidence.harmony);
    const Grid<float> detailProfiles = recurrenceProfiles(evidence.detail);
    const std::vector<float> key = meanRow(evidence.chroma, Segment::ofLength(0, evidence.frames()));
    InputRows rows;
    for (Frame frame = 0; frame < evidence.frames(); ++frame) {
        task.check();
        for (const Sides& each : sides) {
            addPaths(rows, frame, each);
        }
        addNovelty(rows, frame, evidence.whitened, {2, 8, 16, 32});
        addNovelty(rows, frame, evidence.chroma, {4, 16});
        addNovelty(rows, frame, profiles, {8, 24});
        addNovelty(rows, frame, detailProfiles, {16});
        rows.add(cosine(evidence.chroma.row(frame), key),
                 cosine(evidence.whitened.row(frame), meanRow(evidence.whitened, {frame - 6, frame - 1})));
        for (const Curve* curve : {&evidence.peakiness, &evidence.flux}) {
            const float change =
                meanOver(*curve, {frame, frame + 15}) - meanOver(*curve, {frame - 16, frame - 1});
            rows.add((*curve)[frame], std::abs(change));
        }
    }
    return rows.take(evidence.frames());
}

void standardizeColumns(Grid<float>& grid) {
    for (int column = 0; column < grid.columns(); ++column) {
        Curve curve(grid.rows());
        for (int row = 0; row < grid.rows(); ++row) {
            curve[row] = grid(row, column);
        }
        curve = standardized(std::move(curve));
        for (int row = 0; row < grid.rows(); ++row) {
            grid(row, column) = curve[row];
        }
    }
}

/// The mean of the rows of `cues` at the repetitions of `frame`.
Row overRepetitions(const Grid<float>& cues, const Recurrence& recurrence, Frame frame) {
    const Row weights = attention(viewOf(recurrence.paths.row(frame)), 0.4F);
    Row mean = Row::Zero(cues.columns());
    for (Frame other = 0; other < cues.rows(); ++other) {
        if (weights[other] > 0) {
            mean += weights[other] * viewOf(cues.row(other));
        }
    }
    return mean;
}

void addPosition(InputRows& rows, Frame frame, Frame frames) {
    for (const Frame distance : {frame, frames - frame}) {
        for (const float scale : {6.0F, 24.0F, 96.0F}) {
            rows.add(std::exp(-static_cast<float>(distance) / scale));
        }
    }
}

/// What the places that match a frame think of being boundaries.
void addVotes(InputRows& rows, const Row& matches, const Row& probability, const Row& logOdds) {
    const Row weights = attention(matches, 0.3F);
    const Row strong = (matches - 0.5F).max(0.0F).min(0.5F);
    rows.add(matches.maxCoeff(), (weights * logOdds).sum() / 3, (weights * probability).sum(),
             (strong * probability).sum() / (strong.sum() + 0.1F), (strong * probability).maxCoeff());
}

/// Whether there are boundaries at the distances that `spacing` favours.
void addEchoes(InputRows& rows, Frame frame, const Curve& probability, const Curve& spacing) {
    constexpr Frame kShortest = 14;
    for (const int side : {-1, 1}) {
        float sum = 0;
        float best = 0;
        for (Frame lag = kShortest; lag < std::ssize(spacing); ++lag) {
            const Frame other = frame + side * lag;
            if (other >= 0 && other < std::ssize(probability)) {
                const float echo = std::max(spacing[lag], 0.0F) * probability[other];
                sum += echo;
                best = std::max(best, echo);
            }
        }
        rows.add(std::log1p(sum), best);
    }
}

Curve autocorrelation(const Curve& curve, Frame longest) {
    Curve result(longest + 1);
    for (Frame lag = kLeastLag; lag <= longest && lag < std::ssize(curve); ++lag) {
        const auto count = std::ssize(curve) - lag;
        result[lag] = (viewOf(curve).head(count) * viewOf(curve).tail(count)).sum();
    }
    return result;
}

}  // namespace

Curve lagProfile(const Grid<float>& cells, Frame longest) {
    Curve profile(longest + 1);
    for (Frame row = 0; row < cells.rows(); ++row) {
        for (Frame lag = kLeastLag; lag <= longest && row + lag < cells.rows(); ++lag) {
            profile[lag] += cells(row, row + lag) / static_cast<float>(cells.rows());
        }
    }
    return profile;
}

Grid<float> boundaryInputs(const Evidence& evidence, const Task& task) {
    constexpr std::array<Segment, 5> kContext = {{{-10, -4}, {-3, -1}, {0, 0}, {1, 3}, {4, 10}}};
    Grid<float> cues = cuesOf(evidence, task);
    standardizeColumns(cues);
    InputRows rows;
    for (Frame frame = 0; frame < evidence.frames(); ++frame) {
        for (const Segment offsets : kContext) {
            rows.addAll(meanRow(cues, {frame + offsets.first, frame + offsets.last}));
        }
        rows.addAll(spanOf(overRepetitions(cues, evidence.harmony, frame)));
        addPosition(rows, frame, evidence.frames());
    }
    return rows.take(evidence.frames());
}

Grid<float> voteInputs(const Evidence& evidence, const Curve& logOdds) {
    constexpr Frame kLongestSpacing = 90;
    constexpr std::array<Segment, 5> kNeighbours = {{{3, 6}, {7, 12}, {13, 20}, {21, 34}, {35, 60}}};
    const Frame frames = evidence.frames();
    // The song's start is a sure boundary, and votes as one.
    Curve sure = logOdds;
    std::fill_n(sure.begin(), std::min(frames, 2), 1.0F);
    Curve probability(frames);
    std::ranges::transform(sure, probability.begin(), probabilityOf);
    const Row probabilities = viewOf(probability);
    const Row odds = viewOf(sure);
    const Curve relative = standardized(logOdds);
    const std::array spacings = {standardized(autocorrelation(probability, kLongestSpacing)),
                                 standardized(lagProfile(evidence.harmony.cells, kLongestSpacing))};
    const std::array sides = {Sides(evidence.harmony, 14), Sides(evidence.detail, 14)};

    InputRows rows;
    for (Frame frame = 0; frame < frames; ++frame) {
        for (Frame offset = -2; offset <= 2; ++offset) {
            rows.add(logOdds[std::clamp(frame + offset, 0, frames - 1)] / 3);
        }
        rows.add(probability[frame], relative[frame], probabilities.mean());
        for (const Segment range : kNeighbours) {
            rows.add(maxOver(probability, {frame + range.first, frame + range.last}),
                     maxOver(probability, {frame - range.last, frame - range.first}));
        }
        for (const Sides& each : sides) {
            const Row after = each.after(frame);
            const Row before = each.before(frame);
            addVotes(rows, after, probabilities, odds);
            addVotes(rows, before, probabilities, odds);
            addVotes(rows, after.min(before), probabilities, odds);
        }
        for (const Curve& spacing : spacings) {
            addEchoes(rows, frame, probability, spacing);
        }
        addPosition(rows, frame, frames);
    }
    return rows.take(frames);
}

}  // namespace refrain::automatic
