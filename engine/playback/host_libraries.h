#pragma once

// What PortAudio leaves undone about ALSA and JACK. Where it was built without them, these do nothing.

namespace refrain {

/// Keeps both from printing a line for every device that they look for in vain.
void quietenHostLibraries();

/// False if ALSA's configuration lacks even a default device. PortAudio 19.6 then fails an assertion as it
/// starts.
[[nodiscard]] bool hostIsConfigured();

}  // namespace refrain
