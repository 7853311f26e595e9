#include <QMenuBar>
#include <QMessageBox>

#include "engine/core/version.h"
#include "ui/actions/actions.h"
#include "ui/panels/command_list.h"
#include "ui/panels/manual_window.h"

namespace refrain::ui {

void addHelpActions(Commands& commands, PlotsPanel& plots, Docks& docks, DocumentOpener& opener, Tour& tour) {
    QMainWindow* window = commands.window();
    const auto showManual = [window] {
        auto* manual = window->findChild<ManualWindow*>();
        (manual != nullptr ? manual : new ManualWindow(window))->present();
    };
    const auto findCommand = [window] {
        if (QAction* action = askCommand(window, window->menuBar()->actions())) {
            action->trigger();
        }
    };
    commands.add(Menu::Help, {{"manual", Commands::tr("&Manual"), Commands::tr("Shift+F1"), showManual},
                              {"commands", Commands::tr("&Commands and Keys…"), Commands::tr("Ctrl+Shift+A"),
                               findCommand}});
    QAction* list = commands.action("commands");
    list->setShortcuts({list->shortcut(), Commands::tr("?")});

    const auto toggleTour = [&opener, &tour] {
        tour.place() ? tour.end() : opener.openDemo(Request(), [&tour] { tour.goTo(0); });
    };
    commands.add(Menu::Help, {{"tour", Commands::tr("Guided &Tour"), Commands::tr("Ctrl+F1"), toggleTour,
                               kAlways, [&tour] { return tour.place().has_value(); }}});
    QObject::connect(&tour, &Tour::changed, &commands, [&commands, &docks, &tour] {
        if (tour.place() && Tour::stops().at(*tour.place()).sight == Tour::Sight::Explanation) {
            docks.show("why");
        }
        commands.refresh();
    });

    QWidget& guide = plots.guide();
    commands.add(Menu::Help, {{"scape-guide", Commands::tr("How to &Read the Scape Plot"), Commands::tr("F1"),
                               [&guide] { guide.setHidden(!guide.isHidden()); }, kAlways,
                               [&guide] { return !guide.isHidden(); }}});
    commands.action("scape-guide")->setIconText(Commands::tr("?"));
    plots.addScapeAction(commands.action("scape-guide"));

    const auto about = [window] {
        QMessageBox box(QMessageBox::NoIcon, Commands::tr("About Refrain"),
                        Commands::tr("Refrain %1").arg(toQString(version())), QMessageBox::Close, window);
        box.setIconPixmap(window->windowIcon().pixmap(64));
        box.setInformativeText(Commands::tr(
            "See and hear how a piece of music repeats.\n\nFree software under the GNU General Public "
            "License, version 3 or later, with no warranty."));
        box.exec();
    };
    commands.add(Menu::Help, {{"about", Commands::tr("&About Refrain"), kNoKey, about}});
}

}  // namespace refrain::ui
