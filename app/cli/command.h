#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/core/task.h"

namespace refrain::cli {

/// An option ("--out") or a positional argument ("INPUT") of a command.
struct Option {
    std::string name;
    std::string value;  ///< What the help calls its value; empty for a switch.
    std::string help;
    bool required = false;
    bool repeats = false;
    std::vector<std::string> choices;  ///< Any value if empty.
    std::string group = "Options";
};

/// The values given on the command line, by the name of their Option.
class Arguments {
public:
    using Values = std::map<std::string, std::vector<std::string>, std::less<>>;

    explicit Arguments(Values values) : values_(std::move(values)) {}

    [[nodiscard]] bool has(std::string_view name) const { return values_.contains(name); }
    [[nodiscard]] std::vector<std::string> all(std::string_view name) const;
    /// Empty if it was not given.
    [[nodiscard]] std::string text(std::string_view name) const;
    /// These throw UsageError for anything but a number from `least` to `most`.
    [[nodiscard]] std::optional<int> count(std::string_view name, int least, int most) const;
    [[nodiscard]] std::optional<double> number(std::string_view name, double least, double most) const;

    /// The enumerator that stands where the given value does among `names`, if one was given.
    template <class Enum>
    [[nodiscard]] Enum choice(std::string_view name, std::span<const std::string_view> names,
                              Enum fallback) const {
        const auto found = std::ranges::find(names, text(name));
        return found == names.end() ? fallback : static_cast<Enum>(found - names.begin());
    }

private:
    Values values_;
};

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
