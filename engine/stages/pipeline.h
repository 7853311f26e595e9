#pragma once

#include <memory>
#include <optional>

#include "engine/core/parameter.h"
#include "engine/features/extraction.h"
#include "engine/fitness/search.h"
#include "engine/stages/input.h"

namespace refrain {

/// Features of more frames than this, a little over an hour at 2 Hz, get a lower rate.
inline constexpr Frame kMostFrames = 7500;

enum class SsmStage { Raw, Smoothed, Thresholded };

/// Where a Pipeline looks for a costly stage before it computes it. Called from any thread.
class StageCache {
public:
    virtual ~StageCache() = default;

    /// By the key of its FeatureRecipe.
    [[nodiscard]] virtual std::optional<FeatureSeries> feature(const std::string& key, const Task& task) = 0;
    /// The thresholded one.
    [[nodiscard]] virtual std::optional<Similarity> matrix(const Settings& settings, const Task& task) = 0;
    /// To a store that is new.
    virtual void addTiles(ScapeStore& store, const Task& task) = 0;
};

/// One input and everything computed from it: features of the sound -> smoothed chroma -> SSM -> scape plot.
/// Each stage is computed when first asked for and kept with the settings that it depends on, so a changed
/// parameter recomputes only what follows it. The few latest results of each stage are kept, within a limit
/// of memory. Results are immutable.
///
/// Safe from any thread. The calls block, and throw Error or Cancelled.
class Pipeline {
public:
    /// Only finds out the kind of the file. Throws InputError.
    explicit Pipeline(const Input& input, std::shared_ptr<StageCache> cache = nullptr);
    /// Messages and reports call the input `name`. Throws InputError.
    Pipeline(InputData data, const std::string& name, const Excerpt& excerpt = {});
    ~Pipeline();
    Pipeline(const Pipeline&) = delete;
    Pipeline& operator=(const Pipeline&) = delete;

    [[nodiscard]] const Input& input() const { return input_; }
    [[nodiscard]] InputKind kind() const { return kind_; }

    /// Features of a recording, in the order of `wanted`. Those not yet known share one pass over the sound.
    [[nodiscard]] FeatureList extract(const std::vector<FeatureRecipe>& wanted, const Task& task);
    /// The features that are in memory now.
    [[nodiscard]] FeaturesByKey extracted() const;

    /// These two throw for a finished matrix, which has neither.
    [[nodiscard]] std::shared_ptr<const Chromagram> chroma(const Settings& settings, const Task& task);
    [[nodiscard]] std::shared_ptr<const SmoothedChroma> features(const Settings& settings, const Task& task);

    /// A finished matrix is the same at every stage.
    [[nodiscard]] std::shared_ptr<const Similarity> similarity(const Settings& settings, const Task& task,
                                                               SsmStage stage = SsmStage::Thresholded);

    /// The scape plot as far as searches and sharpening have filled it; it computes no segment itself.
    [[nodiscard]] ScapePlot scape(const Settings& settings, const Task& task);

    /// searchThumbnails() on scape().
    [[nodiscard]] SearchResult search(const Settings& settings, const Task& task);

    /// The frames of the features and the SSM. Their rate is lowered where there would be too many.
    [[nodiscard]] TimeAxis axis(const Settings& settings, const Task& task);
    /// From reading the input and fitting it into memory.
    [[nodiscard]] Warnings warnings(const Settings& settings, const Task& task);

private:
    struct Stages;

    Pipeline(Input input, InputKind kind, std::shared_ptr<StageCache> cache);
    [[nodiscard]] FeatureList featuresFrom(std::span<const FeatureRecipe> wanted, const Task& task);

    Input input_;
    InputKind kind_;
    std::shared_ptr<StageCache> cache_;
    std::unique_ptr<Stages> stages_;
};

}  // namespace refrain
