// Bartsch and Wakefield 2005.

#include <fmt/format.h>

#include "engine/evaluation/families.h"
#include "tests/figures/experiments.h"

namespace refrain::figures {
namespace {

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

}  // namespace

void bartsch(const Trial& trial, MeanTable& table) {
    forEachSong(trial, [&](Song& song) {
        for (const int window : {5, 10, 15, 20, 23, 30, 40, 50, 60}) {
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

}  // namespace refrain::figures
