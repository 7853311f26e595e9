#include "tests/ui/window_fixture.h"

#include <QSettings>

#include "ui/views/appearance.h"

namespace refrain::test {

WindowFixture::WindowFixture() {
    isolateUserFolders();
    ui::applyTheme(ui::Theme::dark());
}

QString WindowFixture::labelsOf(std::optional<int> lane) {
    QStringList labels;
    for (const Section& section : lanes().all().at(lane.value_or(lanes().front())).layer->sections) {
        labels << ui::toQString(section.label);
    }
    return labels.join(',');
}

void WindowFixture::press(const QStringList& keys) {
    for (const QString& key : keys) {
        user->press(key);
        QVERIFY(user->settle());
    }
}

void WindowFixture::init() {
    QSettings().clear();
    user.emplace();
}

}  // namespace refrain::test
