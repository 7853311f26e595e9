#include <Eigen/Core>

#include "engine/core/notes.h"
#include "engine/features/chroma_filters.h"
#include "engine/features/kinds.h"

namespace refrain {
namespace {

constexpr double kHertzPerBin = kChromaSpectra.hertzPerBin(kChromaSampleRate);

class PitchChromaExtractor final : public Extractor {
public:
    explicit PitchChromaExtractor(bool estimateTuning) : estimateTuning_(estimateTuning) {}

    void add(std::span<const float> power) override {
        bands_.add(power);
        if (estimateTuning_) {
            tuning_.add(power);
        }
    }

    FeatureSeries finish(TimeSpan extent, const Task& /*task*/) override {
        return chromagramOf(bands_.chroma(tuning_.cents()), extent, tuning_.cents());
    }

private:
    bool estimateTuning_;
    SemitoneBands bands_{kHertzPerBin};
    TuningEstimator tuning_{kHertzPerBin};
};

class GaussianChromaExtractor final : public Extractor {
public:
    explicit GaussianChromaExtractor(double tuningCents)
        : tuningCents_(tuningCents),
          filters_(gaussianChromaFilters(kChromaSpectra.bins(), kHertzPerBin, tuningCents)) {}

    void add(std::span<const float> power) override {
        const Eigen::Map<const Eigen::Matrix<float, kPitchClasses, Eigen::Dynamic, Eigen::RowMajor>> weights(
            filters_.cells().data(), kPitchClasses, filters_.columns());
        const Eigen::Matrix<float, kPitchClasses, 1> frame =
            weights * Eigen::Map<const Eigen::VectorXf>(power.data(), weights.cols());
        cells_.insert(cells_.end(), frame.begin(), frame.end());
    }

    FeatureSeries finish(TimeSpan extent, const Task& /*task*/) override {
        return chromagramOf(Grid<float>::fromRows(std::move(cells_), kPitchClasses), extent, tuningCents_);
    }

private:
    double tuningCents_;
    Grid<float> filters_;
    std::vector<float> cells_;
};

}  // namespace

FeatureRecipe chromaFeature(ChromaParameters parameters) {
    if (parameters.kind == ChromaKind::Melody) {
        return melodyChromaFeature();
    }
    const bool tuned = parameters.estimateTuning;
    FeatureRecipe recipe{.key = tuned ? "tuned chroma" : "chroma",
                         .sampleRate = kChromaSampleRate,
                         .spectra = kChromaSpectra,
                         .start = [tuned](const FeatureList& /*needs*/) {
                             return std::make_unique<PitchChromaExtractor>(tuned);
                         }};
    if (parameters.kind == ChromaKind::Stft) {
        // These filters must know the tuning beforehand, and the other chroma estimates it.
        recipe.needs = tuned ? std::vector{recipe} : std::vector<FeatureRecipe>();
        recipe.key += " by Gaussian filters";
        recipe.start = [](const FeatureList& needs) {
            return std::make_unique<GaussianChromaExtractor>(needs.empty() ? 0 : needs[0]->tuningCents);
        };
    }
    return recipe;
}

}  // namespace refrain
