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

    [[nodiscard]] ui::Lanes& lanes() { return user->workspace.lanes; }
    [[nodiscard]] int reference() { return lanes().referenceLane().value(); }
    /// Those of a lane, or of the current one, with a comma after each but the last.
    [[nodiscard]] QString labelsOf(std::optional<int> lane = {});
    /// One after another, each once the one before has had its effect.
    void press(const QStringList& keys);

    std::optional<Driver> user;

protected slots:
    void init();
    void cleanup() { user.reset(); }
};

}  // namespace refrain::test
