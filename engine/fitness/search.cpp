#include "engine/fitness/search.h"

#include <tuple>

#include "engine/fitness/coarse_to_fine.h"

namespace refrain {
namespace {

constexpr double kExactCost =
    1e9;  // What SearchKind::Auto spends on an exact search: all of about 780 frames.
constexpr std::size_t kFinalists = 8;
constexpr double kKernelError = 1e-6;  // Relative.

struct Candidate {
    Segment segment;
    double merit = 0;

    [[nodiscard]] bool beats(const Candidate& other) const {
        return std::tuple(-merit, segment.length(), segment.first) <
               std::tuple(-other.merit, other.segment.length(), other.segment.first);
    }
};

/// The few best candidates, which the kernel's rounding may not tell apart.
class Finalists {
public:
    void consider(Segment segment, std::optional<double> merit) {
        const Candidate candidate{segment, merit.value_or(0)};
        if (!merit || (best_.size() == kFinalists && !candidate.beats(best_.back()))) {
            return;
        }
        best_.insert(std::ranges::upper_bound(best_, candidate, &Candidate::beats), candidate);
        best_.resize(std::min(best_.size(), kFinalists));
    }

    /// The best of them by its own family, in double precision.
    [[nodiscard]] std::optional<PathFamily> winner(const ScapeStore& store, Measure measure,
                                                   const Task& task) const {
        const auto familyAt = [&](Segment segment) {
            return optimalPathFamily(store.similarity()->matrix, segment, store.steps(), task);
        };
        if (measure == Measure::Average && !best_.empty()) {
            return familyAt(best_.front().segment);  // The kernel has no part in an average.
        }
        std::optional<PathFamily> winner;
        Candidate leader;
        for (const auto& [segment, estimate] : best_) {
            if (estimate < best_.front().merit * (1 - kKernelError)) {
                break;
            }
            PathFamily family = familyAt(segment);
            const auto merit = meritOf(measure, family.sums, segment.length(), store.frames(0));
            if (merit && Candidate{segment, *merit}.beats(leader)) {
                leader = {segment, *merit};
                winner = std::move(family);
            }
        }
        return winner;
    }

private:
    std::vector<Candidate> best_;
};

Finalists finalistsIn(const std::vector<Tile>& tiles, const ScapeStore& store, Measure measure,
                      const Eligibility& eligibility, const Task& task) {
    Finalists finalists;
    const Frame frames = store.frames(0);
    // An average repeats nothing if it is 0 or, where a matrix has penalties, that of its emptiest column.
    float emptiest = 0;
    for (const float mean : store.similarity()->columnMeans) {
        emptiest = std::min(emptiest, mean);
    }
    for (const Tile tile : tiles) {
        task.check();
        const TileSums* sums = store.find(0, tile, store.size());
        tile.forEachSegment(frames, [&](Segment segment) {
            if (!eligibility.admits(segment)) {
                return;
            }
            if (measure != Measure::Average) {
                finalists.consider(segment, meritOf(measure, sums->of(segment), segment.length(), frames));
            } else if (const double average = store.average(segment); average > emptiest) {
                finalists.consider(segment, average);
            }
        });
    }
    return finalists;
}

SearchKind kindFor(const SearchParameters& parameters, const std::vector<Tile>& tiles, Frame frames) {
    if (parameters.measure == Measure::Average) {
        return SearchKind::Exact;
    }
    if (parameters.kind != SearchKind::Auto) {
        return parameters.kind;
    }
    double cost = 0;
    for (const Tile tile : tiles) {
        cost += costOf(tile, frames);
    }
    return cost <= kExactCost ? SearchKind::Exact : SearchKind::Fast;
}

}  // namespace

SearchResult searchThumbnails(const ScapePlot& plot, const SearchParameters& parameters, const Task& task) {
    ScapeStore& store = plot.store();
    const Frame frames = plot.frames();
    const Segment lengths{std::max(1, parameters.shortest), std::min(frames, parameters.longest)};
    std::vector<Tile> tiles = tilesOf(frames, {0, frames - 1}, lengths);
    const SearchKind kind = kindFor(parameters, tiles, frames);
    std::optional<CoarseToFine> fast;
    if (kind == SearchKind::Fast) {
        fast.emplace(store, parameters.measure, lengths, task);
    } else if (parameters.measure != Measure::Average) {
        store.compute(0, tiles, task);
    }

    std::vector<PathFamily> families;
    Eligibility eligibility(frames, lengths);
    const int patience = fast ? 4 : 32;  // Repeats of earlier families that are met in a row.
    for (int repeats = 0; std::ssize(families) < parameters.count && repeats < patience;) {
        if (fast) {
            tiles = fast->promisingTiles(eligibility, task);
        }
        std::optional<PathFamily> family = finalistsIn(tiles, store, parameters.measure, eligibility, task)
                                               .winner(store, parameters.measure, task);
        if (!family) {
            break;
        }
        if (eligibility.admits(*family)) {
            eligibility.take(*family);
            families.push_back(std::move(*family));
            repeats = 0;
        } else {
            eligibility.reject(family->segment);
            ++repeats;
        }
    }
    return {std::move(families), kind, plot.latest()};
}

}  // namespace refrain
