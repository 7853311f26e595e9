#include "tests/figures/experiments.h"

#include <array>
#include <random>

#include <fmt/format.h>

#include "engine/evaluation/boundaries.h"
#include "engine/evaluation/families.h"
#include "engine/evaluation/form_distance.h"
#include "engine/evaluation/scores.h"
#include "engine/methods/form.h"

namespace refrain::figures {
namespace {

using Sections = std::vector<Section>;

constexpr LabelMatch kMatch = kDefaultLabelMatch;
constexpr int kRandomDraws = 1000;

Sections oneSection(Song& song) { return {{song.extent(), std::string(kUnexplained), {}}}; }

/// A song in which nothing is found is one unexplained section.
Sections formIn(const MethodResult& result, Song& song) {
    return result.sections.empty() ? oneSection(song) : result.sections;
}

PrecisionRecall pairwise(const Song& song, const Sections& form) {
    const Scores scores = compare(song.reference(), {.form = form}, kMatch);
    return {valueOf(scores, "Pairwise Precision").value_or(0),
            valueOf(scores, "Pairwise Recall").value_or(0)};
}

void thumbnails(const Trial& trial, MeanTable& table) {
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
    table.published("Fitness", {"0.761", "0.55", "0.01", "0.06", "0.01", "0.19", "0.83"});
    table.published("Normalized score", {"0.631", "0.34", "0.10", "0.25", "0.02", "0.01", "0.72"});
    table.published("Normalized coverage", {"0.618", "0.15", "0.02", "0.04", "0.00", "0.12", "0.33"});
    table.published("Average score", {"0.476", "0.18", "0.06", "0.18", "0.01", "0.01", "0.45"});
    table.published("Entire song", {"0.263", "0.00", "0.00", "0.00", "0.00", "0.00", "0.00"});
    table.published("Second sixth", {"0.620", "0.17", "0.05", "0.03", "0.00", "0.09", "0.34"});
    table.published("Average score, true length", {"0.555"});
    table.published("Fitness, true length", {"0.775"});
}

/// The reference with only its two most repetitive parts labelled.
Sections twoPartsOf(Song& song) {
    const std::vector<Family> families = repeatedFamilies(song.reference(), kMatch);
    std::vector<Occurrence> occurrences;
    for (int part = 0; part < std::min<int>(2, std::ssize(families)); ++part) {
        for (const TimeSpan span : families[part].spans) {
            occurrences.push_back({span, part});
        }
    }
    return occurrences.empty() ? oneSection(song) : formOf(song.extent(), occurrences).sections;
}

void addRow(MeanTable& table, const std::string& row, PrecisionRecall score) {
    table.add(row, "Pairwise F", score.f());
    table.add(row, "Precision", score.precision);
    table.add(row, "Recall", score.recall);
}

void doubleThumbnails(const Trial& trial, MeanTable& table) {
    forEachSong(trial, [&](Song& song) {
        const PrecisionRecall iterative = pairwise(song, formIn(song.result("iterative"), song));
        const PrecisionRecall joint = pairwise(song, formIn(song.result("joint"), song));
        addRow(table, "iterative", iterative);
        addRow(table, "joint", joint);
        addRow(table, "better of both", iterative.f() >= joint.f() ? iterative : joint);
        addRow(table, "upper bound", pairwise(song, twoPartsOf(song)));
    });
    table.published("iterative", {"0.69", "0.71", "0.70"});
    table.published("joint", {"0.68", "0.77", "0.64"});
    table.published("better of both", {"0.74", "0.79", "0.73"});
    table.published("upper bound", {"0.97", "0.97", "0.97"});
}

/// Adds the means over `thumbnails` of Bartsch and Wakefield's two scores, and of their passing rates.
void addFrameScores(MeanTable& table, const std::string& row, const Song& song,
                    const std::vector<std::optional<TimeSpan>>& thumbnails) {
    std::vector<TimeSpan> truth = chorusesOf(song.reference());
    if (const std::vector<Family> families = repeatedFamilies(song.reference(), kMatch);
        truth.empty() && !families.empty()) {
        truth = families.front().spans;
    }
    const auto add = [&](const std::string& column, const auto& valueOf) {
        double sum = 0;
        for (const std::optional<TimeSpan>& thumbnail : thumbnails) {
            sum += valueOf(frameScore(truth, thumbnail.value_or(TimeSpan{})));
        }
        table.add(row, column, truth.empty() ? std::nullopt : std::optional(sum / std::ssize(thumbnails)));
    };
    add("Precision", [](PrecisionRecall score) { return score.precision; });
    add("Recall", [](PrecisionRecall score) { return score.recall; });
    for (const double level : {0.6, 0.8}) {
        add(fmt::format("P > {}", level), [level](PrecisionRecall score) { return score.precision > level; });
        add(fmt::format("R > {}", level), [level](PrecisionRecall score) { return score.recall > level; });
    }
}

void bartsch(const Trial& trial, MeanTable& table) {
    forEachSong(trial, [&](Song& song) {
        for (const int window : {10, 23, 40}) {
            const auto add = [&](const std::string& feature, const std::string& frames) {
                const MethodResult result =
                    song.result("bartsch", {{"bartsch-window", std::to_string(window)},
                                            {"bartsch-feature", feature},
                                            {"bartsch-frames", frames}});
                addFrameScores(table, fmt::format("{} s, {}, {}", window, feature, frames), song,
                               {bestOf(result)});
            };
            add("chroma", "uniform");
            if (song.hasAudio()) {
                add("chroma", "beats");
                add("mfcc", "beats");
            }
            // Evenly spread starts give the mean that random draws tend to.
            const TimeSpan extent = song.extent();
            std::vector<std::optional<TimeSpan>> anywhere;
            for (int draw = 0; draw < kRandomDraws; ++draw) {
                const Seconds start =
                    extent.start + (extent.length() - Seconds(window)) * (draw + 0.5) / kRandomDraws;
                anywhere.emplace_back(TimeSpan{start, start + Seconds(window)});
            }
            addFrameScores(table, fmt::format("{} s, random", window), song, anywhere);
        }
    });
}

/// The boundaries that lie inside the piece.
std::vector<Seconds> transitionsOf(const Sections& form, Seconds end) {
    std::vector<Seconds> times = boundariesOf(form, end);
    std::erase_if(times, [end](Seconds time) { return time < Seconds(1) || time > end - Seconds(1); });
    return times;
}

void chaiForms(const Trial& trial, MeanTable& table) {
    constexpr Seconds kWindow{3};
    forEachSong(trial, [&](Song& song) {
        const Seconds end = song.extent().end;
        const std::vector<Seconds> truth = transitionsOf(song.reference(), end);
        const auto addHits = [&](const std::string& row, PrecisionRecall hits) {
            table.add(row, "Boundary precision", hits.precision);
            table.add(row, "Boundary recall", hits.recall);
        };
        const auto addForm = [&](const std::string& row, const Sections& form) {
            const std::optional<int> edits = structuralInaccuracy(song.reference(), form, kMatch);
            table.add(row, "Structural inaccuracy", edits);
            table.add(row, "At most 2", edits && *edits <= 2);
            table.add(row, "Boundary inaccuracy", boundaryInaccuracy(song.reference(), form, kMatch));
            table.add(row, "Pairwise F", pairwise(song, form).f());
        };
        for (const std::string order : {"shift", "length"}) {
            const Sections form = formIn(song.result("chai", {{"chai-order", order}}), song);
            addForm("by " + order, form);
            addHits("by " + order, boundaryHits(truth, transitionsOf(form, end), kWindow));
        }
        addForm("one section", oneSection(song));

        std::mt19937 random(1);
        PrecisionRecall mean;
        for (int draw = 0; draw < kRandomDraws; ++draw) {
            std::vector<Seconds> times(truth.size());
            std::ranges::generate(times,
                                  [&] { return end * std::ldexp(static_cast<double>(random()), -32); });
            std::ranges::sort(times);
            const PrecisionRecall hits = boundaryHits(truth, times, kWindow);
            mean = {mean.precision + hits.precision / kRandomDraws, mean.recall + hits.recall / kRandomDraws};
        }
        addHits("random boundaries", mean);
    });
    table.published("by shift", {"", "0.65"});
}

/// The share of the parts of `thumbnail` that begin within two seconds of a section of the reference.
double beginsSection(const Song& song, const Thumbnail& thumbnail) {
    const std::vector<TimeSpan> parts =
        thumbnail.parts.empty() ? std::vector{thumbnail.span} : thumbnail.parts;
    const auto begins = [&](TimeSpan part) {
        return std::ranges::any_of(song.reference(), [part](const Section& section) {
            return std::chrono::abs(section.span.start - part.start) <= Seconds(2);
        });
    };
    return static_cast<double>(std::ranges::count_if(parts, begins)) / std::ssize(parts);
}

/// Whether `span` holds two seconds of each of two repeated parts. Empty unless the song has two.
std::optional<double> spansTransition(const Song& song, TimeSpan span) {
    const std::vector<Family> families = repeatedFamilies(song.reference(), kMatch);
    const auto heard = [span](const Family& family) {
        return std::ranges::any_of(family.spans,
                                   [span](TimeSpan part) { return overlap(part, span) >= Seconds(2); });
    };
    return families.size() < 2 ? std::nullopt
                               : std::optional<double>(std::ranges::count_if(families, heard) >= 2);
}

void chaiThumbnails(const Trial& trial, MeanTable& table) {
    forEachSong(trial, [&](Song& song) {
        for (const std::string strategy : {"start", "transition", "hybrid"}) {
            const MethodResult result = song.result("chai", {{"chai-strategy", strategy}});
            table.add(strategy, "Begins a section",
                      result.thumbnails.empty() ? 0 : beginsSection(song, result.thumbnails.front()));
            if (strategy != "hybrid") {
                table.add(strategy, "Spans a transition",
                          spansTransition(song, bestOf(result).value_or(TimeSpan{})));
            }
        }
    });
    table.published("start", {"0.65"});
    table.published("transition", {"0.27", "0.68"});
    table.published("hybrid", {"0.40"});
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

}  // namespace

std::span<const Experiment> experiments() {
    static constexpr std::array kAll = {
        Experiment{"thumbnails",
                   "Thumbnail F and accuracy of each measure (Müller, Jiang and Grosche, Tables II and III)",
                   thumbnails},
        Experiment{"double", "Forms from double thumbnails (Jiang and Müller, Table 1)", doubleThumbnails},
        Experiment{"bartsch", "Frame scores and passing rates (Bartsch and Wakefield, figures 5 and 6)",
                   bartsch},
        Experiment{"chai-forms", "Forms against the two baselines (Chai, sections 2.2 and 4)", chaiForms},
        Experiment{"chai-thumbnails", "The three strategies (Chai, Tables 1 to 3)", chaiThumbnails},
        Experiment{
            "stanzas",
            "Stanzas, of synthetic songs unless a folder is named (Müller, Jiang and Grosche, Table IV)",
            stanzas},
    };
    return kAll;
}

}  // namespace refrain::figures
