#pragma once

#include <memory>
#include <vector>

#include "engine/audio/matching_times.h"
#include "engine/audio/recording.h"
#include "engine/playback/course.h"
#include "engine/playback/sound_queue.h"

namespace refrain {

/// What is to be heard.
struct Cue {
    Take take = 0;
    bool playing = false;
    std::shared_ptr<const Recording> recording;
    Course course;                                           ///< While stopped, its origin is the playhead.
    std::shared_ptr<const std::vector<MatchingTimes>> path;  ///< Null unless two repetitions play together.
};

/// What a player's commands mean, without threads or devices: each changes the cue. See Player.
class Transport {
public:
    [[nodiscard]] const Cue& cue() const { return cue_; }
    [[nodiscard]] Seconds position() const;

    void setRecording(std::shared_ptr<const Recording> recording);
    void play(TimeSpan span, Seconds from);
    void playTogether(std::vector<MatchingTimes> path);
    void stop();
    void seek(Seconds position);
    void setSpan(TimeSpan span);
    void setLooping(bool looping);
    void setSpeed(double speed);
    /// Begins a new take where the sound that the device already has will end.
    void retake();

    /// Takes the device's report. True if playing has ended with it.
    bool advance(const TakeProgress& progress);

private:
    [[nodiscard]] TimeSpan cut(TimeSpan span) const;
    void begin(Seconds from, bool playing);
    void reroute(TimeSpan span, bool looping);

    Cue cue_;
    TakeProgress progress_;
};

}  // namespace refrain
