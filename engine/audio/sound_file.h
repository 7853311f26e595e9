#pragma once

#include <mutex>

#include <sndfile.h>

#include "engine/audio/handle.h"

namespace refrain {

using SoundFile = Handle<SNDFILE, sf_close>;

/// Null on failure. Opening writes to libsndfile's global error state, so threads take turns.
[[nodiscard]] inline SoundFile openSoundFile(SF_VIRTUAL_IO io, int mode, SF_INFO& info, void* stream) {
    static std::mutex opening;
    const std::scoped_lock lock(opening);
    return SoundFile(sf_open_virtual(&io, mode, &info, stream));
}

}  // namespace refrain
