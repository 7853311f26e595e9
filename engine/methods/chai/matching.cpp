#include "engine/methods/chai/matching.h"

#include <algorithm>
#include <atomic>
#include <numeric>

#include <Eigen/Core>

#include "engine/core/parallel.h"
#include "engine/methods/pictures.h"

namespace refrain::chai {
namespace {

using Matrix = Eigen::Matrix<float, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

/// The depth h is not adapted beyond this.
constexpr double kDeepest = 0.7;
/// Pitches this many semitones apart, or more, are at distance 1: a wrong note is wrong, however far off.
constexpr float kPitchRange = 3;
/// Below this mean distance the frames differ by rounding alone, as in a held tone.
constexpr float kLeastContrast = 1e-4F;
/// Overlapping segments share their distances in batches of this many.
constexpr int kBatch = 16;

/// Equations 1 and 2 between two runs of frames. Silence lies at `silentDistance` from everything.
Matrix distancesBetween(const Sequence& sequence, Segment rows, Segment columns, float silentDistance,
                        const Task& task) {
    constexpr Frame kRowsBetweenChecks = 64;
    const Eigen::Map<const Matrix> all(sequence.values.cells().data(), sequence.values.rows(),
                                       sequence.values.columns());
    const auto targets = all.middleRows(columns.first, columns.length());
    Matrix distances(rows.length(), columns.length());
    for (Frame row = 0; row < rows.length(); row += kRowsBetweenChecks) {
        task.check();
        const Frame count = std::min(kRowsBetweenChecks, rows.length() - row);
        auto block = distances.middleRows(row, count);
        if (all.cols() == 1) {
            for (Frame line = 0; line < count; ++line) {
                const float pitch = all(rows.first + row + line, 0);
                block.row(line) = ((targets.col(0).array() - pitch).abs() / kPitchRange).min(1.0F);
            }
        } else {
            block.noalias() = all.middleRows(rows.first + row, count) * targets.transpose();
            block = 0.5F - 0.5F * block.array();
        }
    }
    for (Frame row = 0; row < rows.length(); ++row) {
        if (sequence.silent[rows.first + row]) {
            distances.row(row).setConstant(silentDistance);
        }
    }
    for (Frame column = 0; column < columns.length(); ++column) {
        if (sequence.silent[columns.first + column]) {
            distances.col(column).setConstant(silentDistance);
        }
    }
    return distances;
}

/// The mean distance between audible frames of `range`, from an even sample of them.
float meanDistance(const Sequence& sequence, Segment range, const Task& task) {
    constexpr Frame kSampled = 300;
    std::vector<float> cells;
    for (Frame frame = range.first; frame <= range.last; frame += 1 + range.length() / kSampled) {
        if (!sequence.silent[frame]) {
            cells.insert(cells.end(), sequence.values.row(frame).begin(), sequence.values.row(frame).end());
        }
    }
    Sequence sample{.values = Grid<float>::fromRows(std::move(cells), sequence.values.columns())};
    sample.silent.resize(sample.values.rows());
    const Segment all{0, sample.values.rows() - 1};
    return sample.values.empty() ? 0 : distancesBetween(sample, all, all, 0, task).mean();
}

/// The cheapest alignment of the whole segment that ends at one frame: d[r] and t[r] in the paper.
struct Alignment {
    float cost = 0;
    Frame origin = 0;
};

/// The last row of equation 3, for the segment in the rows of `distances` from `offset` on and the columns
/// from `offset` on. Each cell carries its origin along, which saves the matrix and the trace-back.
std::vector<Alignment> alignmentsOf(const Matrix& distances, Frame offset, Frame length, float gap,
                                    const Task& task) {
    const auto columns = static_cast<Frame>(distances.cols()) - offset;
    std::vector<Alignment> ends(columns + 1);
    for (Frame column = 0; column <= columns; ++column) {
        ends[column].origin = column;
    }
    const auto cheaper = [](Alignment a, Alignment b) {
        const bool second = b.cost < a.cost;
        return Alignment{std::min(a.cost, b.cost),
                         a.origin + (b.origin - a.origin) * static_cast<int>(second)};
    };
    for (Frame row = 0; row < length; ++row) {
        task.check();
        const float* distance = distances.row(offset + row).data() + offset;
        Alignment diagonal = ends[0];
        ends[0].cost += gap;
        Alignment left = ends[0];
        for (Frame column = 1; column <= columns; ++column) {
            const Alignment above = ends[column];
            left = cheaper(cheaper({diagonal.cost + distance[column - 1], diagonal.origin},
                                   {above.cost + gap, above.origin}),
                           {left.cost + gap, left.origin});
            ends[column] = left;
            diagonal = above;
        }
    }
    return ends;
}

/// The local minima of the cost with their depths. Of two whose matching parts overlap, the deeper stays;
/// the segment's match with itself counts as the deepest.
std::vector<Match> minimaOf(const std::vector<Alignment>& ends, Frame start, Frame length, float unrelated) {
    const auto last = static_cast<Frame>(ends.size()) - 1;
    std::vector<Frame> minima;
    for (Frame end = length; end <= last; ++end) {
        if (ends[end].cost < ends[end - 1].cost && (end == last || ends[end].cost <= ends[end + 1].cost)) {
            minima.push_back(end);
        }
    }
    std::ranges::stable_sort(minima, {}, [&](Frame end) { return ends[end].cost; });

    // Neighbouring repetitions may share a few frames, since alignments are not exact at their ends.
    const Frame slack = length / 8;
    std::vector<Segment> taken{{0, length - 1}};
    std::vector<Match> matches;
    for (const Frame end : minima) {
        const Segment part{ends[end].origin, end - 1};
        if (2 * part.length() < length ||
            std::ranges::any_of(taken, [&](Segment other) { return overlap(part, other) > slack; })) {
            continue;
        }
        taken.push_back(part);
        matches.push_back({start, part.first, 1 - ends[end].cost / unrelated, part.length()});
    }
    return matches;
}

/// The least cost in each run of `step` frames, as a share of that of unrelated music.
std::vector<float> costsOf(const std::vector<Alignment>& ends, int step, float unrelated) {
    std::vector<float> costs(runLengthFor(static_cast<Frame>(ends.size()) - 1, step),
                             std::numeric_limits<float>::max());
    for (std::size_t end = 1; end < ends.size(); ++end) {
        float& least = costs[(end - 1) / step];
        least = std::min(least, ends[end].cost / unrelated);
    }
    return costs;
}

/// The depth h that `wanted` of the matches reach, as far as its range allows.
double adaptedDepth(std::vector<Match> matches, std::size_t wanted, double shallowest) {
    if (wanted >= matches.size()) {
        return shallowest;
    }
    std::ranges::nth_element(matches, matches.begin() + static_cast<std::ptrdiff_t>(wanted), std::greater(),
                             &Match::depth);
    return std::max(shallowest, std::min(matches[wanted].depth, kDeepest));
}

}  // namespace

Matching matchSegments(const Sequence& sequence, Segment range, const MatchingParameters& parameters,
                       const Task& task) {
    const float mean = meanDistance(sequence, range, task);
    if (range.length() < 2 * parameters.length || mean < kLeastContrast) {
        return {};
    }
    const int segments = (range.length() - parameters.length) / parameters.hop + 1;
    std::vector<std::vector<Match>> found(segments);
    Matching matching{.costs = std::vector<std::vector<float>>(segments),
                      .costStep = runLengthFor(range.length(), kLargestPicture)};
    const float unrelated = mean * static_cast<float>(parameters.length);
    std::atomic<int> done = 0;
    parallelFor((segments + kBatch - 1) / kBatch, [&](int batch) {
        const int count = std::min(kBatch, segments - batch * kBatch);
        const Segment rows = Segment::ofLength(range.first + batch * kBatch * parameters.hop,
                                               (count - 1) * parameters.hop + parameters.length);
        const Matrix distances = distancesBetween(sequence, rows, {rows.first, range.last}, mean, task);
        for (int index = 0; index < count; ++index) {
            const Frame offset = index * parameters.hop;
            const auto gap = static_cast<float>(parameters.gapCost * mean);
            const std::vector<Alignment> ends = alignmentsOf(distances, offset, parameters.length, gap, task);
            found[batch * kBatch + index] = minimaOf(ends, rows.first + offset, parameters.length, unrelated);
            matching.costs[batch * kBatch + index] = costsOf(ends, matching.costStep, unrelated);
            task.report("Matching segments", ++done / static_cast<double>(segments));
        }
    });

    for (const std::vector<Match>& ofSegment : found) {
        matching.minima.insert(matching.minima.end(), ofSegment.begin(), ofSegment.end());
    }
    return matching;
}

std::vector<Match> detectRepetitions(const Matching& matching, const MatchingParameters& parameters) {
    const auto wanted =
        static_cast<std::size_t>(parameters.repetitions * static_cast<double>(matching.costs.size()));
    const double depth = adaptedDepth(matching.minima, wanted, parameters.leastDepth);
    std::vector<Match> matches = matching.minima;
    std::erase_if(matches, [&](const Match& match) { return match.depth <= depth; });
    return matches;
}

std::vector<Tuple> mergeMatches(const std::vector<Match>& matches, const MatchingParameters& parameters) {
    constexpr std::size_t kShortestRun = 5;
    const Frame longestGap = 2 * parameters.hop;  // One dropped match does not end a run.
    const Frame tolerance = std::max(1, parameters.length / 20);
    // The outer segments of a run reach beyond the section, since a partial match can be deep enough.
    const Frame trim = parameters.length / 8;

    std::vector<std::vector<Match>> runs;
    for (const Match& match : matches) {
        const auto continued = std::ranges::find_if(runs, [&](const std::vector<Match>& run) {
            const Frame gap = match.start - run.back().start;
            return gap > 0 && gap <= longestGap && std::abs(match.shift - run.back().shift) <= tolerance;
        });
        (continued == runs.end() ? runs.emplace_back() : *continued).push_back(match);
    }

    std::vector<Tuple> tuples;
    for (const std::vector<Match>& run : runs) {
        if (run.size() >= kShortestRun) {
            const double shifts =
                std::accumulate(run.begin(), run.end(), 0.0,
                                [](double sum, const Match& match) { return sum + match.shift; });
            tuples.push_back({{run.front().start + trim, run.back().start + parameters.length - 1 - trim},
                              static_cast<Frame>(std::lround(shifts / static_cast<double>(run.size())))});
        }
    }
    return tuples;
}

}  // namespace refrain::chai
