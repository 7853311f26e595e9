#pragma once

#include "engine/features/chromagram.h"

namespace refrain {

/// Chroma in 36 bins that keeps only the fundamental of one voice (Müller, Jiang and Grosche 2013, section
/// V.B). A frame without a voice is zero, and silent unless it lies in a rest of at most a second. Throws
/// InputError.
[[nodiscard]] Chromagram melodyChromagram(const std::filesystem::path& recording, const Excerpt& excerpt,
                                          const Task& task);

}  // namespace refrain
