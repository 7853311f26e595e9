#include "ui/model/annotations/lanes.h"

#include "engine/methods/form.h"
#include "ui/model/annotations/result_lanes.h"
#include "ui/model/annotations/undo_step.h"
#include "ui/model/core/indices.h"

namespace refrain::ui {
namespace {

constexpr int kUndoSteps = 500;

/// The layers from `first` on that are the levels of one form, the coarsest first. Only levels that stand
/// together in the file can be shown as one.
std::vector<std::size_t> levelsFrom(const Annotation& annotation, std::size_t first) {
    constexpr std::size_t kMostTried = 50;
    const std::vector<std::size_t> levels =
        first < kMostTried ? hierarchyOf(annotation, first) : std::vector{first};
    const auto belongs = [&](std::size_t level) {
        return level == first ||
               (level > first && level < first + levels.size() && hierarchyOf(annotation, level) == levels);
    };
    return std::ranges::all_of(levels, belongs) ? levels : std::vector{first};
}

bool holdSame(const Lane& first, const Lane& second) {
    return first.layer == second.layer && first.traits == second.traits;
}

}  // namespace

Lanes::Lanes(const Document& document, const MethodComparison& comparison)
    : document_(document), comparison_(comparison) {
    undo_.setUndoLimit(kUndoSteps);
    connect(&document, &Document::opened, this, [this] {
        hiddenResults_.clear();
        setAnnotations({});
    });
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

void Lanes::colour(AnnotationLanes& annotations) const {
    for (Lane& lane : annotations.lanes) {
        if (lane.traits.colour && !lane.colours) {
            lane.colours = std::make_shared<const PartColours>(*lane.traits.colour);
        }
        if (lane.traits.colour || (lane.colours && lane.colours->knowsAllOf(*lane.layer))) {
            continue;
        }
        // As it was; else as the same name in another annotation; else as the part that it coincides with.
        constexpr std::size_t kMostAsked = 8;
        std::vector<const PartColours*> earlier;
        const Lane* model = results_.empty() ? nullptr : &results_.front();
        for (const Lane& other : annotations.lanes) {
            if (other.colours && (&other == &lane || earlier.size() < kMostAsked)) {
                earlier.insert(&other == &lane ? earlier.begin() : earlier.end(), other.colours.get());
                model = model != nullptr || &other == &lane ? model : &other;
            }
        }
        const auto byPlace = coloursLike({&lane, 1}, model);
        earlier.push_back(byPlace.get());
        lane.colours = std::make_shared<const PartColours>(*lane.layer, earlier);
    }
}

const Section* Lanes::currentSection() const {
    return current_ && current_->section ? &currentLane()->layer->sections[*current_->section] : nullptr;
}

std::optional<Seconds> Lanes::currentBoundary() const {
    const Section* section = currentSection();
    return section != nullptr ? std::optional(edgeOf(section->span, current_->edge)) : std::nullopt;
}

int Lanes::front() const {
    return current_ ? current_->lane
                    : indexWhere(lanes_, [](const Lane& lane) { return !lane.traits.hidden; }).value_or(0);
}

const Layer* Lanes::frontLayer() const { return lanes_.empty() ? nullptr : lanes_[front()].layer.get(); }

std::optional<int> Lanes::marked(const ViewOptions& options) const {
    for (const std::optional<int> lane :
         {current_ ? std::optional(current_->lane) : std::nullopt, referenceLane(), find(Lane::Kind::Form)}) {
        if (options.markSections && lane && !lanes_[*lane].traits.markers && !lanes_[*lane].traits.hidden) {
            return lane;
        }
    }
    return {};
}

void Lanes::setCurrent(std::optional<LanePlace> place) {
    if (place &&
        (place->lane < 0 || place->lane >= std::ssize(lanes_) || lanes_[place->lane].traits.hidden)) {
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

std::optional<int> Lanes::referenceLane() const {
    const bool exists = !annotations_.lanes.empty() && !annotations_.lanes[reference()].traits.markers;
    return exists ? std::optional(firstAnnotation() + reference()) : std::nullopt;
}

void Lanes::setReferenceLane(int lane) {
    if (lanes_.at(lane).isAnnotation() && lane != referenceLane()) {
        apply({annotations_.lanes, lane - firstAnnotation()});
    }
}

std::vector<StoredLane> Lanes::annotations() const {
    std::vector<StoredLane> stored;
    stored.reserve(annotations_.lanes.size());
    for (const Lane& lane : annotations_.lanes) {
        stored.push_back({*lane.layer, lane.traits});
    }
    return stored;
}

void Lanes::setAnnotations(const std::vector<StoredLane>& stored, int reference) {
    AnnotationLanes fresh{.reference = reference};
    for (auto [layer, traits] : stored) {
        traits.nested =
            traits.nested && !traits.markers && !fresh.lanes.empty() && !fresh.lanes.back().traits.markers;
        fresh.lanes.push_back({.layer = std::make_shared<const Layer>(std::move(layer)), .traits = traits});
    }
    stored_.clear();
    undo_.clear();
    setCurrent({});
    colour(fresh);
    apply(std::move(fresh));
}

void Lanes::addLoaded(const Annotation& annotation, const std::filesystem::path& file,
                      const std::vector<Layer>& earlier) {
    const auto add = [&](AnnotationLanes& more) {
        const auto isEarlier = [&](const Lane& lane) {
            return lane.traits.source == file && std::ranges::count(earlier, *lane.layer) > 0;
        };
        // The user's own lane stands in for a reference only until there is one from a file.
        const auto isOwn = [](const Lane& lane) { return lane.editable() && lane.traits.source.empty(); };
        const bool isReference =
            std::ranges::all_of(more.lanes, isOwn) || isEarlier(more.lanes[more.reference]);
        const int place = indexWhere(more.lanes, isEarlier).value_or(std::ssize(more.lanes));
        while (const auto index = indexWhere(more.lanes, isEarlier)) {
            more.erase(*index);
        }
        for (int count = 0; count < std::ssize(annotation.layers);) {
            for (bool nested = false; const std::size_t layer : levelsFrom(annotation, count)) {
                stored_[file].push_back(std::make_shared<const Layer>(annotation.layers[layer]));
                more.insert(
                    place + count,
                    {.layer = stored_[file].back(),
                     .traits = {.nested = std::exchange(nested, true), .locked = true, .source = file}});
                more.reference = isReference && layer == 0 ? place + count : more.reference;
                ++count;
            }
        }
    };
    // Earlier steps restore all annotations as they were, and would drop these unless they are a step too.
    const bool isFirstStep = undo_.count() == 0;
    edit(tr("Load Annotation"), add);
    if (isFirstStep) {
        undo_.clear();
    }
}

void Lanes::edit(const QString& action, const std::function<void(AnnotationLanes&)>& change, int gesture) {
    AnnotationLanes after = annotations_;
    change(after);
    if (!std::ranges::equal(after.lanes, annotations_.lanes, holdSame)) {
        colour(after);
        undo_.push(new UndoStep(action, std::bind_front(&Lanes::apply, this, annotations_),
                                std::bind_front(&Lanes::apply, this, std::move(after)), gesture));
    }
}

void Lanes::setLevels(const QString& action, int lane, std::vector<Layer> levels, int gesture) {
    edit(
        action, [&](AnnotationLanes& all) { all.setLevels(lane - firstAnnotation(), std::move(levels)); },
        gesture);
}

void Lanes::setHiddenResults(std::vector<std::string> names) {
    hiddenResults_ = std::move(names);
    rebuild(current_);
}

bool Lanes::modified() const {
    return std::ranges::any_of(annotations_.lanes, [this](const Lane& lane) {
        return std::ranges::none_of(
            stored_, [&lane](const auto& file) { return std::ranges::count(file.second, lane.layer) > 0; });
    });
}

void Lanes::markStored(const std::filesystem::path& file, std::vector<std::shared_ptr<const Layer>> layers) {
    stored_[file] = std::move(layers);
    emit modifiedChanged();
}

void Lanes::adoptResults() {
    std::optional<LanePlace> current;
    const std::optional<LanePlace> before = current_;
    const int oldFirst = firstAnnotation();
    const Lane* model = referenceLane() ? &annotations_.lanes[reference()] : nullptr;
    results_ = document_.analysis() ? resultLanesOf(document_.analysis(), model) : std::vector<Lane>();
    computed_ = comparison_.active() ? std::vector<Lane>() : results_;
    for (const MethodComparison::Row& row : comparison_.rows()) {
        computed_.push_back(
            methodLaneOf(row, model != nullptr || results_.empty() ? model : &results_.front()));
    }
    if (before && before->lane >= oldFirst) {
        current = {before->lane - oldFirst + firstAnnotation(), before->section, before->edge};
    } else if (before && lanes_[before->lane].kind == Lane::Kind::Method && comparison_.active()) {
        current = before;  // The other methods' results are still arriving.
    }
    rebuild(current);
}

void Lanes::apply(AnnotationLanes annotations) {
    annotations_ = std::move(annotations);
    const std::vector<Lane>& lanes = annotations_.lanes;
    if (reference() >= std::ssize(lanes) || lanes[reference()].traits.markers) {
        annotations_.reference =
            indexWhere(lanes, [](const Lane& lane) { return !lane.traits.markers; }).value_or(0);
    }
    rebuild(current_);
    emit annotationsChanged();
}

void Lanes::rebuild(std::optional<LanePlace> current) {
    lanes_ = computed_;
    for (Lane& lane : lanes_) {
        lane.traits.hidden = std::ranges::count(hiddenResults_, lane.layer->name) > 0;
    }
    lanes_.insert(lanes_.end(), annotations_.lanes.begin(), annotations_.lanes.end());
    setCurrent(current);
    emit changed();
}

}  // namespace refrain::ui
