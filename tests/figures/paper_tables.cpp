// Prints Tables II and III of Müller, Jiang and Grosche 2013 for a collection, beside the figures that the
// paper gives for the Beatles.

#include <algorithm>
#include <array>
#include <cstdio>
#include <mutex>

#include <fmt/format.h>

#include "engine/evaluation/families.h"
#include "engine/evaluation/means.h"
#include "engine/stages/presets.h"
#include "tests/figures/collection.h"

namespace refrain::figures {
namespace {

enum class Choice { Search, SearchTrueLength, EntireSong, SecondSixth };

struct Procedure {
    std::string_view title;
    Choice choice;
    std::string_view measure;
    double publishedF;
    std::optional<std::array<double, score::kAccuracies.size()>> publishedAccuracies;
};

constexpr std::array<Procedure, 8> kProcedures = {{
    {"Fitness", Choice::Search, "fitness", 0.761, {{0.55, 0.01, 0.06, 0.01, 0.19, 0.83}}},
    {"Normalized score", Choice::Search, "normalized-score", 0.631, {{0.34, 0.10, 0.25, 0.02, 0.01, 0.72}}},
    {"Normalized coverage",
     Choice::Search,
     "normalized-coverage",
     0.618,
     {{0.15, 0.02, 0.04, 0.00, 0.12, 0.33}}},
    {"Average score", Choice::Search, "average", 0.476, {{0.18, 0.06, 0.18, 0.01, 0.01, 0.45}}},
    {"Entire song", Choice::EntireSong, "", 0.263, {{0.00, 0.00, 0.00, 0.00, 0.00, 0.00}}},
    {"Second sixth", Choice::SecondSixth, "", 0.620, {{0.17, 0.05, 0.03, 0.00, 0.09, 0.34}}},
    {"Average score, true length", Choice::SearchTrueLength, "average", 0.555, std::nullopt},
    {"Fitness, true length", Choice::SearchTrueLength, "fitness", 0.775, std::nullopt},
}};

std::optional<TimeSpan> thumbnailBy(const Procedure& procedure, Song& song, const Family& truth) {
    const TimeAxis axis = song.axis();
    const TimeSpan whole = axis.extent;
    if (procedure.choice == Choice::EntireSong) {
        return whole;
    }
    if (procedure.choice == Choice::SecondSixth) {
        return TimeSpan{whole.start + whole.length() / 6, whole.start + whole.length() / 3};
    }
    Song::NamedSettings settings{
        {"top", "1"}, {"search", "exact"}, {"measure", std::string(procedure.measure)}};
    if (procedure.choice == Choice::SearchTrueLength) {
        // The paper's true thumbnail has the greatest normalised coverage, and so is the family's shortest.
        const Seconds shortest = std::ranges::min(truth.spans, {}, &TimeSpan::length).length();
        const std::string length = textOf(std::max(1, axis.framesIn(shortest)) / axis.rate);
        settings.insert(settings.end(), {{"min-length", length}, {"max-length", length}});
    }
    return bestOf(song.result("fitness", settings));
}

/// For each procedure, the scores of the songs whose references repeat something.
using Results = std::array<std::vector<Scores>, kProcedures.size()>;

Results scoreAll(const std::filesystem::path& folder) {
    Results results;
    std::mutex mutex;
    forEachSong({.folder = folder, .settings = presetNamed("paper").settings}, [&](Song& song) {
        const std::vector<Family> families = repeatedFamilies(song.reference(), LabelMatch::Stem);
        for (std::size_t row = 0; row < kProcedures.size() && !families.empty(); ++row) {
            const Estimate estimate{.thumbnail = thumbnailBy(kProcedures[row], song, families.front())};
            const std::scoped_lock lock(mutex);
            results[row].push_back(compare(song.reference(), estimate, LabelMatch::Stem));
        }
    });
    return results;
}

MeanScore meanOf(const std::vector<Scores>& songs, std::string_view name) {
    const std::vector<MeanScore> means = meanScores(songs);
    const auto mean = std::ranges::find(means, name, &MeanScore::name);
    if (mean == means.end()) {
        throw Error("No song has a reference in which a part repeats.");
    }
    return *mean;
}

void printTables(const Results& results) {
    fmt::print("Table II: thumbnail F-measure over {} songs (labels: stem), with its 95 % interval\n\n",
               meanOf(results[0], score::kThumbnailF).count);
    fmt::print("{:<28}{:<16}{}\n", "", "Refrain", "Paper");
    for (std::size_t row = 0; row < kProcedures.size(); ++row) {
        const MeanScore f = meanOf(results[row], score::kThumbnailF);
        fmt::print("{:<28}{:.3f} ± {:.3f}   {:.3f}\n", kProcedures[row].title, f.mean, f.margin.value_or(0),
                   kProcedures[row].publishedF);
    }
    fmt::print(
        "\nTable III: share of songs with F of at least 0.8 in each case (the paper's in brackets)\n\n{:<20}",
        "");
    for (const std::string_view name : kThumbnailCaseNames) {
        fmt::print("  {:<11}", name);
    }
    fmt::print("  Total\n");
    for (std::size_t row = 0; row < kProcedures.size(); ++row) {
        if (const auto& published = kProcedures[row].publishedAccuracies) {
            fmt::print("{:<20}", kProcedures[row].title);
            for (std::size_t column = 0; column < published->size(); ++column) {
                fmt::print("  {:.2f} ({:.2f})", meanOf(results[row], score::kAccuracies[column]).mean,
                           (*published)[column]);
            }
            fmt::print("\n");
        }
    }
}

}  // namespace
}  // namespace refrain::figures

int main(int argc, char** argv) {
    if (argc != 2) {
        std::fputs("Usage: refrain-paper-tables FOLDER\nFOLDER holds chroma/ and reference/.\n", stderr);
        return 2;
    }
    try {
        refrain::figures::printTables(refrain::figures::scoreAll(argv[1]));
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}
