#pragma once

#include <cmath>

namespace refrain {

/// The semitones of an octave.
inline constexpr int kPitchClasses = 12;

/// The MIDI pitch of a frequency: 69 is A = 440 Hz, and 60 the middle C.
[[nodiscard]] inline double pitchOf(double hertz) { return 69 + kPitchClasses * std::log2(hertz / 440); }

/// The frequency of a MIDI pitch.
[[nodiscard]] inline double hertzOf(double pitch) { return 440 * std::exp2((pitch - 69) / kPitchClasses); }

}  // namespace refrain
