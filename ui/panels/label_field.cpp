#include "ui/panels/label_field.h"

#include <QCompleter>
#include <QKeyEvent>

#include "ui/views/appearance.h"

namespace refrain::ui {

void completeFrom(QLineEdit& field, const QStringList& labels) {
    // A list that pops up would take Tab and Return for itself. The field deletes the completer before.
    auto* completer = new QCompleter(labels, &field);
    completer->setCompletionMode(QCompleter::InlineCompletion);
    field.setCompleter(completer);
}

bool isWindowCommand(const QKeyEvent& key) {
    constexpr std::array kForText = {Qt::Key_A,    Qt::Key_C,     Qt::Key_V,         Qt::Key_X,     Qt::Key_Z,
                                     Qt::Key_Left, Qt::Key_Right, Qt::Key_Backspace, Qt::Key_Delete};
    const bool isModifier = key.key() >= Qt::Key_Shift && key.key() <= Qt::Key_ScrollLock;
    const bool isPlain =
        !key.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier);
    const bool isFunction = key.key() >= Qt::Key_F1 && key.key() <= Qt::Key_F35;
    return isFunction || (!isModifier && !isPlain && std::ranges::count(kForText, key.key()) == 0);
}

LabelField::LabelField(TimelineView& timeline, Viewport& viewport, const Lanes& lanes, SectionEditor& editor,
                       Navigator& navigator)
    : QLineEdit(&timeline),
      timeline_(timeline),
      viewport_(viewport),
      lanes_(lanes),
      editor_(editor),
      navigator_(navigator) {
    setObjectName("label-field");
    setFont(smallFont());
    hide();
    connect(this, &QLineEdit::textEdited, this, [this] { typed_ = true; });
    connect(&editor, &SectionEditor::typingWanted, this, &LabelField::open);
    connect(&timeline, &PlotView::redrawn, this, &LabelField::place);
    for (const auto signal : {&Lanes::changed, &Lanes::currentChanged}) {
        connect(&lanes, signal, this, [this] {
            if (!isHidden() && !editor_.canType(field_)) {
                finish();
            } else if (!isHidden() && !typed_) {
                load();
            }
        });
    }
}

void LabelField::open(Field field) {
    const std::array names = {tr("Label"), tr("Comment"), tr("Time"), tr("Name of the lane")};
    field_ = field;
    setAccessibleName(names.at(static_cast<std::size_t>(field)));
    setPlaceholderText(accessibleName());
    completeFrom(*this, field == Field::Label ? editor_.completions() : QStringList());
    if (field != Field::LaneName) {
        const Seconds boundary = *lanes_.currentBoundary();
        const TimeSpan span =
            field == Field::Time ? TimeSpan{boundary, boundary} : lanes_.currentSection()->span;
        if (overlap(span, viewport_.timeline()) <= Seconds(0)) {
            viewport_.reveal(span);
        }
    }
    load();
    show();
    place();
    setFocus();
    emit toggled();
}

void LabelField::load() {
    typed_ = false;
    setText(editor_.textOf(field_));
    selectAll();
}

void LabelField::place() {
    if (isHidden() || !editor_.canType(field_)) {
        return;
    }
    const PlotArea& area = timeline_.area();
    const QRectF row = timeline_.rows().lane(lanes_.front());
    double left = 0;
    double width = fontMetrics().averageCharWidth() * (field_ == Field::Comment ? 50 : 16);
    if (field_ != Field::LaneName) {
        const TimeSpan span = lanes_.currentSection()->span;
        left = std::clamp(area.xOf(field_ == Field::Time ? *lanes_.currentBoundary() : span.start),
                          area.rect.left(), area.rect.right());
        width = field_ == Field::Time
                    ? width
                    : std::max(width, std::min(area.xOf(span.end), area.rect.right()) - left);
    }
    setGeometry(QRectF(std::min(left, timeline_.width() - width), row.top() - 2, width,
                       TimelineView::laneHeight() + 4)
                    .toRect());
}

bool LabelField::commit() {
    const bool changed = typed_ && !isHidden();
    typed_ = false;
    if (changed && !editor_.setText(field_, text())) {
        typed_ = true;
        selectAll();
    }
    return !typed_;
}

void LabelField::finish() {
    typed_ = false;
    if (hasFocus()) {
        timeline_.setFocus();
    }
    hide();
    emit toggled();
}

void LabelField::goOn(int steps) {
    if (!commit()) {
        return;
    }
    const int next = field_ == Field::LaneName ? -1 : lanes_.current()->section.value_or(0) + steps;
    if (next < 0 || next >= std::ssize(lanes_.frontLayer()->sections)) {
        finish();
    } else {
        navigator_.stepSection(steps);
        open(field_);
    }
}

bool LabelField::overrides(const QKeyEvent& key) {
    const bool isUntouched = !typed_ && selectedText() == text();
    // Before anything is typed, Space still plays, and Undo is that of the lanes.
    if (isUntouched &&
        (key.key() == Qt::Key_Space || key.matches(QKeySequence::Undo) || key.matches(QKeySequence::Redo))) {
        return false;
    }
    // A command of the window must find what was typed.
    const bool isCommand = isWindowCommand(key);
    if (isCommand) {
        commit();
    }
    return !isCommand;
}

bool LabelField::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        event->setAccepted(overrides(*static_cast<QKeyEvent*>(event)));
        return true;
    }
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    if (key == Qt::Key_Tab || key == Qt::Key_Backtab) {
        goOn(key == Qt::Key_Tab && !static_cast<QKeyEvent*>(event)->modifiers().testFlag(Qt::ShiftModifier)
                 ? 1
                 : -1);
    } else if (key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_Escape) {
        if (key == Qt::Key_Escape || commit()) {
            finish();
        }
    } else {
        return QLineEdit::event(event);
    }
    return true;
}

void LabelField::focusOutEvent(QFocusEvent* event) {
    QLineEdit::focusOutEvent(event);
    commit();
    if (event->reason() != Qt::ActiveWindowFocusReason && event->reason() != Qt::PopupFocusReason) {
        finish();
    }
}

}  // namespace refrain::ui
