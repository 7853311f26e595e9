#include "engine/fitness/coarse_to_fine.h"

#include <map>
#include <set>

namespace refrain {
namespace {

constexpr Frame kLeastCells = 16;    // A length moves to a coarser level only if it is this long there.
constexpr double kSurveyCost = 3e7;  // For each level, unless kLeastCells asks for more.
constexpr int kWidestBeam = 48;      // Tiles that are followed to the next level,
constexpr int kNarrowestBeam = 4;    // or as few as this,
constexpr double kBeamCost = 5e7;    // once they cost this much.
constexpr double kContender =
    0.97;  // The share of the best value that makes a tile's neighbours worth a look.
constexpr int kMostClimbs = 6;
constexpr double kWorthwhileGain = 1.001;  // A costly climb goes on only while each round gains this much.

using Merits = std::map<Tile, double>;

/// The best eligible merit in `tiles` of `level`, for each tile of the level `finer` (0 or 1) steps below.
Merits meritsOf(const ScapeStore& store, int level, const std::vector<Tile>& tiles, int finer,
                Measure measure, const Eligibility& eligibility) {
    const Frame frames = store.frames(level);
    const Frame span = 1 << level;
    Merits merits;
    for (const Tile tile : tiles) {
        const TileSums& sums = *store.find(level, tile, store.size());
        tile.forEachSegment(frames, [&](Segment cells) {
            const Segment segment{cells.first * span, std::min((cells.last + 1) * span, store.frames(0)) - 1};
            if (!eligibility.admits(segment, span - 1)) {
                return;
            }
            if (const auto merit = meritOf(measure, sums.of(cells), cells.length(), frames)) {
                double& best = merits[Tile::holding({cells.first << finer, cells.last << finer})];
                best = std::max(best, *merit);
            }
        });
    }
    return merits;
}

double bestOf(const Merits& merits) {
    double best = 0;
    for (const auto& [tile, merit] : merits) {
        best = std::max(best, merit);
    }
    return best;
}

/// The best tiles, as many as the beam holds, with neighbours together.
std::vector<Tile> beamOf(const Merits& merits, Frame frames) {
    std::vector<std::pair<Tile, double>> ranked(merits.begin(), merits.end());
    std::ranges::stable_sort(ranked, std::greater(), &std::pair<Tile, double>::second);
    std::vector<Tile> beam;
    double cost = 0;
    for (const auto& [tile, merit] : ranked) {
        if (std::ssize(beam) >= (cost < kBeamCost ? kWidestBeam : kNarrowestBeam)) {
            break;
        }
        beam.push_back(tile);
        cost += costOf(tile, frames);
    }
    std::ranges::sort(beam);
    return beam;
}

/// The tiles beside the contenders among `known` that are not known themselves, each with its best
/// neighbour's merit.
Merits frontierOf(const Merits& merits, const std::set<Tile>& known, Frame frames) {
    const double best = bestOf(merits);
    Merits frontier;
    for (const auto& [tile, merit] : merits) {
        for (int around = 0; around < 9 && merit >= kContender * best; ++around) {
            const Tile next{tile.first + around / 3 - 1, tile.last + around % 3 - 1};
            if (next.first >= 0 && next.first <= next.last && next.last < Tile::across(frames) &&
                !known.contains(next)) {
                frontier[next] = std::max(frontier[next], merit);
            }
        }
    }
    return frontier;
}

}  // namespace

CoarseToFine::CoarseToFine(ScapeStore& store, Measure measure, Segment lengths, const Task& task)
    : store_(store), measure_(measure), survey_(store.levels()) {
    const int coarsest = store.levels() - 1;
    Frame from = lengths.first;
    for (int level = coarsest > 0 && lengths.last >= 2 * kLeastCells ? 1 : 0; from <= lengths.last; ++level) {
        // All lengths up to L cost about (frames × L / kTileSide)² / 2.
        const Frame frames = store.frames(level);
        const auto affordable = static_cast<Frame>(std::sqrt(2 * kSurveyCost) * kTileSide / frames);
        const Frame to = level == coarsest
                             ? lengths.last
                             : std::min(lengths.last, std::max(affordable, 2 * kLeastCells) << level);
        if (from <= to) {
            survey_[level] = tilesOf(frames, {0, frames - 1}, {from >> level, ((to - 1) >> level) + 1});
            store.compute(level, survey_[level], task);
            from = to + 1;
        }
    }
}

std::vector<Tile> CoarseToFine::promisingTiles(const Eligibility& eligibility, const Task& task) const {
    std::vector<Tile> tiles;
    for (int level = store_.levels() - 1; level >= 0; --level) {
        tiles.insert(tiles.end(), survey_[level].begin(), survey_[level].end());
        if (level > 0) {
            tiles =
                beamOf(meritsOf(store_, level, tiles, 1, measure_, eligibility), store_.frames(level - 1));
            store_.compute(level - 1, tiles, task);
        }
    }
    std::set<Tile> known(tiles.begin(), tiles.end());
    Merits merits = meritsOf(store_, 0, tiles, 0, measure_, eligibility);
    double cost = 0;
    for (int climb = 0; climb < kMostClimbs && !tiles.empty(); ++climb) {
        const double before = bestOf(merits);
        tiles = beamOf(frontierOf(merits, known, store_.frames(0)), store_.frames(0));
        store_.compute(0, tiles, task);
        known.insert(tiles.begin(), tiles.end());
        merits.merge(meritsOf(store_, 0, tiles, 0, measure_, eligibility));
        for (const Tile tile : tiles) {
            cost += costOf(tile, store_.frames(0));
        }
        if (cost >= kBeamCost && bestOf(merits) < before * kWorthwhileGain) {
            break;
        }
    }
    return {known.begin(), known.end()};
}

}  // namespace refrain
