#pragma once

#include <array>
#include <span>

#include "engine/core/parameter.h"
#include "engine/fitness/search.h"

/// The parameters of the stages that all methods share. Their defaults are the preset `paper`.
namespace refrain::parameter {

using namespace std::string_view_literals;

inline constexpr std::array kChromaKinds = {"pitch"sv, "stft"sv, "melody"sv};
inline constexpr Parameter kChroma{
    .name = "chroma",
    .label = "Chroma",
    .group = "Features",
    .fallback = "pitch"sv,
    .choices = kChromaKinds,
    .help = "How spectra become pitch classes: semitone bands, librosa's filters, or 36 bins of one voice",
    .advice = "pitch suits most music, and melody one unaccompanied voice"};
inline constexpr Parameter kTuning{.name = "tuning",
                                   .label = "Estimate tuning",
                                   .group = "Features",
                                   .fallback = true,
                                   .help = "Estimate the recording's tuning instead of assuming A = 440 Hz",
                                   .advice = "On is better unless the music is known to be at 440 Hz"};
inline constexpr std::array kFeatureKinds = {"cens"sv, "chroma"sv};
inline constexpr Parameter kFeature{
    .name = "feature",
    .label = "Feature",
    .group = "Features",
    .fallback = "cens"sv,
    .choices = kFeatureKinds,
    .help = "Quantised chroma under a Hann window (CENS), or plain chroma under a box",
    .advice = "cens bears changes of loudness and instruments better, and chroma keeps more detail"};
inline constexpr Parameter kSmoothing{
    .name = "smoothing",
    .label = "Smoothing",
    .group = "Features",
    .unit = "frames",
    .fallback = 21,
    .least = 1,
    .most = 601,
    .help = "Length of the window that smooths the features, in chroma frames of 0.1 s",
    .advice = "Higher bears more variation, and lower gives sharper boundaries"};
inline constexpr Parameter kDownsampling{.name = "downsampling",
                                         .label = "Downsampling",
                                         .group = "Features",
                                         .fallback = 5,
                                         .least = 1,
                                         .most = 100,
                                         .help = "Keep every Nth chroma frame; 5 gives two frames a second",
                                         .advice = "Lower is more exact, and higher is much faster"};
inline constexpr Parameter kIgnoreSilence{.name = "ignore-silence",
                                          .label = "Ignore silence",
                                          .group = "Features",
                                          .fallback = true,
                                          .help = "Do not count silence as repetition",
                                          .advice = "On is better for recordings with pauses"};

inline constexpr Parameter kPathSmoothing{
    .name = "path-smoothing",
    .label = "Path smoothing",
    .group = "Similarity",
    .unit = "frames",
    .fallback = 12,
    .least = 1,
    .most = 200,
    .help = "Length of the smoothing along paths, in feature frames; 1 turns it off",
    .advice = "Higher mends broken paths, and lower keeps short repetitions"};
inline constexpr Parameter kTempi{
    .name = "tempi",
    .label = "Tempi",
    .group = "Similarity",
    .fallback = 5,
    .least = 1,
    .most = 25,
    .help = "Number of relative tempi to smooth along; 1 is the same tempo alone",
    .advice = "Higher follows changes of tempo better, and lower gives fewer chance matches"};
inline constexpr Parameter kMinTempo{.name = "min-tempo",
                                     .label = "Slowest tempo",
                                     .group = "Similarity",
                                     .fallback = 0.66,
                                     .least = 0.25,
                                     .most = 1,
                                     .help = "The slowest relative tempo",
                                     .advice = "Lower finds slower repetitions, and more chance matches"};
inline constexpr Parameter kMaxTempo{.name = "max-tempo",
                                     .label = "Fastest tempo",
                                     .group = "Similarity",
                                     .fallback = 1.5,
                                     .least = 1,
                                     .most = 4,
                                     .help = "The fastest relative tempo",
                                     .advice = "Higher finds faster repetitions, and more chance matches"};
inline constexpr Parameter kTranspose{
    .name = "transpose",
    .label = "Transposition",
    .group = "Similarity",
    .fallback = true,
    .help = "Find repetitions in other keys",
    .advice = "On is better if a part changes key, and off gives fewer chance matches"};
inline constexpr std::array kThresholdKinds = {"relative"sv, "absolute"sv};
inline constexpr Parameter kThreshold{
    .name = "threshold",
    .label = "Threshold",
    .group = "Similarity",
    .fallback = "relative"sv,
    .choices = kThresholdKinds,
    .help = "Keep a share of the cells (keep), or those above a value (min-similarity)",
    .advice = "relative adapts to each recording, and absolute is better if little repeats"};
inline constexpr Parameter kKeep{
    .name = "keep",
    .label = "Keep",
    .group = "Similarity",
    .fallback = 0.2,
    .least = 0.001,
    .most = 1,
    .help = "The share of the cells that a relative threshold keeps",
    .advice = "Higher finds freer repetitions, and lower gives fewer chance matches"};
inline constexpr Parameter kMinSimilarity{
    .name = "min-similarity",
    .label = "Least similarity",
    .group = "Similarity",
    .fallback = 0.9,
    .least = 0,
    .most = 1,
    .help = "The least similarity that an absolute threshold keeps",
    .advice = "Lower finds freer repetitions, and higher gives fewer chance matches"};
inline constexpr Parameter kPenalty{
    .name = "penalty",
    .label = "Penalty",
    .group = "Similarity",
    .fallback = -2.0,
    .least = -100,
    .most = 0,
    .help = "The score of a cell below the threshold",
    .advice = "Nearer to 0 lets paths cross gaps, and lower demands unbroken paths"};

inline constexpr Parameter kMinLength{
    .name = "min-length",
    .label = "Least length",
    .group = "Thumbnails",
    .unit = "s",
    .fallback = 15.0,
    .least = 0,
    .most = 43200,
    .help = "The least length of a thumbnail",
    .advice = "Higher rules out short riffs, and lower allows short sections",
    .zeroIsNoLimit = true};
inline constexpr Parameter kMaxLength{.name = "max-length",
                                      .label = "Greatest length",
                                      .group = "Thumbnails",
                                      .unit = "s",
                                      .fallback = 0.0,
                                      .least = 0,
                                      .most = 86400,
                                      .help = "The greatest length of a thumbnail; 0 for no limit",
                                      .advice = "Lower keeps verse and chorus from joining, and is faster",
                                      .zeroIsNoLimit = true};
inline constexpr Parameter kTop{.name = "top",
                                .label = "Thumbnails",
                                .group = "Thumbnails",
                                .fallback = 3,
                                .least = 1,
                                .most = 100,
                                .help = "How many thumbnails to give at most, each a different part",
                                .advice = "Higher lists more parts, and leaves the first as it is"};
inline constexpr Parameter kMeasure{.name = "measure",
                                    .label = "Measure",
                                    .group = "Thumbnails",
                                    .fallback = "fitness"sv,
                                    .choices = kMeasureNames,
                                    .help = "What the thumbnail maximises, or the scape plot holds",
                                    .advice =
                                        "fitness is best for thumbnails, as the normalised score favours "
                                        "short passages and coverage long ones"};
inline constexpr std::array kStepKinds = {"warping"sv, "diagonal"sv};
inline constexpr Parameter kSteps{
    .name = "steps",
    .label = "Steps",
    .group = "Thumbnails",
    .fallback = kStepKinds[static_cast<int>(kDefaultSteps)],
    .choices = kStepKinds,
    .help = "Let paths follow changes of tempo, or keep them diagonal",
    .advice = "warping is better for live playing, and diagonal for a fixed tempo"};
inline constexpr std::array kSearchKinds = {"auto"sv, "exact"sv, "fast"sv};
inline constexpr Parameter kSearch{
    .name = "search",
    .label = "Search",
    .group = "Thumbnails",
    .fallback = "auto"sv,
    .choices = kSearchKinds,
    .help = "Try every segment, or go from coarse to fine; auto picks by size",
    .advice = "exact never misses the best segment, and fast is better for long recordings"};

}  // namespace refrain::parameter

namespace refrain {

/// All of the above, in the order in which they act.
[[nodiscard]] std::span<const Parameter* const> stageParameters();

[[nodiscard]] ChromaParameters chromaParameters(const Settings& settings);
[[nodiscard]] FeatureParameters featureParameters(const Settings& settings);
[[nodiscard]] EnhancementParameters enhancementParameters(const Settings& settings);
[[nodiscard]] ThresholdParameters thresholdParameters(const Settings& settings);
[[nodiscard]] SearchParameters searchParameters(const Settings& settings, const TimeAxis& axis);

}  // namespace refrain
