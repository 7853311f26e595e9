#pragma once

#include <QAction>

namespace refrain::ui {

/// Lists every command in and below `menus` with its keys, to be searched. Gives the one that the user wants
/// to run, or null.
[[nodiscard]] QAction* askCommand(QWidget* parent, const QList<QAction*>& menus);

}  // namespace refrain::ui
