#pragma once

#include <span>
#include <string_view>

#include "tests/figures/collection.h"
#include "tests/figures/mean_table.h"

namespace refrain::figures {

/// One table of docs/methods.md or docs/scores.md.
struct Experiment {
    std::string_view name;
    std::string_view summary;
    void (*run)(const Trial& trial, MeanTable& table) = nullptr;
};

[[nodiscard]] std::span<const Experiment> experiments();

}  // namespace refrain::figures
