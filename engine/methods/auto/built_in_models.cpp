#include "engine/methods/auto/network.h"
#include "engine/methods/auto/song.h"

namespace refrain::automatic {
namespace {

constexpr float kBoundary[] = {
#include "resources/models/boundary.inc"
};
constexpr float kVote[] = {
#include "resources/models/vote.inc"
};
constexpr float kSection[] = {
#include "resources/models/section.inc"
};
constexpr float kPair[] = {
#include "resources/models/pair.inc"
};
constexpr float kRanking[] = {
#include "resources/models/ranking.inc"
};

/// In the order of Step.
constexpr std::array<std::span<const float>, kStepNames.size()> kNumbers = {kBoundary, kVote, kSection, kPair,
                                                                            kRanking};

}  // namespace

Grid<float> builtInModels(const NetworkInput& input) {
    return Network(kNumbers.at(static_cast<std::size_t>(input.step))).logOdds(input.values);
}

}  // namespace refrain::automatic
