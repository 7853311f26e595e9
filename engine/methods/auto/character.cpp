#include "engine/methods/auto/eigen_views.h"
#include "engine/methods/auto/evidence.h"

namespace refrain::automatic {
namespace {

/// The mean cosine between rows that lie `lag` apart.
float persistence(const Grid<float>& rows, Frame lag) {
    const Frame count = std::max(rows.rows() - lag, 0);
    return mapped(rows).topRows(count).cwiseProduct(mapped(rows).bottomRows(count)).sum() /
           static_cast<float>(std::max(count, 1));
}

void addKeys(Inputs& row, const Evidence& evidence) {
    constexpr Frame kKeyReach = 16;
    const std::vector<float> key = meanRow(evidence.chroma, Segment::ofLength(0, evidence.frames()));
    Row atHome(evidence.frames());
    for (Frame frame = 0; frame < evidence.frames(); ++frame) {
        atHome[frame] = cosine(meanRow(evidence.chroma, {frame - kKeyReach, frame + kKeyReach}), key);
    }
    row.add("clearness of the key", std::sqrt(dot(key, key)));
    row.add("time in the main key", atHome.mean(), (atHome < 0.6F).cast<float>().mean());
    row.add("persistence of chords", persistence(evidence.whitened, 2), persistence(evidence.whitened, 4),
            persistence(evidence.whitened, 8), persistence(evidence.whitened, 24));
}

/// How alike the periods of `changes` are between stretches that lie half a minute apart.
float steadiness(std::span<const float> changes, Segment lags) {
    constexpr std::size_t kStretch = 300;
    Curve likenesses;
    Curve previous;
    for (std::size_t first = 0; first + kStretch <= changes.size(); first += kStretch) {
        Curve periods = autocorrelation(changes.subspan(first, kStretch), lags.last);
        periods.erase(periods.begin(), periods.begin() + lags.first);
        periods = standardized(std::move(periods));
        if (!previous.empty()) {
            likenesses.push_back(cosine(periods, previous));
        }
        previous = std::move(periods);
    }
    return likenesses.empty() ? 0.5F : viewOf(likenesses).mean();
}

/// The mean of each frame's best match along a long diagonal, which only a repetition in strict time gives.
float strictMatch(const Grid<float>& cells) {
    constexpr float kShare = 1.0F / 24;
    const Frame frames = cells.rows();
    Row diagonals = Row::Zero(2 * static_cast<Eigen::Index>(frames));
    float sum = 0;
    for (Frame row = 0; row < frames; ++row) {
        auto current = diagonals.segment(frames - row, frames);
        current += kShare * (viewOf(cells.row(row)) - current);
        sum += current.maxCoeff();
    }
    return sum / static_cast<float>(frames);
}

/// How regularly the chroma changes, over about a beat, a bar and several bars.
void addPulse(Inputs& row, const Evidence& evidence) {
    Curve changes(evidence.fineChroma.rows());
    for (Frame frame = 0; frame < std::ssize(changes); ++frame) {
        changes[frame] = novelty(evidence.fineChroma, frame, 2);
    }
    changes = standardized(std::move(changes));
    const Curve regularity = autocorrelation(changes, 240);
    const auto swing = [&](Frame first, Frame count) {
        const auto lags = viewOf(regularity).segment(first, count);
        return lags.maxCoeff() - lags.mean();
    };
    row.add("pulse", swing(4, 10), swing(14, 30), swing(44, 60), swing(104, 130));
    row.add("steadiness of the pulse", steadiness(changes, {3, 20}), steadiness(changes, {20, 70}));
}

void addRecurrence(Inputs& row, const Recurrence& recurrence) {
    constexpr Frame kLoop = 40;
    const Frame frames = recurrence.paths.rows();
    const Row best = mapped(recurrence.paths).rowwise().maxCoeff();
    Row looping(frames);
    for (Frame frame = 0; frame < frames; ++frame) {
        looping[frame] = maxOver(recurrence.paths.row(frame), {frame - kLoop, frame + kLoop});
    }
    const auto matches = static_cast<float>((mapped(recurrence.paths).array() > 0.6F).count());
    const Curve lags = lagProfile(recurrence.cells, frames);
    row.add("strength", recurrence.strength);
    row.add("share that repeats", (best > 0.7F).cast<float>().mean(),
            std::sqrt((best - best.mean()).square().mean()));
    row.add("matches of a frame", std::log1p(matches / static_cast<float>(frames)));
    row.add("match in strict time", strictMatch(recurrence.cells));
    row.add("looping", looping.mean());
    row.add("strongest lag", maxOver(lags, {0, kLoop}), maxOver(lags, {kLoop, 4 * kLoop}),
            maxOver(lags, {4 * kLoop, frames}));
}

}  // namespace

Inputs characterOf(const Evidence& evidence) {
    Inputs row;
    row.under("piece");
    row.add("length", logRatio(std::max(evidence.frames(), 100), 400));
    addKeys(row, evidence);
    addPulse(row, evidence);
    row.under("piece: harmony");
    addRecurrence(row, evidence.harmony);
    row.under("piece: detail");
    addRecurrence(row, evidence.detail);
    row.under("sound");
    row.add("known", evidence.sound.known);
    row.endRow();
    return row;
}

}  // namespace refrain::automatic
