#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>

#include "engine/audio/mono_stream.h"
#include "engine/features/feature_series.h"
#include "engine/features/stft.h"

/// How a kind of feature is described, and how several kinds are computed from one pass over the sound.
namespace refrain {

using FeatureList = std::vector<std::shared_ptr<const FeatureSeries>>;
using FeaturesByKey = std::map<std::string, std::shared_ptr<const FeatureSeries>>;

/// Computes one feature of one input. One thread at a time.
class Extractor {
public:
    virtual ~Extractor() = default;

    /// The next power spectrum or, if the recipe asks for no spectra, the next samples.
    virtual void add(std::span<const float> input) = 0;
    /// Called once, after the last add(). `extent` is the part of the recording that was heard.
    [[nodiscard]] virtual FeatureSeries finish(TimeSpan extent, const Task& task) = 0;
};

/// Makes one row of a feature from one power spectrum. Each extraction works on a copy of its own.
using RowFunction = std::function<std::vector<float>(std::span<const float> power)>;

/// A kind of feature with its parameters. It has either `start` or `derive`.
struct FeatureRecipe {
    std::string key;                   ///< Names the kind and every parameter; results are cached under it.
    std::vector<FeatureRecipe> needs;  ///< These are computed first, and given to `start` or `derive`.

    int sampleRate = 0;
    std::optional<StftParameters> spectra;  ///< Recipes with equal rates and spectra share their FFTs.
    std::function<std::unique_ptr<Extractor>(const FeatureList& needs)> start;
    RowFunction row;  ///< Only of a framewiseFeature(), which can be used before the sound has ended.

    std::function<FeatureSeries(const FeatureList& needs, const Task& task)> derive;
};

/// The recipe of a feature that has a row for each spectrum.
[[nodiscard]] FeatureRecipe framewiseFeature(std::string key, int sampleRate, StftParameters spectra,
                                             const RowFunction& row);

/// Those of `recipes` and of their needs that hear the sound themselves, each once. It does not look beyond a
/// recipe that `isKnown`.
[[nodiscard]] std::vector<FeatureRecipe> listenersOf(
    std::span<const FeatureRecipe> recipes, const std::function<bool(const std::string& key)>& isKnown);

/// Where features are kept, by their keys.
struct FeatureStore {
    std::function<std::shared_ptr<const FeatureSeries>(const std::string& key)>
        find;  ///< Null if it has none.
    std::function<void(const std::string& key, std::shared_ptr<const FeatureSeries> series)> add;
};

/// The `wanted` features, in their order. Each that `store` lacks is computed and added as soon as it is
/// done, as are those that it needs. The sound is decoded once, unless it lasts over 15 minutes and one
/// feature must hear it after another has. Throws InputError.
[[nodiscard]] FeatureList extractFeatures(const SoundSource& sound, std::span<const FeatureRecipe> wanted,
                                          const FeatureStore& store, const Task& task);

}  // namespace refrain
