#pragma once

#include <memory>
#include <optional>

#include "engine/core/parameter.h"
#include "engine/features/feature_stream.h"
#include "engine/fitness/search.h"
#include "engine/stages/input.h"

namespace refrain {

/// Features of more frames than this, a little over an hour at 2 Hz, get a lower rate.
inline constexpr Frame kMostFrames = 7500;

enum class SsmStage { Raw, Smoothed, Thresholded, Timbre };

/// Where a Pipeline looks for a costly stage before it computes it. Called from any thread.
class StageCache {
public:
    virtual ~StageCache() = default;

    /// By the Pipeline's scope() and the key of its FeatureRecipe.
    [[nodiscard]] virtual std::optional<FeatureSeries> feature(const std::string& key, const Task& task) = 0;
    /// The thresholded one.
    [[nodiscard]] virtual std::optional<Similarity> matrix(const std::string& scope, const Settings& settings,
                                                           const Task& task) = 0;
    /// To a store that is new.
    virtual void addTiles(ScapeStore& store, const Task& task) = 0;
};

/// The frames of the features of chroma that has `chroma` as its axis, at the rate that `settings` ask for.
[[nodiscard]] TimeAxis featureAxisOf(const TimeAxis& chroma, const Settings& settings);

/// One input and everything computed from it: features of the sound -> smoothed chroma -> SSM -> scape plot.
/// Each stage is computed when first asked for and kept with the settings that it depends on, so a changed
/// parameter recomputes only what follows it. The few latest results of each stage are kept, within a limit
/// of memory. Results are immutable.
///
/// Copies share their results. Safe from any thread. The calls block, and throw Error or Cancelled.
class Pipeline {
public:
    /// Only finds out the kind of the file. Its `recording` is offered whatever is decoded. Throws
    /// InputError.
    explicit Pipeline(const Input& input, std::shared_ptr<StageCache> cache = nullptr,
                      std::shared_ptr<Recording> recording = nullptr);
    /// Messages and reports call the input `name`. Throws InputError.
    Pipeline(InputData data, const std::string& name, const Excerpt& excerpt = {});

    [[nodiscard]] const Input& input() const { return input_; }
    [[nodiscard]] InputKind kind() const { return kind_; }
    /// False for an input in memory.
    [[nodiscard]] bool readsFile() const;

    /// Features of a recording, in the order of `wanted`. Those not yet known share one pass over the sound.
    [[nodiscard]] FeatureList extract(const std::vector<FeatureRecipe>& wanted, const Task& task);
    /// The features that are in memory now.
    [[nodiscard]] FeaturesByKey extracted() const;

    /// Null unless the feature is in memory or in the cache.
    [[nodiscard]] std::shared_ptr<const FeatureSeries> known(const std::string& key, const Task& task);
    void adopt(const FeaturesByKey& features);
    /// Shows `visit` the framewise features of a recording that `wanted` are derived from, as they grow. It
    /// keeps none of them.
    void stream(const std::vector<FeatureRecipe>& wanted, const FeatureStream::Visit& visit,
                const Task& task);

    /// The pipeline of a part of a recording or table, as if that were all. It has its own tuning, level and
    /// beat, and cuts its other features from the whole's unless it has adopted them. Its results last as
    /// long as any copy of it does.
    [[nodiscard]] Pipeline piece(TimeSpan span);
    /// The pieces of which a copy exists.
    [[nodiscard]] std::vector<Pipeline> pieces() const;
    [[nodiscard]] bool isPiece() const;
    /// Tells a piece's entries in a cache from the others. The whole has none.
    [[nodiscard]] std::string scope() const;

    /// These two throw for a finished matrix, which has neither.
    [[nodiscard]] std::shared_ptr<const Chromagram> chroma(const Settings& settings, const Task& task);
    [[nodiscard]] std::shared_ptr<const SmoothedChroma> features(const Settings& settings, const Task& task);

    /// A finished matrix is the same at every stage. Timbre needs a recording, and is not kept.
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
    [[nodiscard]] Pipeline pieceWith(TimeSpan span, std::shared_ptr<Stages> stages) const;
    [[nodiscard]] SoundSource sound() const;
    [[nodiscard]] FeatureList featuresFrom(std::span<const FeatureRecipe> wanted, const Task& task);

    Input input_;
    InputKind kind_;
    std::shared_ptr<StageCache> cache_;
    std::shared_ptr<Stages> stages_;
};

}  // namespace refrain
