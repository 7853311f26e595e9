// window_screenshot OUT.png: the window with the demo, its best thumbnail selected.

#include <QApplication>
#include <iostream>

#include "tests/support/sound_server.h"
#include "tests/ui/driver.h"
#include "ui/views/appearance.h"

using namespace refrain;

int main(int count, char** arguments) {
    const QApplication application(count, arguments);
    if (count != 2) {
        std::cerr << "Usage: window_screenshot OUT.png\n";
        return 2;
    }
    test::isolateUserFolders();
    ui::applyTheme(ui::Theme::dark());
    const test::NullSink sink;
    test::Driver user(ui::Sound::On);
    user.window.resize(1280, 720);
    user.trigger("open-demo");
    if (!user.settle() || !user.workspace.selection.span()) {
        std::cerr << "The demo did not open. " << test::noticesOf(user.workspace).toStdString() << '\n';
        return 1;
    }
    const TimeSpan thumbnail = *user.workspace.selection.span();
    user.workspace.playback.seek(thumbnail.start + thumbnail.length() / 3);
    return user.settle() && user.window.grab().save(QApplication::arguments().at(1)) ? 0 : 1;
}
