#pragma once

#include <mutex>

#include <sndfile.h>

#include "engine/audio/handle.h"

namespace refrain {

using SoundFile = Handle<SNDFILE, sf_close>;

/// Threads take turns at what touches libsndfile's global state. Opening a file sets its error. The first
/// write to a file draws an Ogg serial number, or has LAME fill its tables.
[[nodiscard]] inline std::mutex& soundFileMutex() {
    static std::mutex mutex;
    return mutex;
}

/// Null on failure.
[[nodiscard]] inline SoundFile openSoundFile(SF_VIRTUAL_IO io, int mode, SF_INFO& info, void* stream) {
    const std::scoped_lock lock(soundFileMutex());
    return SoundFile(sf_open_virtual(&io, mode, &info, stream));
}

}  // namespace refrain
