
#include <array>
#include <limits>
#include <optional>

#include "engine/methods/auto/steps.h"

namespace refrain::automatic {
namespace {

constexpr Frame kLongestCounted = 130;  ///< Of the lengths that are compared with each other.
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
    std::vector<Frame> kept;
    for (const Frame peak : highestPeaks(matches, kLeastMatch, matches.size())) {
        const auto clashes = [&](Frame start) { return std::abs(start - peak) < segment.length() * 7 / 8; };
        if (kept.size() < kMost && !clashes(segment.first) && std::ranges::none_of(kept, clashes)) {
            kept.push_back(peak);
        }
    }
    return kept;
}

class SectionCues {
public:
    SectionCues(const Evidence& evidence, const Opinions& opinions, std::span<const Segment> candidates)
        : evidence_(evidence),
          opinions_(opinions),
          candidates_(candidates),
          logOdds_(opinions.section),
          harmony_(evidence.harmony.cells),
          detail_(evidence.detail.cells),
          lags_(standardized(lagProfile(evidence.harmony.cells, 2 * kLongestCounted))),
          lengths_(2 * kLongestCounted + 1) {
        logOdds_.front() = 1;
        logOdds_.push_back(1);
        for (const float odds : logOdds_) {
            probability_.push_back(probabilityOf(odds));
        }
        float weights = 0;
        for (const Segment candidate : candidates) {
            const float weight = plausibility(candidate);
            lengths_[std::min(candidate.length(), 2 * kLongestCounted)] += weight;
            usualLength_ += weight * logRatio(candidate.length(), 1);
            weights += weight;
        }
        usualLength_ /= std::max(weights, std::numeric_limits<float>::min());
    }

    void add(Inputs& rows, Segment segment) const {
        rows.add("sound: known", evidence_.sound.known);
        opinions_.addTo(rows, segment);
        addEnds(rows, segment);
        addLength(rows, segment);
        addHalves(rows, segment);
        addNeighbours(rows, segment);
        rows.under("harmony");
        addRepetitions(rows, segment, harmony_, "harmony recurs");
        addWarped(rows, segment, evidence_.harmony);
        rows.under("detail");
        addRepetitions(rows, segment, detail_, "detail recurs");
        addWarped(rows, segment, evidence_.detail);
        rows.endRow();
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

    void addEnds(Inputs& rows, Segment segment) const {
        const Frame end = segment.last + 1;
        const Frame frames = evidence_.frames();
        const Segment inner = inside(segment);
        for (const auto& [name, frame] : {std::pair("start", segment.first), std::pair("end", end)}) {
            rows.add(name, logOdds_[frame] / 3, probability_[frame],
                     maxOver(probability_, {frame - 12, frame - 4}),
                     maxOver(probability_, {frame + 4, frame + 12}), frame % frames == 0,
                     1.0 * frame / frames);
        }
        const float inFrames =
            meanOver(probability_, inner) * static_cast<float>(std::max(inner.length(), 0));
        rows.add("boundaries inside", maxOver(probability_, inner), maxOver(logOdds_, inner, -6) / 3,
                 std::log1p(inFrames), near((segment.first + end) / 2));
        rows.add("plausibility", plausibility(segment));
        rows.add("boundaries in the piece", meanOver(probability_, {0, frames}));
    }

    void addLength(Inputs& rows, Segment segment) const {
        const Frame length = segment.length();
        const float logLength = logRatio(length, 1);
        rows.add("length", logRatio(length, 40), std::min(length, kLongestCounted) / 40.0,
                 logRatio(length, evidence_.frames()));
        rows.add("length against the usual", logLength - usualLength_, std::abs(logLength - usualLength_));
        for (const auto& [name, other] :
             {std::pair("same length", length), std::pair("half length", length / 2),
              std::pair("double length", length * 2)}) {
            const float own = other == length ? plausibility(segment) : 0;
            rows.add(name, std::sqrt(std::max(3 * meanOver(lengths_, {other - 1, other + 1}) - own, 0.0F)),
                     maxOver(lags_, {other - 1, other + 1}, -4));
        }
        rows.add("boundaries a length away", near(segment.first - length), near(segment.last + 1 + length));
    }

    /// Links the candidate to those that share an end with it, each by its plausibility.
    void addNeighbours(Inputs& rows, Segment segment) const {
        const auto link = [&](const std::string& kind, const auto& shares) {
            Curve weights(candidates_.size());
            for (std::size_t index = 0; index < weights.size(); ++index) {
                const Segment other = candidates_[index];
                const float weight = other != segment && shares(other) ? 5 * plausibility(other) : 0;
                weights[index] = weight > 0.02F ? weight : 0;
            }
            linkByWeights(rows.links(kind), rows.rows(), weights);
        };
        link("before", [&](Segment other) { return other.last + 1 == segment.first; });
        link("after", [&](Segment other) { return other.first == segment.last + 1; });
        link("inside", [&](Segment other) { return overlap(other, segment) == other.length(); });
        link("around", [&](Segment other) { return overlap(other, segment) == segment.length(); });
    }

    /// How well a sample of its frames is found a length earlier, a length later and anywhere else, at any
    /// tempo.
    static void addWarped(Inputs& rows, Segment segment, const Recurrence& recurrence) {
        constexpr int kSamples = 10;
        const Frame length = segment.length();
        std::array<float, 3> means{};
        float least = 1;
        for (int sample = 0; sample < kSamples; ++sample) {
            const Frame frame = segment.first + (2 * sample + 1) * length / (2 * kSamples);
            const auto row = recurrence.paths.row(frame);
            const auto around = [&](Frame other) {
                return maxOver(row, {other - length / 12, other + length / 12});
            };
            const float elsewhere = maxOver(row, {0, segment.first - 1},
                                            maxOver(row, {segment.last + 1, recurrence.paths.rows()}));
            means[0] += around(frame - length) / kSamples;
            means[1] += around(frame + length) / kSamples;
            means[2] += elsewhere / kSamples;
            least = std::min(least, elsewhere);
        }
        rows.add("found at any tempo", means[0], means[1], means[2], least);
    }

    void addRepetitions(Inputs& rows, Segment segment, const DiagonalSums& sums,
                        const std::string& linkKind) const {
        constexpr Frame kBeyond = 10;
        const Frame length = segment.length();
        const Curve matches = sums.matches(segment);
        const auto around = [&](Frame start) { return maxOver(matches, {start - 1, start + 1}); };
        rows.add("repeats next to itself", around(segment.first - length), around(segment.first + length),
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
        Curve linked(candidates_.size());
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
            if (const auto other = candidateNear(Segment::ofLength(start, length))) {
                linked[*other] = matches[start] * weight;
            }
            weights += weight;
            bestPlausibility = std::max(bestPlausibility, weight * whole);
        }
        linkByWeights(rows.links(linkKind), rows.rows(), linked);
        rows.add("best repetitions", matchOf(0), matchOf(1), matchOf(2), std::log1p(weights),
                 bestPlausibility);
        std::ranges::transform(means, means.begin(),
                               [&](float sum) { return sum / std::max(weights, 1.0F); });
        rows.addAll("boundaries of the repetitions", std::span(means).first(4));
        rows.addAll("repetitions across its ends", std::span(means).last(4));
    }

    [[nodiscard]] std::optional<std::size_t> candidateNear(Segment segment) const {
        const auto from =
            std::ranges::lower_bound(candidates_, segment.last - kPeakRadius, {}, &Segment::last);
        for (auto other = from; other != candidates_.end() && other->last <= segment.last + kPeakRadius;
             ++other) {
            if (std::abs(other->first - segment.first) <= kPeakRadius) {
                return other - candidates_.begin();
            }
        }
        return std::nullopt;
    }

    /// Whether what lies before and after the strongest inner peak also occurs apart, or sounds different.
    void addHalves(Inputs& rows, Segment segment) const {
        const Segment inner = inside(segment);
        if (inner.length() < 1) {
            rows.add("halves", 0, 0, 0, 0, 0, 1, 0, 0);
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
        const Sound::Frames& sound = evidence_.sound.coarse;
        rows.add("halves", alone(head, heads, tails, head.length()),
                 alone(tail, tails, heads, -head.length()), maxOver(heads, {cut - 1, cut + 1}),
                 1.0 * head.length() / segment.length(), logRatio(std::min(head.length(), tail.length()), 20),
                 cosine(meanRow(evidence_.whitened, head), meanRow(evidence_.whitened, tail)),
                 distance(meanRow(sound.timbre, head), meanRow(sound.timbre, tail)),
                 meanOver(sound.loudness, tail) - meanOver(sound.loudness, head));
    }

    const Evidence& evidence_;
    const Opinions& opinions_;
    std::span<const Segment> candidates_;
    Curve logOdds_;  ///< Of a boundary before each frame, and after the last.
    Curve probability_;
    DiagonalSums harmony_;
    DiagonalSums detail_;
    Curve lags_;
    Curve lengths_;          ///< How much plausibility the candidates of each length have.
    float usualLength_ = 0;  ///< A logarithm.
};

}  // namespace

Inputs sectionInputs(const Evidence& evidence, const Opinions& opinions,
                     std::span<const Segment> candidates) {
    const SectionCues cues(evidence, opinions, candidates);
    Inputs rows;
    for (const Segment candidate : candidates) {
        cues.add(rows, candidate);
    }
    return rows;
}

}  // namespace refrain::automatic
