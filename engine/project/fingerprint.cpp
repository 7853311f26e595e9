#include "engine/project/fingerprint.h"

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
    constexpr std::uintmax_t kBlockBytes = 1 << 18;
    InputFile input(file);
    const Handle<XXH3_state_t, XXH3_freeState> state(XXH3_createState());
    if (!state) {
        throw std::bad_alloc();
    }
    XXH3_128bits_reset(state.get());

    std::vector<char> block;
    for (std::uintmax_t offset = 0; offset < input.size(); offset += block.size()) {
        task.check();
        block.resize(std::min(kBlockBytes, input.size() - offset));
        input.read(offset, block);
        XXH3_128bits_update(state.get(), block.data(), block.size());
    }
    return {input.size(), digitsOf(XXH3_128bits_digest(state.get()))};
}

}  // namespace refrain
