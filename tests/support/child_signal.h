#pragma once

#include <QProcess>
#include <csignal>

namespace refrain::test {

/// Signals a child that still runs. One that has ended has the id 0, which would mean the test's whole group.
inline void sendSignal(const QProcess& child, int signal) {
    if (child.processId() > 0) {
        ::kill(static_cast<pid_t>(child.processId()), signal);
    }
}

}  // namespace refrain::test
