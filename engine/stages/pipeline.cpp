#include "engine/stages/pipeline.h"

#include <tuple>

#include <fmt/format.h>

#include "engine/core/files.h"
#include "engine/features/chroma_table.h"
#include "engine/features/matrix_file.h"
#include "engine/stages/recent_results.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {
namespace {

constexpr std::size_t kMostResults = 8;  // Of each stage.
constexpr double kCellsPerStage = 2e7;   // About 100 MB.

using FeatureKey = std::tuple<ChromaParameters, FeatureParameters>;
using EnhancementKey = std::tuple<FeatureKey, EnhancementParameters>;
using ThresholdKey = std::tuple<EnhancementKey, ThresholdParameters>;

std::size_t capacityFor(Frame frames) {
    const double fitting = kCellsPerStage / std::max(1.0, static_cast<double>(frames) * frames);
    return static_cast<std::size_t>(std::clamp<double>(fitting, 1, kMostResults));
}

InputKind kindOf(const Input& input) {
    requireReadable(input.file);
    if (input.matrixRate) {
        return InputKind::Matrix;
    }
    if (looksLikeMatrix(input.file)) {
        throw InputError(input.file,
                         "it is a NumPy matrix, which needs " + mention("ssm") + " and " + mention("rate"));
    }
    return looksLikeTable(input.file) ? InputKind::ChromaTable : InputKind::Recording;
}

[[noreturn]] void refuseRange(const Input& input, TimeSpan extent) {
    throw InputError(input.file, fmt::format("the range lies outside it, as it runs from {} to {}",
                                             clockText(extent.start, 1), clockText(extent.end, 1)));
}

Chromagram readChroma(const Input& input, InputKind kind, const ChromaParameters& parameters,
                      const Task& task) {
    if (kind == InputKind::Recording) {
        return chromagramOf(input.file, input.excerpt, parameters, task);
    }
    if (kind == InputKind::Matrix) {
        throw Error(fmt::format("\"{}\" is a finished matrix, and this needs a recording or a chroma table.",
                                utf8Of(input.file)));
    }
    task.report("Reading", 0);
    const ChromaTable table = readChromaTable(input.file, input.text);
    Chromagram chroma = chromagramOf(table, input.excerpt.range);
    if (chroma.values.empty()) {
        refuseRange(input, table.axis.extent);
    }
    return chroma;
}

Similarity readFinished(const Input& input) {
    SimilarityMatrix whole = readSquareMatrix(input.file);
    const double rate = *input.matrixRate;
    const TimeAxis axis{{Seconds(0), Seconds(whole.rows() / rate)}, rate, whole.rows()};
    if (!input.excerpt.range) {
        return finishedSimilarity(std::move(whole), rate);
    }
    if (overlap(*input.excerpt.range, axis.extent) <= Seconds(0)) {
        refuseRange(input, axis.extent);
    }
    const Segment frames = axis.segmentOf(*input.excerpt.range);
    SimilarityMatrix part(frames.length(), frames.length());
    for (Frame row = 0; row < part.rows(); ++row) {
        std::copy_n(&whole(frames.first + row, frames.first), frames.length(), &part(row, 0));
    }
    Similarity similarity = finishedSimilarity(std::move(part), rate);
    similarity.axis.extent = axis.spanOf(frames);
    return similarity;
}

/// By how much the frame rate must be lowered to give no more than kMostFrames.
int loweringFor(const Chromagram& chroma, const FeatureParameters& parameters) {
    const int most = kMostFrames * parameters.downsampling;
    return std::max(1, (chroma.values.rows() + most - 1) / most);
}

/// Each frame then stands for more time, and is smoothed over at least twice that.
FeatureParameters lowered(FeatureParameters parameters, int factor) {
    if (factor > 1) {
        parameters.downsampling *= factor;
        parameters.smoothing = std::max(parameters.smoothing, 2 * parameters.downsampling + 1);
    }
    return parameters;
}

}  // namespace

struct Pipeline::Stages {
    RecentResults<ChromaParameters, Chromagram> chroma;
    RecentResults<FeatureKey, Features> features;
    RecentResults<EnhancementKey, Similarity> enhanced;
    RecentResults<ThresholdKey, Similarity> thresholded;
    RecentResults<std::tuple<const Similarity*, Steps>, ScapePlot>
        scapes;  ///< A plot keeps its matrix alive.
};

Pipeline::Pipeline(Input input, std::shared_ptr<StageCache> kept)
    : input_(std::move(input)),
      kind_(kindOf(input_)),
      kept_(std::move(kept)),
      stages_(std::make_unique<Stages>()) {
    if (kind_ != InputKind::Recording && input_.excerpt.channel) {
        throw InputError(input_.file, "it is no recording, and so has no channels");
    }
}

Pipeline::~Pipeline() = default;

std::shared_ptr<const Chromagram> Pipeline::chroma(const Settings& settings, const Task& task) {
    const ChromaParameters parameters =
        kind_ == InputKind::Recording ? chromaParameters(settings) : ChromaParameters();
    return stages_->chroma.get(parameters, kMostResults, task, [&] {
        std::optional<Chromagram> kept = kept_ ? kept_->chroma(settings, task) : std::nullopt;
        return kept ? std::move(*kept) : readChroma(input_, kind_, parameters, task);
    });
}

std::shared_ptr<const Features> Pipeline::features(const Settings& settings, const Task& task) {
    const FeatureParameters parameters = featureParameters(settings);
    const auto source = chroma(settings, task);
    return stages_->features.get({chromaParameters(settings), parameters}, kMostResults, task, [&] {
        return featuresOf(*source, lowered(parameters, loweringFor(*source, parameters)));
    });
}

std::shared_ptr<const Similarity> Pipeline::similarity(const Settings& settings, const Task& task,
                                                       SsmStage stage) {
    if (kind_ == InputKind::Matrix) {
        return stages_->thresholded.get({}, 1, task, [&] { return readFinished(input_); });
    }
    const auto source = features(settings, task);
    const std::size_t capacity = capacityFor(source->axis.frames);
    const EnhancementParameters enhancement =
        stage == SsmStage::Raw ? EnhancementParameters::none() : enhancementParameters(settings);
    const EnhancementKey key{{chromaParameters(settings), featureParameters(settings)}, enhancement};
    const auto enhanced = [&] {
        return stages_->enhanced.get(key, capacity, task,
                                     [&] { return enhancedSimilarity(*source, enhancement, task); });
    };
    if (stage != SsmStage::Thresholded) {
        return enhanced();
    }
    const ThresholdParameters threshold = thresholdParameters(settings);
    return stages_->thresholded.get({key, threshold}, capacity, task, [&] {
        // Old plots hold on to old matrices.
        stages_->scapes.shrinkTo(capacity - 1);
        std::optional<Similarity> kept = kept_ ? kept_->matrix(settings, task) : std::nullopt;
        return kept ? std::move(*kept) : thresholded(*enhanced(), threshold, task);
    });
}

ScapePlot Pipeline::scape(const Settings& settings, const Task& task) {
    const auto matrix = similarity(settings, task);
    const auto steps = settings.choice<Steps>(parameter::kSteps);
    const std::size_t capacity = capacityFor(matrix->axis.frames);
    const auto begin = [&] {
        ScapePlot plot(matrix, steps);
        if (kept_) {
            kept_->addTiles(plot.store(), task);
        }
        return plot;
    };
    return stages_->scapes.get({matrix.get(), steps}, capacity, task, begin)->latest();
}

SearchResult Pipeline::search(const Settings& settings, const Task& task) {
    const ScapePlot plot = scape(settings, task);
    return searchThumbnails(plot, searchParameters(settings, plot.similarity()->axis), task);
}

TimeAxis Pipeline::axis(const Settings& settings, const Task& task) {
    return kind_ == InputKind::Matrix ? similarity(settings, task)->axis : features(settings, task)->axis;
}

Warnings Pipeline::warnings(const Settings& settings, const Task& task) {
    if (kind_ == InputKind::Matrix) {
        return {};
    }
    const auto source = chroma(settings, task);
    Warnings all = source->warnings;
    if (kind_ == InputKind::ChromaTable && chromaParameters(settings).kind == ChromaKind::Melody) {
        all.push_back(fmt::format("The 36 bins of melody chroma need audio, so the 12 of \"{}\" are used.",
                                  utf8Of(input_.file)));
    }
    const FeatureParameters parameters = featureParameters(settings);
    if (const int factor = loweringFor(*source, parameters); factor > 1) {
        const double wanted = kChromaRate / parameters.downsampling;
        all.push_back(fmt::format("\"{}\" is {} long, so the frame rate is lowered from {:.3g} to {:.3g} Hz.",
                                  utf8Of(input_.file), clockText(source->axis.extent.length()), wanted,
                                  wanted / factor));
    }
    return all;
}

}  // namespace refrain
