#include "ui/model/annotations/section_editor.h"

namespace refrain::ui {

void SectionEditor::focusOn(int lane, std::optional<Seconds> time) {
    const Lane& shown = lanes_.all()[lane];
    const auto find = shown.traits.markers ? sectionBeside : sectionAt;
    lanes_.setCurrent(LanePlace{lane, time ? find(*shown.layer, *time) : std::nullopt});
}

void SectionEditor::commit(const QString& action, int lane, Layer edited, std::optional<Seconds> focus) {
    const LevelRange range = levelsAround(lanes_.all(), lane);
    lanes_.edit(action, [&](AnnotationLanes& all) {
        const int index = lane - lanes_.firstAnnotation();
        all.setLevels(index, withLevel(layersOf(lanes_.all(), range), lane - range.first, std::move(edited)));
        all.lanes[index].traits.hidden = false;
    });
    focusOn(lane, focus);
}

void SectionEditor::addTo(const QString& action, bool markers, const std::function<Layer(Layer)>& change,
                          Seconds focus) {
    const Lane* current = lanes_.currentLane();
    const bool suits = current != nullptr && current->editable() && current->traits.markers == markers;
    if (const std::optional<int> lane = suits ? lanes_.front() : laneEditor_.workingLane(markers)) {
        commit(action, *lane, change(*lanes_.all()[*lane].layer), focus);
    } else {
        laneEditor_.add(action, change({markers ? tr("Markers").toStdString() : LaneEditor::usualName()}),
                        {.markers = markers});
        focusOn(lanes_.front(), focus);
    }
}

void SectionEditor::addBoundaryAt(Seconds time) {
    if (const auto end = document_.duration()) {
        time = snap_.snapped(time);
        addTo(
            tr("Add Boundary"), false,
            [&](Layer layer) { return withBoundaryAt(std::move(layer), time, *end); }, time);
    }
}

void SectionEditor::addSectionFromSelection() {
    if (const auto selected = selection_.span()) {
        const TimeSpan snapped{snap_.snapped(selected->start), snap_.snapped(selected->end)};
        const TimeSpan span = snapped.length() >= kShortestSection ? snapped : *selected;
        const auto add = [span](Layer layer) {
            // One that is there already keeps its label.
            return std::ranges::count(layer.sections, span, &Section::span) > 0
                       ? layer
                       : withSection(std::move(layer), {span});
        };
        addTo(tr("Add Section"), false, add, span.centre());
        if (canType(Field::Label)) {
            emit typingWanted(Field::Label);
        }
    }
}

void SectionEditor::addMarkerAt(Seconds time) {
    time = snap_.snapped(time);
    const auto add = [time](Layer layer) {
        if (!sectionBeside(layer, time)) {
            const auto later = std::ranges::upper_bound(layer.sections, time, {},
                                                        [](const Section& each) { return each.span.start; });
            layer.sections.insert(later, {{time, time}});
        }
        return layer;
    };
    addTo(tr("Add Marker"), true, add, time);
}

void SectionEditor::mergeWithNext() {
    if (onPassage() && laneEditor_.mayEdit()) {
        commit(tr("Merge Sections"), lanes_.front(), withMerged(layer(), *lanes_.current()->section),
               lanes_.currentSection()->span.start);
    }
}

void SectionEditor::removeSection() {
    if (onSection() && laneEditor_.mayEdit()) {
        Layer edited = layer();
        edited.sections.erase(edited.sections.begin() + *lanes_.current()->section);
        commit(tr("Delete Section"), lanes_.front(), std::move(edited), {});
    }
}

SectionEditor::LayerPointers SectionEditor::levelPointers() const {
    LayerPointers pointers;
    for (const Lane& lane : std::span(lanes_.all()).subspan(levels().first, levels().size())) {
        pointers.push_back(lane.layer);
    }
    return pointers;
}

bool SectionEditor::holdsGrip() const {
    return onSection() && lanes_.currentLane()->editable() && levelPointers() == grip_.latest &&
           lanes_.front() - levels().first == grip_.level && lanes_.current()->section == grip_.section &&
           lanes_.current()->edge == grip_.edge;
}

void SectionEditor::grip() {
    ++grips_;
    grip_ = {};
    if (onSection() && laneEditor_.mayEdit()) {
        grip_ = {layersOf(lanes_.all(), levels()), *lanes_.currentBoundary(),       lanes_.current()->section,
                 lanes_.current()->edge,           lanes_.front() - levels().first, levelPointers()};
    }
}

void SectionEditor::moveGripped(Seconds time) {
    if (!holdsGrip()) {
        return;
    }
    // An annotation may end after the recording, but no boundary is taken further out.
    time = std::min(time, std::max(grip_.from, document_.duration().value_or(time)));
    const LayerPointers before = grip_.latest;
    const bool isSelected = selection_.span() == lanes_.currentSection()->span;
    lanes_.setLevels(tr("Move Boundary"), lanes_.front(),
                     withBoundaryMoved(grip_.levels, grip_.level, grip_.from, time), grips_);
    grip_.latest = levelPointers();
    if (grip_.latest != before && onPassage()) {
        if (isSelected) {
            selection_.select(lanes_.currentSection()->span);
        }
        emit boundaryMoved(grip_.from);
    }
}

void SectionEditor::moveNearerEndTo(Seconds time) {
    if (onSection()) {
        const Edge nearer = time < lanes_.currentSection()->span.centre() ? Edge::Start : Edge::End;
        lanes_.setCurrent(LanePlace{lanes_.front(), lanes_.current()->section, nearer});
        grip();
        moveGripped(snap_.snapped(time));
    }
}

void SectionEditor::nudge(Seconds step) {
    if (!holdsGrip() || !grip_.byKey) {
        grip();
        grip_.byKey = true;
    }
    if (const auto time = lanes_.currentBoundary()) {
        moveGripped(snap_.next(*time, step > Seconds(0) ? 1 : -1).value_or(*time + step));
    }
}

}  // namespace refrain::ui
