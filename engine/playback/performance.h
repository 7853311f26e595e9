#pragma once

#include <optional>

#include "engine/audio/matching_times.h"
#include "engine/playback/course.h"
#include "engine/playback/voice.h"

namespace refrain {

/// The stereo sound of one course through a recording, with a fade at its end. Not for the real-time thread.
class Performance {
public:
    /// With a `path`, whose first times cover the course's span, the right ear has the other repetition.
    Performance(std::shared_ptr<const Recording> recording, const Course& course,
                std::span<const MatchingTimes> path, int sampleRate);

    /// Takes on another span or looping, for a course that has been the same so far.
    void follow(const Course& course);

    /// Gives the number of frames put into `stereo`, which is all that fit until the end.
    [[nodiscard]] std::size_t render(std::span<float> stereo);
    [[nodiscard]] bool finished() const { return remaining() == Samples(0); }

private:
    [[nodiscard]] Samples remaining() const;
    void readBothEars(std::span<float> stereo);

    std::shared_ptr<const Recording> recording_;
    Course course_;
    int sampleRate_;
    Samples rendered_;
    Voice first_;
    std::optional<Voice> second_;
    std::vector<float> ear_;
};

}  // namespace refrain
