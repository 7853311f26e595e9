#include "engine/methods/chai/labelling.h"

#include <algorithm>
#include <numeric>
#include <optional>
#include <span>
#include <tuple>

namespace refrain::chai {
namespace {

Segment moved(Segment segment, Frame by) { return {segment.first + by, segment.last + by}; }

Segment common(Segment a, Segment b) { return {std::max(a.first, b.first), std::min(a.last, b.last)}; }

/// The stretches of `range` that no section holds.
std::vector<Segment> gapsOf(const Structure& structure, Segment range) {
    std::vector<Segment> gaps;
    for (const Labelled& section : structure) {
        gaps.push_back(common(range, {range.first, section.frames.first - 1}));
        range.first = std::max(range.first, section.frames.last + 1);
    }
    gaps.push_back(range);
    std::erase_if(gaps, [](Segment gap) { return gap.length() <= 0; });
    return gaps;
}

void insert(Structure& structure, Labelled section) {
    structure.insert(std::ranges::upper_bound(structure, section.frames, {}, &Labelled::frames), section);
}

int unusedSymbol(const Structure& structure) {
    return structure.empty() ? 0 : std::ranges::max(structure, {}, &Labelled::symbol).symbol + 1;
}

int countOf(const Structure& structure, int symbol) {
    return static_cast<int>(std::ranges::count(structure, symbol, &Labelled::symbol));
}

/// Labels tuples under the paper's rule for conflicts: what has a label keeps it, and of a later section only
/// the longest free part counts.
class Labeller {
public:
    Labeller(Segment range, Frame shortest) : range_(range), shortest_(std::max(1, shortest)) {}

    void label(const Tuple& tuple) {
        // Labels on either side carry over first, so that a known section gets no second name.
        copy(tuple.source, tuple.shift);
        copy(moved(tuple.source, tuple.shift), -tuple.shift);
        if (std::optional<Segment> free = longestFreePart(tuple.source)) {
            // A tuple longer than its shift is a section that follows itself several times.
            free->last = std::min(free->last, free->first + tuple.shift - 1);
            insert(structure_, {*free, unusedSymbol(structure_)});
        }
        copy(tuple.source, tuple.shift);
    }

    [[nodiscard]] const Structure& structure() const { return structure_; }

private:
    [[nodiscard]] std::optional<Segment> longestFreePart(Segment wanted) const {
        const std::vector<Segment> gaps = gapsOf(structure_, common(wanted, range_));
        const auto longest = std::ranges::max_element(gaps, {}, &Segment::length);
        return longest != gaps.end() && longest->length() >= shortest_ ? std::optional(*longest)
                                                                       : std::nullopt;
    }

    /// Makes the frames `shift` away from `source` resemble it. A copy that falls in `source` is copied too.
    void copy(Segment source, Frame shift) {
        // NOLINTNEXTLINE(modernize-loop-convert): the loop inserts into what it walks.
        for (std::size_t index = 0; index < structure_.size(); ++index) {
            const Labelled section = structure_[index];
            if (const auto free = longestFreePart(moved(common(section.frames, source), shift))) {
                insert(structure_, {*free, section.symbol});
            }
        }
    }

    Segment range_;
    Frame shortest_;
    Structure structure_;
};

/// The earliest frame that the most tuples hold.
Frame mostRepeatedFrame(const std::vector<Tuple>& tuples, Segment range) {
    std::vector<int> counts(range.last + 2);
    for (const Tuple& tuple : tuples) {
        ++counts[tuple.source.first];
        --counts[tuple.source.last + 1];
    }
    std::partial_sum(counts.begin(), counts.end(), counts.begin());
    return static_cast<Frame>(std::ranges::max_element(counts) - counts.begin());
}

/// A run of symbols that the roll-up could merge.
struct Run {
    std::vector<std::size_t> places;  ///< Where it occurs, without overlap.
    std::size_t length = 0;
    bool closed = false;  ///< None of its symbols occurs outside it.

    /// The paper leaves the choice open. A closed run is one section in all but name, so it goes first.
    [[nodiscard]] auto rank() const { return std::tuple(closed, places.size(), length); }
};

std::vector<std::size_t> placesOf(std::span<const Labelled> run, std::span<const Labelled> structure) {
    std::vector<std::size_t> places;
    for (std::size_t place = 0; place + run.size() <= structure.size(); ++place) {
        if (std::ranges::equal(run, structure.subspan(place, run.size()), {}, &Labelled::symbol,
                               &Labelled::symbol)) {
            places.push_back(place);
            place += run.size() - 1;
        }
    }
    return places;
}

/// The best repeated run whose merging makes a symbol vanish.
std::optional<Run> bestRun(const Structure& structure, const Task& task) {
    std::optional<Run> best;
    for (std::size_t first = 0; first < structure.size(); ++first) {
        for (std::size_t length = 2; first + length <= structure.size(); ++length) {
            task.check();
            const auto symbols = std::span(structure).subspan(first, length);
            Run run{placesOf(symbols, structure), length};
            if (run.places.size() < 2) {
                break;
            }
            const auto vanishes = [&](const Labelled& section) {
                return std::ranges::count(symbols, section.symbol, &Labelled::symbol) *
                           std::ssize(run.places) ==
                       countOf(structure, section.symbol);
            };
            run.closed = std::ranges::all_of(symbols, vanishes);
            if (std::ranges::any_of(symbols, vanishes) && (!best || run.rank() > best->rank())) {
                best = std::move(run);
            }
        }
    }
    return best;
}

}  // namespace

Structure labelTuples(std::vector<Tuple> tuples, Segment range, Frame shortest, TupleOrder order,
                      const Task& task) {
    std::ranges::stable_sort(tuples, {}, [order](const Tuple& tuple) {
        return order == TupleOrder::Shift ? tuple.shift : tuple.source.length();
    });
    Labeller labeller(range, shortest);
    while (!tuples.empty()) {
        const Frame peak = mostRepeatedFrame(tuples, range);
        const auto holdsPeak = [peak](const Tuple& tuple) { return tuple.source.contains(peak); };
        for (const Tuple& tuple : tuples) {
            if (holdsPeak(tuple)) {
                task.check();
                labeller.label(tuple);
            }
        }
        std::erase_if(tuples, holdsPeak);
    }
    return repeatedOnly(labeller.structure());
}

Structure repeatedOnly(const Structure& structure) {
    Structure repeated = structure;
    std::erase_if(repeated, [&](const Labelled& section) { return countOf(structure, section.symbol) < 2; });
    return repeated;
}

Structure withGapsLabelled(const Structure& structure, Segment range, Frame shortest) {
    Structure whole = structure;
    for (const Segment gap : gapsOf(structure, range)) {
        if (gap.length() >= shortest) {
            insert(whole, {gap, unusedSymbol(whole)});
        }
    }
    return whole;
}

std::vector<Structure> rollUp(Structure structure, const Task& task) {
    std::vector<Structure> levels;
    while (levels.size() < kMostRollUps) {
        const std::optional<Run> run = bestRun(structure, task);
        if (!run) {
            break;
        }
        const int symbol = unusedSymbol(structure);
        for (auto place = run->places.rbegin(); place != run->places.rend(); ++place) {
            const auto first = structure.begin() + static_cast<std::ptrdiff_t>(*place);
            const auto end = first + static_cast<std::ptrdiff_t>(run->length);
            *first = {{first->frames.first, std::prev(end)->frames.last}, symbol};
            structure.erase(first + 1, end);
        }
        levels.push_back(structure);
    }
    return levels;
}

}  // namespace refrain::chai
