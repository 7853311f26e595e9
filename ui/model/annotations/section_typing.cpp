// SectionEditor's commands that take text.

#include <QSet>

#include "engine/evaluation/labels.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"
#include "ui/model/annotations/section_editor.h"
#include "ui/model/core/indices.h"

namespace refrain::ui {

void SectionEditor::pickSectionToLabel() {
    const std::optional<TimeSpan> selected = selection_.span();
    const Lane* current = lanes_.currentLane();
    const bool onLane = current != nullptr && current->editable();
    const std::optional<int> form = current != nullptr ? lanes_.front() : lanes_.find(Lane::Kind::Form);
    // The best thumbnail is selected without being asked for, and labelling then begins at the start.
    const bool isChosen = selected && (selection_.thumbnail() != 0 || lanes_.currentSection() != nullptr);
    if (const std::optional<int> working = laneEditor_.workingLane(); working && !onLane) {
        lanes_.setCurrent(LanePlace{*working});
    } else if (form && !onLane) {
        laneEditor_.add(tr("Copy Lane"), {LaneEditor::usualName(), lanes_.all()[*form].layer->sections});
    }
    if (laneEditor_.onAnnotation() && !lanes_.frontLayer()->sections.empty()) {
        const bool isAnywhere = !isChosen || lanes_.currentLane()->traits.markers;
        // The silence before the first note is often too short to be seen.
        const int first = indexWhere(lanes_.frontLayer()->sections, [](const Section& each) {
                              return each.label.empty() || isMusic(stemOf(each.label));
                          }).value_or(0);
        lanes_.setCurrent(LanePlace{
            lanes_.front(), isAnywhere ? first : sectionAt(*lanes_.frontLayer(), selected->centre())});
    }
}

void SectionEditor::beginTyping(Field field) {
    if (field != Field::LaneName && laneEditor_.onAnnotation() && !laneEditor_.mayEdit()) {
        return;
    }
    if (field == Field::Label && !onSection()) {
        pickSectionToLabel();
    }
    if (canType(field)) {
        emit typingWanted(field);
    } else if (field == Field::Label) {
        addSectionFromSelection();
    }
}

bool SectionEditor::canType(Field field) const {
    return field == Field::LaneName ? laneEditor_.onAnnotation()
                                    : onSection() && lanes_.currentLane()->editable();
}

QString SectionEditor::textOf(Field field) const {
    if (field == Field::LaneName) {
        return toQString(lanes_.frontLayer()->name);
    }
    const Section& section = *lanes_.currentSection();
    return field == Field::Time ? timeText(*lanes_.currentBoundary(), 3)
                                : toQString(field == Field::Label ? section.label : section.comment);
}

bool SectionEditor::setText(Field field, const QString& text) {
    // An unchanged time would lose its last digits.
    if (!canType(field) || text == textOf(field)) {
        return true;
    }
    const std::string line(trimmed(oneLine(text.toStdString())));
    if (field == Field::LaneName) {
        laneEditor_.renameLane(toQString(line));
    } else if (field == Field::Time) {
        const std::optional<Seconds> time = timeOf(line);
        if (!time) {
            emit notices_.confirmed(
                tr("\"%1\" is no time. Type seconds, or minutes and seconds as in 1:23.5.").arg(text));
            return false;
        }
        grip();
        moveGripped(*time);
        if (lanes_.currentBoundary() != time) {
            emit notices_.confirmed(
                tr("The boundary cannot pass its neighbours or the end, so it stops at %1.")
                    .arg(textOf(field)));
        }
    } else {
        const LanePlace place = *lanes_.current();
        const std::shared_ptr<const Layer> before = lanes_.currentLane()->layer;
        const Section& old = before->sections[*place.section];
        Layer edited = *before;
        const bool relabels = field == Field::Label && line != old.label;
        edited.sections[*place.section] = {old.span, relabels ? line : old.label, relabels ? "" : old.role,
                                           field == Field::Comment ? line : old.comment};
        lanes_.edit(relabels ? tr("Label Section") : tr("Comment on Section"), [&](AnnotationLanes& all) {
            all.setLayer(place.lane - lanes_.firstAnnotation(), std::move(edited));
        });
        if (relabels && onPassage()) {
            emit labelled(before, old.label);
        }
    }
    return true;
}

QStringList SectionEditor::completions() const {
    // With "chorus" beside "chorus A", whoever types the whole word gets nothing more.
    QSet<QString> found;
    for (const Lane& lane : std::span(lanes_.all()).subspan(lanes_.firstAnnotation())) {
        for (const Section& section : lane.layer->sections) {
            const QString label = toQString(section.label);
            found << label << label.section(' ', 0, 0) << toQString(stemOf(section.label))
                  << toQString(section.role);
        }
    }
    QStringList texts = found.values();
    texts.removeAll(QString());
    std::ranges::sort(texts, {}, [](const QString& text) { return std::pair(text.size(), text); });
    return texts;
}

}  // namespace refrain::ui
