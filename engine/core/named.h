#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/core/error.h"

namespace refrain {

/// The `name` of each entry of a table.
template <class Entry>
[[nodiscard]] std::vector<std::string> namesOf(std::span<const Entry> table) {
    std::vector<std::string> names;
    for (const Entry& entry : table) {
        names.emplace_back(entry.name);
    }
    return names;
}

/// Throws UsageError, which lists the names of that `kind`, if no entry has `name`.
template <class Entry>
[[nodiscard]] const Entry& entryNamed(std::span<const Entry> table, std::string_view name,
                                      std::string_view kind) {
    std::string known;
    for (const Entry& entry : table) {
        if (entry.name == name) {
            return entry;
        }
        known.append(known.empty() ? "" : ", ").append(entry.name);
    }
    throw UsageError("There is no " + std::string(kind) + " \"" + std::string(name) + "\"; choose from " +
                     known + ".");
}

}  // namespace refrain
