#pragma once

#include "engine/methods/method.h"

/// What the two kinds of double thumbnail share (Jiang and Müller 2015).
namespace refrain {

namespace parameter {
inline constexpr Parameter kMainLength{
    .name = "main-length",
    .label = "Least main length",
    .group = "Double thumbnails",
    .unit = "s",
    .fallback = 0.0,
    .least = 0,
    .most = 43200,
    .help = "A greater least length for one of the thumbnails, dropped if nothing so long repeats",
    .advice = "Higher favours whole sections, and lower their halves",
    .zeroIsNoLimit = true};
}  // namespace parameter

/// The most that the method joint takes.
inline constexpr Frame kMostJointFrames = 2400;

/// The least length of the main thumbnail in frames, within the bounds that hold for every thumbnail.
[[nodiscard]] inline Frame mainLengthOf(const Settings& settings, const TimeAxis& axis,
                                        const SearchParameters& bounds) {
    const Frame wanted = axis.framesIn(Seconds(settings.number(parameter::kMainLength)));
    return std::max(bounds.shortest, std::min(wanted, bounds.longest));
}

}  // namespace refrain
