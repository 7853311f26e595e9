#include "engine/stages/presets.h"

#include "engine/core/named.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {

std::span<const Preset> presets() {
    using namespace parameter;
    static const std::array kAll = {
        Preset{"paper", "Müller, Jiang and Grosche 2013: CENS, any tempo and key, at least 15 s", {}},
        Preset{"fmp",
               "The FMP notebook on audio thumbnailing, exactly",
               {{kChroma, "stft"sv},
                {kTuning, false},
                {kFeature, "chroma"sv},
                {kSmoothing, 21},
                {kDownsampling, 5},
                {kIgnoreSilence, false},
                {kPathSmoothing, 12},
                {kTempi, 5},
                {kMinTempo, 0.66},
                {kMaxTempo, 1.5},
                {kTranspose, false},
                {kKeep, 0.15},
                {kMinLength, 0.0}}},
        Preset{"folk",
               "One singing voice with drifting intonation: 36 bins, at least 10 s",
               {{kChroma, "melody"sv}, {kKeep, 0.4}, {kMinLength, 10.0}}},
    };
    return kAll;
}

const Preset& presetNamed(std::string_view name) { return entryNamed(presets(), name, "preset"); }

}  // namespace refrain
