#pragma once

#include <QUndoCommand>
#include <functional>

namespace refrain::ui {

/// An edit as two ways to put a state in place. Steps of one `gesture` other than 0 become one.
class UndoStep : public QUndoCommand {
public:
    UndoStep(const QString& action, std::function<void()> undo, std::function<void()> redo, int gesture = 0)
        : QUndoCommand(action), undo_(std::move(undo)), redo_(std::move(redo)), gesture_(gesture) {}

    void undo() override { undo_(); }
    void redo() override { redo_(); }
    [[nodiscard]] int id() const override { return gesture_ > 0 ? gesture_ : -1; }
    bool mergeWith(const QUndoCommand* later) override {
        redo_ = static_cast<const UndoStep*>(later)->redo_;
        return true;
    }

private:
    std::function<void()> undo_;
    std::function<void()> redo_;
    int gesture_;
};

}  // namespace refrain::ui
