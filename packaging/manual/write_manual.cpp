// write-manual FOLDER [WINDOW_HELP]
//
// Writes manual pages and shell completion below FOLDER, laid out as in share/. Those of refrain-cli come
// from its table of commands, and those of the window from WINDOW_HELP, a file with the output of `refrain
// --help`.

#include <algorithm>
#include <iostream>
#include <sstream>

#include "app/cli/command.h"
#include "engine/core/files.h"
#include "engine/text/strings.h"
#include "packaging/manual/program.h"

namespace {

using namespace refrain;
using namespace refrain::manual;
namespace fs = std::filesystem;

Program commandLine() {
    return {{"refrain-cli",
             "find how a piece of music repeats, without a display",
             {{.name = "COMMAND", .help = "One of those above", .required = true},
              {"--help", "", "List the commands or, after a command, its options"},
              {"--version", "", "Show the version"}}},
            cli::commands(),
            "Finds the thumbnails and the form of a recording or a chroma table, cuts clips, and converts "
            "and scores annotations. Results go to standard output; progress, warnings and errors go to "
            "standard error. An existing file is replaced only with --force, and an input never."};
}

/// Reads the indented table of QCommandLineParser's help, whose rows are "  -h, --flag <VALUE>  Text".
std::vector<Option> optionsIn(std::istream& help) {
    std::vector<Option> options;
    for (std::string line; std::getline(help, line);) {
        if (line.starts_with("   ") && !options.empty()) {
            options.back().help += ' ' + std::string(trimmed(line));
        } else if (line.starts_with("  ")) {
            const std::size_t gap = std::min(line.find("  ", 2), line.size());
            Option& option = options.emplace_back();
            option.help = trimmed(std::string_view(line).substr(gap));
            std::istringstream words(line.substr(0, gap));
            for (std::string word; words >> word;) {
                if (word.starts_with('<')) {
                    option.value = word.substr(1, word.size() - 2);
                } else {
                    option.name = word;
                }
            }
        }
    }
    return options;
}

Program window(const fs::path& helpFile) {
    requireReadable(helpFile);
    std::ifstream help(helpFile);
    std::vector<Option> options = optionsIn(help);
    // Its help lists no choices, but an option that `analyze` has too takes the same.
    const std::vector<Option> shared = cli::analyzeCommand().options;
    for (Option& option : options) {
        if (const auto same = std::ranges::find(shared, option.name, &Option::name); same != shared.end()) {
            option.choices = same->choices;
        }
    }
    return {{"refrain", "see and hear how a piece of music repeats", std::move(options)},
            {},
            "Opens a window on a recording, a chroma table or a project. Point at any spot of the scape plot "
            "to see that passage with all its repetitions, and press Space to hear it."};
}

void write(const fs::path& folder, const Program& program) {
    const auto put = [&](const std::string& name, const std::string& text) {
        makeFolder((folder / name).parent_path());
        writeFile(folder / name, text);
    };
    const std::string& name = program.own.name;
    put("man/man1/" + name + ".1", manualPage(program));
    const std::string stem = "man/man1/" + name + '-';
    for (const cli::Command& command : program.commands) {
        put(stem + command.name + ".1", manualPage(program, command));
    }
    put("bash-completion/completions/" + name, bashCompletion(program));
    put("zsh/vendor-completions/_" + name, zshCompletion(program));
}

}  // namespace

int main(int count, char** arguments) {
    try {
        if (count < 2) {
            throw UsageError("Usage: write-manual FOLDER [WINDOW_HELP]");
        }
        write(arguments[1], commandLine());
        if (count > 2) {
            write(arguments[1], window(arguments[2]));
        }
        return 0;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
