#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "packaging/manual/program.h"

namespace refrain::manual {
namespace {

using cli::Command;

/// Its choices, or the words of a value that the help writes as "on|off".
std::string choicesOf(const Option& option) {
    if (!option.choices.empty()) {
        return fmt::format("{}", fmt::join(option.choices, " "));
    }
    std::string words = option.value;
    std::ranges::replace(words, '|', ' ');
    const bool allWords = std::ranges::none_of(words, [](char c) { return 'A' <= c && c <= 'Z'; });
    return allWords && words != option.value ? words : "";
}

bool takesPath(const Option& option) {
    return option.value.starts_with("FILE") || option.value == "FOLDER" || option.value.starts_with("X.");
}

/// Sets `words` to the choices for the flag before the cursor, and `flags` to all flags.
std::string bashCase(const Command& command) {
    std::string flags = "--help";
    std::string text = "        case $previous in\n";
    for (const Option& option : command.options) {
        if (isFlag(option) && option.name != "--help") {
            flags += ' ' + option.name;
        }
        if (const std::string choices = choicesOf(option); !choices.empty()) {
            text += fmt::format("            {}) words='{}' ;;\n", option.name, choices);
        }
    }
    return text + fmt::format("        esac\n        flags='{}' ;;\n", flags);
}

/// For the inside of single quotes and of zsh's brackets.
std::string zshEscaped(std::string_view text) {
    std::string escaped;
    for (const char c : text) {
        escaped += c == '\''                                                     ? "'\\'"
                   : std::string_view("[]:\\").find(c) != std::string_view::npos ? "\\"
                                                                                 : "";
        escaped += c;
    }
    return escaped;
}

std::string zshArguments(const Command& command) {
    std::string text = "_arguments";
    for (const Option& option : command.options) {
        if (!isFlag(option)) {
            continue;
        }
        const std::string choices = choicesOf(option);
        const std::string offer = !choices.empty() ? '(' + choices + ')' : takesPath(option) ? "_files" : " ";
        const std::string value =
            fmt::format("=[{}]:{}:{}", zshEscaped(option.help), zshEscaped(option.value), offer);
        text += fmt::format(" \\\n        '{}{}{}'", option.repeats ? "*" : "", option.name,
                            option.value.empty() ? '[' + zshEscaped(option.help) + ']' : value);
    }
    return text + " \\\n        '*:file:_files'";
}

}  // namespace

std::string bashCompletion(const Program& program) {
    std::string cases;
    std::vector<std::string> names;
    for (const Command& command : program.commands) {
        cases += fmt::format("    {})\n{}", command.name, bashCase(command));
        names.push_back(command.name);
    }
    std::string function = '_' + program.own.name;
    std::ranges::replace(function, '-', '_');
    // Where this offers nothing, `-o default` makes bash offer files.
    return fmt::format(R"sh({0}() {{
    local current=$2 previous=$3 words= flags=
    [[ $previous == = ]] && previous=${{COMP_WORDS[COMP_CWORD - 2]}}
    case ${{COMP_WORDS[1]}} in
{1}    *)
{2}    esac
    ((COMP_CWORD == 1)) && words='{3}'
    [[ $current == -* ]] && words=$flags
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F {0} {4}
)sh",
                       function, cases, bashCase(program.own), fmt::join(names, " "), program.own.name);
}

std::string zshCompletion(const Program& program) {
    if (program.commands.empty()) {
        return fmt::format("#compdef {}\n{}\n", program.own.name, zshArguments(program.own));
    }
    std::string summaries;
    std::string cases;
    for (const Command& command : program.commands) {
        summaries += fmt::format("    '{}:{}'\n", command.name, zshEscaped(command.summary));
        cases += fmt::format("    {}) {} ;;\n", command.name, zshArguments(command));
    }
    return fmt::format(R"sh(#compdef {}
local -a subcommands=(
{})
if ((CURRENT == 2)); then
    if [[ $PREFIX == -* ]]; then
        {}
    else
        _describe command subcommands
    fi
    return
fi
shift words
((CURRENT--))
case $words[1] in
{}esac
)sh",
                       program.own.name, summaries, zshArguments(program.own), cases);
}

}  // namespace refrain::manual
