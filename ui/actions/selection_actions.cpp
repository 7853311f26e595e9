
#include "ui/actions/actions.h"

namespace refrain::ui {
namespace {

/// Adds commands whose keys act only while a view has the focus, as lists and fields need those keys too.
void addForViews(Commands& commands, Views& views, const std::vector<Command>& group) {
    commands.add(Menu::Select, group);
    for (const Command& command : group) {
        QAction* action = commands.action(command.name);
        action->setShortcutContext(Qt::WidgetShortcut);
        views.scape.addAction(action);
        views.matrix.addAction(action);
        views.timeline.addAction(action);
    }
}

void addNudges(Commands& commands, Views& views, const Selection& selection, Navigator& navigator) {
    constexpr Frame kFar = 10;
    const auto selected = [&selection] { return selection.span().has_value(); };
    const auto nudge = [&navigator](Frame later, Frame longer) {
        return [&navigator, later, longer] { navigator.nudge(later, longer); };
    };
    addForViews(
        commands, views,
        {{"earlier", Commands::tr("Move &Earlier"), Commands::tr("Left"), nudge(-1, 0), selected},
         {"later", Commands::tr("Move &Later"), Commands::tr("Right"), nudge(1, 0), selected},
         {"longer", Commands::tr("Len&gthen"), Commands::tr("Up"), nudge(0, 1), selected},
         {"shorter", Commands::tr("S&horten"), Commands::tr("Down"), nudge(0, -1), selected},
         {"much-earlier", Commands::tr("Move Much Earlier"), Commands::tr("Shift+Left"), nudge(-kFar, 0),
          selected},
         {"much-later", Commands::tr("Move Much Later"), Commands::tr("Shift+Right"), nudge(kFar, 0),
          selected},
         {"much-longer", Commands::tr("Lengthen Much"), Commands::tr("Shift+Up"), nudge(0, kFar), selected},
         {"much-shorter", Commands::tr("Shorten Much"), Commands::tr("Shift+Down"), nudge(0, -kFar),
          selected}});
}

}  // namespace

void addSelectionActions(Commands& commands, Views& views, const Document& document,
                         const Selection& selection, const Lanes& lanes, Navigator& navigator) {
    const auto hasThumbnails = [&document] { return !document.thumbnails().empty(); };
    const auto hasLanes = [&lanes] { return !lanes.all().empty(); };
    commands.add(Menu::Select,
                 {{"next-thumbnail", Commands::tr("Next &Thumbnail"), Commands::tr("T"),
                   [&navigator] { navigator.stepThumbnail(1); }, hasThumbnails},
                  {"previous-thumbnail", Commands::tr("Previous Th&umbnail"), Commands::tr("Shift+T"),
                   [&navigator] { navigator.stepThumbnail(-1); }, hasThumbnails},
                  {"next-section", Commands::tr("Next &Section"), Commands::tr("]"),
                   [&navigator] { navigator.stepSection(1); }, hasLanes},
                  {"previous-section", Commands::tr("Previous Se&ction"), Commands::tr("["),
                   [&navigator] { navigator.stepSection(-1); }, hasLanes}});
    const auto hasPieces = [&document] { return !document.pieces().empty(); };
    commands.add(Menu::Select, {{"next-piece", Commands::tr("Next P&iece"), Commands::tr("Shift+N"),
                                 [&navigator] { navigator.stepPiece(1); }, hasPieces},
                                {"previous-piece", Commands::tr("Pre&vious Piece"), Commands::tr("Shift+P"),
                                 [&navigator] { navigator.stepPiece(-1); }, hasPieces},
                                {"all-pieces", Commands::tr("&Whole Recording"), Commands::tr("W"),
                                 [&navigator] { navigator.showPiece({}); },
                                 [&document] { return document.piece().has_value(); }}});
    addForViews(commands, views,
                {{"next-lane", Commands::tr("&Next Lane"), Commands::tr("PgDown"),
                  [&navigator] { navigator.stepLane(1); }, hasLanes},
                 {"previous-lane", Commands::tr("&Previous Lane"), Commands::tr("PgUp"),
                  [&navigator] { navigator.stepLane(-1); }, hasLanes}});
    addNudges(commands, views, selection, navigator);
    const auto hasTime = [&document] { return document.extent().length() > Seconds(0); };
    commands.add(Menu::Select,
                 {{"start-at-playhead", Commands::tr("St&art at Playhead"), Commands::tr("I"),
                   [&navigator] { navigator.startAtPlayhead(); }, hasTime},
                  {"end-at-playhead", Commands::tr("En&d at Playhead"), Commands::tr("O"),
                   [&navigator] { navigator.endAtPlayhead(); }, hasTime},
                  {"second-segment", Commands::tr("Section at Playhead as Sec&ond Segment"),
                   Commands::tr("Shift+S"), [&navigator] { navigator.toggleSecond(); },
                   [&selection, hasLanes] { return selection.second() || (selection.span() && hasLanes()); },
                   [&selection] { return selection.second().has_value(); }}});
}

}  // namespace refrain::ui
