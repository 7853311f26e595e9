#pragma once

#include <mutex>

namespace refrain {

/// State that all threads of the process share.
enum class GlobalState {
    /// Opening a file sets libsndfile's error. The first write to a file draws an Ogg serial number, or has
    /// LAME fill its tables.
    SoundFile,
    Fftw,    ///< Of FFTW's functions only fftwf_execute is thread-safe.
    Models,  ///< The networks of `auto`, which are read when first needed.
};

/// Hold it briefly, and never two at once. fork() waits for all of them, so a child finds them free.
[[nodiscard]] std::mutex& mutexOf(GlobalState state);

}  // namespace refrain
