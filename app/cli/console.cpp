#include "app/cli/console.h"

#include <clocale>
#include <condition_variable>
#include <csignal>
#include <cstdio>
#include <system_error>

#include <fmt/format.h>

#include "engine/core/files.h"

#ifdef _WIN32
#include <io.h>
#else
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>
#endif

namespace refrain::cli {
namespace {

constexpr std::chrono::milliseconds kWatchPeriod{25};
constexpr int kPeriodsPerDrawing = 4;
constexpr int kPeriodsOfGrace = 20;  // For a stopped task to unwind.
constexpr int kErrorStream = 2;
constexpr std::string_view kEraseLine = "\r\033[K";

std::atomic<bool> interrupted = false;
std::mutex consoleMutex;
std::atomic<bool> progressShown = false;

extern "C" void onInterruption(int /*signal*/) { interrupted = true; }

/// Writes to standard error in place of the progress line.
void replaceProgress(std::string_view text, bool isProgress) {
    std::fputs(fmt::format("{}{}", progressShown.exchange(isProgress) ? kEraseLine : "", text).c_str(),
               stderr);
}

void say(std::string_view text) {
    const std::scoped_lock lock(consoleMutex);
    replaceProgress(text, false);
}

/// Gives way to other output, which may be waiting for a pipe's reader.
void showProgress(std::string_view text) {
    if (const std::unique_lock lock(consoleMutex, std::try_to_lock); lock) {
        replaceProgress(text, true);
    }
}

/// Goes past the mutex and stdio, which a thread may hold while it waits for a full pipe. Says nothing rather
/// than wait itself.
void sayAtOnce(std::string_view text) {
#ifdef _WIN32
    if (isatty(kErrorStream) != 0) {
        ::_write(kErrorStream, text.data(), static_cast<unsigned>(text.size()));
    }
#else
    if (pollfd stream{kErrorStream, POLLOUT, 0}; ::poll(&stream, 1, 0) > 0) {
        [[maybe_unused]] const auto written = ::write(kErrorStream, text.data(), text.size());
    }
#endif
}

}  // namespace

void prepareConsole() {
#ifdef _WIN32
    std::setlocale(LC_CTYPE, ".UTF8");  // The C library then converts what goes to a console.
#else
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    // A closed stream's number would go to the next file opened, and messages would land in that file.
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, kErrorStream}) {
        if (::fcntl(stream, F_GETFD) < 0) {
            ::open("/dev/null", O_RDONLY);
        }
    }
#endif
}

void print(std::string_view text) {
    const std::scoped_lock lock(consoleMutex);
    replaceProgress("", false);
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
        throw Error(
            fmt::format("Cannot write to standard output: {}.", std::generic_category().message(errno)));
    }
}

void printWarnings(const Warnings& warnings) {
    for (const std::string& warning : warnings) {
        say(fmt::format("refrain-cli: warning: {}\n", withFlags(warning)));
    }
}

void printError(std::string_view sentence) { say(fmt::format("refrain-cli: {}\n", withFlags(sentence))); }

void quitInterrupted() {
    sayAtOnce(fmt::format("{}refrain-cli: Interrupted.\n", progressShown ? kEraseLine : ""));
    quitWithoutWorkingFiles(kInterrupted);
}

Supervisor::Supervisor() : task_{interruption_.get_token(), {}} {
    if (isatty(kErrorStream) != 0) {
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
    int grace = kPeriodsOfGrace;
    for (int period = 1;
         !never.wait_for(lock, finished, kWatchPeriod, [&] { return finished.stop_requested(); }); ++period) {
        if (interrupted) {
            interruption_.request_stop();
            if (--grace == 0) {
                quitInterrupted();
            }
        }
        if (period % kPeriodsPerDrawing == 0 && !stage_.empty()) {
            showProgress(fmt::format("{} {:3.0f} %", stage_, 100 * fraction_));
            stage_ = {};
        }
    }
}

}  // namespace refrain::cli
