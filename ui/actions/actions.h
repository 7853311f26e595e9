#pragma once

#include "ui/actions/docks.h"
#include "ui/model/annotations/bookmarks.h"
#include "ui/model/annotations/repetition_offer.h"
#include "ui/model/navigation/navigator.h"
#include "ui/model/navigation/tour.h"
#include "ui/model/storage/document_opener.h"
#include "ui/model/storage/exporter.h"
#include "ui/model/storage/recovery.h"
#include "ui/panels/collection_page.h"
#include "ui/panels/plots_panel.h"
#include "ui/panels/timeline_pane.h"

/// Each topic adds its commands to the menus, and is given the parts that they work on, which must outlive
/// them. A new topic is a file, a function here, and a line in MainWindow::addCommands().
namespace refrain::ui {

/// Opens what was dropped, chosen or named.
using PathOpener = std::function<void(const Paths&)>;

void addOpenActions(Commands& commands, const Document& document, const ProjectFile& project,
                    DocumentOpener& opener, Notices& notices, const PathOpener& open);
/// Saving, recovering and relocating projects.
void addProjectActions(Commands& commands, const Document& document, ProjectFile& project, Recovery& recovery,
                       Notices& notices);
/// Figures and the report.
void addFigureActions(Commands& commands, Views& views, const Document& document, const ProjectFile& project,
                      const Lanes& lanes, const LaneScores& scores, Exporter& exporter, Notices& notices);
/// Clips and matrices.
void addExportActions(Commands& commands, const Document& document, const Viewport& viewport,
                      const Selection& selection, const ProjectFile& project, Exporter& exporter,
                      Notices& notices);
void addAnnotationFileActions(Commands& commands, const Document& document, const Lanes& lanes,
                              AnnotationLoader& annotations, Exporter& exporter);
/// Copying and exporting them. Copy also works in the two `panels`.
void addScoreActions(Commands& commands, const std::array<QWidget*, 2>& panels, const Lanes& lanes,
                     const LaneScores& scores, const ProjectFile& project, Exporter& exporter,
                     Notices& notices);
/// The Edit menu: undo, and sections.
void addEditActions(Commands& commands, const Document& document, const Viewport& viewport,
                    const Selection& selection, const Playback& playback, Lanes& lanes, SectionEditor& editor,
                    RepetitionOffer& offer, Navigator& navigator);
/// The Lane menu, and the timeline's context menu, which also has the commands of Edit.
void addLaneActions(Commands& commands, TimelineView& timeline, const Document& document,
                    const Selection& selection, Lanes& lanes, LaneEditor& editor, SectionEditor& sections,
                    const AnnotationLoader& annotations);
/// The timeline's own zoom, its rows, snapping, and hearing its boundaries.
void addTimelineActions(Commands& commands, TimelinePane& pane, const Document& document, Viewport& viewport,
                        Playback& playback, Navigator& navigator);
void addCollectionActions(Commands& commands, CollectionPage& page, CollectionModel& model,
                          const Selection& selection, Exporter& exporter, const PathOpener& open,
                          const std::function<void(bool)>& showPage);
void addSelectionActions(Commands& commands, Views& views, const Document& document,
                         const Selection& selection, const Lanes& lanes, Navigator& navigator);
void addBookmarkActions(Commands& commands, Docks& docks, Viewport& viewport, const Selection& selection,
                        Bookmarks& bookmarks);
void addPlaybackActions(Commands& commands, const Document& document, const Selection& selection,
                        Playback& playback, Navigator& navigator);
/// The speed and the output device.
void addSoundActions(Commands& commands, Playback& playback);
void addAnalysisActions(Commands& commands, Docks& docks, Document& document, const Selection& selection,
                        MethodComparison& comparison, LaneScores& scores, JobTracker& jobs);
void addViewActions(Commands& commands, PlotsPanel& plots, const Document& document, Viewport& viewport,
                    const Selection& selection, Heatmaps& heatmaps, Navigator& navigator);
void addHelpActions(Commands& commands, PlotsPanel& plots, Docks& docks, DocumentOpener& opener, Tour& tour);
/// The end of the File menu.
void addCloseActions(Commands& commands, Document& document, ProjectFile& project);
/// From the commands that were added before.
void addToolAndStatusBars(Commands& commands, Document& document, Playback& playback, JobTracker& jobs);

/// Folders or several recordings become the collection. Otherwise the first project or input is opened with
/// all annotations among `paths`; without one, those join what is open.
void openPaths(QWidget* parent, const Paths& paths, DocumentOpener& opener, CollectionModel& collection);
/// The views as a figure, and the scores of the lane in front, for Exporter::writeReport(). Throws Error.
[[nodiscard]] ReportContent reportContentOf(Views& views, const Lanes& lanes, const LaneScores& scores);
/// Asks about unsaved work before the open document goes. False keeps it.
bool mayDiscard(QWidget* parent, ProjectFile& project);
/// Asks about each copy of unsaved work that a crash has left, until one is taken. True if one is.
bool offerRecovery(QWidget* parent, Recovery& recovery);
/// Asks before the window closes on an export that is still running. False keeps it open.
bool mayStopExport(QWidget* parent, const Exporter& exporter);
/// The command that turns one of the views' switches.
[[nodiscard]] Command viewSwitch(Viewport& viewport, const char* name, const QString& text,
                                 const QString& key, bool ViewOptions::*member,
                                 std::optional<Glyph> icon = {});
/// Gives the application the theme that the user last chose.
void applyChosenTheme();

}  // namespace refrain::ui
