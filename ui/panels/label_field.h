#pragma once

#include <QLineEdit>

#include "ui/model/annotations/section_editor.h"
#include "ui/model/navigation/navigator.h"
#include "ui/views/timeline_view.h"

namespace refrain::ui {

/// Has `field` finish what is typed with the first of `labels` that begins so. Typing on overrules it.
void completeFrom(QLineEdit& field, const QStringList& labels);

/// Whether `key` is for a command of the window even while text is being typed.
[[nodiscard]] bool isWindowCommand(const QKeyEvent& key);

/// The field that opens in the timeline, on the current section or on the lane's name. Tab and Shift+Tab take
/// the text and go on to the next or the previous section, Return takes it, and Esc drops it. Leaving the
/// field in any other way takes it too.
class LabelField : public QLineEdit {
    Q_OBJECT

public:
    LabelField(TimelineView& timeline, Viewport& viewport, const Lanes& lanes, SectionEditor& editor,
               Navigator& navigator);

signals:
    /// It has opened or closed.
    void toggled();

protected:
    bool event(QEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    void open(Field field);
    void load();
    void place();
    /// False if the text was refused.
    bool commit();
    void finish();
    void goOn(int steps);
    [[nodiscard]] bool overrides(const QKeyEvent& key);

    TimelineView& timeline_;
    Viewport& viewport_;
    const Lanes& lanes_;
    SectionEditor& editor_;
    Navigator& navigator_;
    Field field_ = Field::Label;
    bool typed_ = false;  ///< The completer resets isModified().
};

}  // namespace refrain::ui
