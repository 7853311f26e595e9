#pragma once

/// Each topic adds its commands, panels and controls to the window, and lives in a file of its own. A new
/// one is a function here, and a line in the window's constructor, whose order is that of the menus' groups.
namespace refrain::ui {

class MainWindow;

void addOpenActions(MainWindow& window);
/// Saving, recovering and relocating projects, and the question before work is lost.
void addProjectActions(MainWindow& window);
/// Figures, clips and matrices.
void addExportActions(MainWindow& window);
/// Loading, exporting and editing annotations.
void addAnnotationActions(MainWindow& window);
void addCollectionActions(MainWindow& window);
void addSelectionActions(MainWindow& window);
void addBookmarkActions(MainWindow& window);
void addPlaybackActions(MainWindow& window);
/// Speed, both ears, and the output device.
void addSoundActions(MainWindow& window);
void addAnalysisActions(MainWindow& window);
void addViewActions(MainWindow& window);
/// The theme, the welcome page, and the guide to the scape plot.
void addHelpActions(MainWindow& window);
/// The end of the File menu, and Help.
void addCloseActions(MainWindow& window);
/// The tool bar and the status bar, from the commands before them.
void addToolAndStatusBars(MainWindow& window);

/// Asks about each piece of unsaved work that a crash has left, until one is taken. True if one is.
bool offerRecovery(MainWindow& window);
/// Asks before the window closes on an export that is still running. False keeps it open.
bool mayStopExport(MainWindow& window);
/// Dresses the application in the theme that the user last chose.
void applyChosenTheme();

}  // namespace refrain::ui
