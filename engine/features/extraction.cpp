#include "engine/features/extraction.h"

#include <set>
#include <utility>

#include "engine/features/sound_sinks.h"

namespace refrain {
namespace {

using Recipes = std::vector<const FeatureRecipe*>;

class FramewiseExtractor final : public Extractor {
public:
    FramewiseExtractor(double rate, RowFunction row) : rate_(rate), row_(std::move(row)) {}

    void add(std::span<const float> power) override {
        const std::vector<float> row = row_(power);
        cells_.insert(cells_.end(), row.begin(), row.end());
        ++frames_;
    }

    FeatureSeries finish(TimeSpan extent, const Task& /*task*/) override {
        const auto columns = static_cast<int>(std::ssize(cells_) / frames_);
        return {{extent, rate_, frames_}, Grid<float>::fromRows(std::move(cells_), columns)};
    }

private:
    double rate_;
    RowFunction row_;
    Frame frames_ = 0;
    std::vector<float> cells_;
};

/// Plays a sound any number of times. Of a song it keeps the samples that later passes will need.
class SoundPasses {
public:
    SoundPasses(const SoundSource& sound, const Task& task) : sound_(sound), task_(task) {}

    const StreamSummary& play(SoundSinks& sinks, const std::set<int>& laterRates) {
        if (const auto byRate = sinks.byRate(); std::ranges::all_of(
                byRate, [this](const auto& atRate) { return kept_[atRate.first].has_value(); })) {
            for (const auto& [rate, sink] : byRate) {
                replay(*kept_[rate], sink);
            }
            return summary_;
        }
        kept_.clear();
        for (const int rate : laterRates) {
            kept_[rate].emplace();
            sinks.add(rate, [&samples = kept_[rate], rate](std::span<const float> block) {
                if (samples && Samples(std::ssize(*samples)).time(rate) <= kLongestKept) {
                    samples->insert(samples->end(), block.begin(), block.end());
                } else {
                    samples.reset();
                }
            });
        }
        return summary_ = streamMono(sound_, sinks.byRate(), task_);
    }

private:
    static constexpr Seconds kLongestKept = std::chrono::minutes(15);

    void replay(std::span<const float> samples, const SampleSink& sink) const {
        constexpr std::size_t kBlock = 1 << 14;
        for (std::size_t first = 0; first < samples.size(); first += kBlock) {
            task_.report("Features", static_cast<double>(first) / static_cast<double>(samples.size()));
            sink(samples.subspan(first, std::min(kBlock, samples.size() - first)));
        }
    }

    const SoundSource& sound_;
    const Task& task_;
    std::map<int, std::optional<std::vector<float>>> kept_;  ///< By sample rate.
    StreamSummary summary_;
};

/// Works in rounds. Each round computes every missing feature whose needs are known.
class Extraction {
public:
    Extraction(const SoundSource& sound, const FeatureStore& store, const Task& task)
        : store_(store), task_(task), passes_(sound, task) {}

    [[nodiscard]] FeatureList run(std::span<const FeatureRecipe> wanted) {
        for (const FeatureRecipe& recipe : wanted) {
            want(recipe);
        }
        while (!missing_.empty()) {
            Recipes listeners;
            // A recipe stands after its needs, so a chain of derived features takes one round.
            for (const FeatureRecipe* recipe : std::exchange(missing_, {})) {
                const FeatureList needs = knownOf(recipe->needs);
                if (needs.size() < recipe->needs.size()) {
                    missing_.push_back(recipe);
                } else if (recipe->derive) {
                    store_.add(recipe->key, known_[recipe->key] = std::make_shared<FeatureSeries>(
                                                recipe->derive(needs, task_)));
                } else {
                    listeners.push_back(recipe);
                }
            }
            if (!listeners.empty()) {
                listen(listeners);
            }
        }
        return knownOf(wanted);
    }

private:
    void want(const FeatureRecipe& recipe) {
        if (known_.contains(recipe.key) ||
            std::ranges::count(missing_, recipe.key, &FeatureRecipe::key) > 0) {
            return;
        }
        if (auto found = store_.find(recipe.key)) {
            known_[recipe.key] = std::move(found);
            return;
        }
        for (const FeatureRecipe& need : recipe.needs) {
            want(need);
        }
        missing_.push_back(&recipe);
    }

    [[nodiscard]] FeatureList knownOf(std::span<const FeatureRecipe> recipes) const {
        FeatureList list;
        for (const FeatureRecipe& recipe : recipes) {
            if (known_.contains(recipe.key)) {
                list.push_back(known_.at(recipe.key));
            }
        }
        return list;
    }

    void listen(const Recipes& recipes) {
        std::map<std::string, std::unique_ptr<Extractor>> extractors;
        SoundSinks sinks;
        for (const FeatureRecipe* recipe : recipes) {
            Extractor& extractor = *(extractors[recipe->key] = recipe->start(knownOf(recipe->needs)));
            sinks.add(*recipe, std::bind_front(&Extractor::add, &extractor));
        }
        std::set<int> laterRates;
        for (const FeatureRecipe* recipe : missing_) {
            if (recipe->start) {
                laterRates.insert(recipe->sampleRate);
            }
        }
        const StreamSummary& summary = passes_.play(sinks, laterRates);
        sinks.finish();
        for (const auto& [key, extractor] : extractors) {
            FeatureSeries series = extractor->finish(summary.extent, task_);
            series.warnings = summary.warnings;
            store_.add(key, known_[key] = std::make_shared<FeatureSeries>(std::move(series)));
        }
    }

    const FeatureStore& store_;
    const Task& task_;
    SoundPasses passes_;
    FeaturesByKey known_;
    Recipes missing_;
};

}  // namespace

FeatureRecipe framewiseFeature(std::string key, int sampleRate, StftParameters spectra,
                               const RowFunction& row) {
    const double rate = static_cast<double>(sampleRate) / spectra.hop;
    return {.key = std::move(key),
            .sampleRate = sampleRate,
            .spectra = spectra,
            .start =
                [rate, row](const FeatureList& /*needs*/) {
                    return std::make_unique<FramewiseExtractor>(rate, row);
                },
            .row = row};
}

std::vector<FeatureRecipe> listenersOf(std::span<const FeatureRecipe> recipes,
                                       const std::function<bool(const std::string&)>& isKnown) {
    std::vector<FeatureRecipe> listeners;
    const std::function<void(const FeatureRecipe&)> visit = [&](const FeatureRecipe& recipe) {
        if (std::ranges::count(listeners, recipe.key, &FeatureRecipe::key) > 0 || isKnown(recipe.key)) {
            return;
        }
        if (recipe.start) {
            listeners.push_back(recipe);
        } else {
            std::ranges::for_each(recipe.needs, visit);
        }
    };
    std::ranges::for_each(recipes, visit);
    return listeners;
}

FeatureList extractFeatures(const SoundSource& sound, std::span<const FeatureRecipe> wanted,
                            const FeatureStore& store, const Task& task) {
    return Extraction(sound, store, task).run(wanted);
}

}  // namespace refrain
