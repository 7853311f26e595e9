#include "engine/stages/stage_parameters.h"

namespace refrain {

using namespace parameter;

std::span<const Parameter* const> stageParameters() {
    static constexpr std::array kAll = {
        &kChroma,  &kTuning,    &kFeature,   &kSmoothing, &kDownsampling, &kIgnoreSilence, &kPathSmoothing,
        &kTempi,   &kMinTempo,  &kMaxTempo,  &kTranspose, &kThreshold,    &kKeep,          &kMinSimilarity,
        &kPenalty, &kMinLength, &kMaxLength, &kTop,       &kMeasure,      &kSteps,         &kSearch};
    return kAll;
}

ChromaParameters chromaParameters(const Settings& settings) {
    return {settings.choice<ChromaKind>(kChroma), settings.flag(kTuning)};
}

FeatureParameters featureParameters(const Settings& settings) {
    return {settings.choice<ChromaSmoothing>(kFeature), settings.count(kSmoothing),
            settings.count(kDownsampling), settings.flag(kIgnoreSilence)};
}

EnhancementParameters enhancementParameters(const Settings& settings) {
    return {settings.count(kPathSmoothing), settings.count(kTempi), settings.number(kMinTempo),
            settings.number(kMaxTempo), settings.flag(kTranspose)};
}

ThresholdParameters thresholdParameters(const Settings& settings) {
    return {settings.choice<ThresholdKind>(kThreshold), settings.number(kKeep),
            settings.number(kMinSimilarity), settings.number(kPenalty)};
}

SearchParameters searchParameters(const Settings& settings, const TimeAxis& axis) {
    // Both limits are rounded inward, so that a thumbnail keeps within them.
    constexpr double kRounding = 1e-9;
    const auto framesOf = [&](const Parameter& length) {
        return std::min<double>(settings.number(length) * axis.rate, axis.frames + 1);
    };
    const bool limited = settings.number(kMaxLength) > 0;
    return {.kind = settings.choice<SearchKind>(kSearch),
            .measure = settings.choice<Measure>(kMeasure),
            .shortest = std::max(1, static_cast<Frame>(std::ceil(framesOf(kMinLength) - kRounding))),
            .longest = limited ? static_cast<Frame>(framesOf(kMaxLength) + kRounding) : axis.frames,
            .count = settings.count(kTop)};
}

}  // namespace refrain
