#include <algorithm>

#include "engine/features/chroma_table.h"
#include "tests/fuzz/fuzzing.h"

using namespace refrain;
using test::require;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        const ChromaTable table = readChromaTable(test::FuzzedFile(data, size).path(), {}, 10);
        require(table.values.rows() == table.axis.frames && table.values.columns() == 12);
        require(std::isfinite(table.axis.rate) && table.axis.extent.length() > Seconds(0));
        require(
            std::ranges::all_of(table.values.cells(), [](float v) { return std::isfinite(v) && v >= 0; }));
    } catch (const InputError&) {
    }
    return 0;
}
