#pragma once

#include <string_view>
#include <vector>

namespace refrain {

/// The loudspeaker of each channel, as the number of its bit in a ChannelLayout, by the layout chunk of an
/// AIFF or CAF file. The libraries give its loudspeakers but not their order. Empty for a layout that is not
/// known here.
[[nodiscard]] std::vector<int> coreAudioSpeakers(std::string_view chunk);

}  // namespace refrain
