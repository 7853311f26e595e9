#include "ui/panels/command_list.h"

#include <QBoxLayout>
#include <QCoreApplication>
#include <QDialog>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPointer>
#include <QRegularExpression>

#include "ui/panels/widgets.h"
#include "ui/views/appearance.h"

namespace refrain::ui {
namespace {

struct ListedCommand {
    QPointer<QAction> action;
    QString name;
    QString menu;
    QStringList keys;

    [[nodiscard]] bool available() const { return action && action->isEnabled(); }
};

std::vector<ListedCommand> commandsIn(const QList<QAction*>& actions, const QStringList& menus = {}) {
    static const QRegularExpression mnemonic("&(.)");
    std::vector<ListedCommand> commands;
    for (QAction* action : actions) {
        if (!action->isVisible() || action->isSeparator()) {
            continue;
        }
        const QString name = action->text().replace(mnemonic, "\\1");
        if (QMenu* menu = action->menu()) {
            emit menu->aboutToShow();  // Only then are its entries made, and their states fresh.
            std::ranges::move(commandsIn(menu->actions(), menus + QStringList{name}),
                              std::back_inserter(commands));
            continue;
        }
        ListedCommand& command = commands.emplace_back(ListedCommand{action, name, menus.join(" › ")});
        for (const QKeySequence& key : action->shortcuts()) {
            command.keys << key.toString(QKeySequence::NativeText);
        }
    }
    return commands;
}

/// From the best to none.
enum class CommandMatch { Key, Name, Anywhere, None };

CommandMatch matchOf(const ListedCommand& command, const QString& query) {
    const QStringList words = query.split(' ', Qt::SkipEmptyParts);
    const auto allIn = [&words](const QString& text) {
        return std::ranges::all_of(
            words, [&text](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
    };
    if (command.keys.contains(words.join('+'), Qt::CaseInsensitive)) {
        return CommandMatch::Key;
    }
    if (allIn(command.name)) {
        return CommandMatch::Name;
    }
    return allIn(command.name + ' ' + command.menu + ' ' + command.keys.join(' ')) ? CommandMatch::Anywhere
                                                                                   : CommandMatch::None;
}

/// The commands that match its field of search, the best first. The field has the focus, and hands on the
/// keys that move through the list.
class CommandList : public ListPanel {
    Q_DECLARE_TR_FUNCTIONS(refrain::ui::CommandList)

public:
    CommandList(std::vector<ListedCommand> commands, QLineEdit& search)
        : ListPanel("command-list", tr("Commands"), {tr("Command"), tr("Key"), tr("Menu")}, 0),
          all_(std::move(commands)),
          search_(search) {
        setFocusPolicy(Qt::NoFocus);
        setPlaceholder(tr("No command has such a name or key."));
        search.installEventFilter(this);
        connect(&search, &QLineEdit::textChanged, this, &CommandList::fill);
        ensurePolished();  // The height of the rows depends on the style sheet.
        CommandList::fill();
    }

    /// Null unless it can be run.
    [[nodiscard]] QAction* currentAction() const {
        const int row = currentIndex().row();
        return row >= 0 && shown_.at(row).available() ? shown_.at(row).action : nullptr;
    }

protected:
    void fill() override {
        const auto match = [this](const ListedCommand& command) { return matchOf(command, search_.text()); };
        shown_ = all_;
        std::erase_if(shown_,
                      [&](const ListedCommand& command) { return match(command) == CommandMatch::None; });
        if (!search_.text().isEmpty()) {
            std::ranges::stable_sort(shown_, {}, [&](const ListedCommand& command) {
                return std::pair(match(command), !command.available());
            });
        }
        setRowCount(static_cast<int>(shown_.size()));
        for (int row = 0; const ListedCommand& command : shown_) {
            const QString name = !command.available() ? tr("%1 (not available now)").arg(command.name)
                                 : command.action->isChecked() ? tr("%1 (on)").arg(command.name)
                                                               : command.name;
            QTreeWidgetItem& item = setRow(row++, {name, command.keys.join(tr(" or ")), command.menu});
            for (int column = 0; column < columnCount(); ++column) {
                const bool dim = !command.available() || column == columnCount() - 1;
                item.setForeground(column, dim ? currentTheme().dimText : currentTheme().text);
            }
        }
        setCurrentItem(topLevelItem(0));
        scrollToTop();
    }

    bool eventFilter(QObject* watched, QEvent* event) override {
        if (watched == &search_ && event->type() == QEvent::KeyPress &&
            QList<int>{Qt::Key_Up, Qt::Key_Down, Qt::Key_PageUp, Qt::Key_PageDown}.contains(
                static_cast<QKeyEvent*>(event)->key())) {
            keyPressEvent(static_cast<QKeyEvent*>(event));
            return true;
        }
        return ListPanel::eventFilter(watched, event);
    }

private:
    std::vector<ListedCommand> all_;
    std::vector<ListedCommand> shown_;
    QLineEdit& search_;
};

}  // namespace

QAction* askCommand(QWidget* parent, const QList<QAction*>& menus) {
    QDialog dialog(parent);
    dialog.setWindowTitle(CommandList::tr("Commands and Keys"));
    dialog.resize(QSize(700, 520).boundedTo(parent->size()));
    auto* search = new QLineEdit;
    search->setAccessibleName(CommandList::tr("Search the commands"));
    search->setPlaceholderText(CommandList::tr("Type a part of a name, or a key such as Ctrl+E"));
    auto* list = new CommandList(commandsIn(menus), *search);
    auto* column = new QVBoxLayout(&dialog);
    column->addWidget(search);
    search->setFocus();
    column->addWidget(list);
    column->addWidget(
        plainLabel(CommandList::tr("Up and Down choose a command, Return runs it, and Esc closes the list."),
                   LabelRole::Dim));
    const auto run = [&dialog, list] {
        if (list->currentAction() != nullptr) {
            dialog.accept();
        }
    };
    QObject::connect(search, &QLineEdit::returnPressed, &dialog, run);
    QObject::connect(list, &QTreeView::doubleClicked, &dialog, run);
    return dialog.exec() == QDialog::Accepted ? list->currentAction() : nullptr;
}

}  // namespace refrain::ui
