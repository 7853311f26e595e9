#pragma once

#include <span>

#include <sndfile.h>

#include "engine/audio/handle.h"
#include "engine/core/global_mutex.h"

namespace refrain {

using SoundFile = Handle<SNDFILE, sf_close>;

/// Opens the bytes of `stream`, which must stay where it is for as long as the result lives. It is written
/// if it has write(), and else read. Null on failure.
template <class Stream>
[[nodiscard]] SoundFile openSoundFile(Stream& stream, SF_INFO& info) {
    SF_VIRTUAL_IO io{
        .get_filelen = [](void* self) -> sf_count_t { return static_cast<Stream*>(self)->size(); },
        .seek = [](sf_count_t offset, int whence, void* self) -> sf_count_t {
            return static_cast<Stream*>(self)->seek(offset, whence);
        },
        .read = [](void* bytes, sf_count_t count, void* self) -> sf_count_t {
            return static_cast<Stream*>(self)->read(std::span(static_cast<char*>(bytes), count));
        },
        .tell = [](void* self) -> sf_count_t { return static_cast<Stream*>(self)->position(); }};
    if constexpr (requires { &Stream::write; }) {
        io.write = [](const void* bytes, sf_count_t count, void* self) -> sf_count_t {
            return static_cast<Stream*>(self)->write(static_cast<const char*>(bytes), count);
        };
    }
    const std::scoped_lock lock(mutexOf(GlobalState::SoundFile));
    return SoundFile(sf_open_virtual(&io, io.write != nullptr ? SFM_WRITE : SFM_READ, &info, &stream));
}

}  // namespace refrain
