#pragma once

#include "engine/core/grid.h"
#include "engine/core/task.h"

namespace refrain {

/// Asks the system for large pages under memory that is not yet touched, where it has them. The first touch
/// of an hour's matrix in small pages takes most of a second.
void preferLargePages(void* memory, std::size_t bytes);

/// Grid(rows, columns, fill) for hundreds of megabytes: quicker, and `task` can stop it.
template <class T>
[[nodiscard]] Grid<T> largeGrid(int rows, int columns, T fill, const Task& task) {
    std::vector<T> cells;
    cells.reserve(static_cast<std::size_t>(rows) * columns);
    preferLargePages(cells.data(), cells.capacity() * sizeof(T));
    for (int row = 0; row < rows; ++row) {
        task.check();
        cells.insert(cells.end(), columns, fill);
    }
    return Grid<T>::fromRows(std::move(cells), columns);
}

}  // namespace refrain
