#include "ui/model/annotations/result_lanes.h"

#include "engine/analysis/report.h"
#include "engine/methods/form.h"
#include "ui/model/annotations/lanes.h"

namespace refrain::ui {
namespace {

constexpr int kMostFamilyLanes = 5;

std::vector<Lane> lanesOf(const std::shared_ptr<const Analysis>& analysis) {
    const MethodResult& result = analysis->result;
    const bool hasForm = !result.sections.empty();
    std::vector<Layer> layers =
        hasForm ? std::vector<Layer>{{{}, result.sections}} : annotationOf(*analysis).layers;
    layers.resize(
        std::min<std::size_t>({layers.size(), hasForm ? 1 : result.thumbnails.size(), kMostFamilyLanes}));
    layers.insert(layers.end(), result.levels.begin(), result.levels.end());
    std::vector<Lane> lanes;
    for (Layer& layer : layers) {
        if (!hasForm) {
            layer.name = Lanes::tr("Thumbnail %1").arg(lanes.size() + 1).toStdString();
            for (Section& section : layer.sections) {
                section.label = partName(static_cast<int>(lanes.size()));
            }
        } else if (lanes.empty()) {
            layer.name = Lanes::tr("Form").toStdString();
        } else {
            layer.name = engineText(layer.name).toStdString();
        }
        const Lane::Kind formKind = lanes.empty() ? Lane::Kind::Form : Lane::Kind::Level;
        lanes.push_back({hasForm ? formKind : Lane::Kind::Family,
                         std::make_shared<const Layer>(std::move(layer)),
                         {},
                         lanes.empty() ? analysis : nullptr});
    }
    if (!result.pieces.empty() && hasForm) {
        Layer pieces{Lanes::tr("Pieces").toStdString()};
        for (const Piece& piece : result.pieces) {
            pieces.sections.push_back({piece.span, std::to_string(pieces.sections.size() + 1)});
        }
        lanes.insert(lanes.begin() + 1,
                     {Lane::Kind::Pieces, std::make_shared<const Layer>(std::move(pieces))});
    }
    return lanes;
}

}  // namespace

std::vector<Lane> resultLanesOf(const std::shared_ptr<const Analysis>& analysis, const Lane* model) {
    std::vector<Lane> lanes = lanesOf(analysis);
    // Families are parts of one result, while each level of a form has parts of its own.
    const auto families = analysis->result.sections.empty() ? coloursLike(lanes, model) : nullptr;
    for (Lane& lane : lanes) {
        lane.colours = lane.kind == Lane::Kind::Family
                           ? families
                           : coloursLike({&lane, 1}, lane.kind == Lane::Kind::Pieces ? nullptr : model);
        model = model != nullptr ? model : &lanes.front();
    }
    return lanes;
}

Lane methodLaneOf(const MethodComparison::Row& row, const Lane* model) {
    Layer layer{std::string(row.method->name)};
    if (row.analysis) {
        if (const std::vector<Lane> lanes = lanesOf(row.analysis); !lanes.empty()) {
            layer.sections = lanes.front().layer->sections;
        }
    }
    Lane lane{Lane::Kind::Method, std::make_shared<const Layer>(std::move(layer)), {}, row.analysis};
    lane.colours = coloursLike({&lane, 1}, model);
    return lane;
}

std::shared_ptr<const PartColours> coloursLike(std::span<const Lane> lanes, const Lane* model) {
    std::vector<const Layer*> layers;
    std::ranges::transform(lanes, std::back_inserter(layers),
                           [](const Lane& lane) { return lane.layer.get(); });
    return model != nullptr && !model->traits.colour
               ? std::make_shared<const PartColours>(layers, *model->layer, *model->colours)
               : std::make_shared<const PartColours>(layers);
}

}  // namespace refrain::ui
