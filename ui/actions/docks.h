#pragma once

#include "ui/actions/commands.h"

namespace refrain::ui {

/// The panels around the plots: their docks, their entries under View, and their places from run to run.
class Docks : public QObject {
    Q_OBJECT

public:
    Docks(QMainWindow& window, Commands& commands);

    /// `panel` joins the tabs of the panel `beside`, if one is given.
    void add(QWidget* panel, const QString& title, const QKeySequence& shortcut, QWidget* beside = nullptr);
    /// Of panels that stand one above another.
    void resize(const QList<QWidget*>& panels, int width, const QList<int>& heights);
    /// Once all are added: takes their places as the ones to reset to, and moves them to those of remember().
    void finish();
    void remember() const;

    /// Brings the panel with this object name to the front, unless all are suspended.
    void show(const QString& panel);
    [[nodiscard]] bool inFront(const QString& panel) const;
    /// Hides all while another page has their room, or brings them back as they were.
    void setSuspended(bool suspended);
    /// Whether `widget` lies in a panel that cannot be seen.
    [[nodiscard]] bool conceals(const QWidget* widget) const;

private:
    [[nodiscard]] QDockWidget* dock(const QString& panel) const;
    /// Behind the tab of `beside`. If that is hidden or floats, it hides `panel` and gives false.
    bool placeNewPanel(const QString& panel, const QString& beside);
    void migrateFirstLayout();
    void fitTitleBars();

    QMainWindow& window_;
    Commands& commands_;
    QMenu* menu_;
    QByteArray suspendedLayout_;  ///< Empty unless they are suspended.
};

}  // namespace refrain::ui
