#pragma once

#include <cstring>

#include <cereal/archives/binary.hpp>
#include <lz4.h>

#include "engine/core/large_grid.h"
#include "engine/core/parallel.h"

/// What the cache adds to cereal's binary archives: grids are compressed, a task can stop the work, and
/// damaged bytes cannot make the reader allocate far more than they could fill.
namespace refrain {

struct ArchiveWriter : cereal::BinaryOutputArchive {
    ArchiveWriter(std::ostream& stream, const Task& owner) : BinaryOutputArchive(stream), task(owner) {}

    const Task& task;
};

struct ArchiveReader : cereal::BinaryInputArchive {
    ArchiveReader(std::istream& stream, std::size_t bytes, const Task& owner)
        : BinaryInputArchive(stream), size(bytes), task(owner) {}

    static void require(bool holds) {
        if (!holds) {
            throw cereal::Exception("The entry is damaged.");
        }
    }

    std::size_t size;
    const Task& task;
};

/// Grids are compressed in blocks, which threads share and between which a task can be stopped.
inline constexpr std::size_t kBlockBytes = std::size_t{1} << 20;

inline int blocksIn(std::size_t bytes) { return static_cast<int>((bytes + kBlockBytes - 1) / kBlockBytes); }

template <class Byte>
std::span<Byte> blockOf(std::span<Byte> bytes, int index) {
    return bytes.subspan(index * kBlockBytes, std::min(kBlockBytes, bytes.size() - index * kBlockBytes));
}

template <class T>
void save(cereal::BinaryOutputArchive& archive, const Grid<T>& grid) {
    const std::span cells(reinterpret_cast<const char*>(grid.cells().data()), grid.cells().size_bytes());
    std::vector<std::string> blocks(blocksIn(cells.size()));
    parallelFor(blocksIn(cells.size()), [&](int index) {
        static_cast<ArchiveWriter&>(archive).task.check();
        const std::span block = blockOf(cells, index);
        const auto size = static_cast<int>(block.size());
        std::vector<char> room(LZ4_compressBound(size));
        blocks[index].assign(room.data(),
                             LZ4_compress_default(block.data(), room.data(), size, LZ4_compressBound(size)));
    });
    archive(grid.rows(), grid.columns(), blocks);
}

template <class T>
void load(cereal::BinaryInputArchive& archive, Grid<T>& grid) {
    constexpr double kGreatestLz4Ratio = 255;
    const auto& reader = static_cast<ArchiveReader&>(archive);
    int rows = 0;
    int columns = 0;
    std::vector<std::string> blocks;
    archive(rows, columns, blocks);
    if (rows == 0 || columns == 0) {
        return;
    }
    const double bytes = static_cast<double>(rows) * columns * sizeof(T);
    ArchiveReader::require(rows > 0 && columns > 0 &&
                           bytes <= kGreatestLz4Ratio * static_cast<double>(reader.size));
    grid = largeGrid(rows, columns, T{}, reader.task);
    const std::span cells(reinterpret_cast<char*>(grid.cells().data()), grid.cells().size_bytes());
    ArchiveReader::require(std::ssize(blocks) == blocksIn(cells.size()));
    parallelFor(blocksIn(cells.size()), [&](int index) {
        reader.task.check();
        const std::span block = blockOf(cells, index);
        const auto size = static_cast<int>(block.size());
        const std::string& packed = blocks[index];
        ArchiveReader::require(
            LZ4_decompress_safe(packed.data(), block.data(), static_cast<int>(packed.size()), size) == size);
    });
}

}  // namespace refrain

/// cereal calls these after each value that it has read.
namespace cereal {

template <class Count>
void epilogue(BinaryInputArchive& archive, const SizeTag<Count>& count) {
    refrain::ArchiveReader::require(count.size <= static_cast<refrain::ArchiveReader&>(archive).size);
}

inline void epilogue(BinaryInputArchive& /*archive*/, const double& number) {
    refrain::ArchiveReader::require(std::isfinite(number));
}

inline void epilogue(BinaryInputArchive& /*archive*/, const bool& truth) {
    unsigned char byte = 0;
    std::memcpy(&byte, &truth, 1);
    refrain::ArchiveReader::require(byte <= 1);
}

}  // namespace cereal
