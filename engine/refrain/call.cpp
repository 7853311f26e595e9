#include "engine/refrain/call.h"

#include <mutex>

#include <fmt/format.h>

#include "engine/core/notes.h"
#include "engine/core/parallel.h"
#include "engine/options/comparison.h"
#include "engine/options/stage_options.h"

namespace refrain::library {
namespace {

std::vector<Option> only(std::string_view name, std::vector<Option> options) {
    std::erase_if(options, [name](const Option& option) { return option.name != name; });
    return options;
}

Arguments argumentsOf(Function function, const Options& options) {
    auto flags = options.flags;
    for (const auto& [name, value] :
         {std::pair("method", options.method), std::pair("preset", options.preset)}) {
        if (!value.empty()) {
            flags[name] = value;
        }
    }
    const std::vector<Option>& known = optionsOf(function);
    Arguments::Values values;
    for (const auto& [name, value] : flags) {
        const auto option = std::ranges::find(known, "--" + name, &Option::name);
        if (option == known.end()) {
            throw UsageError(fmt::format("This function has no flag \"{}\".", name));
        }
        const std::string text = std::visit([](const auto& held) { return textOf(held); }, value);
        option->requireChoice(text);
        values[option->name] = {text};
    }
    return Arguments(std::move(values));
}

Grid<float> gridOf(std::span<const float> values, std::size_t columns, const std::string& name,
                   std::string_view shape) {
    if (values.empty() || values.size() % columns != 0) {
        throw InputError(name, values.empty()
                                   ? "it is empty"
                                   : fmt::format("its {} values are not {}", values.size(), shape));
    }
    return Grid<float>::fromRows({values.begin(), values.end()}, static_cast<int>(columns));
}

}  // namespace

const std::vector<Option>& optionsOf(Function function) {
    // In the order of Function.
    static const std::array kOptions = {
        withAnalysisOptions({threadsOption()}),
        withAnalysisOptions(withStageOption({threadsOption()}, kFeatureStages)),
        withAnalysisOptions(withStageOption({threadsOption()}, kMatrixStages)),
        withAnalysisOptions({threadsOption()}),
        only("--steps", withAnalysisOptions({})),
        withTextOptions(withAnnotationOptions({durationOption()}, "the annotation")),
        withComparisonOptions({})};
    return kOptions.at(static_cast<std::size_t>(function));
}

void run(Function function, const Options& options, const std::function<void(const Call&)>& work) {
    std::mutex turn;
    Task task{options.stop};
    if (options.progress) {
        task.progress = [&](std::string_view stage, double fraction) {
            const std::scoped_lock lock(turn);
            options.progress(stage, fraction);
        };
    }
    const auto warn = [&](const Warnings& warnings) {
        const std::scoped_lock lock(turn);
        for (const std::string& warning : options.warning ? warnings : Warnings()) {
            options.warning(withFlags(warning));
        }
    };
    try {
        const Call call{argumentsOf(function, options), task, warn};
        task.check();
        withOwnThreads(threadsOf(call.arguments), [&] { work(call); });
    } catch (const Cancelled& stop) {
        throw Exception(Exception::Cause::Stopped, stop.what());
    } catch (const UsageError& error) {
        throw Exception(Exception::Cause::WrongCall, withFlags(error.what()));
    } catch (const Error& error) {
        throw Exception(Exception::Cause::BadInput, withFlags(error.what()));
    }
}

Pipeline pipelineOf(const Source& source, const Arguments& arguments) {
    const auto* file = std::get_if<std::filesystem::path>(&source);
    Input input = inputOf(arguments, file != nullptr ? *file : std::filesystem::path());
    if (file != nullptr) {
        requireFittingRate(input, false);
        return Pipeline(input);
    }
    if (input.rate) {
        throw UsageError("--rate goes with the path of a chroma table only; other inputs have their own.");
    }
    if (const auto* stored = std::get_if<SsmFile>(&source)) {
        input.file = stored->file;
        input.rate = inputOf(Arguments(Arguments::Values{{"--rate", {textOf(stored->rate)}}}), {}).rate;
        requireFittingRate(input, true);
        return Pipeline(input);
    }
    if (const auto* audio = std::get_if<Audio>(&source)) {
        return {SampleBuffer{.format = {audio->sampleRate, audio->channels}, .lent = audio->samples},
                "samples", input.excerpt};
    }
    if (const auto* chroma = std::get_if<Chroma>(&source)) {
        return {ChromaBuffer{gridOf(chroma->values, kPitchClasses, "chroma", "frames of 12"), chroma->rate},
                "chroma", input.excerpt};
    }
    const auto [values, rate] = std::get<Ssm>(source);
    const auto side = static_cast<std::size_t>(std::llround(std::sqrt(static_cast<double>(values.size()))));
    return {MatrixBuffer{gridOf(values, side, "ssm", "a square"), rate}, "ssm", input.excerpt};
}

}  // namespace refrain::library
