#pragma once

#include <functional>

#include "engine/core/task.h"
#include "engine/options/arguments.h"

namespace refrain::cli {

/// A subcommand. A new one is a file that defines its Command, and a line below and in commands().
struct Command {
    std::string name;
    std::string summary;
    std::vector<Option> options;
    /// Returns the exit status, or throws Error. The task is stopped by Ctrl-C and shows progress.
    std::function<int(const Arguments& arguments, const Task& task)> run;
};

[[nodiscard]] Command analyzeCommand();
[[nodiscard]] Command featuresCommand();
[[nodiscard]] Command ssmCommand();
[[nodiscard]] Command scapeCommand();
[[nodiscard]] Command convertCommand();
[[nodiscard]] Command compareCommand();
[[nodiscard]] Command batchCommand();
[[nodiscard]] Command clipCommand();
[[nodiscard]] Command demoCommand();

/// Each also takes --force and --threads.
[[nodiscard]] std::span<const Command> commands();

/// Parses the arguments, runs the command that they name, and gives the exit status: 0 done, 1 bad input or
/// failed output, 2 wrong call. An interruption ends the process.
[[nodiscard]] int runCommandLine(int argc, const char* const* argv);

}  // namespace refrain::cli
