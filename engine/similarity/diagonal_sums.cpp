#include "engine/similarity/diagonal_sums.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/similarity/diagonal_sums.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace refrain::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void advance(std::span<std::int32_t> sums, const std::int32_t* entering, const std::int32_t* leaving,
             std::int32_t tag, std::int32_t* best) {
    const hn::CappedTag<std::int32_t, kWidestVector> d;
    for (std::size_t i = 0; i < sums.size(); i += hn::Lanes(d)) {
        const auto change = hn::Sub(hn::LoadU(d, entering + i), hn::LoadU(d, leaving + i));
        const auto sum = hn::Add(hn::LoadU(d, &sums[i]), change);
        hn::StoreU(sum, d, &sums[i]);
        hn::StoreU(hn::Max(hn::LoadU(d, best + i), hn::Or(sum, hn::Set(d, tag))), d, best + i);
    }
}

void quantise(std::span<const float> values, float scale, int shift, std::int32_t* fixed) {
    const hn::CappedTag<float, kWidestVector> d;
    const hn::RebindToSigned<decltype(d)> di;
    for (std::size_t i = 0; i < values.size(); i += hn::Lanes(d)) {
        const auto rounded = hn::NearestInt(hn::Mul(hn::LoadU(d, &values[i]), hn::Set(d, scale)));
        hn::StoreU(hn::ShiftLeftSame(rounded, shift), di, fixed + i);
    }
}

}  // namespace refrain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace refrain {

HWY_EXPORT(advance);
HWY_EXPORT(quantise);

void advanceDiagonalSums(std::span<std::int32_t> sums, const std::int32_t* entering,
                         const std::int32_t* leaving, std::int32_t tag, std::int32_t* best) {
    HWY_DYNAMIC_DISPATCH(advance)(sums, entering, leaving, tag, best);
}

void toFixedPoint(std::span<const float> values, float scale, int shift, std::int32_t* fixed) {
    HWY_DYNAMIC_DISPATCH(quantise)(values, scale, shift, fixed);
}

}  // namespace refrain
#endif
