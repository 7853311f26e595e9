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

struct Experiment {
    std::string_view name;
    std::string_view summary;
    void (*run)(const Trial& trial, MeanTable& table) = nullptr;
};

constexpr std::array kExperiments = {
    Experiment{"collection", "The size of the songs and their main parts (2013, Table I)", collection},
    Experiment{"thumbnails", "Thumbnail F and accuracy of each measure (2013, Tables II and III)",
               thumbnails},
    Experiment{"classical", "The same, beside the figures for the Mazurkas", classicalThumbnails},
    Experiment{"lengths", "Thumbnail F by least length and threshold (2013, Figure 8)", leastLengths},
    Experiment{"sections", "The fitness of each annotated section (2013, Figure 7)", sectionFitness},
    Experiment{"stanzas", "Stanzas, of synthetic songs unless a folder is named (2013, Table IV)", stanzas},
    Experiment{"double", "Forms from double thumbnails and structure features (2015, Table 1)",
               doubleThumbnails},
    Experiment{"bartsch", "Frame scores and passing rates (Bartsch and Wakefield, Figures 5 and 6)", bartsch},
    Experiment{"chai-forms", "Forms against the two baselines (Chai, sections 2.2 and 4)", chaiForms},
    Experiment{"chai-boundaries", "Boundaries by tolerance and feature (Chai, Figures 27 to 29)",
               chaiBoundaries},
    Experiment{"chai-thumbnails", "The three strategies (Chai, Tables 1 to 3)", chaiThumbnails},
};

void printUsage() {
    fmt::print(stderr,
               "Usage: refrain-figures EXPERIMENT [FOLDER] [every=N] [only=TEXT] [references=NAME] [seed=N]\n"
               "                       [with=chorus] [PARAMETER=VALUE]...\n"
               "Prints the means that an experiment measures, with the published figures in brackets.\n"
               "FOLDER holds chroma/ and reference/ (or NAME/), or recordings beside .lab files.\n\n");
    for (const Experiment& experiment : kExperiments) {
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
        } else if (name == "only") {
            trial.only = value;
        } else if (argument == "with=chorus") {
            trial.needsChorus = true;
        } else if (name == "references") {
            trial.references = value;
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
    const Experiment& experiment =
        entryNamed(std::span<const Experiment>(kExperiments), argv[1], "experiment");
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
