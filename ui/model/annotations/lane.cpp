#include "ui/model/annotations/lane.h"

namespace refrain::ui {

LevelRange levelsAround(std::span<const Lane> lanes, int lane) {
    LevelRange range{lane, lane + 1};
    while (range.first > 0 && lanes[range.first].traits.nested) {
        --range.first;
    }
    while (range.end < std::ssize(lanes) && lanes[range.end].traits.nested) {
        ++range.end;
    }
    return range;
}

std::vector<int> hierarchyAround(std::span<const Lane> lanes, int lane) {
    const auto isOfForm = [&](int index) {
        const Lane::Kind kind = lanes[index].kind;
        return kind == Lane::Kind::Form || kind == Lane::Kind::Level || kind == Lane::Kind::Pieces;
    };
    const LevelRange own = levelsAround(lanes, lane);
    std::vector<int> levels;
    for (int index = 0; index < std::ssize(lanes); ++index) {
        const LaneTraits& traits = lanes[index].traits;
        if ((isOfForm(lane) ? isOfForm(index) : own.contains(index)) && !traits.hidden && !traits.markers) {
            levels.push_back(index);
        }
    }
    if (isOfForm(lane)) {
        std::ranges::stable_sort(levels, {}, [&](int index) {
            return std::pair(lanes[index].layer->sections.size(), lanes[index].kind == Lane::Kind::Form);
        });
    }
    return levels;
}

std::vector<Layer> layersOf(std::span<const Lane> lanes, LevelRange range) {
    std::vector<Layer> layers;
    for (const Lane& lane : lanes.subspan(range.first, range.size())) {
        layers.push_back(*lane.layer);
    }
    return layers;
}

std::vector<Layer> completeLevelsOf(std::span<const Lane> lanes, LevelRange range) {
    std::vector<Layer> levels = layersOf(lanes, range);
    const auto fill = [&](int level, int from) {
        if (lanes[range.first + level].traits.sparse) {
            levels[level] = withGapsFilled(std::move(levels[level]), levels[from]);
        }
    };
    for (int level = range.size() - 2; level >= 0; --level) {
        fill(level, level + 1);
    }
    for (int level = 1; level < range.size(); ++level) {
        fill(level, level - 1);
    }
    return levels;
}

void AnnotationLanes::insert(int index, Lane lane) {
    reference += index <= reference && !lanes.empty() ? 1 : 0;
    lanes.insert(lanes.begin() + index, std::move(lane));
}

void AnnotationLanes::erase(int index) {
    if (index + 1 < std::ssize(lanes) && !lanes[index].traits.nested) {
        lanes[index + 1].traits.nested = false;
    }
    lanes.erase(lanes.begin() + index);
    reference -= index < reference || (reference == std::ssize(lanes) && reference > 0) ? 1 : 0;
}

void AnnotationLanes::raise(int index) {
    const LevelRange own = levelsAround(lanes, index);
    const LevelRange above = levelsAround(lanes, own.first - 1);
    std::rotate(lanes.begin() + above.first, lanes.begin() + own.first, lanes.begin() + own.end);
    reference += own.contains(reference) ? -above.size() : above.contains(reference) ? own.size() : 0;
}

void AnnotationLanes::setLayer(int index, Layer layer) {
    if (layer != *lanes[index].layer) {
        lanes[index].layer = std::make_shared<const Layer>(std::move(layer));
    }
}

void AnnotationLanes::setLevels(int index, std::vector<Layer> levels) {
    for (int lane = levelsAround(lanes, index).first; Layer & level : levels) {
        setLayer(lane++, std::move(level));
    }
}

}  // namespace refrain::ui
