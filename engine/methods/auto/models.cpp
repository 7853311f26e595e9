#include "engine/methods/auto/models.h"

#include <optional>

#include "engine/core/global_mutex.h"
#include "engine/methods/auto/network.h"

namespace refrain::automatic {
namespace {

constexpr const char* kBoundaryModel[] = {
#include "resources/models/boundary.inc"
};
constexpr const char* kSectionModel[] = {
#include "resources/models/section.inc"
};
constexpr const char* kPairModel[] = {
#include "resources/models/pair.inc"
};
constexpr const char* kPlacementModel[] = {
#include "resources/models/placement.inc"
};
constexpr const char* kPhraseModel[] = {
#include "resources/models/phrase.inc"
};
constexpr const char* kRoleModel[] = {
#include "resources/models/role.inc"
};
constexpr const char* kThumbnailModel[] = {
#include "resources/models/thumbnail.inc"
};
constexpr const char* kRepetitionModel[] = {
#include "resources/models/repetition.inc"
};
constexpr const char* kJoinModel[] = {
#include "resources/models/join.inc"
};

/// In the order of Step.
constexpr std::array<std::span<const char* const>, kStepNames.size()> kModelLines = {
    kBoundaryModel, kSectionModel,   kPairModel,       kPlacementModel, kPhraseModel,
    kRoleModel,     kThumbnailModel, kRepetitionModel, kJoinModel};

}  // namespace

Grid<float> builtInModels(Step step, const Inputs& inputs) {
    static std::array<std::optional<Network>, kStepNames.size()> networks;
    const auto index = static_cast<std::size_t>(step);
    std::optional<Network>& network = networks.at(index);
    if (const std::scoped_lock lock(mutexOf(GlobalState::Models)); !network) {
        const auto lines = kModelLines.at(index);
        network.emplace(kStepNames.at(index), std::vector<std::string_view>(lines.begin(), lines.end()));
    }
    return network->logOdds(inputs);
}

}  // namespace refrain::automatic
