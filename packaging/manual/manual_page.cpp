#include <algorithm>

#include <fmt/format.h>

#include "engine/core/version.h"
#include "packaging/manual/program.h"

namespace refrain::manual {
namespace {

using cli::Command;

/// As one line of roff text.
std::string escaped(std::string_view text) {
    std::string line = text.starts_with('.') || text.starts_with('\'') ? "\\&" : "";
    for (const char c : text) {
        line += c == '\\' ? "\\e" : c == '-' ? "\\-" : std::string(1, c);
    }
    return line;
}

std::string usageOf(const Option& option) {
    if (!isFlag(option)) {
        return fmt::format("\\fI{}\\fR{}", escaped(option.name), option.repeats ? "..." : "");
    }
    return fmt::format("\\fB{}\\fR", escaped(option.name)) +
           (option.value.empty() ? "" : fmt::format(" \\fI{}\\fR", escaped(option.value)));
}

std::string head(const std::string& page, const std::string& summary) {
    return fmt::format(".TH {} 1 \"\" \"Refrain {}\" \"User Commands\"\n.nh\n.ad l\n.SH NAME\n{} \\- {}\n",
                       page, version(), escaped(page), escaped(summary));
}

std::string synopsis(const std::string& call, const Command& command) {
    std::string text = fmt::format(".SH SYNOPSIS\n.B {}\n", escaped(call));
    for (const Option& option : command.options) {
        if (option.required) {
            text += usageOf(option) + '\n';
        } else if (!isFlag(option)) {
            text += fmt::format("[{}]\n", usageOf(option));
        }
    }
    return text + "[\\fIOPTION\\fR]...\n";
}

std::string optionList(const Command& command) {
    std::vector<std::string> groups;
    for (const Option& option : command.options) {
        if (std::ranges::count(groups, option.group) == 0) {
            groups.push_back(option.group);
        }
    }
    std::string text = ".SH OPTIONS\n";
    for (const std::string& group : groups) {
        text += group == groups.front() ? "" : fmt::format(".SS {}\n", escaped(group));
        for (const Option& option : command.options) {
            if (option.group == group) {
                text += fmt::format(".TP\n{}\n{}\n", usageOf(option), escaped(option.help));
            }
        }
    }
    return text;
}

std::string foot(const Program& program, std::string_view otherPage) {
    return fmt::format(
        ".SH EXIT STATUS\n0 when done, 1 after bad input or failed output, 2 after a wrong call{}.\n"
        ".SH SEE ALSO\n.BR {} (1),\nand the manual in\n.I share/doc/refrain\n"
        "below the prefix of the installation.\n",
        program.commands.empty() ? "" : ", 130 after Ctrl\\-C or SIGTERM", escaped(otherPage));
}

}  // namespace

std::string manualPage(const Program& program) {
    const Command& own = program.own;
    std::string text = head(own.name, own.summary) + synopsis(own.name, own) +
                       fmt::format(".SH DESCRIPTION\n{}\n", escaped(program.description));
    if (!program.commands.empty()) {
        text += ".SH COMMANDS\n";
    }
    for (const Command& command : program.commands) {
        text += fmt::format(".TP\n.B {}\n{}. See\n.BR {} (1).\n", command.name, escaped(command.summary),
                            escaped(own.name + '-' + command.name));
    }
    return text + optionList(own) + foot(program, program.commands.empty() ? "refrain-cli" : "refrain");
}

std::string manualPage(const Program& program, const Command& command) {
    const std::string& name = program.own.name;
    return head(name + '-' + command.name, command.summary) + synopsis(name + ' ' + command.name, command) +
           optionList(command) + foot(program, name);
}

}  // namespace refrain::manual
