#include "engine/features/kinds.h"

namespace refrain {
namespace {

class SpectrumExtractor final : public Extractor {
public:
    SpectrumExtractor(Seconds length, Frame mostFrames)
        : spectra_(static_cast<Frame>(std::ceil(length.count() * kSpectrumRate))),
          run_(runLengthFor(spectra_, mostFrames)),
          sums_((spectra_ + run_ - 1) / run_, kSpectrumFrames.bins()) {}

    void add(std::span<const float> power) override {
        if (added_ < spectra_) {
            const std::span<float> sum = sums_.row(added_++ / run_);
            std::ranges::transform(sum, power, sum.begin(), std::plus());
        }
    }

    FeatureSeries finish(TimeSpan extent, const Task& /*task*/) override {
        return {{extent, kSpectrumRate / run_, sums_.rows()}, std::move(sums_)};
    }

private:
    Frame spectra_;
    int run_;
    Grid<float> sums_;
    Frame added_ = 0;
};

}  // namespace

FeatureRecipe spectrumFeature(Frame mostFrames) {
    // All spectra of a long recording would not fit into memory, so its length must be known first. Any
    // feature tells that, and loudness costs least.
    return {.key = "spectrum " + std::to_string(mostFrames),
            .needs = {loudnessFeature()},
            .sampleRate = kLowSampleRate,
            .spectra = kSpectrumFrames,
            .start = [mostFrames](const FeatureList& needs) {
                return std::make_unique<SpectrumExtractor>(needs[0]->axis.extent.length(), mostFrames);
            }};
}

}  // namespace refrain
