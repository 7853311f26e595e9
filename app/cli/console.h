#pragma once

#include <atomic>
#include <mutex>
#include <string_view>
#include <thread>

#include "engine/core/task.h"

/// Results go to standard output, and all else to standard error. Each call is safe from any thread.
namespace refrain::cli {

// The exit statuses of both programs, beside 0.
inline constexpr int kFailed = 1;  ///< Bad input or failed output.
inline constexpr int kWrongCall = 2;
inline constexpr int kInterrupted = 130;

/// Makes a closed pipe or a limit on file size an error that can be reported, instead of the process's end.
void prepareConsole();

/// Writes a result. Throws Error if it does not arrive.
void print(std::string_view text);

void printWarnings(const Warnings& warnings);
void printError(std::string_view sentence);

/// Says so, and ends the process with status 130. It waits for no other thread and for no pipe.
[[noreturn]] void quitInterrupted();

/// While it lives, the progress of its task shows if standard error is a terminal, and Ctrl-C or SIGTERM
/// stops the task. Work that does not heed the stop within half a second is ended by quitInterrupted().
class Supervisor {
public:
    Supervisor();
    ~Supervisor();
    Supervisor(const Supervisor&) = delete;
    Supervisor& operator=(const Supervisor&) = delete;

    [[nodiscard]] const Task& task() const { return task_; }

private:
    void watch(const std::stop_token& finished);

    std::stop_source interruption_;
    Task task_;
    std::mutex mutex_;  // Guards the two below.
    std::string_view stage_;
    double fraction_ = 0;
    std::jthread watcher_;
};

}  // namespace refrain::cli
