#pragma once

#include <QWidget>

namespace refrain::ui {

/// What the window shows while nothing is open.
class WelcomePage : public QWidget {
    Q_OBJECT

public:
    WelcomePage(QAction* open, QAction* demo);
};

}  // namespace refrain::ui
