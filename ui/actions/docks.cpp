#include "ui/actions/docks.h"

#include <QBoxLayout>
#include <QDockWidget>
#include <QLabel>
#include <QSettings>
#include <QTabBar>

#include "ui/panels/widgets.h"

namespace refrain::ui {
namespace {

constexpr auto kLayoutKey = "window/layout";
/// The first settings have no such key.
constexpr auto kLayoutVersionKey = "window/layout-version";
constexpr int kLayoutVersion = 3;

QDockWidget* dockOf(const QWidget& panel) { return qobject_cast<QDockWidget*>(panel.parentWidget()); }

/// Qt leaves a dock that is behind another tab shown, and moves it out of the window.
bool isInFront(const QDockWidget& dock) {
    return dock.isVisible() && (dock.isFloating() || dock.geometry().right() >= 0);
}

}  // namespace

Docks::Docks(QMainWindow& window, Commands& commands)
    : window_(window), commands_(commands), menu_(new QMenu(tr("&Panels"), &window)) {
    window.setDockOptions(QMainWindow::AllowTabbedDocks | QMainWindow::GroupedDragging);
    window.setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
}

void Docks::add(QWidget* panel, const QString& title, const QKeySequence& shortcut, QWidget* beside) {
    auto* dock = new QDockWidget(title, &window_);
    dock->setObjectName(panel->objectName() + "-dock");
    dock->setWidget(panel);
    QLabel* heading = plainLabel(title, LabelRole::Heading);
    heading->setContentsMargins(8, 9, 8, 5);
    // The bar is wrapped so that a tab, which has the title already, can shrink it to nothing.
    dock->setTitleBarWidget(new QWidget);
    auto* bar = new QHBoxLayout(dock->titleBarWidget());
    bar->setContentsMargins({});
    bar->addWidget(heading);
    window_.addDockWidget(Qt::RightDockWidgetArea, dock);
    if (beside != nullptr) {
        window_.tabifyDockWidget(dockOf(*beside), dock);
    }
    connect(dock, &QDockWidget::visibilityChanged, this, &Docks::fitTitleBars);
    connect(dock, &QDockWidget::topLevelChanged, this, &Docks::fitTitleBars);

    const auto inFront = [dock] { return isInFront(*dock); };
    const auto toggle = [this, dock, panel, inFront] {
        if (inFront()) {
            dock->hide();
        } else {
            show(panel->objectName());
            panel->setFocus(Qt::ShortcutFocusReason);
        }
    };
    commands_.add(*menu_, {{"panel-" + panel->objectName(), title, shortcut, toggle,
                            [this] { return suspendedLayout_.isEmpty(); }, inFront}});
}

void Docks::fitTitleBars() {
    for (QTabBar* tabs : window_.findChildren<QTabBar*>()) {
        tabs->setDrawBase(false);
    }
    for (QDockWidget* dock : window_.findChildren<QDockWidget*>()) {
        const bool tabbed = std::ranges::any_of(window_.tabifiedDockWidgets(dock),
                                                [](const QDockWidget* other) { return !other->isHidden(); });
        dock->titleBarWidget()->findChild<QLabel*>()->setHidden(tabbed);
    }
}

void Docks::show(const QString& panel) {
    if (suspendedLayout_.isEmpty()) {
        dock(panel)->show();
        dock(panel)->raise();
    }
}

void Docks::resize(const QList<QWidget*>& panels, int width, const QList<int>& heights) {
    QList<QDockWidget*> docks;
    for (const QWidget* panel : panels) {
        docks << dockOf(*panel);
    }
    window_.resizeDocks({docks.front()}, {width}, Qt::Horizontal);
    window_.resizeDocks(docks, heights, Qt::Vertical);
}

void Docks::finish() {
    commands_.menu(Menu::View).addSeparator();
    commands_.menu(Menu::View).addMenu(menu_);
    commands_.add(*menu_, {{"reset-layout",
                            tr("&Reset Layout"),
                            {},
                            [this, first = window_.saveState()] { window_.restoreState(first); },
                            [this] { return suspendedLayout_.isEmpty(); }}});
    if (window_.restoreState(QSettings().value(kLayoutKey).toByteArray())) {
        const int version = QSettings().value(kLayoutVersionKey, 1).toInt();
        if (version < 2) {
            migrateFirstLayout();
        }
        if (version < 3) {
            placeNewPanel("why", "scores");
        }
    }
}

QDockWidget* Docks::dock(const QString& panel) const {
    return window_.findChild<QDockWidget*>(panel + "-dock");
}

bool Docks::inFront(const QString& panel) const { return isInFront(*dock(panel)); }

bool Docks::placeNewPanel(const QString& panel, const QString& beside) {
    const bool hasPlace = !dock(beside)->isHidden() && !dock(beside)->isFloating();
    if (hasPlace) {
        window_.tabifyDockWidget(dock(beside), dock(panel));
        dock(beside)->raise();
    } else {
        dock(panel)->hide();
    }
    return hasPlace;
}

void Docks::migrateFirstLayout() {
    // It knows no Sections, and has Parameters behind Scores unless the user has parted them.
    const QList<QDockWidget*> withScores = window_.tabifiedDockWidgets(dock("scores"));
    if (placeNewPanel("sections", "repetitions") && withScores.contains(dock("parameters")) &&
        !withScores.contains(dock("repetitions"))) {
        placeNewPanel("parameters", "repetitions");
    }
}

void Docks::remember() const {
    QSettings().setValue(kLayoutVersionKey, kLayoutVersion);
    QSettings().setValue(kLayoutKey, suspendedLayout_.isEmpty() ? window_.saveState() : suspendedLayout_);
}

void Docks::setSuspended(bool suspended) {
    if (!suspended) {
        window_.restoreState(std::exchange(suspendedLayout_, {}));
    } else if (suspendedLayout_.isEmpty()) {
        suspendedLayout_ = window_.saveState();
        for (QDockWidget* dock : window_.findChildren<QDockWidget*>()) {
            dock->hide();
        }
    }
}

bool Docks::conceals(const QWidget* widget) const {
    return std::ranges::any_of(window_.findChildren<QDockWidget*>(), [widget](const QDockWidget* dock) {
        return dock->isAncestorOf(widget) && !isInFront(*dock);
    });
}

}  // namespace refrain::ui
