#pragma once

#include <span>
#include <vector>

#include <pybind11/numpy.h>

namespace refrain::python {

/// Row after row. The Python side has checked its shape.
template <class T>
using Array = pybind11::array_t<T, pybind11::array::c_style | pybind11::array::forcecast>;

template <class T>
[[nodiscard]] std::span<const T> valuesIn(const Array<T>& array) {
    return {array.data(), static_cast<std::size_t>(array.size())};
}

/// Takes over `values` without a copy.
template <class T>
[[nodiscard]] Array<T> arrayOf(std::vector<T> values, pybind11::ssize_t rows, pybind11::ssize_t columns) {
    auto* kept = new std::vector<T>(std::move(values));
    const pybind11::capsule owner(kept, [](void* held) { delete static_cast<std::vector<T>*>(held); });
    return Array<T>({rows, columns}, kept->data(), owner);
}

/// A row for each of `cells`, with its row and column.
template <class Cell>
[[nodiscard]] Array<pybind11::ssize_t> arrayOfPath(const std::vector<Cell>& cells) {
    std::vector<pybind11::ssize_t> values;
    for (const Cell& cell : cells) {
        values.insert(values.end(), {cell.row, cell.column});
    }
    return arrayOf(std::move(values), std::ssize(cells), 2);
}

/// fmp_functions.cpp: what refrain.fmp needs beyond the library's interface.
void addFmpFunctions(pybind11::module_& module);

}  // namespace refrain::python
