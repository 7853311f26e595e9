#include <QAction>

#include "ui/model/workspace.h"
#include "ui/panels/plots_panel.h"
#include "ui/views/matrix_view.h"
#include "ui/views/scape_view.h"
#include "ui/views/timeline_view.h"
#include "ui/window/actions.h"
#include "ui/window/main_window.h"

namespace refrain::ui {
namespace {

/// Adds commands whose keys act only while a view has the focus, as lists and fields need those keys too.
void addForViews(MainWindow& window, const std::vector<Command>& group) {
    window.commands().add(Menu::Select, group);
    const PlotsPanel& plots = window.plots();
    for (const Command& command : group) {
        QAction* action = window.commands().action(command.name);
        action->setShortcutContext(Qt::WidgetShortcut);
        plots.scape().addAction(action);
        plots.matrix().addAction(action);
        plots.timeline().addAction(action);
    }
}

void addNudges(MainWindow& window) {
    constexpr Frame kFar = 10;
    Workspace& workspace = window.workspace();
    const auto selected = [&workspace] { return workspace.selection.span().has_value(); };
    const auto nudge = [&workspace](void (Selection::*change)(Frame), Frame frames) {
        return [&workspace, change, frames] {
            (workspace.selection.*change)(frames);
            workspace.viewport.reveal(*workspace.selection.span());
        };
    };
    addForViews(window, {{"earlier", MainWindow::tr("Move &Earlier"), MainWindow::tr("Left"),
                          nudge(&Selection::move, -1), selected},
                         {"later", MainWindow::tr("Move &Later"), MainWindow::tr("Right"),
                          nudge(&Selection::move, 1), selected},
                         {"longer", MainWindow::tr("Len&gthen"), MainWindow::tr("Up"),
                          nudge(&Selection::resize, 1), selected},
                         {"shorter", MainWindow::tr("S&horten"), MainWindow::tr("Down"),
                          nudge(&Selection::resize, -1), selected},
                         {"much-earlier", MainWindow::tr("Move Much Earlier"), MainWindow::tr("Shift+Left"),
                          nudge(&Selection::move, -kFar), selected},
                         {"much-later", MainWindow::tr("Move Much Later"), MainWindow::tr("Shift+Right"),
                          nudge(&Selection::move, kFar), selected},
                         {"much-longer", MainWindow::tr("Lengthen Much"), MainWindow::tr("Shift+Up"),
                          nudge(&Selection::resize, kFar), selected},
                         {"much-shorter", MainWindow::tr("Shorten Much"), MainWindow::tr("Shift+Down"),
                          nudge(&Selection::resize, -kFar), selected}});
}

}  // namespace

void addSelectionActions(MainWindow& window) {
    Workspace& workspace = window.workspace();
    Navigator& navigator = workspace.navigator;
    Selection& selection = workspace.selection;
    const auto hasThumbnails = [&workspace] {
        return workspace.document.analysis() && !workspace.document.analysis()->result.thumbnails.empty();
    };
    const auto hasLanes = [&workspace] { return !workspace.lanes.all().empty(); };
    window.commands().add(
        Menu::Select,
        {{"next-thumbnail", MainWindow::tr("Next &Thumbnail"), MainWindow::tr("T"),
          [&navigator] { navigator.stepThumbnail(1); }, hasThumbnails},
         {"previous-thumbnail", MainWindow::tr("Previous Th&umbnail"), MainWindow::tr("Shift+T"),
          [&navigator] { navigator.stepThumbnail(-1); }, hasThumbnails},
         {"next-section", MainWindow::tr("Next &Section"), MainWindow::tr("]"),
          [&navigator] { navigator.stepSection(1); }, hasLanes},
         {"previous-section", MainWindow::tr("Previous Se&ction"), MainWindow::tr("["),
          [&navigator] { navigator.stepSection(-1); }, hasLanes}});
    addForViews(window, {{"next-lane", MainWindow::tr("&Next Lane"), MainWindow::tr("PgDown"),
                          [&navigator] { navigator.stepLane(1); }, hasLanes},
                         {"previous-lane", MainWindow::tr("&Previous Lane"), MainWindow::tr("PgUp"),
                          [&navigator] { navigator.stepLane(-1); }, hasLanes}});
    addNudges(window);
    const auto hasTime = [&workspace] { return workspace.document.extent().length() > Seconds(0); };
    window.commands().add(
        Menu::Select,
        {{"start-at-playhead", MainWindow::tr("St&art at Playhead"), MainWindow::tr("I"),
          [&navigator] { navigator.startAtPlayhead(); }, hasTime},
         {"end-at-playhead", MainWindow::tr("En&d at Playhead"), MainWindow::tr("O"),
          [&navigator] { navigator.endAtPlayhead(); }, hasTime},
         {"second-segment", MainWindow::tr("Section at Playhead as Sec&ond Segment"),
          MainWindow::tr("Shift+S"), [&navigator] { navigator.toggleSecond(); },
          [&selection, hasLanes] { return selection.second() || (selection.span() && hasLanes()); },
          [&selection] { return selection.second().has_value(); }}});
}

}  // namespace refrain::ui
