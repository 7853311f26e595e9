#pragma once

#include <optional>
#include <string_view>

#include "engine/core/time.h"

namespace refrain {

/// What a column of a table holds. Time is a start, unless another column is called that.
enum class Column { Unknown, Start, Time, End, Duration, Label, Role, Layer, Index };

/// What the header cell `name` means, in any case and in some twenty languages: "Start", "segment_end",
/// "Dauer (s)", "startTime".
[[nodiscard]] Column columnNamed(std::string_view name);

/// The unit that a header cell or a row of units names, as in "start (ms)". A unit whose length the name
/// does not tell, such as samples or bars, is 0.
[[nodiscard]] std::optional<Seconds> unitNamed(std::string_view name);

}  // namespace refrain
