#include "engine/stages/pipeline.h"

#include <tuple>

#include <fmt/format.h>

#include "engine/features/chroma_table.h"
#include "engine/features/kinds.h"
#include "engine/features/matrix_file.h"
#include "engine/stages/recent_results.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {
namespace {

constexpr std::size_t kMostResults = 8;  // Of each stage.
constexpr std::size_t kMostFeatures = 16;
constexpr double kCellsPerStage = 2e7;  // About 100 MB.

using FeatureKey = std::tuple<ChromaParameters, FeatureParameters>;
using EnhancementKey = std::tuple<FeatureKey, EnhancementParameters>;
using ThresholdKey = std::tuple<EnhancementKey, ThresholdParameters>;

std::size_t capacityFor(Frame frames) {
    const double fitting = kCellsPerStage / std::max(1.0, static_cast<double>(frames) * frames);
    return static_cast<std::size_t>(std::clamp<double>(fitting, 1, kMostResults));
}

/// By how much the frame rate must be lowered to give no more than kMostFrames.
int loweringFor(const Chromagram& chroma, const FeatureParameters& parameters) {
    return runLengthFor(chroma.values.rows(), kMostFrames * parameters.downsampling);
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

TimeAxis featureAxisOf(const TimeAxis& chroma, const Settings& settings) {
    const int downsampling = featureParameters(settings).downsampling;
    return {chroma.extent, chroma.rate / downsampling, runLengthFor(chroma.frames, downsampling)};
}

struct Pipeline::Stages {
    std::shared_ptr<Recording> recording;
    std::optional<Pipeline> whole;  ///< Of a piece.
    std::mutex piecesMutex;
    std::map<std::pair<Seconds, Seconds>, std::weak_ptr<Stages>> pieces;

    // An input in memory is one of these three.
    std::shared_ptr<const SampleBuffer> samples;
    std::shared_ptr<const Chromagram> chroma;
    std::shared_ptr<const Similarity> matrix;

    RecentResults<std::string, FeatureSeries> extracted;
    RecentResults<FeatureKey, SmoothedChroma> features;
    RecentResults<EnhancementKey, Similarity> enhanced;
    RecentResults<ThresholdKey, Similarity> thresholded;
    RecentResults<std::tuple<const Similarity*, Steps>, ScapePlot>
        scapes;  ///< A plot keeps its matrix alive.
};

Pipeline::Pipeline(Input input, InputKind kind, std::shared_ptr<StageCache> cache)
    : input_(std::move(input)), kind_(kind), cache_(std::move(cache)), stages_(std::make_shared<Stages>()) {
    if (kind_ != InputKind::Recording && input_.excerpt.channel) {
        throw InputError(input_.file, "it is no recording, and so has no channels");
    }
}

Pipeline::Pipeline(const Input& input, std::shared_ptr<StageCache> cache,
                   std::shared_ptr<Recording> recording)
    : Pipeline(input, kindOf(input), std::move(cache)) {
    stages_->recording = std::move(recording);
}

Pipeline::Pipeline(InputData data, const std::string& name, const Excerpt& excerpt)
    : Pipeline({pathOf(name), excerpt}, static_cast<InputKind>(data.index()), nullptr) {
    requireUsable(data, input_.file);
    if (auto* samples = std::get_if<SampleBuffer>(&data)) {
        stages_->samples = std::make_shared<SampleBuffer>(std::move(*samples));
    } else if (auto* chroma = std::get_if<ChromaBuffer>(&data)) {
        const ChromaTable table{axisFromZero(chroma->values.rows(), chroma->rate), std::move(chroma->values)};
        stages_->chroma = std::make_shared<Chromagram>(excerptOf(table, input_));
    } else {
        stages_->matrix =
            std::make_shared<Similarity>(excerptOf(std::get<MatrixBuffer>(std::move(data)), input_));
    }
}

Pipeline Pipeline::pieceWith(TimeSpan span, std::shared_ptr<Stages> stages) const {
    Pipeline piece = *this;
    piece.input_.excerpt.range = span;
    piece.stages_ = std::move(stages);
    return piece;
}

Pipeline Pipeline::piece(TimeSpan span) {
    const std::scoped_lock lock(stages_->piecesMutex);
    std::weak_ptr<Stages>& known = stages_->pieces[{span.start, span.end}];
    std::shared_ptr<Stages> stages = known.lock();
    if (!stages) {
        known = stages = std::make_shared<Stages>();
        stages->whole = *this;
    }
    return pieceWith(span, std::move(stages));
}

std::vector<Pipeline> Pipeline::pieces() const {
    const std::scoped_lock lock(stages_->piecesMutex);
    std::vector<Pipeline> all;
    for (const auto& [ends, known] : stages_->pieces) {
        if (auto stages = known.lock()) {
            all.push_back(pieceWith({ends.first, ends.second}, std::move(stages)));
        }
    }
    return all;
}

bool Pipeline::readsFile() const { return !stages_->samples && !stages_->chroma && !stages_->matrix; }

bool Pipeline::isPiece() const { return stages_->whole.has_value(); }

std::string Pipeline::scope() const {
    const std::optional<TimeSpan>& span = input_.excerpt.range;
    return isPiece() ? fmt::format("piece {}:{} ", span->start.count(), span->end.count()) : "";
}

SoundSource Pipeline::sound() const {
    return {input_.file, input_.excerpt, stages_->samples, stages_->recording};
}

std::shared_ptr<const FeatureSeries> Pipeline::known(const std::string& key, const Task& task) {
    auto series = stages_->extracted.find(key);
    if (auto cached = cache_ && !series ? cache_->feature(scope() + key, task) : std::nullopt) {
        series = std::make_shared<FeatureSeries>(std::move(*cached));
        adopt({{key, series}});
    }
    return series;
}

void Pipeline::adopt(const FeaturesByKey& features) {
    for (const auto& [key, series] : features) {
        stages_->extracted.add(key, series);
    }
    stages_->extracted.shrinkTo(kMostFeatures);
}

void Pipeline::stream(const std::vector<FeatureRecipe>& wanted, const FeatureStream::Visit& visit,
                      const Task& task) {
    const std::vector<FeatureRecipe> framewise =
        listenersOf(wanted, [](const std::string&) { return false; });
    FeaturesByKey complete;
    for (const FeatureRecipe& recipe : framewise) {
        complete[recipe.key] = known(recipe.key, task);
        if (!complete[recipe.key]) {
            complete.clear();
            FeatureStream::run(sound(), framewise, visit, task);
            return;
        }
    }
    FeatureStream all(std::move(complete));
    visit(all);
}

FeatureList Pipeline::featuresFrom(std::span<const FeatureRecipe> wanted, const Task& task) {
    auto& recent = stages_->extracted;
    FeatureList list(wanted.size());
    std::ranges::transform(wanted, list.begin(),
                           [&](const FeatureRecipe& recipe) { return recent.find(recipe.key); });
    if (std::ranges::count(list, nullptr) == 0) {
        return list;
    }
    const auto turn = recent.waitForTurn(task);
    const auto add = [&](const std::string& key, const FeatureList::value_type& series) {
        adopt({{key, series}});
    };
    const auto find = [&](const std::string& key) { return known(key, task); };
    if (isPiece()) {
        const std::vector<FeatureRecipe> missing =
            listenersOf(wanted, [&](const std::string& key) { return find(key) != nullptr; });
        for (std::size_t index = 0; const auto& series : stages_->whole->featuresFrom(missing, task)) {
            add(missing[index++].key,
                std::make_shared<FeatureSeries>(excerptOf(*series, *input_.excerpt.range)));
        }
    }
    return extractFeatures(sound(), wanted, {find, add}, task);
}

FeatureList Pipeline::extract(const std::vector<FeatureRecipe>& wanted, const Task& task) {
    if (kind_ != InputKind::Recording) {
        throw Error(fmt::format("\"{}\" holds no sound, and this needs a recording.", utf8Of(input_.file)));
    }
    return featuresFrom(wanted, task);
}

FeaturesByKey Pipeline::extracted() const { return stages_->extracted.all(); }

std::shared_ptr<const Chromagram> Pipeline::chroma(const Settings& settings, const Task& task) {
    if (kind_ == InputKind::Recording) {
        return extract({chromaFeature(chromaParameters(settings))}, task).front();
    }
    if (kind_ == InputKind::Matrix) {
        throw Error(fmt::format("\"{}\" is a finished matrix, and this needs a recording or a chroma table.",
                                utf8Of(input_.file)));
    }
    const auto read = [&](const FeatureList& /*needs*/, const Task& reading) {
        if (isPiece()) {
            const TimeSpan span = *input_.excerpt.range;
            return chromagramOf(excerptOf(*stages_->whole->chroma(settings, reading), span).values, span);
        }
        reading.report("Reading", 0);
        return excerptOf(readChromaTable(input_.file, input_.text, input_.rate), input_);
    };
    const FeatureRecipe table{.key = "chroma table", .derive = read};
    return stages_->chroma ? stages_->chroma : featuresFrom({&table, 1}, task).front();
}

std::shared_ptr<const SmoothedChroma> Pipeline::features(const Settings& settings, const Task& task) {
    const FeatureParameters parameters = featureParameters(settings);
    const auto source = chroma(settings, task);
    return stages_->features.get({chromaParameters(settings), parameters}, kMostResults, task, [&] {
        return featuresOf(*source, lowered(parameters, loweringFor(*source, parameters)));
    });
}

std::shared_ptr<const Similarity> Pipeline::similarity(const Settings& settings, const Task& task,
                                                       SsmStage stage) {
    if (stage == SsmStage::Timbre) {
        const FeatureList both = extract({timbreFeature(), chromaFeature(chromaParameters(settings))}, task);
        const FeatureParameters wanted = featureParameters(settings);
        return std::make_shared<Similarity>(
            timbreSimilarity(*both[0], *features(settings, task),
                             lowered(wanted, loweringFor(*both[1], wanted)).smoothing, task));
    }
    if (kind_ == InputKind::Matrix) {
        const auto read = [&] {
            return excerptOf(MatrixBuffer{readSquareMatrix(input_.file), *input_.rate}, input_);
        };
        return stages_->matrix ? stages_->matrix : stages_->thresholded.get({}, 1, task, read);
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
        std::optional<Similarity> kept = cache_ ? cache_->matrix(scope(), settings, task) : std::nullopt;
        return kept ? std::move(*kept) : thresholded(*enhanced(), threshold, task);
    });
}

ScapePlot Pipeline::scape(const Settings& settings, const Task& task) {
    const auto matrix = similarity(settings, task);
    const auto steps = settings.choice<Steps>(parameter::kSteps);
    const std::size_t capacity = capacityFor(matrix->axis.frames);
    const auto begin = [&] {
        ScapePlot plot(matrix, steps);
        if (cache_) {
            cache_->addTiles(plot.store(), task);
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
