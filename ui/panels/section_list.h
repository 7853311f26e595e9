#pragma once

#include <QTreeView>

#include "ui/model/annotations/section_editor.h"
#include "ui/model/annotations/section_fitness.h"
#include "ui/model/navigation/navigator.h"

namespace refrain::ui {

/// The sections of the lane in front, with their times, labels, comments and fitness. The current row is the
/// current section. F2, Return or a double click edits a cell through the same commands as the timeline does.
class SectionList : public QTreeView {
    Q_OBJECT

public:
    SectionList(Lanes& lanes, SectionEditor& editor, LaneEditor& laneEditor, Navigator& navigator,
                const SectionFitness& fitness);

    [[nodiscard]] QSize sizeHint() const override { return {300, 130}; }

protected:
    bool event(QEvent* event) override;
    bool edit(const QModelIndex& index, EditTrigger trigger, QEvent* event) override;

private:
    void markCurrent();

    const Lanes& lanes_;
    LaneEditor& laneEditor_;
    bool following_ = false;
};

}  // namespace refrain::ui
