#pragma once

#include <array>

#include "engine/core/parameter.h"

/// Choices stand in the order of Feature, TupleOrder and Strategy.
namespace refrain::chai {

using namespace std::string_view_literals;

inline constexpr std::array kFeatures = {"chroma"sv, "spectrum"sv, "pitch"sv};
inline constexpr Parameter kFeature{.name = "chai-feature",
                                    .label = "Feature",
                                    .group = "Chai",
                                    .fallback = "chroma"sv,
                                    .choices = kFeatures,
                                    .help = "What is compared; spectrum and pitch need audio"};
inline constexpr Parameter kSegment{.name = "chai-segment",
                                    .label = "Segment",
                                    .group = "Chai",
                                    .unit = "s",
                                    .fallback = 9.3,
                                    .least = 1,
                                    .most = 60,
                                    .help = "The length of the segments that are matched"};
inline constexpr Parameter kGapCost{
    .name = "chai-gap-cost",
    .label = "Gap cost",
    .group = "Chai",
    .fallback = 1.0,
    .least = 0.1,
    .most = 10,
    .help = "The cost of an insertion or deletion, in mean distances between frames"};
inline constexpr Parameter kRepetitions{
    .name = "chai-repetitions",
    .label = "Repetitions",
    .group = "Chai",
    .fallback = 2.0,
    .least = 0.1,
    .most = 20,
    .help = "The mean number of repetitions a segment that the depth is adapted to"};
inline constexpr Parameter kShortest{.name = "chai-min-section",
                                     .label = "Least section",
                                     .group = "Chai",
                                     .unit = "s",
                                     .fallback = 8.0,
                                     .least = 1,
                                     .most = 120,
                                     .help = "The least length of a labelled section"};
inline constexpr std::array kOrders = {"shift"sv, "length"sv};
inline constexpr Parameter kOrder{.name = "chai-order",
                                  .label = "Order of tuples",
                                  .group = "Chai",
                                  .fallback = "shift"sv,
                                  .choices = kOrders,
                                  .help = "Label the tuple with the smallest shift first, or the shortest"};
inline constexpr std::array kStrategies = {"start"sv, "transition"sv, "hybrid"sv};
inline constexpr Parameter kStrategy{
    .name = "chai-strategy",
    .label = "Thumbnail",
    .group = "Chai",
    .fallback = "start"sv,
    .choices = kStrategies,
    .help = "The start of the most repeated section, a transition between two, or the starts of two"};
inline constexpr Parameter kLength{.name = "chai-length",
                                   .label = "Thumbnail length",
                                   .group = "Chai",
                                   .unit = "s",
                                   .fallback = 20.0,
                                   .least = 1,
                                   .most = 600,
                                   .help = "The length of a thumbnail"};

}  // namespace refrain::chai
