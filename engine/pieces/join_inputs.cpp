#include "engine/pieces/join_inputs.h"

#include "engine/methods/auto/eigen_views.h"

namespace refrain::pieces {
namespace {

using automatic::Inputs;

constexpr std::array<std::string_view, Likenesses> kLikenessNames = {"chords", "notes", "timbre", "rhythm",
                                                                     "key"};
/// Moments that are nearer to each other are described by the same sound.
constexpr std::array<int, Likenesses> kLeastDistances = {3, 3, 3, 6, 8};
constexpr float kUnlike = -1;

/// The likeness of all pairs of the moments in `range`.
Grid<float> likenessIn(const std::deque<Moment>& moments, Segment range, int kind) {
    Grid<float> cells(range.length(), range.length(), kUnlike);
    for (int later = 0; later < range.length(); ++later) {
        const auto& likeness = moments[range.first + later].likeness.at(kind);
        for (int back = kLeastDistances.at(kind); back <= std::min(later, kMemory - 1); ++back) {
            cells(later, later - back) = cells(later - back, later) = likeness[back];
        }
    }
    return cells;
}

/// Raises each of `best` to its column's match with any of `rows`.
void raise(Curve& best, const Grid<float>& cells, Segment rows) {
    for (int row = rows.first; row <= rows.last; ++row) {
        Eigen::Map<automatic::Row>(best.data(), std::ssize(best)) =
            automatic::viewOf(best).max(automatic::viewOf(cells.row(row)));
    }
}

/// The best match of each moment in a window that slides over a few others. The moments that stay in it are
/// looked at once.
class BestMatches {
public:
    /// The window moves from `first` to `last`.
    BestMatches(const Grid<float>& cells, Segment first, Segment last)
        : cells_(cells), staying_{last.first, first.last}, shared_(cells.columns(), kUnlike) {
        raise(shared_, cells, staying_);
    }

    [[nodiscard]] Curve within(Segment window) const {
        Curve best = shared_;
        raise(best, cells_, {window.first, std::min(staying_.first - 1, window.last)});
        raise(best, cells_, {std::max(staying_.last + 1, window.first), window.last});
        return best;
    }

private:
    const Grid<float>& cells_;
    Segment staying_;
    Curve shared_;
};

Segment pastOf(int now) { return {std::max(now - kMemory, 0), now - 1}; }
Segment futureOf(int now, int moments) { return {now, std::min(now + kForesight, moments) - 1}; }

void addLikeness(Inputs& rows, const Curve& inPast, const Curve& inFuture, int now) {
    const Segment future = futureOf(now, static_cast<int>(inPast.size()));
    using automatic::meanOver;
    for (const int scale : {4, 12, 30, kForesight}) {
        const Segment before{std::max(now - scale, 0), now - 1};
        const Segment after = Segment::ofLength(now, scale);
        const float ownBefore = meanOver(inPast, before);
        const float ownAfter = meanOver(inFuture, after);
        rows.add("own side, and less than across", ownBefore, ownAfter,
                 ownBefore - meanOver(inFuture, before), ownAfter - meanOver(inPast, after));
    }
    // The first moments after a join still hold what came before it.
    const int settled = now + kLeastDistances.back();
    rows.add("best across", automatic::maxOver(inPast, {settled, future.last}, kUnlike),
             automatic::maxOver(inPast, {settled, std::min(settled + 20, future.last)}, kUnlike));
}

void addLoudness(Inputs& rows, const Moment& moment, const Curve& loudest, int now) {
    constexpr int kNear = 12;
    constexpr int kFar = 40;
    const auto against = [](float level, float reference) {
        return std::clamp(level - reference, -60.0F, 20.0F) / 20;
    };
    const float own = loudest[now];
    const float before = automatic::maxOver(loudest, {now - kNear, now}, own);
    const float after = automatic::maxOver(loudest, {now, now + kNear}, own);
    const float all = automatic::maxOver(loudest, {now - kMemory, now + kForesight - 1}, own);
    for (const float level : moment.decibels) {
        rows.add("half second", against(level, std::max(before, after)));
    }
    rows.add("quietest", against(moment.quietest, std::min(before, after)), against(moment.quietest, all));
    rows.add("against others", against(own, before), against(own, after), against(own, all),
             against(automatic::maxOver(loudest, {now - kFar, now}, own), all),
             against(automatic::maxOver(loudest, {now, now + kFar}, own), all));
    const float softer = std::min(before, after);
    for (const float depth : {15.0F, 30.0F, 45.0F}) {
        int quiet = 0;
        while (quiet < std::min(now, kNear) && loudest[now - 1 - quiet] < softer - depth) {
            ++quiet;
        }
        rows.add("pause before", std::log1p(quiet));
    }
}

}  // namespace

Inputs joinInputs(const std::deque<Moment>& moments, Segment wanted) {
    const Segment range{std::max(wanted.first - kMemory, 0),
                        std::min(wanted.last + kForesight, static_cast<int>(moments.size())) - 1};
    std::array<Grid<float>, Likenesses> cells;
    std::vector<std::pair<BestMatches, BestMatches>> matches;
    const Segment nows{wanted.first - range.first, wanted.last - range.first};
    for (int kind = 0; kind < Likenesses; ++kind) {
        const Grid<float>& own = cells.at(kind) = likenessIn(moments, range, kind);
        matches.emplace_back(
            BestMatches(own, pastOf(nows.first), pastOf(nows.last)),
            BestMatches(own, futureOf(nows.first, own.rows()), futureOf(nows.last, own.rows())));
    }
    Curve loudest;
    for (int index = range.first; index <= range.last; ++index) {
        loudest.push_back(std::ranges::max(moments[index].decibels));
    }
    Inputs rows;
    for (int now = nows.first; now <= nows.last; ++now) {
        const Moment& moment = moments[range.first + now];
        rows.include(moment.texture);
        rows.add("from the ends", std::log1p(std::min(now, kMemory)),
                 std::log1p(std::min(range.length() - now, kForesight)));
        rows.under("loudness");
        addLoudness(rows, moment, loudest, now);
        for (int kind = 0; kind < Likenesses; ++kind) {
            rows.under(kLikenessNames.at(kind));
            rows.add("just before", moment.likeness.at(kind).at(kLeastDistances.at(kind) - 1));
            addLikeness(rows, matches[kind].first.within(pastOf(now)),
                        matches[kind].second.within(futureOf(now, range.length())), now);
        }
        rows.endRow();
    }
    return rows;
}

void linkMoments(Inputs& inputs) {
    for (const int step : {1, 2, 4, 6}) {
        inputs.linkNeighbours(step, inputs.rows());
    }
}

}  // namespace refrain::pieces
