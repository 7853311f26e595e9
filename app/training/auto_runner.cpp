/// The engine's side of app/training/train.py, so that features and inputs are computed in one place only.
///
///     refrain-auto-runner features (RECORDING MUSIC)...
///         writes what `auto` hears as a NumPy matrix. A row holds the chroma, then Music::sound, then the
///         time of a beat or -1. A table has only the chroma
///     refrain-auto-runner STEP[,STEP] MODELS MUSIC...
///         runs `auto` with the models in that folder until it has asked those steps. Their inputs go to a
///         file beside each MUSIC, with the step as its extension: a line of JSON, then the numbers that it
///         describes
///     refrain-auto-runner report MODELS MUSIC...
///         runs all of it, and writes the reports there
///     refrain-auto-runner pieces MODELS MUSIC...
///         writes the start and end of each piece there, as JSON

#include <iostream>
#include <map>
#include <random>
#include <set>

#include <nlohmann/json.hpp>

#include "engine/analysis/report.h"
#include "engine/core/files.h"
#include "engine/core/notes.h"
#include "engine/core/parallel.h"
#include "engine/core/paths.h"
#include "engine/features/kinds.h"
#include "engine/features/matrix_file.h"
#include "engine/methods/auto/auto_method.h"
#include "engine/methods/auto/network.h"
#include "engine/methods/auto/song.h"
#include "engine/pieces/join_inputs.h"
#include "engine/pieces/piece_finder.h"
#include "engine/stages/stage_parameters.h"
#include "engine/text/strings.h"

namespace refrain::automatic {
namespace {

using std::filesystem::path;

constexpr int kBeatColumn = kPitchClasses + SoundColumns;

path besideOf(path file, std::string_view extension) { return file.replace_extension(extension); }

void writeMusic(const path& recording, const path& target) {
    Pipeline pipeline({.file = recording});
    if (pipeline.kind() != InputKind::Recording) {
        writeMatrix(target, pipeline.chroma({}, {})->values);
        return;
    }
    std::vector<FeatureRecipe> wanted = soundFeatures();
    wanted.push_back(chromaFeature(chromaParameters({})));
    const FeatureList features = pipeline.extract(wanted, {});
    const auto& chroma = features.back();
    const Music music = musicOf(*chroma, features);
    Grid<float> rows(chroma->values.rows(), kBeatColumn + 1, -1);
    for (Frame row = 0; row < rows.rows(); ++row) {
        std::ranges::copy(music.sound.row(row),
                          std::ranges::copy(chroma->values.row(row), rows.row(row).begin()).out);
    }
    for (const Seconds beat : music.beats) {
        rows(chroma->axis.frameAt(beat), kBeatColumn) = static_cast<float>(beat.count());
    }
    writeMatrix(target, rows);
}

Grid<float> columnsOf(const Grid<float>& rows, int first, int count) {
    Grid<float> some(rows.rows(), count);
    for (int row = 0; row < rows.rows(); ++row) {
        std::ranges::copy(rows.row(row).subspan(first, count), some.row(row).begin());
    }
    return some;
}

Music musicIn(const Grid<float>& rows, const Chromagram& chroma) {
    Music music{chroma};
    if (rows.columns() > kPitchClasses) {
        music.sound = columnsOf(rows, kPitchClasses, SoundColumns);
        for (const float beat : columnOf(rows, kBeatColumn)) {
            if (beat >= 0) {
                music.beats.emplace_back(beat);
            }
        }
    }
    return music;
}

Models modelsIn(const path& folder) {
    return [folder, loaded = std::make_shared<std::map<Step, Network>>()](Step step, const Inputs& inputs) {
        constexpr std::size_t kLargest = std::size_t{1} << 24;
        if (!loaded->contains(step)) {
            const std::string_view name = kStepNames.at(static_cast<std::size_t>(step));
            const std::string text = readBytes((folder / name).concat(".inc"), kLargest);
            std::vector<std::string_view> lines;
            for (const std::string_view line : split(text, '\n')) {
                if (line.starts_with('"')) {
                    lines.push_back(line.substr(1, line.rfind('"') - 1));
                }
            }
            loaded->try_emplace(step, name, lines);
        }
        return loaded->at(step).logOdds(inputs);
    };
}

template <class Number>
std::string_view bytesOf(std::span<const Number> numbers) {
    return {reinterpret_cast<const char*>(numbers.data()), numbers.size_bytes()};
}

void writeInputs(const Inputs& inputs, const path& target) {
    nlohmann::json head = {
        {"rows", inputs.rows()}, {"inputs", nlohmann::json::array()}, {"links", nlohmann::json::array()}};
    for (const auto& [name, count] : inputs.groups()) {
        head["inputs"].push_back({name, count});
    }
    std::string body(bytesOf(std::span(inputs.subjects)));
    body += bytesOf(inputs.cells());
    for (const auto& [kind, links] : inputs.allLinks()) {
        head["links"].push_back({kind, links.size()});
        body += bytesOf(std::span(links));
    }
    writeFile(target, head.dump() + "\n" + body);
}

/// The search takes longer than all else, so the segments that it finds are kept in `file`.
SearchResult peaksOf(const MethodCall& call, const path& file) {
    if (!exists(file)) {
        nlohmann::json segments = nlohmann::json::array();
        for (const PathFamily& family : call.pipeline.search(call.settings, {}).families) {
            segments.push_back({family.segment.first, family.segment.last});
        }
        writeFile(file, segments.dump());
    }
    SearchResult found{.plot = call.pipeline.scape(call.settings, {})};
    for (const auto& segment : nlohmann::json::parse(readBytes(file, 1024))) {
        found.families.push_back(
            optimalPathFamily(found.plot.similarity()->matrix, {segment[0], segment[1]}));
    }
    return found;
}

/// For one take in three, any passage that a user might select. Its repetitions must be judged too.
std::optional<TimeSpan> chancePassage(const Chromagram& chroma) {
    const auto rows = static_cast<unsigned>(chroma.values.rows());
    std::mt19937 random(rows);
    const auto length = static_cast<unsigned>(60 + random() % 400);
    if (random() % 3 != 0 || length >= rows) {
        return std::nullopt;
    }
    return chroma.axis.spanOf(
        Segment::ofLength(static_cast<Frame>(random() % (rows - length)), static_cast<Frame>(length)));
}

/// Without `steps`, writes the report.
void runOn(const path& file, std::set<std::string_view> steps, const Models& models) {
    const Grid<float> rows = readMatrix(file);
    Pipeline pipeline(ChromaBuffer{columnsOf(rows, 0, kPitchClasses), kChromaRate}, utf8Of(file));
    Analysis analysis{.input = pipeline.input(), .plan = planOf({}, pipeline.kind())};
    const Task task;
    const auto chroma = pipeline.chroma(analysis.plan.settings, task);
    const MethodCall call{pipeline, analysis.plan.settings,
                          steps.contains("repetition") ? chancePassage(*chroma) : std::nullopt, task};
    const Music music = musicIn(rows, *chroma);
    const Models spy = [&](Step step, const Inputs& inputs) {
        constexpr int kMostOutputs = 8;
        const std::string_view name = kStepNames.at(static_cast<std::size_t>(step));
        if (steps.erase(name) == 0) {
            return models(step, inputs);
        }
        writeInputs(inputs, besideOf(file, name));
        return steps.empty() ? throw Cancelled()
                             : Grid<float>(inputs.rows(), step == Step::Placement ? 1 : kMostOutputs);
    };
    try {
        if (!steps.empty() && !steps.contains("thumbnail") && !steps.contains("repetition")) {
            forEachSong(music, spy, task, [](const Song& /*song*/) {});
            return;
        }
        analysis.axis = pipeline.axis(call.settings, task);
        analysis.result = runAuto(
            call, music, [&] { return peaksOf(call, besideOf(file, "peaks")); }, spy);
        writeFile(besideOf(file, "json"), jsonReport(analysis));
    } catch (const Cancelled&) {
        return;
    }
}

/// Writes the inputs of the step "join", or the pieces that `models` find.
void divide(const path& file, bool onlyInputs, const Models& models) {
    const Grid<float> rows = readMatrix(file);
    const Chromagram chroma =
        chromagramOf(columnsOf(rows, 0, kPitchClasses), axisFromZero(rows.rows(), kChromaRate).extent);
    const Music music = musicIn(rows, chroma);
    if (!onlyInputs) {
        pieces::PieceFinder finder(Seconds(0), pieces::PieceChoice::Auto, models);
        std::vector<TimeSpan> spans = finder.add(music, rows.rows());
        std::ranges::copy(finder.finish(chroma.axis.extent.end), std::back_inserter(spans));
        nlohmann::json list = nlohmann::json::array();
        for (const TimeSpan span : spans) {
            list.push_back({span.start.count(), span.end.count()});
        }
        writeFile(besideOf(file, "pieces"), list.dump());
        return;
    }
    pieces::MomentMaker maker;
    std::deque<pieces::Moment> moments;
    std::vector<std::array<TimeSpan, 2>> subjects;
    for (Frame row = 0; row < rows.rows(); row += pieces::kMomentRows) {
        moments.push_back(maker.next(music, row));
        subjects.push_back({chroma.axis.spanOf(Segment::ofLength(row, pieces::kMomentRows))});
    }
    Inputs inputs = pieces::joinInputs(moments, {0, static_cast<int>(moments.size()) - 1});
    pieces::linkMoments(inputs);
    inputs.subjects = std::move(subjects);
    writeInputs(inputs, besideOf(file, "join"));
}

void run(std::span<char*> arguments) {
    if (arguments.size() < 4) {
        throw UsageError(
            "Usage: refrain-auto-runner (features (RECORDING MUSIC)... | STEPS|report|pieces MODELS "
            "MUSIC...)");
    }
    setThreadCount(1);
    const std::string_view job = arguments[1];
    if (job == "features") {
        for (std::size_t index = 2; index + 1 < arguments.size(); index += 2) {
            writeMusic(pathOf(arguments[index]), pathOf(arguments[index + 1]));
        }
        return;
    }
    const std::vector<std::string_view> steps =
        job == "report" ? std::vector<std::string_view>() : split(job, ',');
    const Models models = modelsIn(pathOf(arguments[2]));
    for (const char* file : arguments.subspan(3)) {
        if (job == "join" || job == "pieces") {
            divide(pathOf(file), job == "join", models);
        } else {
            runOn(pathOf(file), {steps.begin(), steps.end()}, models);
        }
    }
}

}  // namespace
}  // namespace refrain::automatic

int main(int argc, char** argv) {
    try {
        refrain::automatic::run({argv, static_cast<std::size_t>(argc)});
    } catch (const std::exception& error) {
        std::cerr << refrain::withFlags(error.what()) << '\n';
        return 1;
    }
    return 0;
}
