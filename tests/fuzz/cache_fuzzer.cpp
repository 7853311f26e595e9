#include "engine/project/chroma_cache.h"
#include "tests/fuzz/fuzzing.h"

using namespace refrain;
using test::require;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (const auto chroma = parseCacheEntry({reinterpret_cast<const char*>(data), size})) {
        require(chroma->values.rows() == chroma->axis.frames &&
                std::ssize(chroma->silent) == chroma->axis.frames);
        require(cacheEntryOf(*chroma).size() == size);
    }
    return 0;
}
