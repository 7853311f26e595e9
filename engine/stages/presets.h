#pragma once

#include <span>
#include <string_view>

#include "engine/core/parameter.h"

namespace refrain {

/// Named settings. A released preset never changes.
struct Preset {
    std::string_view name;
    std::string_view summary;
    Settings settings;
};

[[nodiscard]] std::span<const Preset> presets();

/// Throws UsageError for an unknown name.
[[nodiscard]] const Preset& presetNamed(std::string_view name);

}  // namespace refrain
