#pragma once

#include <QTest>

#include "tests/ui/answers.h"

namespace refrain::test {

/// A base for tests of the window. Each test gets a new one, without sound and with no settings.
class WindowCase : public QObject {
    Q_OBJECT

protected:
    WindowCase();

    [[nodiscard]] ui::Workspace& workspace() { return user->workspace; }

    std::optional<Driver> user;

protected slots:
    void init();
    void cleanup() { user.reset(); }
};

}  // namespace refrain::test
