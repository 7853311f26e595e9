// Highway compiles a file once for each instruction set, so this guard toggles.
#if defined(REFRAIN_MASK_BITS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef REFRAIN_MASK_BITS_INL_H
#undef REFRAIN_MASK_BITS_INL_H
#else
#define REFRAIN_MASK_BITS_INL_H
#endif

#include <array>
#include <cstdint>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace refrain::HWY_NAMESPACE {

/// A bit for each lane of a mask of up to 32, from the lowest.
template <class Tag>
HWY_INLINE std::uint64_t bitsOf(Tag tag, hwy::HWY_NAMESPACE::Mask<Tag> mask) {
    std::array<std::uint8_t, 8> bytes{};
    hwy::HWY_NAMESPACE::StoreMaskBits(tag, mask, bytes.data());
    std::uint32_t bits = bytes[0];
    if constexpr (hwy::HWY_NAMESPACE::MaxLanes(Tag()) > 8) {
        bits |= bytes[1] << 8U;
    }
    if constexpr (hwy::HWY_NAMESPACE::MaxLanes(Tag()) > 16) {
        bits |= bytes[2] << 16U | static_cast<std::uint32_t>(bytes[3]) << 24U;
    }
    return bits;
}

}  // namespace refrain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
