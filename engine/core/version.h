#pragma once

#include <string_view>

namespace refrain {

/// The release, as MAJOR.MINOR.PATCH.
[[nodiscard]] std::string_view version();

}  // namespace refrain
