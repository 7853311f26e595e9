#pragma once

#include <QTest>

#include "tests/ui/dialog_answers.h"

namespace refrain::test {

/// A base for tests of the window. Each test gets a new one, without sound and with no settings.
class WindowFixture : public QObject {
    Q_OBJECT

protected:
    WindowFixture();

    [[nodiscard]] ui::Workspace& workspace() { return user->workspace; }

    std::optional<Driver> user;

protected slots:
    void init();
    void cleanup() { user.reset(); }
};

}  // namespace refrain::test
