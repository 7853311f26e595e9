#include <numeric>

#include "engine/methods/auto/steps.h"

namespace refrain::automatic {
namespace {

/// The mean of the best path that takes the shorter of two sections through the longer, at up to half or
/// double tempo. It may begin late and end early: what it leaves out counts as chance.
float aligned(const Grid<float>& cells, Segment rows, Segment columns) {
    constexpr float kBendCost = 0.4F;
    constexpr int kPad = 2;
    if (rows.length() > columns.length()) {
        std::swap(rows, columns);
    }
    std::vector<float> current(columns.length() + kPad);
    std::vector<float> previous = current;
    std::vector<float> earlier = current;
    float best = 0;
    for (Frame row = rows.first; row <= rows.last; ++row) {
        const auto in = cells.row(row).subspan(columns.first, columns.length());
        for (std::size_t column = 0; column < in.size(); ++column) {
            const float bent = std::max(previous[column], earlier[column + 1] + in[column] / 2) - kBendCost;
            current[column + kPad] = std::max(in[column] + std::max(previous[column + 1], bent), 0.0F);
        }
        best = std::max(best, std::ranges::max(current));
        std::swap(earlier, previous);
        std::swap(previous, current);
    }
    return best / static_cast<float>(rows.length());
}

/// The mean of `count` cells along the diagonal from near (row, column), at the best small offset.
float diagonalNear(const Grid<float>& cells, Frame row, Frame column, Frame count) {
    constexpr Frame kSlack = 3;
    float best = 0;
    for (Frame start = std::max(column - kSlack, 0); start <= std::min(column + kSlack, cells.rows() - count);
         ++start) {
        float sum = 0;
        for (Frame step = 0; step < count; ++step) {
            sum += cells(row + step, start + step);
        }
        best = std::max(best, sum / static_cast<float>(count));
    }
    return best;
}

float covered(const Recurrence& recurrence, Segment rows, Segment columns) {
    float sum = 0;
    for (Frame row = rows.first; row <= rows.last; ++row) {
        sum += maxOver(recurrence.paths.row(row), columns);
    }
    return sum / static_cast<float>(rows.length());
}

/// A likeness of two sections against their likenesses with all others.
void addInContext(InputRows& rows, const Grid<float>& likeness, int a, int b) {
    const int count = likeness.rows();
    float bestOfA = 0;
    float bestOfB = 0;
    float through = 0;
    float difference = 0;
    float mean = 0;
    for (int other = 0; other < count; ++other) {
        if (other != a && other != b) {
            bestOfA = std::max(bestOfA, likeness(a, other));
            bestOfB = std::max(bestOfB, likeness(b, other));
            through = std::max(through, std::min(likeness(a, other), likeness(b, other)));
            difference += std::abs(likeness(a, other) - likeness(b, other));
            mean += (likeness(a, other) + likeness(b, other)) / 2;
        }
    }
    const auto others = static_cast<float>(std::max(count - 2, 1));
    rows.add(std::min(likeness(a, b), likeness(b, a)), std::max(likeness(a, b), likeness(b, a)),
             std::min(bestOfA, bestOfB), std::max(bestOfA, bestOfB), through, difference / others,
             mean / others);
}

void addEnds(InputRows& rows, const Grid<float>& cells, Segment a, Segment b) {
    const Frame shorter = std::min(a.length(), b.length());
    for (const Frame count : {shorter, std::min(shorter, 12)}) {
        rows.add(diagonalNear(cells, a.first, b.first, count),
                 diagonalNear(cells, a.last + 1 - count, b.last + 1 - count, count));
    }
}

void addSound(InputRows& rows, const Evidence& evidence, Segment a, Segment b) {
    for (const Grid<float>* features : {&evidence.chroma, &evidence.whitened}) {
        rows.add(cosine(meanRow(*features, a), meanRow(*features, b)));
    }
    for (const Curve* curve : {&evidence.peakiness, &evidence.flux}) {
        rows.add(std::abs(meanOver(*curve, a) - meanOver(*curve, b)));
    }
}

}  // namespace

Likeness likenessOf(const Evidence& evidence, std::span<const Segment> sections) {
    const auto count = static_cast<int>(sections.size());
    Likeness likeness{Grid<float>(count, count), Grid<float>(count, count), Grid<float>(count, count)};
    for (int b = 0; b < count; ++b) {
        for (int a = 0; a <= b; ++a) {
            likeness.harmony(a, b) = likeness.harmony(b, a) =
                aligned(evidence.harmony.cells, sections[a], sections[b]);
            likeness.detail(a, b) = likeness.detail(b, a) =
                aligned(evidence.detail.cells, sections[a], sections[b]);
            likeness.covered(a, b) = covered(evidence.harmony, sections[a], sections[b]);
            likeness.covered(b, a) = covered(evidence.harmony, sections[b], sections[a]);
        }
    }
    return likeness;
}

Grid<float> pairInputs(const Evidence& evidence, std::span<const Segment> sections,
                       const Likeness& likeness) {
    const auto count = static_cast<int>(sections.size());
    const double frames = evidence.frames();
    InputRows rows;
    for (int b = 0; b < count; ++b) {
        for (int a = 0; a < b; ++a) {
            const Segment first = sections[a];
            const Segment second = sections[b];
            for (const Grid<float>* each : {&likeness.harmony, &likeness.detail, &likeness.covered}) {
                addInContext(rows, *each, a, b);
            }
            addEnds(rows, evidence.harmony.cells, first, second);
            addEnds(rows, evidence.detail.cells, first, second);
            addSound(rows, evidence, first, second);
            rows.add(a > 0 ? likeness.harmony(a - 1, b - 1) : 0,
                     b + 1 < count ? likeness.harmony(a + 1, b + 1) : 0, likeness.covered(a, a),
                     likeness.covered(b, b));
            const float ratio = std::abs(logRatio(first.length(), second.length()));
            rows.add(logRatio(first.length(), 40), logRatio(second.length(), 40), ratio,
                     std::exp(-10 * ratio));
            rows.add(b == a + 1, b == a + 2, a == 0, b == count - 1, first.first / frames,
                     second.last / frames, logRatio(std::clamp(count, 4, 24), 10), evidence.harmony.strength);
        }
    }
    return rows.take(count * (count - 1) / 2);
}

std::vector<int> partsOf(std::span<const Segment> sections, const Grid<float>& same) {
    constexpr float kLeastProbability = 0.37F;
    const auto count = static_cast<int>(sections.size());
    std::vector<int> parts(count);
    std::iota(parts.begin(), parts.end(), 0);
    while (true) {
        Grid<float> sums(count, count);
        std::vector<float> lengths(count);
        for (int a = 0; a < count; ++a) {
            lengths[parts[a]] += static_cast<float>(sections[a].length());
            for (int b = 0; b < count; ++b) {
                sums(parts[a], parts[b]) +=
                    same(a, b) * static_cast<float>(sections[a].length() * sections[b].length());
            }
        }
        float best = kLeastProbability;
        std::pair<int, int> join;
        for (int b = 0; b < count; ++b) {
            for (int a = 0; a < b; ++a) {
                if (sums(a, b) > best * lengths[a] * lengths[b]) {
                    best = sums(a, b) / (lengths[a] * lengths[b]);
                    join = {a, b};
                }
            }
        }
        if (join.first == join.second) {
            return parts;
        }
        std::ranges::replace(parts, join.second, join.first);
    }
}

}  // namespace refrain::automatic
