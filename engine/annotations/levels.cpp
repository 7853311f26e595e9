#include "engine/annotations/levels.h"

#include <algorithm>

namespace refrain {
namespace {

Seconds timeCovered(const Layer& layer) {
    Seconds sum{};
    for (const Section& section : layer.sections) {
        sum += section.span.length();
    }
    return sum;
}

bool nests(const Layer& coarse, const Layer& fine) {
    constexpr Seconds kSame{0.05};
    constexpr double kLeastShare = 0.8;  // People place a few boundaries of each level on their own.
    const auto isShared = [&](const Section& section) {
        const auto next = std::ranges::lower_bound(fine.sections, section.span.start - kSame, {},
                                                   [](const Section& each) { return each.span.start; });
        return next != fine.sections.end() && next->span.start <= section.span.start + kSame;
    };
    const double cover = timeCovered(coarse) / timeCovered(fine);
    return fine.sections.size() > coarse.sections.size() && std::min(cover, 1 / cover) >= kLeastShare &&
           std::ranges::count_if(coarse.sections, isShared) >= kLeastShare * coarse.sections.size();
}

}  // namespace

std::vector<std::size_t> nestedWith(std::span<const Layer> layers, std::size_t index) {
    constexpr std::size_t kMostTried = 50;
    std::vector<std::size_t> chain{index};
    for (std::size_t other = 0; other < std::min(layers.size(), kMostTried); ++other) {
        if (std::ranges::all_of(chain, [&](std::size_t level) {
                return nests(layers[level], layers[other]) || nests(layers[other], layers[level]);
            })) {
            chain.push_back(other);
        }
    }
    std::ranges::sort(chain, {}, [&](std::size_t level) { return layers[level].sections.size(); });
    return chain;
}

std::vector<std::size_t> hierarchyOf(const Annotation& annotation, std::size_t index) {
    for (const std::vector<std::size_t>& stated : annotation.hierarchies) {
        if (std::ranges::count(stated, index) > 0) {
            return stated;
        }
    }
    return annotation.hierarchies.empty() ? nestedWith(annotation.layers, index) : std::vector{index};
}

Levels levelsOf(const Annotation& annotation, std::size_t index) {
    Levels levels;
    for (const std::size_t level : hierarchyOf(annotation, index)) {
        levels.push_back(annotation.layers[level].sections);
    }
    return levels;
}

}  // namespace refrain
