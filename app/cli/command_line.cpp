#include <sstream>

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "app/cli/command.h"
#include "app/cli/console.h"
#include "engine/core/named.h"
#include "engine/core/parallel.h"
#include "engine/core/version.h"

namespace refrain::cli {
namespace {

/// CLI11 takes a value such as "[2001] Album [Disc 1, Live]" for a list, and has no switch against that. So
/// this character follows a closing bracket while CLI11 has the value.
constexpr char kGuard = '\x1F';

std::string guarded(const std::string& word) {
    return word.ends_with(']') || word.ends_with(kGuard) ? word + kGuard : word;
}

std::string unguarded(const std::string& value) {
    return value.substr(0, value.size() - (value.ends_with(kGuard) ? 1 : 0));
}

void declare(CLI::App& app, const Option& option) {
    if (option.value.empty() && option.name.starts_with('-')) {
        app.add_flag(option.name)->description(option.help)->group(option.group);
        return;
    }
    CLI::Option* declared = app.add_option(option.name)->description(option.help)->required(option.required);
    declared->type_name(option.name.starts_with('-') ? option.value : "")->group(option.group);
    if (!option.name.starts_with('-') && option.repeats) {
        declared->expected(1, -1)->allow_extra_args();
    } else if (option.name.starts_with('-')) {
        declared->multi_option_policy(option.repeats ? CLI::MultiOptionPolicy::TakeAll
                                                     : CLI::MultiOptionPolicy::TakeLast);
    }
}

Arguments argumentsOf(const CLI::App& app, const Command& command) {
    Arguments::Values values;
    for (const Option& option : command.options) {
        for (const std::string& given : app.get_option(option.name)->results()) {
            option.requireChoice(values[option.name].emplace_back(unguarded(given)));
        }
    }
    return Arguments(std::move(values));
}

/// What a command works on, for a message that has no better source.
std::string subjectOf(const Command& command, const Arguments& arguments) {
    for (const Option& option : command.options) {
        if ((!option.name.starts_with('-') || option.name == "--ssm") && arguments.has(option.name)) {
            return fmt::format("\"{}\"", arguments.text(option.name));
        }
    }
    return "this";
}

int run(const Command& command, const Arguments& arguments) {
    try {
        const Supervisor supervisor;
        setThreadCount(threadsOf(arguments));
        return command.run(arguments, supervisor.task());
    } catch (const std::bad_alloc&) {
        throw Error(fmt::format("There is not enough memory for {}.", subjectOf(command, arguments)));
    } catch (const std::system_error& error) {
        if (error.code() == std::errc::resource_unavailable_try_again) {
            throw Error("The system has no room for another thread; ask for fewer with --threads.");
        }
        throw;
    }
}

int parseAndRun(int argc, const char* const* argv) {
    CLI::App app("Refrain shows how a piece of music repeats.", "refrain-cli");
    app.set_version_flag("--version", fmt::format("refrain-cli {}", version()));
    app.require_subcommand(1);
    app.footer(
        "\"refrain-cli COMMAND --help\" lists a command's options.\n"
        "Exit status: 0 done, 1 bad input or failed output, 2 wrong call, 130 interrupted.");
    app.get_formatter()->column_width(32);
    for (const Command& command : commands()) {
        CLI::App* subcommand =
            app.add_subcommand(command.name, command.summary)->group("Commands")->footer("");
        // Declaring the options of every command would be a noticeable part of a short run.
        if (std::find(argv + 1, argv + argc, command.name) != argv + argc) {
            for (const Option& option : command.options) {
                declare(*subcommand, option);
            }
        }
    }
    if (argc > 1 && argv[1][0] != '-') {
        static_cast<void>(entryNamed(commands(), argv[1], "command"));
    }
    std::vector<std::string> lastFirst;
    for (int index = argc - 1; index > 0; --index) {
        lastFirst.push_back(guarded(argv[index]));
    }
    try {
        app.parse(std::move(lastFirst));
    } catch (const CLI::Success& success) {
        std::ostringstream text;
        app.exit(success, text);
        print(text.str());
        return 0;
    } catch (const CLI::ParseError& error) {
        const auto chosen = app.get_subcommands();
        std::string cause = argc > 1 ? error.what() : "A command is needed";
        std::erase(cause, kGuard);
        throw UsageError(fmt::format("{}. See \"refrain-cli {}--help\".", cause,
                                     chosen.empty() ? "" : chosen.front()->get_name() + " "));
    }
    const CLI::App& chosen = *app.get_subcommands().front();
    const Command& command = entryNamed(commands(), chosen.get_name(), "command");
    return run(command, argumentsOf(chosen, command));
}

}  // namespace

int runCommandLine(int argc, const char* const* argv) {
    prepareConsole();
    try {
        return parseAndRun(argc, argv);
    } catch (const Cancelled&) {
        quitInterrupted();
    } catch (const UsageError& error) {
        printError(error.what());
        return kWrongCall;
    } catch (const std::exception& error) {
        printError(error.what());
        return kFailed;
    }
}

}  // namespace refrain::cli
