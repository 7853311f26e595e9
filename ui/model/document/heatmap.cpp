#include "ui/model/document/heatmap.h"

#include "ui/model/core/indices.h"

namespace refrain::ui {

std::optional<Reading> Heatmap::readingAt(Seconds across, Seconds up) const {
    const auto index = indexWhere(patches, [across](const auto& patch) { return patch->x.contains(across); });
    return index ? readingAt(across, (up - patches[*index]->y.start) / patches[*index]->y.length())
                 : std::nullopt;
}

std::optional<Reading> Heatmap::readingAt(Seconds across, double height) const {
    for (const auto& patch : patches) {
        const Grid<float>& values = *patch->values;
        if (patch->x.contains(across) && height >= 0 && height < 1 && !values.empty()) {
            const auto cellOf = [](double share, int cells) {
                return std::min(static_cast<int>(share * cells), cells - 1);
            };
            const int row = cellOf(height, values.rows());
            const int column = cellOf((across - patch->x.start) / patch->x.length(), values.columns());
            return Reading{values(row, column), Raster::tagOf(patch->raster.at(row, column))};
        }
    }
    return {};
}

std::shared_ptr<const Patch> knownPatch(const std::shared_ptr<const Heatmap>& before, const void* source) {
    const auto isOfIt = [source](const auto& patch) { return patch->source.get() == source; };
    const std::optional<int> index = before ? indexWhere(before->patches, isOfIt) : std::nullopt;
    return index ? before->patches[*index] : nullptr;
}

}  // namespace refrain::ui
