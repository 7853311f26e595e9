#include "engine/cache/packing.h"

#include <utility>

#include <lz4.h>

#include "engine/core/parallel.h"

namespace refrain {
namespace {

/// Grids are compressed in blocks, which threads share and between which a task can be stopped.
constexpr std::size_t kBlockBytes = std::size_t{1} << 20;
constexpr double kGreatestLz4Ratio = 255;

int blocksIn(std::size_t bytes) { return static_cast<int>((bytes + kBlockBytes - 1) / kBlockBytes); }

template <class Byte>
std::span<Byte> blockOf(std::span<Byte> cells, int index) {
    const std::size_t start = index * kBlockBytes;
    return cells.subspan(start, std::min(kBlockBytes, cells.size() - start));
}

}  // namespace

void Packer::compress(std::span<const std::byte> cells) {
    std::vector<std::string> blocks(blocksIn(cells.size()));
    parallelFor(blocksIn(cells.size()), [&](int index) {
        task_.check();
        const std::span block = blockOf(cells, index);
        const int size = static_cast<int>(block.size());
        std::vector<char> room(LZ4_compressBound(size));
        const int used = LZ4_compress_default(reinterpret_cast<const char*>(block.data()), room.data(), size,
                                              static_cast<int>(room.size()));
        blocks[index].assign(room.data(), used);
    });
    for (std::string& block : blocks) {
        put(std::exchange(block, {}));
    }
}

void Unpacker::require(bool holds) {
    if (!holds) {
        throw Damaged();
    }
}

std::string_view Unpacker::take(std::size_t count) {
    require(count <= rest_.size());
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
}

bool Unpacker::canFill(double bytes) const {
    return bytes <= kGreatestLz4Ratio * static_cast<double>(rest_.size());
}

void Unpacker::expand(std::span<std::byte> cells) {
    std::vector<std::string_view> blocks(blocksIn(cells.size()));
    for (std::string_view& block : blocks) {
        block = take(next<std::size_t>());
        require(block.size() <= LZ4_COMPRESSBOUND(kBlockBytes));
    }
    parallelFor(blocksIn(cells.size()), [&](int index) {
        task_.check();
        const std::span block = blockOf(cells, index);
        const int size = static_cast<int>(block.size());
        require(LZ4_decompress_safe(blocks[index].data(), reinterpret_cast<char*>(block.data()),
                                    static_cast<int>(blocks[index].size()), size) == size);
    });
}

}  // namespace refrain
