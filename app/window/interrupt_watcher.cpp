#include "app/window/interrupt_watcher.h"

#include <atomic>
#include <csignal>

namespace refrain::ui {
namespace {

constexpr std::chrono::milliseconds kLookEvery(200);

std::atomic<bool> signalled = false;

extern "C" void noteSignal(int signal) {
    signalled = true;
    if (signal == SIGINT) {
        std::signal(SIGINT, SIG_DFL);
    }
}

}  // namespace

InterruptWatcher::InterruptWatcher(std::function<void()> react) {
    std::signal(SIGINT, noteSignal);
    std::signal(SIGTERM, noteSignal);
#ifdef SIGHUP
    if (std::signal(SIGHUP, noteSignal) == SIG_IGN) {
        std::signal(SIGHUP, SIG_IGN);  // As under nohup.
    }
#endif
    // A signal handler may call nothing of Qt's.
    QObject::connect(&timer_, &QTimer::timeout, [react = std::move(react)] {
        if (signalled.exchange(false)) {
            react();
        }
    });
    timer_.start(kLookEvery);
}

}  // namespace refrain::ui
