#pragma once

#include <array>

#include "engine/core/parameter.h"

/// Choices stand in the order of Feature, TupleOrder and Strategy.
namespace refrain::chai {

using namespace std::string_view_literals;

inline constexpr std::array kFeatures = {"chroma"sv, "spectrum"sv, "pitch"sv};
inline constexpr Parameter kFeature{
    .name = "chai-feature",
    .label = "Feature",
    .group = "Chai",
    .fallback = "chroma"sv,
    .choices = kFeatures,
    .help = "What is compared; spectrum and pitch need audio",
    .advice = "chroma and spectrum are better for a full band, and pitch for one leading voice"};
inline constexpr Parameter kSegment{
    .name = "chai-segment",
    .label = "Segment",
    .group = "Chai",
    .unit = "s",
    .fallback = 9.3,
    .least = 1,
    .most = 60,
    .help = "The length of the segments that are matched",
    .advice = "Higher gives fewer chance matches, and lower finds shorter sections"};
inline constexpr Parameter kGapCost{
    .name = "chai-gap-cost",
    .label = "Gap cost",
    .group = "Chai",
    .fallback = 1.0,
    .least = 0.1,
    .most = 10,
    .help = "The cost of an insertion or deletion, in mean distances between frames",
    .advice = "Lower follows changes of tempo, and higher gives fewer chance matches"};
inline constexpr Parameter kRepetitions{
    .name = "chai-repetitions",
    .label = "Repetitions",
    .group = "Chai",
    .fallback = 2.0,
    .least = 0.1,
    .most = 20,
    .help = "The mean number of repetitions a segment that the depth is adapted to",
    .advice = "Higher misses fewer repetitions, and lower gives fewer chance matches"};
inline constexpr std::string_view kDepthAdvice = "Lower finds fainter repetitions, and more chance matches";
inline constexpr Parameter kLeastDepth{
    .name = "chai-min-depth",
    .label = "Least depth",
    .group = "Chai",
    .fallback = 0.4,
    .least = 0,
    .most = 0.7,
    .help = "The share by which a repetition's cost must lie below that of unrelated music",
    .advice = kDepthAdvice};
/// The pitch of a mix jumps between voices, so that even its true repetitions are shallow.
inline constexpr Parameter kLeastPitchDepth{
    .name = "chai-min-pitch-depth",
    .label = "Least depth for pitch",
    .group = "Chai",
    .fallback = 0.25,
    .least = 0,
    .most = 0.7,
    .help = "The same for the feature pitch, whose repetitions are shallower",
    .advice = kDepthAdvice};
inline constexpr Parameter kShortest{.name = "chai-min-section",
                                     .label = "Least section",
                                     .group = "Chai",
                                     .unit = "s",
                                     .fallback = 8.0,
                                     .least = 1,
                                     .most = 120,
                                     .help = "The least length of a labelled section",
                                     .advice = "Higher drops fragments, and lower keeps short sections"};
inline constexpr std::array kOrders = {"shift"sv, "length"sv};
inline constexpr Parameter kOrder{.name = "chai-order",
                                  .label = "Order of tuples",
                                  .group = "Chai",
                                  .fallback = "shift"sv,
                                  .choices = kOrders,
                                  .help = "Label the tuple with the smallest shift first, or the shortest",
                                  .advice = "length keeps more parts apart, and shift gives fewer fragments"};
inline constexpr std::array kStrategies = {"start"sv, "transition"sv, "hybrid"sv};
inline constexpr Parameter kStrategy{
    .name = "chai-strategy",
    .label = "Thumbnail",
    .group = "Chai",
    .fallback = "start"sv,
    .choices = kStrategies,
    .help = "The start of the most repeated section, a transition between two, or the starts of two",
    .advice = "start is better for beginning on a section, and the others for hearing two parts"};
inline constexpr Parameter kLength{.name = "chai-length",
                                   .label = "Thumbnail length",
                                   .group = "Chai",
                                   .unit = "s",
                                   .fallback = 20.0,
                                   .least = 1,
                                   .most = 600,
                                   .help = "The length of a thumbnail",
                                   .advice = "Higher holds more of a section, and lower holds less else"};

}  // namespace refrain::chai
