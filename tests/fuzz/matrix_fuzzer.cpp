#include <algorithm>

#include "engine/core/error.h"
#include "engine/features/matrix_file.h"
#include "tests/fuzz/fuzzing.h"

using namespace refrain;
using test::require;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const test::FuzzedFile file(data, size);
    try {
        require(readMatrix(file.path()).cells().size() <= size);
        const Grid<float> matrix = readSquareMatrix(file.path());
        require(matrix.rows() == matrix.columns());
        require(std::ranges::all_of(matrix.cells(), [](float cell) { return std::isfinite(cell); }));
    } catch (const InputError&) {
    }
    return 0;
}
