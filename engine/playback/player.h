#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include "engine/audio/recording.h"
#include "engine/playback/matching_times.h"

namespace refrain {

struct PlayerState;

/// What is being heard, with the device's latency allowed for.
struct Playhead {
    bool playing = false;  ///< True from the call to play() until stop(), the span's end or a device's loss.
    Seconds position{};    ///< While stopped, where playing stopped or was last sought.
};

struct SoundStatus {
    enum class State { Starting, Ready, Silent };

    State state = State::Starting;
    /// A sentence for the user: why it is Silent, or that another device has taken over. Otherwise empty.
    std::string message;
    std::string device;                ///< The one in use.
    std::vector<std::string> devices;  ///< All that can play.

    friend bool operator==(const SoundStatus&, const SoundStatus&) = default;
};

/// Plays a Recording through PortAudio. Every start, stop and jump is faded over a few milliseconds. No call
/// blocks or throws: the device is handled on a thread of the player's own, and having none is a state.
/// Use it from one thread. Only one Player may exist at a time, as PortAudio's state is the process's.
class Player {
public:
    static constexpr double kSlowest = 0.25;
    static constexpr double kFastest = 2;

    /// `changed` is called on the player's thread when status() changes, or playing ends by itself.
    explicit Player(std::function<void()> changed = {});
    ~Player();
    Player(const Player&) = delete;
    Player& operator=(const Player&) = delete;

    /// Stops, and moves the playhead to 0. Null leaves nothing to play.
    void setRecording(std::shared_ptr<const Recording> recording);

    /// Plays `span`, cut at the recording's end, from `from` or else from its start. While playing, this is a
    /// jump. While Silent, it looks for a device again, and stops if there is still none.
    void play(TimeSpan span, std::optional<Seconds> from = {});
    void playToEnd(Seconds from);
    /// Plays one repetition in the left ear, and in the right ear another that is stretched to keep in step.
    /// `path` rises in both times, from the starts to the ends. The playhead follows the first repetition.
    void playTogether(std::vector<MatchingTimes> path);
    void stop();
    /// Goes on from where it was stopped, with the same span or the same two repetitions.
    void resume();

    /// Moves the playhead. Outside the span, playing goes on to the recording's end.
    void seek(Seconds position);
    /// Changes the span while it plays: without a break if the playhead lies in it, else from its start.
    void setSpan(TimeSpan span);
    void setLooping(bool looping);
    /// Mixes a click into the sound at each of `times`, which rise. setRecording() drops them.
    void setClicks(std::vector<Seconds> times);
    /// A factor on the amplitude, from 0 to 1.
    void setVolume(double volume);
    /// 1 is the recording's own tempo, from kSlowest to kFastest. The pitch stays.
    void setSpeed(double speed);

    /// Cheap: call it for every frame drawn.
    [[nodiscard]] Playhead playhead() const;

    [[nodiscard]] SoundStatus status() const;
    /// Lists the devices anew and moves to the one of this name, or with no name to the system's default.
    /// Playing goes on there.
    void useDevice(std::string name);
    /// How often the sound had a gap because samples were not ready in time.
    [[nodiscard]] int underruns() const;

private:
    std::shared_ptr<PlayerState> state_;  ///< Shared with the thread, which may have to be left behind.
    std::thread thread_;
};

}  // namespace refrain
