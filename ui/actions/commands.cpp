#include "ui/actions/commands.h"

#include <QActionGroup>
#include <QMenuBar>

namespace refrain::ui {

Commands::Commands(QMainWindow& window) : window_(window) {
    QMenuBar& bar = *window.menuBar();
    menus_ = {
        {Menu::File, bar.addMenu(tr("&File"))},           {Menu::Edit, bar.addMenu(tr("&Edit"))},
        {Menu::Lane, bar.addMenu(tr("&Lane"))},           {Menu::Select, bar.addMenu(tr("&Select"))},
        {Menu::Play, bar.addMenu(tr("&Play"))},           {Menu::Analysis, bar.addMenu(tr("&Analysis"))},
        {Menu::View, bar.addMenu(tr("&View"))},           {Menu::Help, bar.addMenu(tr("&Help"))},
        {Menu::Export, new QMenu(tr("&Export"), &window)}};
    for (const auto& [which, each] : menus_) {
        connect(each, &QMenu::aboutToShow, this, &Commands::refresh);
    }
}

void Commands::add(QMenu& menu, const std::vector<Command>& group) {
    if (!menu.isEmpty()) {
        menu.addSeparator();
    }
    for (const Command& command : group) {
        auto* action = new QAction(command.icon ? iconOf(*command.icon) : QIcon(), command.text, &window_);
        action->setObjectName(command.name);
        action->setShortcut(command.shortcut);
        action->setCheckable(command.checked != nullptr);
        action->setIconVisibleInMenu(false);
        action->setShortcutVisibleInContextMenu(true);
        if (!command.shortcut.isEmpty()) {
            action->setToolTip(
                tr("%1 (%2)").arg(action->toolTip(), command.shortcut.toString(QKeySequence::NativeText)));
        }
        connect(action, &QAction::triggered, this, [this, command] {
            if (!command.enabled || command.enabled()) {
                command.run();
            }
            refresh();
        });
        menu.addAction(action);
        entries_[command.name] = {command, action};
    }
}

QMenu& Commands::addChoice(Menu which, const QString& title, const std::vector<Command>& choices) {
    QMenu& submenu = *menu(which).addMenu(title);
    add(submenu, choices);
    auto* group = new QActionGroup(&submenu);
    for (QAction* action : submenu.actions()) {
        group->addAction(action);
    }
    return submenu;
}

void Commands::refresh() {
    for (const auto& [name, entry] : entries_) {
        if (entry.command.enabled) {
            entry.action->setEnabled(entry.command.enabled());
        }
        if (entry.command.checked) {
            entry.action->setChecked(entry.command.checked());
        }
    }
}

}  // namespace refrain::ui
