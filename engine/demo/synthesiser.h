#pragma once

#include <span>
#include <vector>

#include "engine/audio/audio_format.h"
#include "engine/demo/score.h"

namespace refrain::demo {

inline constexpr AudioFormat kFormat{44'100, 2};

/// The dry sound of `notes`, interleaved, until the last of them has died away.
[[nodiscard]] std::vector<float> synthesise(std::span<const Note> notes);

/// The reverberation of a small hall, for a stream of interleaved samples: four damped delay lines that feed
/// each other.
class Reverb {
public:
    Reverb();

    void process(std::span<float> samples);

private:
    struct DelayLine {
        std::vector<float> samples;
        std::size_t at = 0;
        float damped = 0;

        /// Puts `sample` in the place of the oldest one.
        void push(float sample);
        [[nodiscard]] float oldest() const { return samples[at]; }
    };

    std::vector<DelayLine> diffusers_;
    std::vector<DelayLine> lines_;
};

}  // namespace refrain::demo
