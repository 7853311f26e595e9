#include "ui/model/annotations/lane_editor.h"

#include "engine/annotations/annotation.h"
#include "ui/model/annotations/layer_edits.h"

namespace refrain::ui {

void LaneEditor::commit(const QString& action, Layer edited, std::optional<Seconds> focus) {
    const LanePlace place{lanes_.current()->lane, focus ? sectionAt(edited, *focus) : std::nullopt};
    lanes_.replace(action, place.lane, std::move(edited));
    lanes_.setCurrent(place);
}

void LaneEditor::requireLane() {
    if (canEditLane()) {
        return;
    }
    if (const auto reference = lanes_.referenceLane()) {
        lanes_.setCurrent(LanePlace{*reference});
    } else {
        addEmptyLane();
    }
}

void LaneEditor::addEmptyLane() { lanes_.add(tr("New Lane"), {tr("Annotation").toStdString()}); }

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
    lanes_.add(tr("Lane from Repetitions"), family);
}

void LaneEditor::copyLane() {
    if (!lanes_.all().empty()) {
        Layer copy = layer();
        copy.name = tr("%1 (copy)").arg(toQString(copy.name)).toStdString();
        lanes_.add(tr("Copy Lane"), copy);
    }
}

void LaneEditor::renameLane(const QString& name) {
    if (canEditLane()) {
        commit(tr("Rename Lane"), {name.toStdString(), layer().sections}, {});
    }
}

void LaneEditor::shiftLane(Seconds offset) {
    if (lanes_.referenceLane()) {
        requireLane();
        commit(tr("Shift Lane"), shifted(layer(), offset), {});
    }
}

void LaneEditor::removeLane() {
    if (canEditLane()) {
        lanes_.remove(tr("Remove Lane"), lanes_.current()->lane);
    }
}

void LaneEditor::addBoundaryAt(Seconds time) {
    if (const auto end = document_.duration()) {
        requireLane();
        commit(tr("Add Boundary"), withBoundaryAt(layer(), time, *end), time);
    }
}

void LaneEditor::addSectionFromSelection() {
    if (const auto span = selection_.span()) {
        requireLane();
        commit(tr("Add Section"), withSection(layer(), {*span}), span->centre());
    }
}

void LaneEditor::moveBoundaryTo(Seconds time) {
    if (canEditSection()) {
        const TimeSpan span = lanes_.currentSection()->span;
        const bool start = time < span.centre();
        commit(tr("Move Boundary"), withBoundaryMoved(layer(), start ? span.start : span.end, time),
               span.centre());
    }
}

void LaneEditor::mergeWithNext() {
    if (canEditSection()) {
        commit(tr("Merge Sections"), withMerged(layer(), *lanes_.current()->section),
               lanes_.currentSection()->span.start);
    }
}

void LaneEditor::renameSection(const QString& label) {
    if (canEditSection()) {
        const LanePlace place = *lanes_.current();
        Layer edited = layer();
        Section& section = edited.sections[*place.section];
        if (section.label != label.toStdString()) {
            section = {section.span, label.toStdString()};
        }
        lanes_.replace(tr("Rename Section"), place.lane, std::move(edited));
    }
}

void LaneEditor::removeSection() {
    if (canEditSection()) {
        Layer edited = layer();
        edited.sections.erase(edited.sections.begin() + *lanes_.current()->section);
        commit(tr("Delete Section"), std::move(edited), {});
    }
}

}  // namespace refrain::ui
