#include "engine/fitness/scape_plot.h"

#include "engine/fitness/scape_store.h"

namespace refrain {
namespace {

constexpr Frame kCellsWorthDrawing = 500;  // Across the visible region, at least.
constexpr Frame kAffordableFrames = 1500;  // A level of no more frames is completed, seen or not.
constexpr double kCostOfStep = 1.2e8;      // About a tenth of a second.

Segment atLevel(Segment segment, int level) { return {segment.first >> level, segment.last >> level}; }

bool liesIn(const ScapeStore& store, Segment segment) {
    return segment.first >= 0 && segment.first <= segment.last && segment.last < store.frames(0);
}

/// The finest level at which a segment is known, and its sums there.
struct Finding {
    int level = 0;
    const TileSums* sums = nullptr;
};

Finding finest(const ScapeStore& store, ScapeStore::Serial horizon, Segment segment) {
    if (liesIn(store, segment)) {
        for (int level = 0; level < store.levels(); ++level) {
            if (const TileSums* sums = store.find(level, Tile::holding(atLevel(segment, level)), horizon)) {
                return {level, sums};
            }
        }
    }
    return {};
}

/// The first tiles of `region` at `level` that the plot does not see, as many as make one step.
std::vector<Tile> nextTiles(const ScapeStore& store, ScapeStore::Serial horizon, ScapeRegion region,
                            int level) {
    // Rounding both ends of a segment down can add a cell to its length and take one from its centre.
    const int slack = level > 0 ? 1 : 0;
    const Segment centres{(region.centres.first >> level) - slack, region.centres.last >> level};
    const Segment lengths{region.lengths.first >> level, (region.lengths.last >> level) + 2 * slack};
    std::vector<Tile> tiles;
    double cost = 0;
    for (const Tile tile : tilesOf(store.frames(level), centres, lengths)) {
        if (cost < kCostOfStep && store.find(level, tile, horizon) == nullptr) {
            tiles.push_back(tile);
            cost += costOf(tile, store.frames(level));
        }
    }
    return tiles;
}

}  // namespace

ScapePlot::ScapePlot(std::shared_ptr<const Similarity> similarity, Steps steps)
    : store_(std::make_shared<ScapeStore>(std::move(similarity), steps)) {}

Frame ScapePlot::frames() const { return store_->frames(0); }

const std::shared_ptr<const Similarity>& ScapePlot::similarity() const { return store_->similarity(); }

Steps ScapePlot::steps() const { return store_->steps(); }

double ScapePlot::value(Measure measure, Segment segment) const {
    if (measure == Measure::Average) {
        return liesIn(*store_, segment) ? store_->average(segment) : 0;
    }
    const auto [level, sums] = finest(*store_, horizon_, segment);
    if (sums == nullptr) {
        return 0;
    }
    const Segment cells = atLevel(segment, level);
    const double value = valueOf(measure, fitnessOf(sums->of(cells), cells.length(), store_->frames(level)));
    return measure == Measure::Score || measure == Measure::Coverage ? value * (1 << level) : value;
}

int ScapePlot::resolutionAt(Segment segment) const {
    const auto [level, sums] = finest(*store_, horizon_, segment);
    return sums != nullptr ? 1 << level : 0;
}

bool ScapePlot::exact() const { return store_->exact(horizon_); }

ScapePlot ScapePlot::latest() const {
    ScapePlot plot = *this;
    plot.horizon_ = store_->size();
    return plot;
}

ScapePlot ScapePlot::withExact(ScapeRegion region, const Task& task) const {
    store_->compute(0, tilesOf(frames(), region.centres, region.lengths), task);
    return latest();
}

std::optional<ScapePlot> ScapePlot::sharpened(ScapeRegion visible, const Task& task) const {
    if (exact()) {
        return std::nullopt;
    }
    const int coarsest = store_->levels() - 1;
    std::vector<std::pair<ScapeRegion, int>> wishes = {{ScapeRegion::whole(frames()), coarsest}};
    const Frame across = std::max(visible.centres.length(), visible.lengths.length());
    for (int level = coarsest - 1; level >= 0 && across >> (level + 1) < kCellsWorthDrawing; --level) {
        wishes.emplace_back(visible, level);
    }
    for (int level = coarsest - 1; level >= 0 && store_->frames(level) <= kAffordableFrames; --level) {
        wishes.emplace_back(ScapeRegion::whole(frames()), level);
    }
    for (const auto& [region, level] : wishes) {
        if (const std::vector<Tile> tiles = nextTiles(*store_, horizon_, region, level); !tiles.empty()) {
            store_->compute(level, tiles, task);
            return latest();
        }
    }
    return std::nullopt;
}

Segment nearestPeak(const ScapePlot& plot, Measure measure, Segment start, Frame radius) {
    // Looking a few cells around steps over the ripples that whole frames make.
    constexpr int kSight = 3;
    const int stride = std::max(1, plot.resolutionAt(start));
    Segment peak = start;
    double height = plot.value(measure, peak);
    for (Segment from{-1, -1}; from != peak;) {
        from = peak;
        for (int first = -kSight; first <= kSight; ++first) {
            for (int last = -kSight; last <= kSight; ++last) {
                const Segment next{from.first + first * stride, from.last + last * stride};
                const bool near =
                    std::max(std::abs(next.first - start.first), std::abs(next.last - start.last)) <= radius;
                if (const double value = plot.value(measure, next); near && value > std::max(height, 0.0)) {
                    peak = next;
                    height = value;
                }
            }
        }
    }
    return peak;
}

}  // namespace refrain
