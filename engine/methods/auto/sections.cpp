
#include <array>
#include <limits>

#include "engine/methods/auto/network.h"
#include "engine/methods/auto/steps.h"

namespace refrain::automatic {
namespace {

constexpr Frame kShortest = 6;
constexpr Frame kLongest = 130;
constexpr Frame kPeakRadius = 3;

/// Running sums along the diagonals, which give the match of any segment at every lag at once.
class DiagonalSums {
public:
    explicit DiagonalSums(const Grid<float>& cells) : sums_(cells.rows() + 1, cells.rows() + 1) {
        for (Frame row = 0; row < cells.rows(); ++row) {
            for (Frame column = 0; column < cells.rows(); ++column) {
                sums_(row + 1, column + 1) = sums_(row, column) + cells(row, column);
            }
        }
    }

    /// The mean match of `segment` with the passage from each frame on, as far as that fits into the song.
    [[nodiscard]] Curve matches(Segment segment) const {
        const Frame length = segment.length();
        const auto starts = sums_.row(segment.first);
        const auto ends = sums_.row(segment.last + 1).subspan(length);
        const float share = 1 / static_cast<float>(length);
        Curve result(ends.size());
        for (std::size_t start = 0; start < result.size(); ++start) {
            result[start] = (ends[start] - starts[start]) * share;
        }
        return result;
    }

private:
    Grid<float> sums_;
};

/// The peaks of `matches` that stand for repetitions apart from `segment` and from each other, best first.
std::vector<Frame> repetitionsOf(Segment segment, const Curve& matches) {
    constexpr float kLeastMatch = 0.3F;
    constexpr std::size_t kMost = 6;
    std::vector<Frame> peaks;
    for (Frame start = 0; start < std::ssize(matches); ++start) {
        if (matches[start] > kLeastMatch && matches[start] >= maxOver(matches, {start - 1, start + 1})) {
            peaks.push_back(start);
        }
    }
    std::ranges::stable_sort(peaks, std::greater(), [&](Frame start) { return matches[start]; });
    std::vector<Frame> kept;
    for (const Frame peak : peaks) {
        const auto clashes = [&](Frame start) { return std::abs(start - peak) < segment.length() * 7 / 8; };
        if (kept.size() < kMost && !clashes(segment.first) && std::ranges::none_of(kept, clashes)) {
            kept.push_back(peak);
        }
    }
    return kept;
}

class SectionCues {
public:
    SectionCues(const Evidence& evidence, const Curve& logOdds, std::span<const Segment> candidates)
        : evidence_(evidence),
          logOdds_(logOdds),
          harmony_(evidence.harmony.cells),
          detail_(evidence.detail.cells),
          lags_(standardized(lagProfile(evidence.harmony.cells, 2 * kLongest))),
          lengths_(2 * kLongest + 1) {
        logOdds_.front() = 1;
        logOdds_.push_back(1);
        for (const float odds : logOdds_) {
            probability_.push_back(probabilityOf(odds));
        }
        float weights = 0;
        for (const Segment candidate : candidates) {
            const float weight = plausibility(candidate);
            lengths_[std::min(candidate.length(), 2 * kLongest)] += weight;
            usualLength_ += weight * logRatio(candidate.length(), 1);
            weights += weight;
        }
        usualLength_ /= std::max(weights, std::numeric_limits<float>::min());
    }

    void add(InputRows& rows, Segment segment) const {
        addEnds(rows, segment);
        addLength(rows, segment);
        addRepetitions(rows, segment, harmony_);
        addRepetitions(rows, segment, detail_);
        addHalves(rows, segment);
    }

private:
    [[nodiscard]] float near(Frame frame) const { return maxOver(probability_, {frame - 1, frame + 1}); }
    [[nodiscard]] static Segment inside(Segment segment) {
        return {segment.first + kPeakRadius + 1, segment.last - kPeakRadius};
    }
    /// A first guess from the boundaries alone.
    [[nodiscard]] float plausibility(Segment segment) const {
        return probability_[segment.first] * probability_[segment.last + 1] *
               (1 - maxOver(probability_, inside(segment)));
    }

    void addEnds(InputRows& rows, Segment segment) const {
        const Frame end = segment.last + 1;
        const Segment inner = inside(segment);
        for (const Frame frame : {segment.first, end}) {
            rows.add(logOdds_[frame] / 3, probability_[frame], maxOver(probability_, {frame - 12, frame - 4}),
                     maxOver(probability_, {frame + 4, frame + 12}));
        }
        rows.add(maxOver(probability_, inner), maxOver(logOdds_, inner, -6) / 3,
                 std::log1p(meanOver(probability_, inner) * static_cast<float>(std::max(inner.length(), 0))),
                 near((segment.first + end) / 2), plausibility(segment),
                 meanOver(probability_, {0, evidence_.frames()}));
        rows.add(segment.first == 0, end == evidence_.frames(), 1.0 * segment.first / evidence_.frames(),
                 1.0 * end / evidence_.frames(), logRatio(std::clamp(evidence_.frames(), 200, 800), 400));
    }

    void addLength(InputRows& rows, Segment segment) const {
        const Frame length = std::min(segment.length(), kLongest);
        const float logLength = logRatio(length, 1);
        rows.add(logRatio(length, 40), length / 40.0, logLength - usualLength_,
                 std::abs(logLength - usualLength_));
        for (const Frame other : {length, length / 2, length * 2}) {
            const float own = other == length ? plausibility(segment) : 0;
            rows.add(std::sqrt(std::max(3 * meanOver(lengths_, {other - 1, other + 1}) - own, 0.0F)),
                     maxOver(lags_, {other - 1, other + 1}, -4));
        }
        rows.add(near(segment.first - length), near(segment.last + 1 + length));
    }

    void addRepetitions(InputRows& rows, Segment segment, const DiagonalSums& sums) const {
        constexpr Frame kBeyond = 10;
        const Frame length = segment.length();
        const Curve matches = sums.matches(segment);
        const auto around = [&](Frame start) { return maxOver(matches, {start - 1, start + 1}); };
        rows.add(around(segment.first - length), around(segment.first + length),
                 around(segment.first + length / 2),
                 maxOver(matches, {segment.first + kLeastLag, segment.first + length * 3 / 4}));

        const std::vector<Frame> starts = repetitionsOf(segment, matches);
        const auto matchOf = [&](std::size_t rank) {
            return rank < starts.size() ? matches[starts[rank]] : 0;
        };
        const auto along = [&](Frame first, Frame lag) {
            float sum = 0;
            for (Frame row = std::max({first, 0, -lag});
                 row < std::min(first + kBeyond, evidence_.frames() - std::max(lag, 0)); ++row) {
                sum += evidence_.harmony.cells(row, row + lag);
            }
            return sum / kBeyond;
        };
        std::vector<float> means(8);
        float weights = 0;
        float bestPlausibility = 0;
        for (const Frame start : starts) {
            const float weight = nearness(matches[start], matchOf(0), 0.6F);
            const Frame lag = start - segment.first;
            const float inner = maxOver(probability_, inside(Segment::ofLength(start, length)));
            const float whole = near(start) * near(start + length) * (1 - inner);
            const std::array values = {near(start),
                                       near(start + length),
                                       inner,
                                       whole,
                                       along(segment.first - kBeyond, lag),
                                       along(segment.first, lag),
                                       along(segment.last + 1 - kBeyond, lag),
                                       along(segment.last + 1, lag)};
            for (std::size_t index = 0; index < means.size(); ++index) {
                means[index] += weight * values[index];
            }
            weights += weight;
            bestPlausibility = std::max(bestPlausibility, weight * whole);
        }
        rows.add(matchOf(0), matchOf(1), matchOf(2), std::log1p(weights), bestPlausibility);
        for (const float sum : means) {
            rows.add(sum / std::max(weights, 1.0F));
        }
    }

    /// Whether what lies before and after the strongest inner peak also occurs apart, or sounds different.
    void addHalves(InputRows& rows, Segment segment) const {
        const Segment inner = inside(segment);
        if (inner.length() < 1) {
            rows.add(0, 0, 0, 0, 0, 1);
            return;
        }
        const auto from = probability_.begin();
        const auto cut =
            static_cast<Frame>(std::max_element(from + inner.first, from + inner.last + 1) - from);
        const Segment head{segment.first, cut - 1};
        const Segment tail{cut, segment.last};
        const Curve heads = harmony_.matches(head);
        const Curve tails = harmony_.matches(tail);
        const auto alone = [](Segment half, const Curve& own, const Curve& other, Frame offset) {
            float most = 0;
            for (const Frame start : repetitionsOf(half, own)) {
                most = std::max(most, own[start] - maxOver(other, {start + offset - 1, start + offset + 1}));
            }
            return most;
        };
        rows.add(alone(head, heads, tails, head.length()), alone(tail, tails, heads, -head.length()),
                 maxOver(heads, {cut - 1, cut + 1}), 1.0 * head.length() / segment.length(),
                 std::min(head.length(), tail.length()) / 20.0,
                 cosine(meanRow(evidence_.whitened, head), meanRow(evidence_.whitened, tail)));
    }

    const Evidence& evidence_;
    Curve logOdds_;  ///< Of a boundary before each frame, and after the last.
    Curve probability_;
    DiagonalSums harmony_;
    DiagonalSums detail_;
    Curve lags_;
    Curve lengths_;          ///< How much plausibility the candidates of each length have.
    float usualLength_ = 0;  ///< A logarithm.
};

}  // namespace

std::vector<Segment> candidateSections(const Curve& logOdds, std::span<const Frame> breaks) {
    constexpr float kLeastLogOdds = -3.2F;
    const auto frames = static_cast<Frame>(logOdds.size());
    std::vector<Frame> fixed(breaks.begin(), breaks.end());
    fixed.insert(fixed.end(), {0, frames});
    std::vector<Frame> starts = {0};  // Since the last break.
    std::vector<Segment> candidates;
    for (Frame frame = 1; frame <= frames; ++frame) {
        const bool isBreak = std::ranges::find(fixed, frame) != fixed.end();
        const bool isPeak =
            !isBreak && logOdds[frame] > maxOver(logOdds, {frame - kPeakRadius, frame - 1}, kLeastLogOdds) &&
            logOdds[frame] >= maxOver(logOdds, {frame, frame + kPeakRadius}, kLeastLogOdds) &&
            std::ranges::none_of(fixed, [&](Frame other) { return std::abs(other - frame) < kShortest; });
        if (!isBreak && !isPeak) {
            continue;
        }
        for (const Frame start : starts) {
            // Neighbours are always joined, so that some tiling exists.
            if (start == starts.back() || (frame - start >= kShortest && frame - start <= kLongest)) {
                candidates.push_back({start, frame - 1});
            }
        }
        if (isBreak) {
            starts.clear();
        }
        starts.push_back(frame);
    }
    return candidates;
}

Grid<float> sectionInputs(const Evidence& evidence, const Curve& logOdds,
                          std::span<const Segment> candidates) {
    const SectionCues cues(evidence, logOdds, candidates);
    InputRows rows;
    for (const Segment candidate : candidates) {
        cues.add(rows, candidate);
    }
    return rows.take(candidates.size());
}

std::vector<int> bestTiling(std::span<const Segment> candidates, std::span<const float> gains) {
    const Frame frames = candidates.back().last + 1;
    std::vector<float> best(frames + 1, -std::numeric_limits<float>::infinity());
    std::vector<int> lastSection(frames + 1);
    best[0] = 0;
    for (int index = 0; index < std::ssize(candidates); ++index) {
        const auto [first, last] = candidates[index];
        if (best[first] + gains[index] > best[last + 1]) {
            best[last + 1] = best[first] + gains[index];
            lastSection[last + 1] = index;
        }
    }
    std::vector<int> tiling;
    for (Frame end = frames; end > 0; end = candidates[tiling.back()].first) {
        tiling.push_back(lastSection[end]);
    }
    std::ranges::reverse(tiling);
    return tiling;
}

}  // namespace refrain::automatic
