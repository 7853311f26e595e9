#include "engine/fitness/scape_store.h"

#include <limits>

#include "engine/core/parallel.h"
#include "engine/fitness/tile_solver.h"

namespace refrain {
namespace {

constexpr Frame kCoarsestFrames = 128;
constexpr double kWorkingBytes = 400e6;  // For the bounds of all threads together.
constexpr int kLongestRun = 64;          // Tiles that a thread takes at once.

/// Half the frame rate. A cell takes the best of the diagonal pairs of cells that it stands for, so a thin
/// path keeps its score a column, where a mean of four would drown it in the penalty.
SimilarityMatrix halved(const SimilarityMatrix& fine, const Task& task) {
    const Frame last = fine.rows() - 1;
    SimilarityMatrix coarse(last / 2 + 1, last / 2 + 1);
    parallelFor(coarse.rows(), [&](Frame row) {
        task.check();
        const float* top = &fine(2 * row, 0);
        const float* middle = &fine(std::min(2 * row + 1, last), 0);
        const float* bottom = &fine(std::min(2 * row + 2, last), 0);
        for (Frame column = 0; column < coarse.columns(); ++column) {
            const Frame left = 2 * column;
            const Frame right = std::min(left + 1, last);
            coarse(row, column) =
                std::max(top[left] / 2 + middle[right] / 2, middle[left] / 2 + bottom[right] / 2);
        }
    });
    return coarse;
}

float ceilingOf(const SimilarityMatrix& matrix, const Task& task) {
    // By column, which vectorises where one running maximum would not.
    std::vector<float> greatest(matrix.columns());
    for (Frame row = 0; row < matrix.rows(); ++row) {
        task.check();
        std::ranges::transform(greatest, matrix.row(row), greatest.begin(),
                               [](float held, float value) { return held > value ? held : value; });
    }
    return std::ranges::max(greatest);
}

}  // namespace

ScapeStore::ScapeStore(std::shared_ptr<const Similarity> similarity, Steps steps)
    : similarity_(std::move(similarity)), steps_(steps), meanSums_(similarity_->matrix.rows() + 1) {
    const std::vector<float>& means = similarity_->columnMeans;
    for (std::size_t frame = 0; frame + 1 < meanSums_.size(); ++frame) {
        meanSums_[frame + 1] = meanSums_[frame] + (frame < means.size() ? means[frame] : 0);
    }
    for (Frame frames = similarity_->matrix.rows();; frames = (frames + 1) / 2) {
        const std::size_t tiles = slotOf({0, Tile::across(frames)});
        levels_.push_back({frames, std::vector<std::atomic<const Entry*>>(tiles), tiles});
        if (frames <= kCoarsestFrames) {
            break;
        }
    }
    exactFrom_ = levels_.front().missing == 0 ? 0 : std::numeric_limits<Serial>::max();
}

const SimilarityMatrix& ScapeStore::matrixAt(int level, const Task& task) {
    const std::scoped_lock lock(matrixMutex_);
    const SimilarityMatrix* matrix = &similarity_->matrix;
    if (!ceiling_) {
        ceiling_ = ceilingOf(*matrix, task);
    }
    for (int coarser = 1; coarser <= level; ++coarser) {
        if (levels_[coarser].matrix.empty()) {
            levels_[coarser].matrix = halved(*matrix, task);
        }
        matrix = &levels_[coarser].matrix;
    }
    return *matrix;
}

void ScapeStore::add(int level, Tile tile, const TileSums& sums) {
    const std::scoped_lock lock(entryMutex_);
    std::atomic<const Entry*>& slot = levels_[level].index[slotOf(tile)];
    if (slot.load() == nullptr) {
        entries_.push_back({sums, size_});
        slot.store(&entries_.back(), std::memory_order_release);
        if (--levels_[level].missing == 0 && level == 0) {
            exactFrom_ = size_ + 1;
        }
        ++size_;
    }
}

void ScapeStore::compute(int level, std::span<const Tile> tiles, const Task& task) {
    std::vector<Tile> missing;
    double total = 0;
    double largest = 0;
    const Serial known = size();
    for (const Tile tile : tiles) {
        if (find(level, tile, known) == nullptr) {
            missing.push_back(tile);
            total += costOf(tile, frames(level));
            largest = std::max(largest, costOf(tile, frames(level)));
        }
    }
    if (missing.empty()) {
        return;
    }
    const SimilarityMatrix& matrix = matrixAt(level, task);
    const int count = static_cast<int>(missing.size());
    const double fitting = std::max(1.0, kWorkingBytes / (largest * sizeof(float)));
    const int workers = static_cast<int>(std::min<double>(std::min(threadCount(), count), fitting));
    const int run = std::clamp(count / (8 * workers), 1, kLongestRun);
    std::atomic<int> next = 0;
    std::atomic<double> done = 0;
    parallelFor(workers, [&](int) {
        TileSolver solver(matrix, *ceiling_, steps_);
        for (int from = next.fetch_add(run); from < count; from = next.fetch_add(run)) {
            for (const Tile tile : std::span(missing).subspan(from, std::min(run, count - from))) {
                add(level, tile, solver.solve(tile, task));
                task.report("Scape plot", (done += costOf(tile, matrix.rows())) / total);
            }
        }
    });
}

KnownTiles ScapeStore::known() const {
    const Serial horizon = size();
    KnownTiles tiles{.sums = Grid<TileSums>(static_cast<int>(horizon), 1)};
    for (int level = 0; level < levels(); ++level) {
        for (int last = 0; last < Tile::across(frames(level)); ++last) {
            for (int first = 0; first <= last; ++first) {
                if (const TileSums* sums = find(level, {first, last}, horizon)) {
                    tiles.sums.cells()[tiles.places.size()] = *sums;
                    tiles.places.emplace_back(level, Tile{first, last});
                }
            }
        }
    }
    return tiles;
}

void ScapeStore::adopt(const KnownTiles& tiles) {
    for (std::size_t index = 0; index < tiles.places.size(); ++index) {
        const auto [level, tile] = tiles.places[index];
        if (0 <= level && level < levels() && 0 <= tile.first && tile.first <= tile.last &&
            tile.last < Tile::across(frames(level))) {
            add(level, tile, tiles.sums.cells()[index]);
        }
    }
}

std::vector<Tile> tilesOf(Frame frames, Segment centres, Segment lengths) {
    std::vector<Tile> tiles;
    for (int first = 0; first < Tile::across(frames); ++first) {
        const std::size_t rowStart = tiles.size();
        for (int last = first; last < Tile::across(frames); ++last) {
            const auto [firsts, lasts] = Tile{first, last}.range(frames);
            const Segment itsCentres{(firsts.first + lasts.first) / 2, (firsts.last + lasts.last) / 2};
            const Segment itsLengths{lasts.first - firsts.last + 1, lasts.last - firsts.first + 1};
            if (overlap(centres, itsCentres) > 0 && overlap(lengths, itsLengths) > 0) {
                tiles.push_back({first, last});
            }
        }
        if (first % 2 == 1) {
            std::reverse(tiles.begin() + static_cast<std::ptrdiff_t>(rowStart), tiles.end());
        }
    }
    return tiles;
}

}  // namespace refrain
