#include "engine/core/error.h"

#include <fmt/core.h>

namespace refrain {

InputError::InputError(const std::filesystem::path& file, std::string_view cause)
    : Error(fmt::format("Cannot read \"{}\": {}.", file.string(), cause)) {}

OutputError::OutputError(const std::filesystem::path& file, std::string_view cause)
    : Error(fmt::format("Cannot write \"{}\": {}.", file.string(), cause)) {}

}  // namespace refrain
