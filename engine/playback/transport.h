#pragma once

#include <memory>
#include <vector>

#include "engine/audio/recording.h"
#include "engine/playback/matching_times.h"
#include "engine/playback/play_range.h"
#include "engine/playback/sound_queue.h"

namespace refrain {

/// What is to be heard.
struct PlayRequest {
    Generation generation = 0;
    bool playing = false;
    std::shared_ptr<const Recording> recording;
    PlayRange range;                                         ///< While stopped, its origin is the playhead.
    std::shared_ptr<const std::vector<MatchingTimes>> path;  ///< Null unless two repetitions play together.
    std::shared_ptr<const std::vector<Seconds>> clicks;      ///< Null for none.
};

/// What a player's commands mean, without threads or devices: each changes the request. See Player.
class Transport {
public:
    [[nodiscard]] const PlayRequest& request() const { return request_; }
    [[nodiscard]] Seconds position() const;

    void setRecording(std::shared_ptr<const Recording> recording);
    void play(TimeSpan span, Seconds from);
    void playTogether(std::vector<MatchingTimes> path);
    void stop();
    void resume();
    void seek(Seconds position);
    void setSpan(TimeSpan span);
    void setLooping(bool looping);
    void setClicks(std::vector<Seconds> times);
    void setSpeed(double speed);
    /// Begins a new generation where the sound that the device already has will end.
    void restart();

    /// Takes the device's report. True if playing has ended with it.
    bool advance(const PlayProgress& progress);

private:
    [[nodiscard]] TimeSpan cut(TimeSpan span) const;
    void begin(Seconds from, bool playing);
    void changeRange(TimeSpan span, bool looping);

    PlayRequest request_;
    PlayProgress progress_;
};

}  // namespace refrain
