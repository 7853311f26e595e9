#include "engine/methods/auto/sound.h"

#include <numeric>

#include "engine/features/kinds.h"
#include "engine/methods/auto/eigen_views.h"

namespace refrain::automatic {
namespace {

float quantile(Curve values, float share) {
    const auto place =
        values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<float>(values.size() - 1));
    std::ranges::nth_element(values, place);
    return *place;
}

Curve meansPerFrame(const Curve& fine) {
    Curve means(fine.size() / kHop);
    for (Frame frame = 0; frame < std::ssize(means); ++frame) {
        means[frame] = meanOver(fine, Segment::ofLength(frame * kHop, kHop));
    }
    return means;
}

/// By median and quartiles of the frames, which a fade or a rest does not move.
Curve againstItself(Curve fine, float leastDeviation) {
    constexpr float kLimit = 4;
    constexpr float kDeviationsInMiddleHalf = 1.35F;
    const Curve frames = meansPerFrame(fine);
    const float median = quantile(frames, 0.5F);
    const float deviation = (quantile(frames, 0.75F) - quantile(frames, 0.25F)) / kDeviationsInMiddleHalf;
    for (float& value : fine) {
        value = std::clamp((value - median) / std::max(deviation, leastDeviation), -kLimit, kLimit);
    }
    return fine;
}

/// The beats around which the onsets keep to them clearly better than to the times between.
std::vector<Seconds> clearBeats(const FeatureSeries& onsets, const FeatureSeries& marks) {
    constexpr int kNeighbours = 8;
    constexpr float kLeastContrast = 1.3F;
    std::vector<Frame> beats;
    Curve strengths;
    for (Frame frame = 0; frame < marks.values.rows(); ++frame) {
        if (marks.values(frame, 0) > 0) {
            beats.push_back(frame);
            strengths.push_back(onsets.values(frame, 0));
        }
    }
    std::vector<Seconds> times;
    for (int index = 0; index < std::ssize(beats); ++index) {
        const Segment around{std::max(index - kNeighbours, 0),
                             std::min<int>(index + kNeighbours, std::ssize(beats) - 1)};
        const float usual = meanOver(onsets.values.cells(), {beats[around.first], beats[around.last]});
        if (meanOver(strengths, around) > kLeastContrast * usual) {
            times.push_back(marks.axis.spanOf({beats[index], beats[index]}).start);
        }
    }
    return times;
}

}  // namespace

std::vector<FeatureRecipe> soundFeatures() {
    return {timbreFeature(), loudnessFeature(), onsetFeature(), beatFeature()};
}

Music musicOf(const Chromagram& chroma, std::span<const FeatureList::value_type> sound) {
    const Grid<float>& timbre = sound[0]->values;
    const FeatureSeries& onsets = *sound[2];
    Music music{chroma, Grid<float>(timbre.rows(), SoundColumns),
                sound.size() > 3 ? clearBeats(onsets, *sound[3]) : std::vector<Seconds>()};
    const auto onsetAt = [&](double row) {
        return static_cast<Frame>(std::lround(row * onsets.axis.rate / kChromaRate));
    };
    for (Frame row = 0; row < timbre.rows(); ++row) {
        std::ranges::copy(timbre.row(row), music.sound.row(row).begin());
        music.sound(row, Decibels) = decibelsOf(sound[1]->values(row, 0));
        music.sound(row, Onsets) =
            meanOver(onsets.values.cells(), {onsetAt(row - 0.5), onsetAt(row + 0.5) - 1});
    }
    std::ranges::replace_if(
        music.sound.cells(), [](float value) { return !std::isfinite(value); }, 0.0F);
    return music;
}

Sound soundOf(const Music& music, std::span<const Frame> frames) {
    constexpr float kLeastDecibels = 1.5F;
    constexpr float kLeastTimbre = 1;
    const auto count = static_cast<int>(frames.size());
    const auto gathered = [&](const Grid<float>& rows, const auto& valueOf) {
        Curve curve(frames.size() * kHop);
        for (int row = 0; row < std::ssize(curve) && !rows.empty(); ++row) {
            curve[row] = valueOf(rows.row(std::min(frames[row / kHop] * kHop + row % kHop, rows.rows() - 1)));
        }
        return curve;
    };
    const auto column = [&](int index) {
        return gathered(music.sound, [index](std::span<const float> row) { return row[index]; });
    };
    const Curve onsets = column(Onsets);
    const Curve energy = gathered(music.chroma.values, [](std::span<const float> row) {
        return decibelsOf(std::accumulate(row.begin(), row.end(), 0.0));
    });
    Sound sound{.known = !music.sound.empty(),
                .coarse = {Grid<float>(count, Decibels)},
                .fine = {Grid<float>(count * kHop, Decibels), againstItself(column(Decibels), kLeastDecibels),
                         againstItself(onsets, std::max(viewOf(onsets).mean() / 10, 1e-20F)),
                         againstItself(energy, kLeastDecibels / 3)}};
    for (int index = 0; index < Decibels; ++index) {
        const Curve curve = againstItself(column(index), kLeastTimbre);
        mapped(sound.fine.timbre).col(index) = viewOf(curve);
        mapped(sound.coarse.timbre).col(index) = viewOf(meansPerFrame(curve));
    }
    for (Curve Sound::Frames::*curve :
         {&Sound::Frames::loudness, &Sound::Frames::onsets, &Sound::Frames::energy}) {
        sound.coarse.*curve = meansPerFrame(sound.fine.*curve);
    }
    return sound;
}

}  // namespace refrain::automatic
