#include "ui/model/annotations/lane_editor.h"

#include "engine/annotations/annotation.h"
#include "engine/core/files.h"
#include "ui/model/annotations/layer_edits.h"
#include "ui/model/core/strings.h"
#include "ui/model/workspace.h"

namespace refrain::ui {
namespace {

Seconds centreOf(TimeSpan span) { return span.start + span.length() / 2; }

}  // namespace

LaneEditor::LaneEditor(Workspace& workspace) : workspace_(workspace) {}

bool LaneEditor::canEditLane() const {
    const Lane* lane = workspace_.lanes.currentLane();
    return lane != nullptr && lane->editable();
}

bool LaneEditor::canEditSection() const {
    return canEditLane() && workspace_.lanes.currentSection() != nullptr;
}

Layer LaneEditor::layer() const { return *workspace_.lanes.currentLane()->layer; }

void LaneEditor::commit(const QString& action, Layer edited, std::optional<Seconds> focus) {
    Lanes& lanes = workspace_.lanes;
    const LanePlace place{lanes.current()->lane, focus ? sectionAt(edited, *focus) : std::nullopt};
    lanes.replace(action, place.lane, std::move(edited));
    lanes.setCurrent(place);
}

void LaneEditor::requireLane() {
    if (canEditLane()) {
        return;
    }
    if (const auto reference = workspace_.lanes.referenceLane()) {
        workspace_.lanes.setCurrent(LanePlace{*reference});
    } else {
        addEmptyLane();
    }
}

void LaneEditor::addEmptyLane() { workspace_.lanes.add(tr("New Lane"), {tr("Annotation").toStdString()}); }

void LaneEditor::addLaneFromFamily() {
    const Selection& selection = workspace_.selection;
    if (!selection.passage()) {
        return;
    }
    Layer family{spanText(selection.passage()->span).toStdString()};
    const auto addAll = [&family](const Passage& passage, const std::string& label) {
        for (const Repetition& repetition : passage.repetitions) {
            family = withSection(std::move(family), {repetition.span, label});
        }
    };
    addAll(*selection.passage(), "A");
    if (selection.partner()) {
        addAll(*selection.partner(), "B");
    }
    workspace_.lanes.add(tr("Lane from Repetitions"), family);
}

void LaneEditor::copyLane() {
    Lanes& lanes = workspace_.lanes;
    if (!lanes.all().empty()) {
        Layer copy = lanes.current() ? layer() : *lanes.all().front().layer;
        copy.name = tr("%1 (copy)").arg(toQString(copy.name)).toStdString();
        lanes.add(tr("Copy Lane"), copy);
    }
}

void LaneEditor::renameLane(const QString& name) {
    if (canEditLane()) {
        commit(tr("Rename Lane"), {name.toStdString(), layer().sections}, {});
    }
}

void LaneEditor::shiftLane(Seconds offset) {
    if (workspace_.lanes.referenceLane()) {
        requireLane();
        commit(tr("Shift Lane"), shifted(layer(), offset), {});
    }
}

void LaneEditor::removeLane() {
    if (canEditLane()) {
        workspace_.lanes.remove(tr("Remove Lane"), workspace_.lanes.current()->lane);
    }
}

void LaneEditor::addBoundaryAtPlayhead() {
    if (const auto end = workspace_.document.duration()) {
        requireLane();
        const Seconds time = workspace_.playback.position();
        commit(tr("Add Boundary"), withBoundaryAt(layer(), time, *end), time);
    }
}

void LaneEditor::addSectionFromSelection() {
    if (const auto span = workspace_.selection.span()) {
        requireLane();
        commit(tr("Add Section"), withSection(layer(), {*span}), centreOf(*span));
    }
}

void LaneEditor::moveBoundaryToPlayhead() {
    if (canEditSection()) {
        const TimeSpan span = workspace_.lanes.currentSection()->span;
        const Seconds time = workspace_.playback.position();
        const bool start = time < centreOf(span);
        commit(tr("Move Boundary"), withBoundaryMoved(layer(), start ? span.start : span.end, time),
               centreOf(span));
    }
}

void LaneEditor::mergeWithNext() {
    if (canEditSection()) {
        commit(tr("Merge Sections"), withMerged(layer(), *workspace_.lanes.current()->section),
               workspace_.lanes.currentSection()->span.start);
    }
}

void LaneEditor::renameSection(const QString& label) {
    if (canEditSection()) {
        const LanePlace place = *workspace_.lanes.current();
        Layer edited = layer();
        Section& section = edited.sections[*place.section];
        if (section.label != label.toStdString()) {
            section = {section.span, label.toStdString()};
        }
        workspace_.lanes.replace(tr("Rename Section"), place.lane, std::move(edited));
    }
}

bool LaneEditor::exportLayers(const std::vector<Layer>& layers, const std::filesystem::path& file,
                              const AnnotationWriter& writer) {
    constexpr auto kTopic = "export";
    try {
        if (layers.size() > 1 && !writer.holdsLayers) {
            throw OutputError(file, tr("this format holds only one lane").toStdString());
        }
        requireWritable(file, Overwrite::Yes, std::array{workspace_.document.input().file});
        const auto& recording = workspace_.document.recording();
        writeAnnotation(file, writer, layers,
                        {workspace_.document.duration().value_or(Seconds(0)),
                         recording ? recording->format().sampleRate : Timebase::kUsualRate});
    } catch (const Error& error) {
        workspace_.notices.fail(kTopic, QString::fromUtf8(error.what()));
        return false;
    }
    workspace_.notices.withdraw(kTopic);
    workspace_.files.watch(file);
    const auto written = [&layers](const Layer& layer) {
        return std::ranges::find(layers, layer) != layers.end();
    };
    if (std::ranges::all_of(workspace_.lanes.annotations(), written)) {
        workspace_.lanes.markSaved();
    }
    return true;
}

void LaneEditor::removeSection() {
    if (canEditSection()) {
        Layer edited = layer();
        edited.sections.erase(edited.sections.begin() + *workspace_.lanes.current()->section);
        commit(tr("Delete Section"), std::move(edited), {});
    }
}

}  // namespace refrain::ui
