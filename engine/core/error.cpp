#include "engine/core/error.h"

#include <fmt/format.h>

namespace refrain {

InputError::InputError(const std::filesystem::path& file, std::string_view cause)
    : Error(fmt::format("Cannot read \"{}\": {}.", utf8Of(file), cause)) {}

OutputError::OutputError(const std::filesystem::path& file, std::string_view cause)
    : Error(fmt::format("Cannot write \"{}\": {}.", utf8Of(file), cause)) {}

}  // namespace refrain
