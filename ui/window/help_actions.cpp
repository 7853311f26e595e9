#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QSettings>

#include "ui/model/core/strings.h"
#include "ui/panels/plots_panel.h"
#include "ui/panels/welcome_page.h"
#include "ui/views/appearance.h"
#include "ui/views/scape_view.h"
#include "ui/window/actions.h"
#include "ui/window/main_window.h"

namespace refrain::ui {
namespace {

constexpr auto kThemeKey = "window/theme";

/// Between the scape plot and its title, and hidden until it is asked for.
QWidget* addScapeGuide(MainWindow& window) {
    auto* guide =
        new QLabel(MainWindow::tr("<p style='margin-bottom:3px'><b>Each point is a passage:</b> its middle "
                                  "across, its length upwards.</p>"
                                  "<p style='margin:0 0 3px'><b>Peaks</b> are passages whose repetitions "
                                  "explain much of the piece. Peaks in "
                                  "a row are mostly one part coming back.</p>"
                                  "<p style='margin:0'><b>Point</b> to see the repetitions, <b>click</b> to "
                                  "select, <b>Space</b> to listen. "
                                  "F1 hides this.</p>"));
    guide->setObjectName("scape-guide");
    guide->setWordWrap(true);
    guide->setMinimumWidth(1);
    guide->setContentsMargins(10, 6, 10, 6);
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

void addHelpActions(MainWindow& window) {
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
