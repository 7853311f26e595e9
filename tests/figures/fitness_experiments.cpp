// Müller, Jiang and Grosche 2013.

#include <fmt/format.h>

#include "engine/evaluation/boundaries.h"
#include "engine/evaluation/families.h"
#include "engine/methods/form.h"
#include "tests/figures/experiments.h"

namespace refrain::figures {
namespace {

std::optional<double> thumbnailF(const Song& song, std::optional<TimeSpan> thumbnail) {
    return valueOf(compare(song.reference(), {.thumbnail = thumbnail}, kMatch), score::kThumbnailF);
}

void measures(const Trial& trial, MeanTable& table) {
    forEachSong(trial, [&](Song& song) {
        const std::vector<Family> families = repeatedFamilies(song.reference(), kMatch);
        if (families.empty()) {
            return;
        }
        const auto add = [&](const std::string& row, std::optional<TimeSpan> thumbnail) {
            const Scores scores = compare(song.reference(), {.thumbnail = thumbnail}, kMatch);
            table.add(row, "Thumbnail F", valueOf(scores, score::kThumbnailF));
            for (const std::string_view name : score::kAccuracies) {
                table.add(row, std::string(name), valueOf(scores, name));
            }
        };
        const auto search = [&](const char* measure, Song::NamedSettings settings = {}) {
            settings.insert(settings.end(), {{"top", "1"}, {"search", "exact"}, {"measure", measure}});
            return bestOf(song.result("fitness", settings));
        };
        add("Fitness", search("fitness"));
        add("Normalized score", search("normalized-score"));
        add("Normalized coverage", search("normalized-coverage"));
        add("Average score", search("average"));
        const TimeAxis axis = song.axis();
        const TimeSpan whole = axis.extent;
        add("Entire song", whole);
        add("Second sixth", TimeSpan{whole.start + whole.length() / 6, whole.start + whole.length() / 3});
        // The paper's true thumbnail has the greatest normalised coverage, and so is the family's shortest.
        const Seconds shortest = std::ranges::min(families.front().spans, {}, &TimeSpan::length).length();
        const std::string length = textOf(std::max(1, axis.framesIn(shortest)) / axis.rate);
        const Song::NamedSettings trueLength = {{"min-length", length}, {"max-length", length}};
        add("Average score, true length", search("average", trueLength));
        add("Fitness, true length", search("fitness", trueLength));
    });
    if (table.empty()) {
        throw InputError(trial.folder, "no song has a reference in which a part repeats");
    }
    table.showMargins("Thumbnail F");
}

/// The F-measure of the starts of the stanzas, within two seconds.
double stanzaScore(const Song& song, const MethodResult& result) {
    const auto startsOf = [](const Sections& sections) {
        std::vector<Seconds> starts;
        for (const Section& section : sections) {
            if (section.label != kUnexplained) {
                starts.push_back(section.span.start);
            }
        }
        return starts;
    };
    return boundaryHits(startsOf(song.reference()), startsOf(result.sections), Seconds(2)).f();
}

}  // namespace

void collection(const Trial& trial, MeanTable& table) {
    forEachSong(trial, [&](Song& song) {
        if (const std::vector<Family> families = repeatedFamilies(song.reference(), kMatch);
            !families.empty()) {
            const std::vector<TimeSpan>& spans = families.front().spans;
            const Seconds whole = song.extent().length();
            const Seconds shortest = std::ranges::min(spans, {}, &TimeSpan::length).length();
            Seconds covered{};
            std::ranges::for_each(spans, [&covered](TimeSpan span) { covered += span.length(); });
            table.add("Mean", "Seconds", whole.count());
            table.add("Mean", "Sections of the main part", spans.size());
            table.add("Mean", "Seconds of the shortest", shortest.count());
            table.add("Mean", "Its share", shortest / whole);
            table.add("Mean", "Share of all", covered / whole);
        }
    });
}

void thumbnails(const Trial& trial, MeanTable& table) {
    measures(trial, table);
    table.published("Fitness", {"0.761", "0.55", "0.01", "0.06", "0.01", "0.19", "0.83"});
    table.published("Normalized score", {"0.631", "0.34", "0.10", "0.25", "0.02", "0.01", "0.72"});
    table.published("Normalized coverage", {"0.618", "0.15", "0.02", "0.04", "0.00", "0.12", "0.33"});
    table.published("Average score", {"0.476", "0.18", "0.06", "0.18", "0.01", "0.01", "0.45"});
    table.published("Entire song", {"0.263", "0.00", "0.00", "0.00", "0.00", "0.00", "0.00"});
    table.published("Second sixth", {"0.620", "0.17", "0.05", "0.03", "0.00", "0.09", "0.34"});
    table.published("Average score, true length", {"0.555"});
    table.published("Fitness, true length", {"0.775"});
}

void classicalThumbnails(const Trial& trial, MeanTable& table) {
    measures(trial, table);
    for (const auto& [row, figure] : {std::pair("Fitness", "0.711"),
                                      {"Normalized score", "0.659"},
                                      {"Normalized coverage", "0.565"},
                                      {"Average score", "0.436"},
                                      {"Entire song", "0.240"},
                                      {"Second sixth", "0.526"},
                                      {"Average score, true length", "0.516"},
                                      {"Fitness, true length", "0.836"}}) {
        table.published(row, {figure});
    }
}

void leastLengths(const Trial& trial, MeanTable& table) {
    forEachSong(trial, [&](Song& song) {
        for (const std::string keep : {"0.1", "0.15", "0.2", "0.3"}) {
            for (const int length : {0, 3, 6, 9, 12, 15, 17, 20, 25, 30}) {
                const MethodResult result = song.result(
                    "fitness", {{"top", "1"}, {"keep", keep}, {"min-length", std::to_string(length)}});
                table.add(fmt::format("{} s", length), "keep " + keep, thumbnailF(song, bestOf(result)));
            }
        }
    });
}

void sectionFitness(const Trial& trial, MeanTable& table) {
    forEachSong(trial, [&](Song& song) {
        const auto add = [&](const std::string& name, TimeSpan span) {
            const std::string row = fmt::format("{}, {}, {}", song.name(), clockText(span.start, 1), name);
            table.add(row, "Start", span.start.count());
            table.add(row, "End", span.end.count());
            table.add(row, "Fitness",
                      song.result("fitness", {}, span).thumbnails.at(0).fitness.value().value);
            table.add(row, "Thumbnail F", thumbnailF(song, span));
        };
        for (const Section& section : song.reference()) {
            if (overlap(section.span, song.extent()) > Seconds(0)) {
                add(section.label, section.span);
            }
        }
        if (const MethodResult found = song.result("fitness"); !found.thumbnails.empty()) {
            add("(thumbnail)", found.thumbnails.front().span);
            for (const Repetition& repetition : found.thumbnails.front().repetitions) {
                add("(repetition)", repetition.span);
            }
        }
    });
}

void stanzas(const Trial& trial, MeanTable& table) {
    const std::vector<std::string> columns = {"Diagonal", "Diagonal, transposed", "Warping",
                                              "Warping, transposed"};
    const std::string given = "first stanza given";
    const auto forEach = trial.folder.empty() ? forEachStrophicSong : forEachSong;
    forEach(trial, [&](Song& song) {
        const auto addRow = [&](const std::string& row, const std::string& keep,
                                std::optional<TimeSpan> stanza) {
            for (std::size_t column = 0; column < columns.size(); ++column) {
                const MethodResult result = song.result("stanzas",
                                                        {{"keep", keep},
                                                         {"steps", column < 2 ? "diagonal" : "warping"},
                                                         {"transpose", column % 2 == 1 ? "on" : "off"}},
                                                        stanza);
                table.add(row, columns[column], stanzaScore(song, result));
            }
        };
        for (const std::string keep : {"0.4", "0.3", "0.2"}) {
            addRow("keep " + keep, keep, std::nullopt);
        }
        addRow(given, "0.4", song.reference().front().span);
    });
    table.published("keep 0.4", {"0.674", "0.715", "0.750", "0.870"});
    table.published("keep 0.3", {"0.611", "0.678", "0.754", "0.828"});
    table.published("keep 0.2", {"0.529", "0.631", "0.664", "0.758"});
    table.published(given, {"", "", "0.774", "0.926"});
}

}  // namespace refrain::figures
