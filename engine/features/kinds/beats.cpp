#include <numeric>

#include "engine/features/kinds.h"

namespace refrain {
namespace {

constexpr Seconds kShortestPeriod{0.25};
constexpr Seconds kLongestPeriod{1};
/// Of a tempo's multiples, the one nearest to 140 a minute is preferred.
constexpr Seconds kUsualPeriod{60.0 / 140};
/// What a step costs for the squared logarithm of its ratio to the period, in deviations of the onsets.
constexpr double kSteadiness = 100;

/// Gives `onsets` a mean of 0 and a deviation of 1. False if they do not vary.
bool standardise(std::vector<float>& onsets) {
    const auto count = static_cast<double>(onsets.size());
    const double mean = std::accumulate(onsets.begin(), onsets.end(), 0.0) / count;
    double squares = 0;
    for (const float onset : onsets) {
        squares += (onset - mean) * (onset - mean);
    }
    const double deviation = std::sqrt(squares / count);
    if (!std::isnormal(deviation)) {
        return false;
    }
    for (float& onset : onsets) {
        onset = static_cast<float>((onset - mean) / deviation);
    }
    return true;
}

/// In frames, from the autocorrelation of the onsets, which have `rate` frames a second. Nothing if they are
/// too few.
std::optional<int> periodOf(const std::vector<float>& onsets, double rate, const Task& task) {
    const int shortest = static_cast<int>(kShortestPeriod.count() * rate) + 1;
    const int longest = static_cast<int>(kLongestPeriod.count() * rate);
    std::vector<double> correlation(2 * longest + 2);
    if (onsets.size() < correlation.size()) {
        return {};
    }
    const auto frames = static_cast<int>(onsets.size());
    for (int frame = 0; frame < frames; ++frame) {
        task.check();
        for (int lag = shortest, end = std::min<int>(std::ssize(correlation), frames - frame); lag < end;
             ++lag) {
            correlation[lag] += onsets[frame] * onsets[frame + lag];
        }
    }
    // A beat's double is periodic too, which tells it from a syncopation of one and a half beats.
    const auto support = [&](int period) {
        const double twice =
            std::max({correlation[2 * period - 1], correlation[2 * period], correlation[2 * period + 1]});
        const double octaves = std::log2(period / (kUsualPeriod.count() * rate));
        return (correlation[period] + twice / 2) * std::exp(-octaves * octaves / 2);
    };
    int best = shortest;
    for (int period = shortest; period <= longest; ++period) {
        best = support(period) > support(best) ? period : best;
    }
    return best;
}

/// Marks the sequence of beats that best joins strong onsets with steady steps, by dynamic programming. It
/// follows a drifting tempo, and carries on through rests.
void markBeats(const std::vector<float>& onsets, int period, std::span<float> marks, const Task& task) {
    std::vector<double> costs(2 * period + 1);
    for (int step = period / 2; step <= 2 * period; ++step) {
        costs[step] = kSteadiness * std::pow(std::log(static_cast<double>(step) / period), 2);
    }
    const auto frames = static_cast<int>(onsets.size());
    std::vector<double> scores(frames);
    std::vector<int> predecessors(frames);
    for (int frame = 0; frame < frames; ++frame) {
        task.check();
        double best = frame < period ? 0 : -HUGE_VAL;  // The first beat lies in the first period.
        int predecessor = -1;
        for (int step = period / 2; step <= std::min(2 * period, frame); ++step) {
            const double score = scores[frame - step] - costs[step];
            predecessor = score > best ? frame - step : predecessor;
            best = std::max(best, score);
        }
        predecessors[frame] = predecessor;
        scores[frame] = best + onsets[frame];
    }
    for (auto frame =
             static_cast<int>(std::max_element(scores.end() - period, scores.end()) - scores.begin());
         frame >= 0; frame = predecessors[frame]) {
        marks[frame] = 1;
    }
}

FeatureSeries beatsOf(const FeatureList& needs, const Task& task) {
    const TimeAxis& axis = needs[0]->axis;
    std::vector<float> onsets(needs[0]->values.cells().begin(), needs[0]->values.cells().end());
    FeatureSeries beats{axis, Grid<float>(axis.frames, 1)};
    if (const auto period = standardise(onsets) ? periodOf(onsets, axis.rate, task) : std::nullopt) {
        markBeats(onsets, *period, beats.values.cells(), task);
    }
    return beats;
}

}  // namespace

FeatureRecipe beatFeature() { return {.key = "beats", .needs = {onsetFeature()}, .derive = beatsOf}; }

}  // namespace refrain
