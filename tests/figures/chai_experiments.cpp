// Chai 2003.

#include <random>

#include <fmt/format.h>

#include "engine/evaluation/boundaries.h"
#include "engine/evaluation/families.h"
#include "engine/evaluation/form_distance.h"
#include "tests/figures/experiments.h"

namespace refrain::figures {
namespace {

/// The boundaries that lie inside the piece.
std::vector<Seconds> transitionsOf(const Sections& form, Seconds end) {
    std::vector<Seconds> times = boundariesOf(form, end);
    std::erase_if(times, [end](Seconds time) { return time < Seconds(1) || time > end - Seconds(1); });
    return times;
}

/// The mean over many draws of as many boundaries as `truth` has.
PrecisionRecall randomHits(const std::vector<Seconds>& truth, Seconds end, Seconds window) {
    std::mt19937 random(1);
    PrecisionRecall mean;
    for (int draw = 0; draw < kRandomDraws; ++draw) {
        std::vector<Seconds> times(truth.size());
        std::ranges::generate(times, [&] { return end * std::ldexp(static_cast<double>(random()), -32); });
        std::ranges::sort(times);
        const PrecisionRecall hits = boundaryHits(truth, times, window);
        mean = {mean.precision + hits.precision / kRandomDraws, mean.recall + hits.recall / kRandomDraws};
    }
    return mean;
}

/// The share of the parts of `thumbnail` that begin within two seconds of a section of the reference.
double beginsSection(const Song& song, const Thumbnail& thumbnail) {
    const std::vector<TimeSpan> parts = thumbnail.passages();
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

}  // namespace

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

        addHits("random boundaries", randomHits(truth, end, kWindow));
    });
    table.published("by shift", {"", "0.65"});
}

void chaiBoundaries(const Trial& trial, MeanTable& table) {
    forEachSong(trial, [&](Song& song) {
        const Seconds end = song.extent().end;
        const std::vector<Seconds> truth = transitionsOf(song.reference(), end);
        const auto add = [&](const std::string& name, const auto& hitsWithin) {
            for (const double window : {0.5, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0}) {
                const PrecisionRecall hits = hitsWithin(Seconds(window));
                table.add(fmt::format("{} s, {}", window, name), "Precision", hits.precision);
                table.add(fmt::format("{} s, {}", window, name), "Recall", hits.recall);
            }
        };
        for (const std::string feature : {"chroma", "spectrum", "pitch"}) {
            if (feature == "chroma" || song.hasAudio()) {
                const std::vector<Seconds> found =
                    transitionsOf(formIn(song.result("chai", {{"chai-feature", feature}}), song), end);
                add(feature, [&](Seconds window) { return boundaryHits(truth, found, window); });
            }
        }
        add("random", [&](Seconds window) { return randomHits(truth, end, window); });
    });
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

}  // namespace refrain::figures
