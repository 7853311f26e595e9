#include "engine/pieces/moments.h"

#include "engine/core/notes.h"
#include "engine/methods/auto/eigen_views.h"

namespace refrain::pieces {
namespace {

using namespace automatic;

constexpr int kKeptRows = 160;
constexpr int kFirstNewRow = kKeptRows - kMomentRows;
constexpr int kMomentFrames = kMomentRows / kHop;
constexpr int kLags = kMemory * kMomentFrames;

Segment latestRows(int count) { return {kKeptRows - count, kKeptRows - 1}; }

/// One that is all but zero stays so, since its direction is only rounding.
void makeUnit(std::span<float> values, float leastLength = 0.01F) {
    const float scale = 1 / std::max(std::sqrt(dot(values, values)), leastLength);
    std::ranges::for_each(values, [scale](float& value) { value *= scale; });
}

void centre(std::span<float> values) {
    const float mean = viewOf(values).mean();
    std::ranges::for_each(values, [mean](float& value) { value -= mean; });
}

float deviationOf(std::span<const float> values) {
    return std::sqrt((viewOf(values) - viewOf(values).mean()).square().mean());
}

/// The mean of `measure` between each new row and the one `lag` before it.
float meanAtLag(const Grid<float>& rows, int lag,
                float (*measure)(std::span<const float>, std::span<const float>)) {
    float sum = 0;
    for (int row = kFirstNewRow; row < kKeptRows; ++row) {
        sum += measure(rows.row(row), rows.row(row - lag));
    }
    return sum / kMomentRows;
}

}  // namespace

MomentMaker::Paths::Paths()
    : history_(kPitchClasses, kLags + kMomentFrames), latest_(kLags + 2), before_(kLags + 2) {}

void MomentMaker::Paths::add(const Grid<float>& frames, std::span<float> likeness) {
    constexpr float kShare = 1.0F / 12;
    constexpr float kBendCost = 0.5F * kShare;
    std::shift_left(history_.cells().begin(), history_.cells().end(), kMomentFrames);
    mapped(history_).rightCols(kMomentFrames) = mapped(frames).transpose();
    Grid<float> products(kMomentFrames, history_.columns());
    multiply(frames.cells(), history_.cells(), kPitchClasses, products.cells());
    Curve best(history_.columns(), -1);
    Curve next(kLags + 2);
    for (int frame = 0; frame < kMomentFrames; ++frame) {
        for (int index = 0; index < kLags; ++index) {
            const float bent = std::max(latest_[index], before_[index + 2]) - kBendCost;
            next[index + 1] =
                kShare * products(frame, frame + index) + (1 - kShare) * std::max(latest_[index + 1], bent);
        }
        std::transform(next.begin() + 1, next.end() - 1, best.begin() + frame, best.begin() + frame,
                       [](float a, float b) { return std::max(a, b); });
        std::swap(before_, latest_);
        std::swap(latest_, next);
    }
    for (int distance = 0; distance < kMemory; ++distance) {
        likeness[distance] =
            std::ranges::max(std::span(best).subspan(kLags - distance * kMomentFrames, kMomentFrames));
    }
}

MomentMaker::MomentMaker()
    : chroma_(kKeptRows, kPitchClasses),
      timbre_(kKeptRows, Decibels),
      peakiness_(kKeptRows),
      decibels_(kKeptRows),
      onsets_(kKeptRows),
      usualChroma_(kPitchClasses) {}

void MomentMaker::takeRow(const Music& music, Frame row, Frame place) {
    const auto energies = viewOf(music.chroma.values.row(row));
    const std::span<float> chroma = chroma_.row(place);
    const float greatest = std::max(energies.maxCoeff(), std::numeric_limits<float>::min());
    std::ranges::transform(music.chroma.values.row(row), chroma.begin(),
                           [greatest](float energy) { return std::sqrt(std::max(energy, 0.0F) / greatest); });
    peakiness_[place] = deviationOf(chroma);
    centre(chroma);
    makeUnit(chroma);
    if (music.sound.empty()) {
        decibels_[place] = decibelsOf(energies.cast<double>().sum());
        onsets_[place] = distance(chroma, chroma_.row(place - 1));
    } else {
        std::ranges::copy(music.sound.row(row).first(Decibels), timbre_.row(place).begin());
        decibels_[place] = music.sound(row, Decibels);
        onsets_[place] = music.sound(row, Onsets);
    }
}

void MomentMaker::addPaths(Moment& moment) {
    constexpr float kUsualShare = 1.0F / 40;
    Grid<float> chords(kMomentFrames, kPitchClasses);
    Grid<float> notes = chords;
    for (int frame = 0; frame < kMomentFrames; ++frame) {
        const Frame first = kFirstNewRow + frame * kHop;
        const Curve now = meanRow(chroma_, Segment::ofLength(first, kHop));
        const Curve before = meanRow(chroma_, {first - 2 * kHop, first - 1});
        for (int bin = 0; bin < kPitchClasses; ++bin) {
            chords(frame, bin) = now[bin] - usualChroma_[bin];
            notes(frame, bin) = now[bin] - before[bin];
            usualChroma_[bin] += kUsualShare * chords(frame, bin);
        }
        constexpr float kLeastChange = 0.1F;
        makeUnit(chords.row(frame), kLeastChange);
        makeUnit(notes.row(frame), kLeastChange);
    }
    paths_[0].add(chords, moment.likeness[Chords]);
    paths_[1].add(notes, moment.likeness[Notes]);
}

void MomentMaker::addProfiles(Moment& moment) {
    constexpr int kTimbreRows = 2 * kMomentRows;
    constexpr int kRhythmRows = 120;
    constexpr Segment kPeriods{3, 50};
    Curve timbre = meanRow(timbre_, latestRows(kTimbreRows));
    const auto recent = mapped(timbre_).bottomRows(kTimbreRows);
    for (int column = 0; column < Decibels; ++column) {
        timbre.push_back(std::sqrt((recent.col(column).array() - timbre[column]).square().mean()));
    }
    Curve pulses(onsets_.end() - kRhythmRows, onsets_.end());
    centre(pulses);
    makeUnit(pulses, 1e-20F);
    Curve rhythm = autocorrelation(pulses, kPeriods.last);
    rhythm.erase(rhythm.begin(), rhythm.begin() + kPeriods.first);
    moment.texture.add("pulse", kRhythmRows * std::ranges::max(rhythm));
    centre(rhythm);
    makeUnit(rhythm, 1e-4F);
    Curve key = meanRow(chroma_, latestRows(kKeptRows));
    makeUnit(key);

    profiles_.push_front({std::move(timbre), std::move(rhythm), std::move(key)});
    profiles_.resize(std::min<std::size_t>(profiles_.size(), kMemory));
    for (std::size_t back = 0; back < profiles_.size(); ++back) {
        moment.likeness[Timbre][back] = 1 - std::log1p(distance(profiles_[0][0], profiles_[back][0])) / 2;
        moment.likeness[Rhythm][back] = dot(profiles_[0][1], profiles_[back][1]);
        moment.likeness[Key][back] = dot(profiles_[0][2], profiles_[back][2]);
    }
}

Moment MomentMaker::next(const Music& music, Frame row) {
    for (Grid<float>* rows : {&chroma_, &timbre_}) {
        std::shift_left(rows->cells().begin(), rows->cells().end(), kMomentRows * rows->columns());
    }
    for (Curve* curve : {&peakiness_, &decibels_, &onsets_}) {
        std::shift_left(curve->begin(), curve->end(), kMomentRows);
    }
    for (int index = 0; index < kMomentRows; ++index) {
        takeRow(music, std::min(row + index, music.chroma.values.rows() - 1), kFirstNewRow + index);
    }

    constexpr float kRange = 40;  // Decibels, below which all counts as equally quiet.
    Curve levels(decibels_.end() - kMomentRows, decibels_.end());
    Moment moment{.quietest = std::ranges::min(levels)};
    for (int frame = 0; frame < kMomentFrames; ++frame) {
        moment.decibels.at(frame) = maxOver(levels, Segment::ofLength(frame * kHop, kHop), moment.quietest);
    }
    std::ranges::for_each(levels, [top = std::ranges::max(levels)](float& level) {
        level = std::max(level - top, -kRange) / kRange;
    });
    const auto steps = viewOf(levels).tail(kMomentRows - 1) - viewOf(levels).head(kMomentRows - 1);
    const auto onsets = std::span(onsets_).last(kMomentRows);
    automatic::Inputs& texture = moment.texture;
    texture.add("has sound", !music.sound.empty());
    texture.add("loudness varies", viewOf(levels).mean(), deviationOf(levels), steps.abs().mean(),
                steps.maxCoeff(), steps.minCoeff(), (steps < 0).cast<float>().mean());
    texture.add("peakiness", meanOver(peakiness_, latestRows(kMomentRows)),
                deviationOf(std::span(peakiness_).last(kMomentRows)));
    texture.add("chroma stays", meanAtLag(chroma_, 1, dot), meanAtLag(chroma_, 3, dot),
                meanAtLag(chroma_, 10, dot));
    texture.add("timbre moves", std::log1p(meanAtLag(timbre_, 1, distance)),
                std::log1p(meanAtLag(timbre_, 3, distance)), std::log1p(meanAtLag(timbre_, 10, distance)));
    texture.add("onsets vary", deviationOf(onsets) / std::max(viewOf(onsets).mean(), 1e-20F));
    addPaths(moment);
    addProfiles(moment);
    texture.endRow();
    return moment;
}

}  // namespace refrain::pieces
