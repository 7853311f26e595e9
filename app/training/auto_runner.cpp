/// The engine's side of app/training/train.py, so that inputs and scores are computed in one place only.
///
///     refrain-auto-runner MODELS STEP OUTPUT TABLE...
///         runs `auto` up to STEP with the models in that folder, and writes what the step is asked as
///         float32: for each table the counts of rows and columns, then rows of four times (see NetworkInput)
///         and the inputs
///     refrain-auto-runner MODELS report TABLE OUTPUT [TABLE OUTPUT]...
///         runs all of it, and writes the reports

#include <fstream>
#include <iostream>
#include <iterator>
#include <map>
#include <sstream>

#include "engine/analysis/report.h"
#include "engine/core/files.h"
#include "engine/core/paths.h"
#include "engine/methods/auto/auto_method.h"
#include "engine/methods/auto/network.h"
#include "engine/methods/auto/song.h"

namespace refrain::automatic {
namespace {

/// The numbers of a model's file, after its first line.
std::vector<float> readModel(const std::filesystem::path& file) {
    constexpr std::size_t kLargest = std::size_t{1} << 24;
    std::string text = readBytes(file, kLargest);
    std::ranges::replace_if(
        text, [](char c) { return c == 'F' || c == ','; }, ' ');
    std::istringstream numbers(text.substr(text.find('\n') + 1));
    return {std::istream_iterator<float>(numbers), std::istream_iterator<float>()};
}

Models modelsIn(const std::filesystem::path& folder) {
    return [folder, loaded = std::map<Step, std::vector<float>>()](const NetworkInput& input) mutable {
        std::vector<float>& numbers = loaded[input.step];
        if (numbers.empty()) {
            numbers =
                readModel((folder / kStepNames.at(static_cast<std::size_t>(input.step))).concat(".inc"));
        }
        return Network(numbers).logOdds(input.values);
    };
}

void writeInput(const NetworkInput& input, std::ostream& out) {
    InputRows numbers;
    numbers.add(input.values.rows(), input.values.columns() + 4);
    for (int row = 0; row < input.values.rows(); ++row) {
        for (const Segment subject : input.subjects[row]) {
            numbers.add(subject.first / kFrameRate, (subject.last + 1) / kFrameRate);
        }
        numbers.addAll(input.values.row(row));
    }
    const Grid<float> all = numbers.take(1);
    out.write(reinterpret_cast<const char*>(all.cells().data()), std::ssize(std::as_bytes(all.cells())));
}

void exportInputs(const std::filesystem::path& table, std::string_view step, const Models& models,
                  std::ostream& out) {
    const Models spy = [&](const NetworkInput& input) {
        if (kStepNames.at(static_cast<std::size_t>(input.step)) == step) {
            writeInput(input, out);
            throw Cancelled();
        }
        return models(input);
    };
    const auto chroma = Pipeline({.file = table}).chroma({}, {});
    std::vector<Frame> frames = audibleFrames(*chroma);
    if (frames.empty()) {
        throw InputError(table, "it is silent");
    }
    try {
        static_cast<void>(songOf(*chroma, std::move(frames), spy, {}));
    } catch (const Cancelled&) {
        return;
    }
    throw UsageError("There is no such step.");
}

void writeReport(const std::filesystem::path& table, const std::filesystem::path& output,
                 const Models& models) {
    Pipeline pipeline({.file = table});
    Analysis analysis{.input = pipeline.input(), .plan = planOf({}, pipeline.kind())};
    const Task task;
    analysis.axis = pipeline.axis(analysis.plan.settings, task);
    analysis.result = runAuto({pipeline, analysis.plan.settings, std::nullopt, task}, models);
    writeFile(output, jsonReport(analysis));
}

void run(std::span<char*> arguments) {
    if (arguments.size() < 4) {
        throw UsageError(
            "Usage: refrain-auto-runner MODELS (STEP OUTPUT TABLE... | report (TABLE OUTPUT)...)");
    }
    const Models models = modelsIn(pathOf(arguments[1]));
    const std::string_view step = arguments[2];
    const auto files = arguments.subspan(3);
    if (step == "report") {
        for (std::size_t index = 0; index + 1 < files.size(); index += 2) {
            writeReport(pathOf(files[index]), pathOf(files[index + 1]), models);
        }
        return;
    }
    std::ofstream out(pathOf(files.front()), std::ios::binary);
    for (const char* table : files.subspan(1)) {
        exportInputs(pathOf(table), step, models, out);
    }
    if (!out.flush()) {
        throw OutputError(pathOf(files.front()), "it could not be written");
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
