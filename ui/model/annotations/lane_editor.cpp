#include "ui/model/annotations/lane_editor.h"

#include "engine/annotations/annotation.h"
#include "ui/model/core/indices.h"

namespace refrain::ui {
namespace {

constexpr auto kLockTopic = "lock";

Seconds timeInSections(const Lane& lane) {
    Seconds sum{};
    for (const Section& section : lane.layer->sections) {
        sum += section.span.length();
    }
    return sum;
}

}  // namespace

LaneEditor::LaneEditor(const Selection& selection, Lanes& lanes, Notices& notices)
    : selection_(selection), lanes_(lanes), notices_(notices) {
    connect(&lanes, &Lanes::changed, this, [this] { notices_.withdraw(kLockTopic); });
}

bool LaneEditor::mayEdit() {
    if (onAnnotation() && lanes_.currentLane()->traits.locked) {
        notices_.warn(kLockTopic,
                      tr("The lane \"%1\" is locked. Ctrl+U unlocks it, and Ctrl+D makes a copy to edit.")
                          .arg(toQString(lanes_.currentLane()->layer->name)));
        notices_.offer(kLockTopic, tr("Unlock"), [this, layer = lanes_.currentLane()->layer] {
            if (const auto lane =
                    indexWhere(lanes_.all(), [&](const Lane& each) { return each.layer == layer; })) {
                setLocked(*lane, false);
            }
        });
    }
    if (!onAnnotation()) {
        emit notices_.confirmed(
            tr("Only an annotation can be edited. Ctrl+D makes one from a computed lane."));
    }
    return onAnnotation() && lanes_.currentLane()->editable();
}

std::optional<int> LaneEditor::workingLane(bool markers) const {
    const std::vector<Lane>& all = lanes_.all();
    std::optional<int> found;
    for (int lane = lanes_.firstAnnotation(); lane < std::ssize(all); ++lane) {
        const LaneTraits& traits = all[lane].traits;
        const bool suits =
            !traits.locked && !traits.hidden && traits.source.empty() && traits.markers == markers;
        if (suits && (!found || !levelsAround(all, lane).contains(*found) ||
                      timeInSections(all[lane]) > timeInSections(all[*found]))) {
            found = lane;
        }
    }
    return found;
}

void LaneEditor::add(const QString& action, Layer layer, const LaneTraits& traits) {
    lanes_.edit(action, [&](AnnotationLanes& all) {
        all.lanes.push_back({.layer = std::make_shared<const Layer>(std::move(layer)), .traits = traits});
    });
    lanes_.setCurrent(LanePlace{static_cast<int>(lanes_.all().size()) - 1});
}

std::string LaneEditor::usualName() { return tr("My annotation").toStdString(); }

void LaneEditor::addEmptyLane() { add(tr("New Lane"), {usualName()}); }

void LaneEditor::addLaneFromFamily() {
    if (!selection_.passage()) {
        return;
    }
    Layer family{spanText(selection_.passage()->span).toStdString()};
    const auto addAll = [&family](const Passage& passage, const std::string& label) {
        for (const Repetition& repetition : passage.repetitions) {
            family = withSection(std::move(family), {repetition.span, label});
        }
    };
    addAll(*selection_.passage(), "A");
    if (selection_.partner()) {
        addAll(*selection_.partner(), "B");
    }
    add(tr("Lane from Repetitions"), family);
}

void LaneEditor::copyLane() {
    if (const Layer* layer = lanes_.frontLayer()) {
        const LanePlace place = lanes_.current().value_or(LanePlace{});
        add(tr("Copy Lane"), {tr("%1 (copy)").arg(toQString(layer->name)).toStdString(), layer->sections},
            {.markers = lanes_.all()[lanes_.front()].traits.markers});
        lanes_.setCurrent(LanePlace{lanes_.front(), place.section, place.edge});
    }
}

void LaneEditor::renameLane(const QString& name) {
    if (onAnnotation()) {
        lanes_.edit(tr("Rename Lane"), [&](AnnotationLanes& all) {
            all.setLayer(index(), {name.toStdString(), lanes_.frontLayer()->sections});
        });
    }
}

void LaneEditor::removeLane() {
    if (onAnnotation()) {
        const int removed = index();
        lanes_.setCurrent({});
        lanes_.edit(tr("Remove Lane"), [removed](AnnotationLanes& all) { all.erase(removed); });
    }
}

bool LaneEditor::mayShift() {
    if (const auto reference = lanes_.referenceLane(); reference && !onAnnotation()) {
        lanes_.setCurrent(LanePlace{*reference});
    }
    return mayEdit();
}

void LaneEditor::shiftLane(Seconds offset) {
    if (mayShift()) {
        std::vector<Layer> levels = layersOf(lanes_.all(), levelsAround(lanes_.all(), lanes_.front()));
        for (Layer& level : levels) {
            level = shifted(std::move(level), offset);
        }
        lanes_.setLevels(tr("Shift Lane"), lanes_.front(), std::move(levels));
    }
}

void LaneEditor::shiftFile(const std::filesystem::path& file, Seconds offset) {
    lanes_.edit(tr("Shift Lane"), [&](AnnotationLanes& all) {
        for (int lane = 0; lane < std::ssize(all.lanes); ++lane) {
            if (all.lanes[levelsAround(all.lanes, lane).first].traits.source == file ||
                all.lanes[lane].traits.source == file) {
                all.lanes[lane].traits.locked = false;
                all.setLayer(lane, shifted(*all.lanes[lane].layer, offset));
            }
        }
    });
}

void LaneEditor::setLocked(int lane, bool locked) {
    lanes_.edit(locked ? tr("Lock Lane") : tr("Unlock Lane"), [&](AnnotationLanes& all) {
        const LevelRange levels = levelsAround(all.lanes, lane - lanes_.firstAnnotation());
        for (int level = levels.first; level < levels.end; ++level) {
            all.lanes[level].traits.locked = locked;
        }
    });
}

bool LaneEditor::canMove(int steps) const {
    const LevelRange own = onAnnotation() ? levelsAround(lanes_.all(), lanes_.front()) : LevelRange();
    return own.size() > 0 &&
           (steps < 0 ? own.first > lanes_.firstAnnotation() : own.end < std::ssize(lanes_.all()));
}

void LaneEditor::moveLane(int steps) {
    if (canMove(steps)) {
        LanePlace place = *lanes_.current();
        const LevelRange own = levelsAround(lanes_.all(), place.lane);
        const LevelRange other = levelsAround(lanes_.all(), steps < 0 ? own.first - 1 : own.end);
        lanes_.edit(tr("Move Lane"), [&](AnnotationLanes& all) {
            all.raise(std::max(own.first, other.first) - lanes_.firstAnnotation());
        });
        place.lane += steps < 0 ? -other.size() : other.size();
        lanes_.setCurrent(place);
    }
}

void LaneEditor::setColour(std::optional<int> colour) {
    if (onAnnotation()) {
        lanes_.edit(tr("Colour Lane"), [&](AnnotationLanes& all) {
            all.lanes[index()].traits.colour = colour;
            all.lanes[index()].colours = nullptr;
        });
    }
}

void LaneEditor::hideLane() {
    if (onAnnotation()) {
        lanes_.edit(tr("Hide Lane"),
                    [this](AnnotationLanes& all) { all.lanes[index()].traits.hidden = true; });
    } else if (lanes_.current()) {
        std::vector<std::string> names = lanes_.hiddenResults();
        names.push_back(lanes_.currentLane()->layer->name);
        lanes_.setHiddenResults(std::move(names));
    }
}

void LaneEditor::showAllLanes() {
    lanes_.setHiddenResults({});
    lanes_.edit(tr("Show Lanes"), [](AnnotationLanes& all) {
        for (Lane& lane : all.lanes) {
            lane.traits.hidden = false;
        }
    });
}

}  // namespace refrain::ui
