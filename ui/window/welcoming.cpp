#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QSettings>

#include "ui/model/strings.h"
#include "ui/panels/plots_panel.h"
#include "ui/panels/welcome_page.h"
#include "ui/panels/widgets.h"
#include "ui/views/appearance.h"
#include "ui/views/scape_view.h"
#include "ui/window/main_window.h"
#include "ui/window/topics.h"

namespace refrain::ui {
namespace {

constexpr auto kThemeKey = "window/theme";

/// Between the scape plot and its title, and hidden until it is asked for.
QWidget* addScapeGuide(MainWindow& window) {
    QLabel* guide = plainLabel(MainWindow::tr(
        "Each point is a passage: its middle lies across, its length upwards, so the tip is the whole piece. "
        "The "
        "more a point stands out, the more of the piece that passage explains by repeating; peaks in a row "
        "are "
        "mostly one part coming back. Point to see the repetitions, click to select, press Space to listen. "
        "F1 hides this."));
    guide->setObjectName("scape-guide");
    guide->setWordWrap(true);
    guide->setMinimumWidth(1);
    guide->setContentsMargins(10, 4, 10, 2);
    guide->hide();
    auto& pane = static_cast<QBoxLayout&>(*window.plots().scape().parentWidget()->layout());
    pane.insertWidget(pane.indexOf(&window.plots().scape()), guide);

    Commands& commands = window.commands();
    commands.add(Menu::Help, {{"scape-guide",
                               MainWindow::tr("How to &Read the Scape Plot"),
                               MainWindow::tr("F1"),
                               [guide] { guide->setHidden(!guide->isHidden()); },
                               {},
                               [guide] { return !guide->isHidden(); }}});
    commands.action("scape-guide")->setIconText(MainWindow::tr("?"));
    window.plots().addScapeAction(commands.action("scape-guide"));
    return guide;
}

}  // namespace

void applyChosenTheme() {
    applyTheme(QSettings().value(kThemeKey) == "light" ? Theme::light() : Theme::dark());
}

void addWelcoming(MainWindow& window) {
    Commands& commands = window.commands();
    const auto changeTheme = [] {
        QSettings().setValue(kThemeKey, currentTheme().isDark ? "light" : "dark");
        applyChosenTheme();
    };
    commands.add(
        Menu::View,
        {{"light-theme", MainWindow::tr("&Light Theme"), MainWindow::tr("Ctrl+Shift+L"), changeTheme, {}, [] {
              return !currentTheme().isDark;
          }}});

    auto* page = new WelcomePage(
        window.windowIcon(),
        {commands.action("open"), commands.action("open-folder"), commands.action("open-demo")});
    window.setWelcomePage(page);
    QObject::connect(page, &WelcomePage::recentChosen, &window,
                     [&window](const QString& file) { window.openPaths({toPath(file)}); });
    // Whoever begins with the demo is likely to be new.
    QObject::connect(page->findChild<QPushButton*>("open-demo"), &QPushButton::clicked, addScapeGuide(window),
                     &QWidget::show);
}

}  // namespace refrain::ui
