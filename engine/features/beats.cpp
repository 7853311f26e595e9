#include "engine/features/beats.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace refrain {
namespace {

constexpr StftParameters kOnsetSpectra{.window = 512, .hop = 128};
constexpr double kOnsetRate = static_cast<double>(BeatTracker::kSampleRate) / kOnsetSpectra.hop;

/// Periods, in onset frames.
constexpr int kShortestPeriod = static_cast<int>(0.25 * kOnsetRate) + 1;
constexpr int kLongestPeriod = static_cast<int>(kOnsetRate);
/// Of a tempo's multiples, the one nearest to 140 a minute is preferred.
constexpr double kUsualPeriod = 60.0 / 140 * kOnsetRate;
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

int periodOf(const std::vector<float>& onsets, const Task& task) {
    std::vector<double> correlation(2 * kLongestPeriod + 2);
    for (int lag = kShortestPeriod; lag < std::ssize(correlation); ++lag) {
        task.check();
        correlation[lag] = std::inner_product(onsets.begin() + lag, onsets.end(), onsets.begin(), 0.0);
    }
    // A beat's double is periodic too, which tells it from a syncopation of one and a half beats.
    const auto support = [&](int period) {
        const double twice =
            std::max({correlation[2 * period - 1], correlation[2 * period], correlation[2 * period + 1]});
        const double octaves = std::log2(period / kUsualPeriod);
        return (correlation[period] + twice / 2) * std::exp(-octaves * octaves / 2);
    };
    int best = kShortestPeriod;
    for (int period = kShortestPeriod; period <= kLongestPeriod; ++period) {
        best = support(period) > support(best) ? period : best;
    }
    return best;
}

std::vector<Seconds> bestSequence(const std::vector<float>& onsets, int period, const Task& task) {
    std::vector<double> costs(2 * period + 1);
    for (int step = period / 2; step <= 2 * period; ++step) {
        costs[step] = kSteadiness * std::pow(std::log(static_cast<double>(step) / period), 2);
    }
    const auto frames = static_cast<int>(onsets.size());
    std::vector<double> scores(frames);
    std::vector<int> predecessors(frames, -1);
    for (int frame = 0; frame < frames; ++frame) {
        task.check();
        double best = frame < period ? 0 : -HUGE_VAL;  // The first beat lies in the first period.
        for (int step = period / 2; step <= std::min(2 * period, frame); ++step) {
            if (scores[frame - step] - costs[step] > best) {
                best = scores[frame - step] - costs[step];
                predecessors[frame] = frame - step;
            }
        }
        scores[frame] = best + onsets[frame];
    }
    std::vector<Seconds> beats;
    for (auto frame =
             static_cast<int>(std::max_element(scores.end() - period, scores.end()) - scores.begin());
         frame >= 0; frame = predecessors[frame]) {
        beats.emplace_back(frame / kOnsetRate);
    }
    std::ranges::reverse(beats);
    return beats;
}

}  // namespace

BeatTracker::BeatTracker()
    : bands_(kOnsetSpectra.bins(), static_cast<double>(kSampleRate) / kOnsetSpectra.window),
      previous_(MelBands::kCount),
      stft_(kOnsetSpectra, [this](std::span<const float> power) { add(power); }) {}

void BeatTracker::add(std::span<const float> power) {
    // A root compresses like a logarithm, but needs no floor that would depend on the level.
    const std::vector<float> bands = bands_.of(power);
    float rise = 0;
    for (int band = 0; band < MelBands::kCount; ++band) {
        const float level = std::sqrt(std::sqrt(bands[band]));
        rise += std::max(0.0F, level - previous_[band]);
        previous_[band] = level;
    }
    onsets_.push_back(std::isfinite(rise) ? rise : 0);
}

std::vector<Seconds> BeatTracker::finish(const Task& task) {
    stft_.finish();
    if (std::ssize(onsets_) < 2 * kLongestPeriod + 2 || !standardise(onsets_)) {
        return {};
    }
    return bestSequence(onsets_, periodOf(onsets_, task), task);
}

}  // namespace refrain
