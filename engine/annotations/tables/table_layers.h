#pragma once

#include <vector>

#include "engine/annotations/tables/section_table.h"

namespace refrain {

/// Sorts `sections`, one for each row of `table`, into layers: by the column that names them; or, if sections
/// overlap, by any column that keeps them apart; or by where time begins again, as after a label track.
[[nodiscard]] std::vector<RawLayer> layersOf(const SectionTable& table, std::vector<RawSection> sections);

}  // namespace refrain
