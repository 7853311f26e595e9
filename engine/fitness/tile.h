#pragma once

#include <array>
#include <cstdint>

#include "engine/fitness/score_bounds.h"

namespace refrain {

inline constexpr int kTileSide = 8;
inline constexpr int kTileSegments = kTileSide * kTileSide;

/// The unit in which the scape plot is computed: kTileSide neighbouring first frames by as many last frames.
struct Tile {
    int first = 0;  ///< First frames, over kTileSide.
    int last = 0;   ///< Last frames, over kTileSide. Never less than `first`.

    [[nodiscard]] static constexpr Tile holding(Segment segment) {
        return {segment.first / kTileSide, segment.last / kTileSide};
    }
    /// How many tiles lie along each side of a plot.
    [[nodiscard]] static constexpr int across(Frame frames) { return (frames + kTileSide - 1) / kTileSide; }
    /// The place of a segment in the arrays of the tile that holds it.
    [[nodiscard]] static constexpr int laneOf(Segment segment) {
        return segment.last % kTileSide * kTileSide + segment.first % kTileSide;
    }

    /// Its part of a plot of `frames`.
    [[nodiscard]] constexpr SegmentRange range(Frame frames) const {
        return {{first * kTileSide, std::min((first + 1) * kTileSide, frames) - 1},
                {last * kTileSide, std::min((last + 1) * kTileSide, frames) - 1}};
    }

    /// Calls `visit(segment)` for each of its segments in a plot of `frames`.
    template <class Visit>
    constexpr void forEachSegment(Frame frames, const Visit& visit) const {
        const auto [firsts, lasts] = range(frames);
        for (Frame start = firsts.first; start <= firsts.last; ++start) {
            for (Frame end = std::max(start, lasts.first); end <= lasts.last; ++end) {
                visit(Segment{start, end});
            }
        }
    }

    friend constexpr auto operator<=>(const Tile&, const Tile&) = default;
};

/// The sums of the optimal families of a tile's segments, by lane.
struct TileSums {
    std::array<float, kTileSegments> score{};
    std::array<std::uint16_t, kTileSegments> cells{};
    std::array<std::uint16_t, kTileSegments> coverage{};

    [[nodiscard]] FamilySums of(Segment segment) const {
        const int lane = Tile::laneOf(segment);
        return {score[lane], cells[lane], coverage[lane]};
    }
};

}  // namespace refrain
