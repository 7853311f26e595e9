#pragma once

#include <cstdint>
#include <span>

namespace refrain {

/// One step of a running sum along diagonals, for all of `sums`: adds `entering`, takes `leaving` away, and
/// raises `best` to each new sum with `tag` in its low bits. Vectorised.
void advanceDiagonalSums(std::span<std::int32_t> sums, const std::int32_t* entering,
                         const std::int32_t* leaving, std::int32_t tag, std::int32_t* best);

/// `values` times `scale`, rounded, and moved up by `shift` bits. Vectorised.
void toFixedPoint(std::span<const float> values, float scale, int shift, std::int32_t* fixed);

/// The spans given to these two must be a multiple of this in length.
inline constexpr int kWidestVector = 16;

}  // namespace refrain
