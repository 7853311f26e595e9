#pragma once

#include "engine/methods/method.h"

/// The methods of the papers beside `fitness`. docs/methods.md says where their texts leave a choice.
namespace refrain {

/// Cooper and Foote's average similarity (Müller, Jiang and Grosche 2013, section IV.F).
[[nodiscard]] Method averageMethod();
/// Jiang and Müller 2015, section 3.
[[nodiscard]] Method iterativeMethod();
/// Jiang and Müller 2015, section 4.
[[nodiscard]] Method jointMethod();
/// Bartsch and Wakefield 2005.
[[nodiscard]] Method bartschMethod();
/// Chai 2003.
[[nodiscard]] Method chaiMethod();
/// Müller, Jiang and Grosche 2013, section V.B.
[[nodiscard]] Method stanzasMethod();

}  // namespace refrain
