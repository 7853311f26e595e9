#pragma once

#include <pybind11/pybind11.h>

#include "engine/refrain/refrain.h"

namespace refrain::python {

/// Does `work` on another thread, with the interpreter's lock released. Meanwhile the caller lets signals
/// raise their exceptions, and calls `listener.progress(stage, fraction)` and `listener.warning(sentence)`.
/// An exception from any of these stops the work, which must not touch Python.
void supervise(const pybind11::object& listener, const std::function<void(const Options& options)>& work);

/// A file's name, and so a message, need not be UTF-8.
[[nodiscard]] pybind11::str lenientText(std::string_view text);

}  // namespace refrain::python
