#include "engine/methods/auto/models.h"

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

/// In the order of Step.
constexpr std::array<std::span<const char* const>, kStepNames.size()> kModelLines = {
    kBoundaryModel, kSectionModel, kPairModel,      kPlacementModel,
    kPhraseModel,   kRoleModel,    kThumbnailModel, kRepetitionModel};

}  // namespace

Grid<float> builtInModels(Step step, const Inputs& inputs) {
    static const std::vector<Network> kNetworks = [] {
        std::vector<Network> networks;
        networks.reserve(kModelLines.size());
        for (const auto lines : kModelLines) {
            networks.emplace_back(kStepNames.at(networks.size()),
                                  std::vector<std::string_view>(lines.begin(), lines.end()));
        }
        return networks;
    }();
    return kNetworks.at(static_cast<std::size_t>(step)).logOdds(inputs);
}

}  // namespace refrain::automatic
