#include <array>

#include "engine/core/parallel.h"
#include "engine/methods/auto/eigen_views.h"
#include "engine/methods/auto/steps.h"

namespace refrain::automatic {
namespace {

constexpr float kTiny = 1e-3F;
constexpr Frame kNear = 50;  ///< The longest lag at which a passage repeats what is next to it.

/// Weights with a sum of 1 for the matches that come near the best.
Row attention(const Row& matches, float width) {
    const Row weights = (1 - (matches.maxCoeff() - matches) / width).max(0.0F).square();
    return weights / weights.sum();
}

/// Links `frame` to the few places that match it best.
void linkMatches(std::vector<Link>& links, Frame frame, const Row& matches) {
    constexpr float kLeastMatch = 0.3F;
    constexpr std::size_t kMost = 4;
    const std::vector<Frame> peaks = highestPeaks(spanOf(matches), kLeastMatch, kMost);
    Curve weights(matches.size());
    for (const Frame peak : peaks) {
        weights[peak] = 2 * (matches[peak] - kLeastMatch) * nearness(matches[peak], matches[peaks[0]], 0.6F);
    }
    linkByWeights(links, frame, weights);
}

/// What the repetitions of one side of a boundary do on its other side.
void addSide(Inputs& rows, Frame frame, const Row& side, const Row& other) {
    const auto frames = static_cast<Frame>(side.size());
    const auto best = [&](Frame first, Frame last) {
        first = std::max(first, 0);
        last = std::min(last, frames - 1);
        return side.segment(first, last - first + 1).maxCoeff();
    };
    const Row strong = (side - 0.5F).max(0.0F);
    const Row drop = side - other;
    rows.add("best match", best(0, frame), best(frame, frames), best(frame - kNear, frame),
             best(frame, frame + kNear));
    rows.add("drop across", (attention(side, 0.3F) * drop).sum(),
             (strong * drop).sum() / (strong.sum() + 0.1F), (strong.min(0.5F) * drop).maxCoeff());
    rows.add("matches", std::log1p(strong.sum()));
}

/// How well what follows each frame, and what precedes it, matches the same side of each other frame.
Inputs pathCues(const Recurrence& recurrence, float reach, const Task& task) {
    const Grid<float> forward = alongPaths(recurrence.cells, Direction::Forward, reach);
    const Grid<float> backward = alongPaths(recurrence.cells, Direction::Backward, reach);
    const Frame frames = forward.rows();
    Inputs rows;
    for (Frame frame = 0; frame < frames; ++frame) {
        task.check();
        const Row after = viewOf(forward.row(frame));
        Row before = Row::Zero(frames);
        if (frame > 0) {
            before.tail(frames - 1) = viewOf(backward.row(frame - 1)).head(frames - 1);
        }
        rows.under("after");
        addSide(rows, frame, after, before);
        rows.under("before");
        addSide(rows, frame, before, after);
        // The change of the time-lag structure feature (Serrà, Müller, Grosche and Arcos 2014).
        const auto sameLags = [&](float floor) {
            const Row a = (after - floor).max(0.0F);
            const Row b = (before - floor).max(0.0F);
            return (a * b).sum() / (std::sqrt(a.square().sum() * b.square().sum()) + kTiny);
        };
        rows.under("across");
        rows.add("same lags", sameLags(0.2F), sameLags(0.6F));
        rows.add("best match", after.min(before).maxCoeff());
        rows.endRow();
        linkMatches(rows.links("starts alike"), frame, after);
        linkMatches(rows.links("ends alike"), frame, before);
    }
    rows.standardize();
    return rows;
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

/// How the music changes at each frame.
Inputs changeCues(const Evidence& evidence, const Task& task) {
    const Grid<float> harmony = recurrenceProfiles(evidence.harmony);
    const Grid<float> detail = recurrenceProfiles(evidence.detail);
    const std::vector<float> key = meanRow(evidence.chroma, Segment::ofLength(0, evidence.frames()));
    const Sound::Frames& sound = evidence.sound.coarse;
    Inputs rows;
    for (Frame frame = 0; frame < evidence.frames(); ++frame) {
        task.check();
        const auto addNovelty = [&](std::string_view name, const Grid<float>& features, auto... scales) {
            rows.add(name, novelty(features, frame, scales)...);
        };
        const auto addLevel = [&](std::string_view name, const Curve& curve) {
            rows.add(name, curve[frame], rise(curve, frame, 4), rise(curve, frame, 16),
                     std::abs(rise(curve, frame, 16)));
        };
        addNovelty("novelty of chords", evidence.whitened, 1, 2, 8, 16, 32);
        addNovelty("novelty of key", evidence.chroma, 4, 16, 48);
        addNovelty("novelty of where harmony recurs", harmony, 8, 24);
        addNovelty("novelty of where detail recurs", detail, 16);
        rows.add("nearness to the key", cosine(evidence.chroma.row(frame), key),
                 cosine(meanRow(evidence.chroma, {frame - 12, frame + 12}), key));
        rows.add("held chord",
                 cosine(evidence.whitened.row(frame), meanRow(evidence.whitened, {frame - 6, frame - 1})));
        addLevel("peakiness", evidence.peakiness);
        addLevel("flux", evidence.flux);
        addLevel("energy", sound.energy);
        rows.under("sound");
        // By the logarithm, or a quiet opening would dwarf every later change.
        const auto timbre = [&](Frame scale) { return std::log(0.5F + novelty(sound.timbre, frame, scale)); };
        rows.add("novelty of timbre", timbre(3), timbre(8), timbre(16), timbre(32));
        addLevel("loudness", sound.loudness);
        addLevel("onsets", sound.onsets);
        rows.endRow();
    }
    rows.standardize();
    return rows;
}

/// Links each frame to those that lie the song's usual periods away.
void linkPeriods(Inputs& rows, const Evidence& evidence) {
    constexpr Frame kShortest = 14;
    constexpr Frame kLongest = 90;
    Curve lags = standardized(lagProfile(evidence.harmony.cells, kLongest));
    std::fill_n(lags.begin(), kShortest, 0.0F);
    const std::vector<Frame> periods = highestPeaks(lags, 0, 3);
    float sum = 0;
    for (const Frame period : periods) {
        sum += lags[period];
    }
    std::vector<Link>& before = rows.links("period before");
    std::vector<Link>& after = rows.links("period after");
    for (const Frame period : periods) {
        for (Frame frame = period; frame < evidence.frames(); ++frame) {
            before.push_back({frame, frame - period, lags[period] / sum});
            after.push_back({frame - period, frame, lags[period] / sum});
        }
    }
}

}  // namespace

void Opinions::addTo(Inputs& rows, Segment segment) const {
    rows.add("first opinion: song", meanOver(song, {0, static_cast<Frame>(song.size())}) / 3);
    rows.add("first opinion: lengthy", meanOver(lengthy, segment) / 3);
    rows.add("first opinion: chorus", probabilityOf(meanOver(chorus, segment)));
    rows.add("first opinion: verse", probabilityOf(meanOver(verse, segment)));
}

Inputs boundaryInputs(const Evidence& evidence, const Task& task) {
    struct Paths {
        std::string_view name;
        const Recurrence& recurrence;
        float reach;
    };
    const std::array<Paths, 4> paths = {{{"short harmony", evidence.harmony, 5},
                                         {"harmony", evidence.harmony, 16},
                                         {"long harmony", evidence.harmony, 60},
                                         {"detail", evidence.detail, 10}}};
    std::array<Inputs, paths.size() + 1> cues;
    parallelFor(cues.size(), [&](std::size_t index) {
        cues[index] = index < paths.size() ? pathCues(paths[index].recurrence, paths[index].reach, task)
                                           : changeCues(evidence, task);
    });
    const Frame frames = evidence.frames();
    Inputs rows;
    for (Frame frame = 0; frame < frames; ++frame) {
        rows.include(cues.back(), frame);
        rows.include(evidence.character);
        for (const auto& [name, distance] : {std::pair("start", frame), std::pair("end", frames - frame)}) {
            const auto within = [away = distance](double scale) { return std::exp(-away / scale); };
            rows.add(name, within(2), within(8), within(24), within(96));
        }
        rows.add("position", 1.0 * frame / frames);
        for (std::size_t index = 0; index < paths.size(); ++index) {
            rows.under(paths[index].name);
            rows.include(cues[index], frame);
        }
        rows.endRow();
    }
    for (std::size_t index = 0; index < paths.size(); ++index) {
        for (const auto& [kind, links] : cues[index].allLinks()) {
            rows.links(std::string(paths[index].name) + " " + kind) = links;
        }
    }
    for (const int step : {1, 2, 4, 8, 16, 32}) {
        rows.linkNeighbours(step, frames);
    }
    linkPeriods(rows, evidence);
    return rows;
}

}  // namespace refrain::automatic
