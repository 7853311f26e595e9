#include "tests/ui/window_fixture.h"

#include <QSettings>

#include "ui/views/appearance.h"

namespace refrain::test {

WindowFixture::WindowFixture() {
    isolateUserFolders();
    ui::applyTheme(ui::Theme::dark());
}

void WindowFixture::init() {
    QSettings().clear();
    user.emplace();
}

}  // namespace refrain::test
