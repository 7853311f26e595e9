#include "engine/methods/auto/eigen_views.h"
#include "engine/methods/auto/steps.h"

namespace refrain::automatic {
namespace {

template <class Change>
Curve changesOf(Frame rows, const Change& changeAt) {
    Curve curve(rows);
    for (Frame row = 0; row < rows; ++row) {
        curve[row] = changeAt(row);
    }
    return standardized(std::move(curve));
}

/// How strong each moment is in the metre: the changes at those lags from it at which changes tend to recur.
Curve metricalStrength(const Curve& changes, Segment lags) {
    const auto rows = static_cast<Frame>(changes.size());
    Curve weights = autocorrelation(changes, lags.last);
    const float usual = meanOver(weights, lags);
    Row strength = Row::Zero(rows);
    for (Frame lag = lags.first; lag <= std::min(lags.last, rows - 1); ++lag) {
        const float weight = std::pow(std::max(weights[lag] - usual, 0.0F), 3.0F);
        strength.head(rows - lag) += weight * viewOf(changes).tail(rows - lag);
        strength.tail(rows - lag) += weight * viewOf(changes).head(rows - lag);
    }
    strength /= std::max(strength.abs().maxCoeff(), 1e-20F);
    return standardized({strength.begin(), strength.end()});
}

/// Curves with a value for each chroma frame, by their names.
std::vector<std::pair<std::string_view, Curve>> fineCuesOf(const Evidence& evidence) {
    const Frame rows = evidence.fineChroma.rows();
    const Sound::Frames& sound = evidence.sound.fine;
    const auto noveltyOf = [&](const Grid<float>& features, Frame scale) {
        return changesOf(rows, [&](Frame row) { return novelty(features, row, scale); });
    };
    const auto riseOf = [&](const Curve& curve, Frame scale) {
        return changesOf(rows, [&](Frame row) { return rise(curve, row, scale); });
    };
    const Curve notes = noveltyOf(evidence.fineChroma, 2);
    const Curve chords = noveltyOf(evidence.fineChroma, 7);
    return {{"change of notes", notes},
            {"change of chords", chords},
            {"change of bars", noveltyOf(evidence.fineChroma, 18)},
            {"metre of notes", metricalStrength(notes, {4, 90})},
            {"metre of chords", metricalStrength(chords, {12, 90})},
            {"metre of chords, widely", metricalStrength(chords, {40, 240})},
            {"rise of energy", riseOf(sound.energy, 4)},
            {"sound: change of timbre", noveltyOf(sound.timbre, 8)},
            {"sound: change of timbre, widely", noveltyOf(sound.timbre, 30)},
            {"sound: rise of loudness", riseOf(sound.loudness, 4)},
            {"sound: rise of loudness, widely", riseOf(sound.loudness, 20)},
            {"sound: onsets", sound.onsets}};
}

struct Alignment {
    Frame shift = 0;
    float match = 0;
};

/// By how many chroma frames the music around `other` must be shifted to match best that in `window` from
/// `own`.
Alignment alignmentOf(const Grid<float>& chroma, Frame own, Frame other, Segment window) {
    const auto rowsAt = [&](Frame row) {
        return chroma.cells().subspan(static_cast<std::size_t>(row + window.first) * chroma.columns(),
                                      static_cast<std::size_t>(window.length()) * chroma.columns());
    };
    const auto fits = [&](Frame row) { return row + window.first >= 0 && row + window.last < chroma.rows(); };
    Alignment best;
    for (Frame shift = -kPlacementReach; shift <= kPlacementReach && fits(own); ++shift) {
        const float match = fits(other + shift) ? dot(rowsAt(own), rowsAt(other + shift)) : 0;
        if (match > best.match * static_cast<float>(window.length())) {
            best = {shift, match / static_cast<float>(window.length())};
        }
    }
    return best;
}

void linkAligned(std::vector<Link>& links, const Grid<float>& chroma, std::span<const Frame> boundaries,
                 Segment window) {
    constexpr float kLeastMatch = 0.5F;
    const auto count = static_cast<int>(boundaries.size());
    for (int own = 0; own < count; ++own) {
        Curve weights(count);
        std::vector<Frame> shifts(count);
        for (int other = 0; other < count; ++other) {
            const Alignment found =
                alignmentOf(chroma, boundaries[own] * kHop, boundaries[other] * kHop, window);
            weights[other] = other == own ? 0 : 2 * (found.match - kLeastMatch);
            shifts[other] = found.shift;
        }
        std::vector<Link> partners;
        linkByWeights(partners, own, weights);
        for (const Link partner : partners) {
            const Frame shift = shifts[partner.other];
            for (int place = std::max(-shift, 0); place < std::min(kPlaces - shift, kPlaces); ++place) {
                links.push_back(
                    {own * kPlaces + place, partner.other * kPlaces + place + shift, partner.weight});
            }
        }
    }
}

/// The value between two neighbours at `position`, or at the nearer end.
float interpolated(std::span<const float> curve, double position) {
    position = std::clamp(position, 0.0, static_cast<double>(curve.size() - 1));
    const auto low = static_cast<std::size_t>(position);
    return std::lerp(curve[low], curve[std::min(low + 1, curve.size() - 1)],
                     static_cast<float>(position - static_cast<double>(low)));
}

}  // namespace

Inputs placementInputs(const Evidence& evidence, const Opinions& opinions,
                       std::span<const Frame> boundaries) {
    constexpr Frame kAligned = 70;
    const auto cues = fineCuesOf(evidence);
    const std::vector<float> key = meanRow(evidence.chroma, Segment::ofLength(0, evidence.frames()));
    Inputs rows;
    for (const Frame boundary : boundaries) {
        for (Frame offset = -kPlacementReach; offset <= kPlacementReach; ++offset) {
            const Frame row = std::clamp(boundary * kHop + offset, 0, evidence.fineChroma.rows() - 1);
            const auto against = [&](const Curve& odds) {
                return interpolated(odds, 1.0 * row / kHop) - odds[boundary];
            };
            rows.add("offset", offset / 10.0, std::abs(offset) / 10.0);
            rows.add("first opinion", opinions.section[boundary], against(opinions.section),
                     against(opinions.phrase));
            rows.add("nearness to the key", cosine(meanRow(evidence.fineChroma, {row - 10, row - 1}), key),
                     cosine(meanRow(evidence.fineChroma, {row, row + 9}), key));
            for (const auto& [name, curve] : cues) {
                rows.add(name, curve[row]);
            }
            rows.add("sound: known", evidence.sound.known);
            rows.endRow();
        }
    }
    for (const int step : {1, 3, 9}) {
        rows.linkNeighbours(step, kPlaces);
    }
    linkAligned(rows.links("starts alike"), evidence.fineChroma, boundaries, {0, kAligned});
    linkAligned(rows.links("ends alike"), evidence.fineChroma, boundaries, {-kAligned, 0});
    return rows;
}

Seconds bestPlace(std::span<const float> scores, Seconds rough, TimeSpan allowed,
                  std::span<const Seconds> beats) {
    constexpr Seconds kToBeat{0.35};
    Seconds best = rough;
    float bestScore = scores[kPlacementReach];
    for (int place = 0; place < kPlaces; ++place) {
        const Seconds time = rough + Seconds((place - kPlacementReach) / kChromaRate);
        if (allowed.contains(time) && scores[place] > bestScore) {
            best = time;
            bestScore = scores[place];
        }
    }
    const Seconds beat = snapped(best, beats, kToBeat);
    return allowed.contains(beat) ? beat : best;
}

Seconds snapped(Seconds time, std::span<const Seconds> times, Seconds reach) {
    Seconds nearest = time;
    for (auto each = std::ranges::lower_bound(times, time - reach);
         each != times.end() && *each <= time + reach; ++each) {
        reach = abs(*each - time);
        nearest = *each;
    }
    return nearest;
}

}  // namespace refrain::automatic
