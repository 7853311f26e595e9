#pragma once

#include <QWidget>

namespace refrain::ui {

/// What the window shows while nothing is open: the ways to begin, and the recent files.
class WelcomePage : public QWidget {
    Q_OBJECT

public:
    /// A button for each of `actions`, which has the action's name.
    WelcomePage(const QIcon& icon, const std::vector<QAction*>& actions);

signals:
    void recentChosen(const QString& file);

protected:
    void showEvent(QShowEvent* event) override;

private:
    class RecentList;

    RecentList* recent_;
};

}  // namespace refrain::ui
