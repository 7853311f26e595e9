#include "engine/project/fingerprint.h"

#include <cerrno>
#include <vector>

#include <fmt/format.h>
#include <xxhash.h>

#include "engine/audio/handle.h"
#include "engine/core/files.h"

namespace refrain {
namespace {

std::string digitsOf(XXH128_hash_t hash) { return fmt::format("{:016x}{:016x}", hash.high64, hash.low64); }

}  // namespace

std::string hashOfBytes(std::string_view bytes) { return digitsOf(XXH3_128bits(bytes.data(), bytes.size())); }

Fingerprint fingerprintOf(const std::filesystem::path& file, const Task& task) {
    constexpr std::streamsize kBlockBytes = 1 << 18;
    requireReadable(file);
    const Handle<XXH3_state_t, XXH3_freeState> state(XXH3_createState());
    if (!state) {
        throw std::bad_alloc();
    }
    XXH3_128bits_reset(state.get());

    std::ifstream stream(file, std::ios::binary);
    std::vector<char> block(kBlockBytes);
    std::uintmax_t bytes = 0;
    while (stream) {
        task.check();
        stream.read(block.data(), kBlockBytes);
        XXH3_128bits_update(state.get(), block.data(), stream.gcount());
        bytes += stream.gcount();
    }
    if (!stream.eof()) {
        throw InputError(file, causeOf({errno, std::generic_category()}));
    }
    return {bytes, digitsOf(XXH3_128bits_digest(state.get()))};
}

}  // namespace refrain
