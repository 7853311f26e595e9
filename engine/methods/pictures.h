#pragma once

#include <string>

#include "engine/methods/method_result.h"

namespace refrain {

/// No side of a picture has more cells than this.
inline constexpr int kLargestPicture = 1024;

/// `values` within kLargestPicture. A cell takes the maximum of those that it replaces, so thin paths stay.
[[nodiscard]] Grid<float> shrunk(const Grid<float>& values);

/// A matrix that has `extent` on both axes. Values below `floor`, such as a penalty, are drawn as `floor`.
[[nodiscard]] Picture matrixPicture(std::string title, const Grid<float>& matrix, TimeSpan extent,
                                    float floor);

/// A curve of `changes`, one for each frame of `axis`, each of which lies at the start of its frame.
[[nodiscard]] TimeCurve changeCurve(std::string title, const TimeAxis& axis, std::vector<float> changes);

/// The paths of `families`, bright on a dimmed matrix.
[[nodiscard]] Picture familiesPicture(std::string title, const Similarity& similarity,
                                      const std::vector<PathFamily>& families);

}  // namespace refrain
