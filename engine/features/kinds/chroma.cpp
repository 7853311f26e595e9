#include <Eigen/Core>

#include "engine/core/notes.h"
#include "engine/features/chroma_filters.h"
#include "engine/features/kinds.h"

namespace refrain {
namespace {

constexpr double kHertzPerBin = kChromaSpectra.hertzPerBin(kChromaSampleRate);

/// A row holds the slices, and then the three numbers of its TuningVotes.
FeatureRecipe slicesFeature() {
    const auto row = [slices = SemitoneSlices(kHertzPerBin)](std::span<const float> power) {
        std::vector<float> values = slices.of(power);
        const auto [sum, weight] = TuningVotes::of(power, kHertzPerBin);
        values.insert(values.end(), {static_cast<float>(sum.real()), static_cast<float>(sum.imag()),
                                     static_cast<float>(weight)});
        return values;
    };
    return framewiseFeature("semitone slices", kChromaSampleRate, kChromaSpectra, row);
}

Chromagram pitchChromaOf(const FeatureSeries& slices, bool tuned) {
    TuningVotes votes;
    for (Frame frame = 0; tuned && frame < slices.values.rows(); ++frame) {
        const auto own = slices.values.row(frame).subspan(SemitoneSlices::kCount);
        votes.sum += std::complex<double>(own[0], own[1]);
        votes.weight += own[2];
    }
    Chromagram chroma = chromagramOf(SemitoneSlices::chromaOf(slices.values, votes.cents()),
                                     slices.axis.extent, votes.cents());
    chroma.warnings = slices.warnings;
    return chroma;
}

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
    static const FeatureRecipe kSlices = slicesFeature();
    FeatureRecipe recipe{.key = tuned ? "tuned chroma" : "chroma",
                         .needs = {kSlices},
                         .derive = [tuned](const FeatureList& needs, const Task& /*task*/) {
                             return pitchChromaOf(*needs[0], tuned);
                         }};
    if (parameters.kind == ChromaKind::Pitch) {
        return recipe;
    }
    // These filters must know the tuning beforehand, and the other chroma estimates it.
    return {.key = recipe.key + " by Gaussian filters",
            .needs = tuned ? std::vector{recipe} : std::vector<FeatureRecipe>(),
            .sampleRate = kChromaSampleRate,
            .spectra = kChromaSpectra,
            .start = [](const FeatureList& needs) {
                return std::make_unique<GaussianChromaExtractor>(needs.empty() ? 0 : needs[0]->tuningCents);
            }};
}

}  // namespace refrain
