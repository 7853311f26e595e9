#include <cstdio>

#include <fmt/format.h>

#include "engine/core/named.h"
#include "engine/core/paths.h"
#include "tests/figures/experiments.h"

namespace {

using namespace refrain;
using namespace refrain::figures;

constexpr Parameter kEvery{.name = "every", .fallback = 1, .least = 1, .most = 1000};
constexpr Parameter kSeed{.name = "seed", .fallback = 1, .least = 0, .most = 1e9};

void printUsage() {
    fmt::print(stderr,
               "Usage: refrain-figures EXPERIMENT [FOLDER] [every=N] [seed=N] [PARAMETER=VALUE]...\n"
               "Prints the means that an experiment measures, with the published figures in brackets.\n"
               "FOLDER holds chroma/ and reference/, or recordings beside .lab files.\n\n");
    for (const Experiment& experiment : experiments()) {
        fmt::print(stderr, "  {:<17}{}\n", experiment.name, experiment.summary);
    }
}

Trial trialOf(std::span<char*> arguments) {
    Trial trial;
    for (const std::string_view argument : arguments) {
        const std::size_t equals = argument.find('=');
        const std::string_view name = argument.substr(0, equals);
        const std::string_view value = argument.substr(equals + 1);
        if (equals == std::string_view::npos) {
            trial.folder = pathOf(argument);
        } else if (name == kEvery.name) {
            trial.every = std::get<int>(kEvery.parse(value));
        } else if (name == kSeed.name) {
            trial.firstSeed = std::get<int>(kSeed.parse(value));
        } else {
            setByName(trial.settings, name, value);
        }
    }
    return trial;
}

}  // namespace

int main(int argc, char** argv) try {
    if (argc < 2) {
        printUsage();
        return 2;
    }
    const Experiment& experiment = entryNamed(experiments(), argv[1], "experiment");
    MeanTable table;
    experiment.run(trialOf(std::span(argv, argc).subspan(2)), table);
    fmt::print("{}", table.text());
    return 0;
} catch (const std::exception& error) {
    const auto asArgument = [](std::string_view name, std::string_view value) {
        return fmt::format("{}{}{}", name, value.empty() ? "" : "=", value);
    };
    std::fprintf(stderr, "%s\n", worded(error.what(), asArgument).c_str());
    return dynamic_cast<const UsageError*>(&error) != nullptr ? 2 : 1;
}
