#pragma once

#include <QTimer>
#include <functional>

namespace refrain::ui {

/// From its making on, Ctrl-C, SIGTERM and a terminal that closes call `react` from the event loop, in place
/// of ending the process. A second Ctrl-C ends it at once.
class InterruptWatcher {
public:
    explicit InterruptWatcher(std::function<void()> react);

private:
    QTimer timer_;
};

}  // namespace refrain::ui
