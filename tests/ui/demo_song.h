#pragma once

#include <filesystem>

#include "engine/core/section.h"

namespace refrain::test {

/// Writes a recording of intro, verse, chorus, verse, chorus, bridge, chorus and outro, made of the demo's
/// sections, and gives that form. Its last chorus is in another key.
Layer writeSong(const std::filesystem::path& file);

}  // namespace refrain::test
