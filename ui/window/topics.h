#pragma once

/// Each topic adds its commands, panels and controls to the window, and lives in a file of its own. A new
/// one is a function here, and a line in the window's constructor, whose order is that of the menus' groups.
namespace refrain::ui {

class MainWindow;

void addOpening(MainWindow& window);
/// Loading, exporting and editing annotations.
void addAnnotating(MainWindow& window);
void addSelecting(MainWindow& window);
void addPlaying(MainWindow& window);
void addAnalysing(MainWindow& window);
void addViewing(MainWindow& window);
/// The end of the File menu, and Help.
void addClosing(MainWindow& window);
/// The tool bar and the status bar, from the commands before them.
void addBars(MainWindow& window);

}  // namespace refrain::ui
