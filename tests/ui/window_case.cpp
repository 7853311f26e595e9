#include "tests/ui/window_case.h"

#include <QSettings>

#include "ui/views/appearance.h"

namespace refrain::test {

WindowCase::WindowCase() {
    isolateUserFolders();
    ui::applyTheme(ui::Theme::dark());
}

void WindowCase::init() {
    QSettings().clear();
    user.emplace();
}

}  // namespace refrain::test
