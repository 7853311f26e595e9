#pragma once

#include "ui/panels/label_field.h"

class QBoxLayout;

namespace refrain::ui {

/// The timeline above its overview, under a bar with its controls. The bar also holds the offer for the
/// repetitions while one stands, and otherwise names the keys to begin with.
class TimelinePane : public QWidget {
    Q_OBJECT

public:
    TimelinePane(TimelineView& timeline, const Document& document, Viewport& viewport,
                 const Playback& playback, const Lanes& lanes, SectionEditor& editor, RepetitionOffer& offer,
                 Navigator& navigator);

    /// Puts a button for `action` at the end of the bar.
    void addButton(QAction* action);

private:
    QBoxLayout* bar_;
};

/// In the order of SnapTarget.
[[nodiscard]] QStringList snapTitles();

}  // namespace refrain::ui
