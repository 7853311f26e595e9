#include "engine/evaluation/hierarchy.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/audio/mono_stream.h"
#include "engine/core/grid.h"

namespace refrain {
namespace {

/// mir_eval's rounding, which decides the frame of a boundary.
Frame gridFrameAt(Seconds time) {
    constexpr double kStep = 0.1;
    return static_cast<Frame>((time.count() - std::fmod(time.count(), kStep)) / kStep);
}

/// `levels`, each filled up to begin at 0, and filled up or cut to stop at `end`.
Levels fitted(Levels levels, Seconds end) {
    for (std::vector<Section>& sections : levels) {
        std::erase_if(sections, [&](const Section& section) { return section.span.start >= end; });
        for (Section& section : sections) {
            section.span.end = std::min(section.span.end, end);
        }
        const TimeSpan before{Seconds(0), sections.empty() ? end : sections.front().span.start};
        sections.insert(sections.begin(), {before, "\tbefore"});
        sections.push_back({{endOf(sections), end}, "\tafter"});
    }
    return levels;
}

/// A form over stretches of frames within which none of its boundaries lies, nor any of the other form.
class LevelTree {
public:
    /// Sections are alike if `match` finds their labels equal. Without it each stands alone.
    LevelTree(const Levels& levels, std::span<const Frame> edges, std::optional<LabelMatch> match)
        : groups_(levels.size(), std::vector<std::vector<int>>(edges.size())) {
        const auto stretchAt = [&](Seconds time) {
            return std::ranges::lower_bound(edges, gridFrameAt(time)) - edges.begin();
        };
        for (std::size_t level = 0; level < levels.size(); ++level) {
            std::map<std::string, int> parts;
            for (int number = 0; const Section& section : levels[level]) {
                const int group =
                    match ? parts.try_emplace(partOf(section.label, *match), number).first->second : number;
                for (auto stretch = stretchAt(section.span.start); stretch < stretchAt(section.span.end);
                     ++stretch) {
                    groups_[level][stretch].push_back(group);
                }
                ++number;
            }
        }
    }

    [[nodiscard]] int depth() const { return static_cast<int>(groups_.size()); }

    /// The finest level, from 1, at which the two stretches are alike; 0 if there is none.
    [[nodiscard]] int meet(std::size_t first, std::size_t second) const {
        int level = depth();
        while (level > 0 &&
               std::ranges::find_first_of(groups_[level - 1][first], groups_[level - 1][second]) ==
                   groups_[level - 1][first].end()) {
            --level;
        }
        return level;
    }

private:
    std::vector<std::vector<std::vector<int>>>
        groups_;  ///< By level and stretch. Several where sections overlap.
};

/// The mean share of pairs that one form ranks apart and the other ranks the same way.
class RankAgreement {
public:
    explicit RankAgreement(bool allLevels) : allLevels_(allLevels) {}

    /// `frames(a, b)` of those around a query meet it at level a in the one form and b in the other. It
    /// stands for `weight` queries.
    void add(int rows, int columns, const auto& frames, double weight) {
        double pairs = 0;
        double kept = 0;
        std::vector<double> above(columns);  // The frames of the coarser rows that count, by column.
        for (int row = 0; row < rows; ++row) {
            double less = 0;
            double all = 0;
            for (int column = 0; column < columns; ++column) {
                kept += frames(row, column) * less;
                less += above[column];
                all += frames(row, column);
                above[column] = frames(row, column) + (allLevels_ ? above[column] : 0);
            }
            pairs += all * less;
        }
        sum_ += pairs > 0 ? weight * kept / pairs : 0;
        queries_ += pairs > 0 ? weight : 0;
    }

    [[nodiscard]] double value() const { return queries_ > 0 ? sum_ / queries_ : 0; }

private:
    bool allLevels_;
    double sum_ = 0;
    double queries_ = 0;
};

struct BothWays {
    explicit BothWays(bool allLevels) : precision(allLevels), recall(allLevels) {}

    /// The rows of `frames` are the levels of the reference.
    void add(const Grid<double>& frames, double weight) {
        recall.add(frames.rows(), frames.columns(), frames, weight);
        precision.add(
            frames.columns(), frames.rows(), [&](int row, int column) { return frames(column, row); },
            weight);
    }
    [[nodiscard]] PrecisionRecall value() const { return {precision.value(), recall.value()}; }

    RankAgreement precision;
    RankAgreement recall;
};

/// How many frames of `around` meet a frame of the stretch `own` at each two levels, without that frame
/// itself.
Grid<double> meetings(const LevelTree& reference, const LevelTree& estimate, std::span<const Frame> edges,
                      std::size_t own, Segment around) {
    Grid<double> frames(reference.depth() + 1, estimate.depth() + 1);
    std::size_t other = std::ranges::upper_bound(edges, std::max(around.first, 0)) - edges.begin() - 1;
    for (; other + 1 < edges.size() && edges[other] <= around.last; ++other) {
        frames(reference.meet(own, other), estimate.meet(own, other)) +=
            std::min(edges[other + 1], around.last + 1) - std::max(edges[other], around.first) -
            (other == own ? 1 : 0);
    }
    return frames;
}

bool isScorable(const Levels& levels) {
    constexpr double kDeepestOverlap = 10;
    std::size_t count = 0;
    for (const std::vector<Section>& sections : levels) {
        Seconds covered{};
        for (const Section& section : sections) {
            covered += section.span.length();
        }
        count += covered > kDeepestOverlap * endOf(sections) ? kMostScoredSections + 1 : sections.size();
    }
    return count > 0 && count <= kMostScoredSections && levels.size() <= kMostScoredLevels;
}

}  // namespace

std::optional<HierarchyScores> hierarchyScores(const Levels& reference, const Levels& estimate,
                                               LabelMatch match) {
    Seconds end{};
    for (const std::vector<Section>& sections : reference) {
        end = std::max(end, endOf(sections));
    }
    if (!isScorable(reference) || !isScorable(estimate) || end > kLongestInput) {
        return std::nullopt;
    }
    const std::array forms{fitted(reference, end), fitted(estimate, end)};
    std::vector<Frame> edges;
    for (const Levels& form : forms) {
        for (const std::vector<Section>& sections : form) {
            for (const Section& section : sections) {
                edges.insert(edges.end(), {gridFrameAt(section.span.start), gridFrameAt(section.span.end)});
            }
        }
    }
    std::ranges::sort(edges);
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());

    const std::array sections{LevelTree(forms[0], edges, std::nullopt),
                              LevelTree(forms[1], edges, std::nullopt)};
    const std::array parts{LevelTree(forms[0], edges, match), LevelTree(forms[1], edges, match)};
    const Frame window = gridFrameAt(Seconds(15));
    BothWays reduced(false);
    BothWays full(true);
    BothWays labels(true);
    for (std::size_t own = 0; own + 1 < edges.size(); ++own) {
        labels.add(meetings(parts[0], parts[1], edges, own, {0, edges.back()}), edges[own + 1] - edges[own]);
        for (Frame query = edges[own]; query < edges[own + 1]; ++query) {
            const Grid<double> near =
                meetings(sections[0], sections[1], edges, own, {query - window, query + window - 1});
            reduced.add(near, 1);
            full.add(near, 1);
        }
    }
    return HierarchyScores{reduced.value(), full.value(), labels.value()};
}

}  // namespace refrain
