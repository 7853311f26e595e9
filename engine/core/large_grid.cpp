#include "engine/core/large_grid.h"

#include <memory>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace refrain {

void preferLargePages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef __linux__
    constexpr std::size_t kLargePage = std::size_t{2} << 20;
    if (std::align(kLargePage, kLargePage, memory, bytes) != nullptr) {
        // It is only advice: where it is refused, small pages serve.
        madvise(memory, bytes / kLargePage * kLargePage, MADV_HUGEPAGE);
    }
#endif
}

}  // namespace refrain
