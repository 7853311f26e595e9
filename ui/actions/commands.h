#pragma once

#include <QMainWindow>
#include <QMenu>
#include <functional>
#include <map>
#include <optional>

#include "ui/views/appearance.h"

namespace refrain::ui {

/// The menus of the menu bar. Export lies in File, and on the tool bar.
enum class Menu { File, Export, Edit, Lane, Select, Play, Analysis, View, Help };

/// Something that the user can do. Its state is asked of the model, never stored.
struct Command {
    QString name;  ///< The action's object name, by which tool bars and tests find it.
    QString text;
    QKeySequence shortcut;
    std::function<void()> run;
    std::function<bool()> enabled;
    std::function<bool()> checked;
    std::optional<Glyph> icon;
};

inline constexpr auto kNoKey = QKeySequence::UnknownKey;
inline constexpr auto kAlways = nullptr;
inline constexpr auto kNoSwitch = nullptr;

/// Every action of the window, each in a menu.
class Commands : public QObject {
    Q_OBJECT

public:
    explicit Commands(QMainWindow& window);

    /// The parent of dialogs.
    [[nodiscard]] QMainWindow* window() const { return &window_; }
    [[nodiscard]] QMenu& menu(Menu which) const { return *menus_.at(which); }

    /// Appends the commands to a menu as one group, set off from what is there.
    void add(Menu which, const std::vector<Command>& group) { add(menu(which), group); }
    void add(QMenu& menu, const std::vector<Command>& group);
    /// A submenu of commands of which one is checked.
    QMenu& addChoice(Menu which, const QString& title, const std::vector<Command>& choices);

    /// The action of the command with this name, which must exist.
    [[nodiscard]] QAction* action(const QString& name) const { return entries_.at(name).action; }

    /// Asks every command for its state. The window calls it whenever the model changes.
    void refresh();

private:
    struct Entry {
        Command command;
        QAction* action = nullptr;
    };

    QMainWindow& window_;
    std::map<Menu, QMenu*> menus_;
    std::map<QString, Entry> entries_;
};

}  // namespace refrain::ui
