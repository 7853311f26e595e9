#pragma once

#include <atomic>
#include <deque>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "engine/fitness/tile.h"

namespace refrain {

/// A copy of the tiles of a ScapeStore.
struct KnownTiles {
    std::vector<std::pair<int, Tile>> places;  ///< Level and tile.
    Grid<TileSums> sums;                       ///< A row for each place.
};

/// Every tile that was ever computed for one matrix, at its own frame rate (level 0) and at half the rate of
/// the level before. Tiles are only added. Safe from any thread; reading takes no lock.
class ScapeStore {
public:
    /// Counts the tiles, of all levels, in the order in which they were added.
    using Serial = std::int64_t;

    ScapeStore(std::shared_ptr<const Similarity> similarity, Steps steps);

    [[nodiscard]] const std::shared_ptr<const Similarity>& similarity() const { return similarity_; }
    [[nodiscard]] Steps steps() const { return steps_; }
    /// The last level has no more frames than are computed in a blink.
    [[nodiscard]] int levels() const { return static_cast<int>(levels_.size()); }
    [[nodiscard]] Frame frames(int level) const { return levels_[level].frames; }

    /// The serial that the next tile gets.
    [[nodiscard]] Serial size() const { return size_; }
    /// Null unless the tile is among the first `horizon`.
    [[nodiscard]] const TileSums* find(int level, Tile tile, Serial horizon) const {
        const Entry* entry = levels_[level].index[slotOf(tile)].load(std::memory_order_acquire);
        return entry != nullptr && entry->serial < horizon ? &entry->sums : nullptr;
    }
    /// Whether the first `horizon` tiles hold all of level 0.
    [[nodiscard]] bool exact(Serial horizon) const { return horizon >= exactFrom_; }

    /// Computes those of `tiles` that are missing, on all threads; it is fastest if neighbours follow each
    /// other. What was finished stays if the task is stopped.
    void compute(int level, std::span<const Tile> tiles, const Task& task);

    [[nodiscard]] KnownTiles known() const;
    /// Adds what was known() of the same matrix and steps. It passes over places that this plot lacks.
    void adopt(const KnownTiles& tiles);

    /// The mean similarity of a segment's frames to all frames.
    [[nodiscard]] double average(Segment segment) const {
        return (meanSums_[segment.last + 1] - meanSums_[segment.first]) / segment.length();
    }

private:
    struct Entry {
        TileSums sums;
        Serial serial;
    };
    struct Level {
        Frame frames = 0;
        std::vector<std::atomic<const Entry*>> index;
        std::size_t missing = 0;
        SimilarityMatrix matrix;  ///< Made when first needed. Level 0 has none of its own.
    };

    [[nodiscard]] static std::size_t slotOf(Tile tile) {
        return static_cast<std::size_t>(tile.last) * (tile.last + 1) / 2 + tile.first;
    }
    const SimilarityMatrix& matrixAt(int level, const Task& task);
    void add(int level, Tile tile, const TileSums& sums);

    std::shared_ptr<const Similarity> similarity_;
    Steps steps_;
    std::vector<double> meanSums_;
    std::vector<Level> levels_;
    std::atomic<Serial> size_ = 0;
    std::atomic<Serial> exactFrom_;

    std::mutex matrixMutex_;  // Guards the levels' matrices and the ceiling.
    std::optional<float> ceiling_;
    std::mutex entryMutex_;  // Guards the entries and the levels' counts.
    std::deque<Entry> entries_;
};

/// The work of one tile, in cells of its matrix.
[[nodiscard]] constexpr double costOf(Tile tile, Frame frames) {
    return static_cast<double>(frames) * (tile.last - tile.first + 1) * kTileSide;
}

/// The tiles that hold a segment whose centre and length lie in these closed ranges; neighbours in a row.
[[nodiscard]] std::vector<Tile> tilesOf(Frame frames, Segment centres, Segment lengths);

}  // namespace refrain
