// The engine beside the plain recursion, on real music. docs/performance.md explains the rows.

#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <hwy/targets.h>

#include "engine/analysis/analysis.h"
#include "engine/core/paths.h"
#include "engine/fitness/path_family.h"
#include "engine/stages/pipeline.h"
#include "engine/stages/presets.h"
#include "engine/stages/stage_parameters.h"
#include "tests/support/fixtures.h"

namespace refrain {
namespace {
namespace fs = std::filesystem;

constexpr std::string_view kSong = "audio/Veränderung.mp3";
constexpr std::string_view kBrahms = "reference/brahms-ssm.npy";
constexpr std::string_view kBillboard = "billboard/chroma";

/// Says so if `rows` have to be skipped.
bool hasData(std::string_view needed, std::string_view rows) {
    const std::string missing = test::missingData({needed});
    if (!missing.empty()) {
        fmt::print(stderr, "Skipping {}. {}\n", rows, missing);
    }
    return missing.empty();
}

template <class Work>
double secondsOf(const Work& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return Seconds(std::chrono::steady_clock::now() - start).count();
}

/// One real matrix, and the plain recursion's time for it, taken once in this run.
struct Case {
    std::string name;
    Input input;
    std::string preset;
    double plainSeconds = 0;

    [[nodiscard]] std::shared_ptr<const Similarity> matrix() const {
        return Pipeline(input).similarity(presetNamed(preset).settings, {});
    }

    /// Times `work`, and reports it as a ratio to the plain recursion.
    template <class Work>
    void race(benchmark::State& state, const Work& work) {
        if (plainSeconds == 0) {
            plainSeconds =
                secondsOf([ssm = matrix()] { benchmark::DoNotOptimize(plainScapePlot(ssm->matrix)); });
        }
        state.counters["plain_s"] = plainSeconds;
        state.counters["times_plain"] =
            plainSeconds * static_cast<double>(state.max_iterations) / secondsOf([&] {
                while (state.KeepRunning()) {
                    work();
                }
            });
    }
};

void scape(benchmark::State& state, Case* song, std::int64_t instructionSet) {
    const auto ssm = song->matrix();
    state.counters["frames"] = ssm->axis.frames;
    hwy::SetSupportedTargetsForTest(instructionSet);
    song->race(state, [&] {
        benchmark::DoNotOptimize(ScapePlot(ssm).withExact(ScapeRegion::whole(ssm->axis.frames), {}));
    });
    hwy::SetSupportedTargetsForTest(0);
}

// These two have no baseline. They are the baseline of python_calls.py.

void scapeAlone(benchmark::State& state, Case* song) {
    const auto ssm = song->matrix();
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(ScapePlot(ssm).withExact(ScapeRegion::whole(ssm->axis.frames), {}));
    }
}

void analyzeAlone(benchmark::State& state, Case* song) {
    while (state.KeepRunning()) {
        Pipeline pipeline(song->input);
        benchmark::DoNotOptimize(analyze(pipeline, {.preset = song->preset}, {}));
    }
}

/// The real program from start to exit.
void fileToThumbnail(benchmark::State& state, Case* song) {
    song->race(state, [&] {
        const test::Outcome outcome =
            test::runCli({"analyze", utf8Of(song->input.file), "--preset", song->preset});
        if (outcome.status != 0) {
            throw Error(outcome.err);
        }
    });
}

void fastSearch(benchmark::State& state, const std::string& preset) {
    const Settings& settings = presetNamed(preset).settings;
    double songs = 0;
    double near = 0;
    double same = 0;
    std::array<double, 2> seconds{};
    while (state.KeepRunning()) {
        for (const fs::path& table : fs::directory_iterator(test::dataPath(kBillboard))) {
            const auto ssm = Pipeline({table}).similarity(settings, {});
            SearchParameters parameters = searchParameters(settings.with({{parameter::kTop, 1}}), ssm->axis);
            std::array<double, 2> best{};
            for (const int fast : {0, 1}) {
                parameters.kind = fast == 1 ? SearchKind::Fast : SearchKind::Exact;
                seconds.at(fast) += secondsOf([&] {
                    const SearchResult result = searchThumbnails(ScapePlot(ssm), parameters, {});
                    best.at(fast) = result.families.empty() ? 0 : result.families.front().fitness.value;
                });
            }
            ++songs;
            near += best[1] >= 0.99 * best[0] ? 1 : 0;
            same += best[1] == best[0] ? 1 : 0;
        }
    }
    state.counters["songs"] = songs;
    state.counters["reach_99_percent"] = near / songs;
    state.counters["reach_maximum"] = same / songs;
    state.counters["times_exact"] = seconds[0] / seconds[1];
}

template <class... Arguments>
benchmark::internal::Benchmark* add(const std::string& name, Arguments... arguments) {
    return benchmark::RegisterBenchmark(name.c_str(), arguments...)
        ->UseRealTime()
        ->Unit(benchmark::kMillisecond);
}

void runAll() {
    const fs::path song = test::dataPath(kSong);
    std::array cases = {Case{"brahms-fmp", {.file = test::dataPath(kBrahms), .rate = 2}, "fmp"},
                        Case{"song-fmp", {song}, "fmp"}, Case{"song-paper", {song}, "paper"}};
    for (Case& each : cases) {
        if (!hasData(each.input.rate ? kBrahms : kSong, each.name)) {
            continue;
        }
        for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
            add(fmt::format("scape/{}/{}", each.name, hwy::TargetName(target)), scape, &each, target);
        }
        if (!each.input.rate) {
            add("file/" + each.name, fileToThumbnail, &each)->MinTime(2);
        }
    }
    if (hasData(kBrahms, "alone") && hasData(kSong, "alone")) {
        add("alone/scape", scapeAlone, &cases[0]);
        add("alone/analyze", analyzeAlone, &cases[1]);
    }
    if (hasData(kBillboard, "fast")) {
        for (const std::string preset : {"paper", "fmp"}) {
            add("fast/billboard-" + preset, fastSearch, preset)->Iterations(1);
        }
    }
    benchmark::RunSpecifiedBenchmarks();
}

}  // namespace
}  // namespace refrain

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    try {
        refrain::runAll();
    } catch (const std::exception& error) {
        std::fputs(error.what(), stderr);
        return 1;
    }
    return 0;
}
