#include "app/cli/console.h"

#include <condition_variable>
#include <csignal>
#include <cstdio>
#include <system_error>

#include <fmt/core.h>
#include <unistd.h>

namespace refrain::cli {
namespace {

constexpr std::chrono::milliseconds kWatchPeriod{25};
constexpr int kPeriodsPerDrawing = 4;

std::atomic<bool> interrupted = false;
std::mutex consoleMutex;
bool progressShown = false;  // Guarded by consoleMutex.

extern "C" void onInterruption(int signal) {
    // A second one ends the process at once. (`timeout` sends SIGTERM twice, to the process and its group.)
    if (interrupted.exchange(true) && signal == SIGINT) {
        std::signal(SIGINT, SIG_DFL);
    }
}

/// Writes to standard error in place of the progress line.
void say(const std::string& text, bool isProgress = false) {
    const std::scoped_lock lock(consoleMutex);
    std::fputs((progressShown ? "\r\033[K" + text : text).c_str(), stderr);
    progressShown = isProgress;
}

}  // namespace

void prepareConsole() {
#if defined(SIGPIPE) && defined(SIGXFSZ)
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
#endif
}

void print(std::string_view text) {
    say("");
    const std::scoped_lock lock(consoleMutex);
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
        throw Error(
            fmt::format("Cannot write to standard output: {}.", std::generic_category().message(errno)));
    }
}

void printWarnings(const Warnings& warnings) {
    for (const std::string& warning : warnings) {
        say(fmt::format("refrain-cli: warning: {}\n", warning));
    }
}

void printError(std::string_view sentence) { say(fmt::format("refrain-cli: {}\n", sentence)); }

Supervisor::Supervisor() : task_{interruption_.get_token(), {}} {
    if (isatty(STDERR_FILENO) != 0) {
        task_.progress = [this](std::string_view stage, double fraction) {
            const std::scoped_lock lock(mutex_);
            stage_ = stage;
            fraction_ = fraction;
        };
    }
    std::signal(SIGINT, onInterruption);
    std::signal(SIGTERM, onInterruption);
    watcher_ = std::jthread([this](const std::stop_token& finished) { watch(finished); });
}

Supervisor::~Supervisor() {
    watcher_ = {};
    say("");
}

void Supervisor::watch(const std::stop_token& finished) {
    // A signal handler may not stop a task itself.
    std::condition_variable_any never;
    std::unique_lock lock(mutex_);
    for (int period = 1;
         !never.wait_for(lock, finished, kWatchPeriod, [&] { return finished.stop_requested(); }); ++period) {
        if (interrupted) {
            interruption_.request_stop();
        }
        if (period % kPeriodsPerDrawing == 0 && !stage_.empty()) {
            say(fmt::format("{} {:3.0f} %", stage_, 100 * fraction_), true);
            stage_ = {};
        }
    }
}

}  // namespace refrain::cli
