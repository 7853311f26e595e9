#include "ui/actions/actions.h"
#include "ui/panels/dialogs.h"

namespace refrain::ui {
namespace {

std::optional<Seconds> askShift(QWidget* parent) {
    constexpr double kFarthest = Seconds(kLongestInput).count();
    const auto offset = askNumber(parent, Commands::tr("Shift Lane"),
                                  {Commands::tr("Later by"), Commands::tr("s"), 0, -kFarthest, kFarthest});
    return offset ? std::optional(Seconds(*offset)) : std::nullopt;
}

void addLaneColours(Commands& commands, const Lanes& lanes, LaneEditor& editor) {
    // In the order of the theme's colours for parts.
    const QStringList names{Commands::tr("One for Each &Part"),
                            Commands::tr("&Orange"),
                            Commands::tr("&Sky Blue"),
                            Commands::tr("&Green"),
                            Commands::tr("Pin&k"),
                            Commands::tr("&Yellow"),
                            Commands::tr("&Blue"),
                            Commands::tr("&Red"),
                            Commands::tr("&Violet")};
    std::vector<Command> choices;
    for (int index = 0; index < names.size(); ++index) {
        const std::optional<int> colour = index > 0 ? std::optional(index - 1) : std::nullopt;
        choices.push_back(
            {QString("lane-colour-%1").arg(index), names[index], kNoKey,
             [&editor, colour] { editor.setColour(colour); }, [&editor] { return editor.onAnnotation(); },
             [&lanes, colour] {
                 return (lanes.current() ? lanes.currentLane()->traits.colour : std::nullopt) == colour;
             }});
    }
    commands.addChoice(Menu::Lane, Commands::tr("&Colour"), choices);
}

}  // namespace

void addLaneActions(Commands& commands, TimelineView& timeline, const Document& document,
                    const Selection& selection, Lanes& lanes, LaneEditor& editor, SectionEditor& sections,
                    const AnnotationLoader& annotations) {
    QWidget* parent = commands.window();
    const auto onAnnotation = [&editor] { return editor.onAnnotation(); };
    const auto locked = [&lanes] { return lanes.current() && lanes.currentLane()->traits.locked; };
    const auto shift = [parent, &editor] {
        if (const auto offset = editor.mayShift() ? askShift(parent) : std::nullopt) {
            editor.shiftLane(*offset);
        }
    };
    commands.add(Menu::Lane,
                 {{"new-lane", Commands::tr("&New Lane"), Commands::tr("Ctrl+N"),
                   [&editor] { editor.addEmptyLane(); }, [&document] { return document.isOpen(); }},
                  {"lane-from-family", Commands::tr("Lane from Re&petitions"), Commands::tr("Ctrl+Shift+N"),
                   [&editor] { editor.addLaneFromFamily(); },
                   [&selection] { return selection.passage().has_value(); }},
                  {"copy-lane", Commands::tr("&Editable Copy of Lane"), Commands::tr("Ctrl+D"),
                   [&editor] { editor.copyLane(); }, [&lanes] { return !lanes.all().empty(); }},
                  {"remove-lane", Commands::tr("Rem&ove Lane"), Commands::tr("Ctrl+Del"),
                   [&editor] { editor.removeLane(); }, onAnnotation}});
    commands.add(
        Menu::Lane,
        {{"lock-lane", Commands::tr("&Locked"), Commands::tr("Ctrl+U"),
          [&editor, &lanes, locked] { editor.setLocked(lanes.front(), !locked()); }, onAnnotation, locked},
         {"use-as-reference", Commands::tr("Score Against &This Lane"), Commands::tr("Ctrl+T"),
          [&lanes] { lanes.setReferenceLane(lanes.front()); },
          [&lanes, onAnnotation] { return onAnnotation() && !lanes.currentLane()->traits.markers; },
          [&lanes] { return lanes.current() && lanes.front() == lanes.referenceLane(); }},
         {"rename-lane", Commands::tr("&Rename Lane"), Commands::tr("Shift+F2"),
          [&sections] { sections.beginTyping(Field::LaneName); }, onAnnotation},
         {"shift-lane", Commands::tr("&Shift Lane…"), Commands::tr("Ctrl+H"), shift,
          [&lanes, onAnnotation] { return onAnnotation() || lanes.referenceLane(); }}});
    addLaneColours(commands, lanes, editor);
    commands.add(Menu::Lane,
                 {{"raise-lane", Commands::tr("Move Lane &Up"), Commands::tr("Ctrl+PgUp"),
                   [&editor] { editor.moveLane(-1); }, [&editor] { return editor.canMove(-1); }},
                  {"lower-lane", Commands::tr("Move Lane &Down"), Commands::tr("Ctrl+PgDown"),
                   [&editor] { editor.moveLane(1); }, [&editor] { return editor.canMove(1); }},
                  {"hide-lane", Commands::tr("&Hide Lane"), Commands::tr("Ctrl+Shift+H"),
                   [&editor] { editor.hideLane(); }, [&lanes] { return lanes.current().has_value(); }},
                  {"show-lanes", Commands::tr("Show &All Lanes"), Commands::tr("Ctrl+Alt+H"),
                   [&editor] { editor.showAllLanes(); },
                   [&lanes] {
                       return std::ranges::any_of(lanes.all(),
                                                  [](const Lane& lane) { return lane.traits.hidden; });
                   }}});

    QObject::connect(&annotations, &AnnotationLoader::shiftWanted, parent,
                     [parent, &editor](const std::filesystem::path& file) {
                         if (const auto offset = askShift(parent)) {
                             editor.shiftFile(file, *offset);
                         }
                     });
    QObject::connect(&timeline, &TimelineView::lockClicked, parent, [&editor, &lanes, locked] {
        if (locked()) {
            editor.setLocked(lanes.front(), false);
        }
    });
    QObject::connect(&timeline, &TimelineView::nameDoubleClicked, commands.action("rename-lane"),
                     &QAction::trigger);

    auto* menu = new QMenu(parent);
    menu->addActions(commands.menu(Menu::Edit).actions());
    menu->addSeparator();
    menu->addMenu(&commands.menu(Menu::Lane));
    timeline.setContextMenuPolicy(Qt::CustomContextMenu);
    QObject::connect(&timeline, &QWidget::customContextMenuRequested, menu,
                     [menu, &timeline](QPoint place) { menu->popup(timeline.mapToGlobal(place)); });
}

}  // namespace refrain::ui
