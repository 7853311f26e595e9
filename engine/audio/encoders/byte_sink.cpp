#include "engine/audio/encoders/byte_sink.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>

namespace refrain {

ByteSink::ByteSink(const std::filesystem::path& file, std::string_view prefix)
    : stream_(file, std::ios::binary), origin_(std::ssize(prefix)) {
    stream_ << prefix;
    note();
}

SoundFile ByteSink::open(SF_INFO& info) {
    const SF_VIRTUAL_IO io{
        .get_filelen = [](void* self) { return static_cast<ByteSink*>(self)->size_; },
        .seek = [](sf_count_t offset, int whence,
                   void* self) { return static_cast<ByteSink*>(self)->seek(offset, whence); },
        .read = [](void*, sf_count_t, void*) -> sf_count_t { return 0; },
        .write = [](const void* bytes, sf_count_t count,
                    void* self) { return static_cast<ByteSink*>(self)->write(bytes, count); },
        .tell = [](void* self) { return static_cast<ByteSink*>(self)->position_; }};
    return openSoundFile(io, SFM_WRITE, info, this);
}

void ByteSink::close() {
    stream_.close();
    note();
}

sf_count_t ByteSink::seek(sf_count_t offset, int whence) noexcept {
    const sf_count_t target = offset + (whence == SEEK_SET ? 0 : whence == SEEK_CUR ? position_ : size_);
    if (target != position_) {
        stream_.seekp(origin_ + target);
        note();
    }
    return position_ = target;
}

sf_count_t ByteSink::write(const void* bytes, sf_count_t count) noexcept {
    stream_.write(static_cast<const char*>(bytes), count);
    note();
    position_ += count;
    size_ = std::max(size_, position_);
    return count;
}

void ByteSink::note() noexcept {
    if (!stream_ && !failure_) {
        failure_ = {errno != 0 ? errno : EIO, std::generic_category()};
    }
}

}  // namespace refrain
