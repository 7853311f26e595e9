#include "ui/model/annotations/lanes.h"

#include "engine/analysis/report.h"
#include "engine/methods/form.h"
#include "ui/model/annotations/undo_step.h"
#include "ui/model/core/indices.h"

namespace refrain::ui {
namespace {

constexpr int kMostFamilyLanes = 5;
constexpr int kUndoSteps = 500;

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

Lane laneOf(const MethodComparison::Row& row) {
    Layer layer{std::string(row.method->name)};
    if (row.analysis) {
        if (const std::vector<Lane> lanes = lanesOf(row.analysis); !lanes.empty()) {
            layer.sections = lanes.front().layer->sections;
        }
    }
    return {Lane::Kind::Method, std::make_shared<const Layer>(std::move(layer)), row.analysis};
}

std::vector<const Layer*> layersOf(std::span<const Lane> lanes) {
    std::vector<const Layer*> layers;
    std::ranges::transform(lanes, std::back_inserter(layers),
                           [](const Lane& lane) { return lane.layer.get(); });
    return layers;
}

/// One set of colours for all of `lanes`: like those of `model` if there is one, and else by name.
void colour(std::span<Lane> lanes, const Lane* model) {
    const auto colours = model != nullptr ? std::make_shared<const PartColours>(
                                                layersOf(lanes), *model->layer, *model->colours)
                                          : std::make_shared<const PartColours>(layersOf(lanes));
    for (Lane& lane : lanes) {
        lane.colours = colours;
    }
}

}  // namespace

Lanes::Lanes(const Document& document, const MethodComparison& comparison)
    : document_(document), comparison_(comparison) {
    undo_.setUndoLimit(kUndoSteps);
    connect(&undo_, &QUndoStack::cleanChanged, this, &Lanes::modifiedChanged);
    connect(&document, &Document::opened, this, [this] { setAnnotations({}); });
    connect(&document, &Document::analysisChanged, this, &Lanes::adoptResults);
    connect(&comparison, &MethodComparison::changed, this, &Lanes::adoptResults);
}

std::optional<int> Lanes::find(Lane::Kind kind) const {
    return indexWhere(lanes_, [kind](const Lane& lane) { return lane.kind == kind; });
}

int Lanes::colourOfThumbnail(int rank) const {
    if (rank < std::ssize(results_) && results_[rank].kind == Lane::Kind::Family) {
        return results_[rank].colours->of(partName(rank));
    }
    const std::string& label = document_.thumbnails()[rank].label;
    return label.empty() || results_.empty() ? rank : results_.front().colours->of(label);
}

void Lanes::assignColours() {
    colour(std::span(lanes_).subspan(firstAnnotation()), nullptr);
    const Lane* model = referenceLane() ? &lanes_[*referenceLane()] : nullptr;
    // Families are parts of one result, while each level of a form has parts of its own.
    const bool hasForm = !results_.empty() && results_.front().kind == Lane::Kind::Form;
    colour(std::span(results_).first(hasForm ? 1 : results_.size()), model);
    if (model == nullptr && !results_.empty()) {
        model = &results_.front();
    }
    for (std::size_t index = 0; index < computed_.size(); ++index) {
        if (lanes_[index].kind == Lane::Kind::Level || lanes_[index].kind == Lane::Kind::Method) {
            colour(std::span(lanes_).subspan(index, 1), model);
        } else if (lanes_[index].kind == Lane::Kind::Pieces) {
            colour(std::span(lanes_).subspan(index, 1), nullptr);
        } else {
            lanes_[index].colours = results_[index].colours;
        }
    }
}

const Section* Lanes::currentSection() const {
    return current_ && current_->section ? &currentLane()->layer->sections[*current_->section] : nullptr;
}

const Layer* Lanes::frontLayer() const {
    return lanes_.empty() ? nullptr : lanes_[current_ ? current_->lane : 0].layer.get();
}

std::optional<int> Lanes::marked(const ViewOptions& options) const {
    const std::optional<int> lane = current_ ? current_->lane : referenceLane();
    return !options.markSections ? std::nullopt : lane ? lane : find(Lane::Kind::Form);
}

void Lanes::setCurrent(std::optional<LanePlace> place) {
    if (place && (place->lane < 0 || place->lane >= std::ssize(lanes_))) {
        place.reset();
    }
    if (place && place->section &&
        (*place->section < 0 || *place->section >= std::ssize(lanes_[place->lane].layer->sections))) {
        place->section.reset();
    }
    if (place != current_) {
        current_ = place;
        emit currentChanged();
    }
}

bool Lanes::isAnnotation(int lane) const { return lane >= firstAnnotation() && lane < std::ssize(lanes_); }

std::optional<int> Lanes::referenceLane() const {
    return annotations_.layers.empty() ? std::nullopt : std::optional(firstAnnotation() + reference());
}

void Lanes::setReferenceLane(int lane) {
    if (isAnnotation(lane) && lane != referenceLane()) {
        apply({annotations_.layers, lane - firstAnnotation()});
    }
}

std::vector<Layer> Lanes::annotations() const {
    std::vector<Layer> layers;
    layers.reserve(annotations_.layers.size());
    for (const auto& layer : annotations_.layers) {
        layers.push_back(*layer);
    }
    return layers;
}

void Lanes::setAnnotations(const std::vector<Layer>& layers, int reference) {
    Annotations fresh{.reference = reference};
    for (const Layer& layer : layers) {
        fresh.layers.push_back(std::make_shared<const Layer>(layer));
    }
    undo_.clear();
    setCurrent({});
    apply(std::move(fresh));
}

void Lanes::addLoaded(const std::vector<Layer>& layers, const std::vector<Layer>& earlier) {
    Annotations more = annotations_;
    const auto isEarlier = [&earlier](const auto& layer) { return std::ranges::count(earlier, *layer) > 0; };
    auto place = std::ranges::find_if(more.layers, isEarlier) - more.layers.begin();
    std::erase_if(more.layers, isEarlier);
    for (const Layer& layer : layers) {
        more.layers.insert(more.layers.begin() + place++, std::make_shared<const Layer>(layer));
    }
    if (undo_.count() == 0) {
        apply(std::move(more));
        return;
    }
    // Earlier steps restore all annotations as they were, and would drop these unless they are a step too.
    const bool saved = !modified();
    edit(tr("Load Annotation"), std::move(more));
    if (saved) {
        markSaved();
    }
}

void Lanes::add(const QString& action, const Layer& layer) {
    Annotations more = annotations_;
    more.layers.push_back(std::make_shared<const Layer>(layer));
    edit(action, std::move(more));
    setCurrent(LanePlace{static_cast<int>(lanes_.size()) - 1});
}

void Lanes::remove(const QString& action, int lane) {
    if (isAnnotation(lane)) {
        const int index = lane - firstAnnotation();
        Annotations fewer = annotations_;
        fewer.layers.erase(fewer.layers.begin() + index);
        fewer.reference -= index < fewer.reference ? 1 : 0;
        setCurrent({});
        edit(action, std::move(fewer));
    }
}

void Lanes::replace(const QString& action, int lane, Layer layer, int gesture) {
    if (isAnnotation(lane) && layer != *lanes_[lane].layer) {
        Annotations edited = annotations_;
        edited.layers[lane - firstAnnotation()] = std::make_shared<const Layer>(std::move(layer));
        edit(action, std::move(edited), gesture);
    }
}

void Lanes::edit(const QString& action, Annotations after, int gesture) {
    undo_.push(new UndoStep(action, std::bind_front(&Lanes::apply, this, annotations_),
                            std::bind_front(&Lanes::apply, this, std::move(after)), gesture));
}

void Lanes::adoptResults() {
    std::optional<LanePlace> current;
    const std::optional<LanePlace> before = current_;
    const int oldFirst = firstAnnotation();
    const auto& analysis = document_.analysis();
    results_ = analysis ? lanesOf(analysis) : std::vector<Lane>();
    computed_.clear();
    if (comparison_.active()) {
        std::ranges::transform(comparison_.rows(), std::back_inserter(computed_), laneOf);
    } else {
        computed_ = results_;
    }
    if (before && before->lane >= oldFirst) {
        current = {before->lane - oldFirst + firstAnnotation(), before->section};
    } else if (before && lanes_[before->lane].kind == Lane::Kind::Method && comparison_.active()) {
        current = before;  // The other methods' results are still arriving.
    }
    rebuild(current);
}

void Lanes::apply(Annotations annotations) {
    annotations_ = std::move(annotations);
    annotations_.reference = std::max(0, std::min<int>(reference(), std::ssize(annotations_.layers) - 1));
    rebuild(current_);
    emit annotationsChanged();
}

void Lanes::rebuild(std::optional<LanePlace> current) {
    lanes_ = computed_;
    for (const auto& layer : annotations_.layers) {
        lanes_.push_back({Lane::Kind::Annotation, layer});
    }
    assignColours();
    setCurrent(current);
    emit changed();
}

}  // namespace refrain::ui
