#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>

#include "engine/playback/performance.h"
#include "engine/playback/player.h"
#include "engine/playback/sound_device.h"
#include "engine/playback/transport.h"

namespace refrain {

/// What a player's two threads tell each other. The mutex is never held while a device is called.
struct PlayerState {
    std::mutex mutex;
    std::condition_variable changed;
    Transport transport;

    // From the owner.
    int commands = 0;  ///< A count of them.
    float volume = 1;
    std::optional<std::string> deviceRequest = "";
    bool closing = false;

    // From the feeder.
    SoundStatus status;
    int underruns = 0;
    bool closed = false;
};

/// The work of a player's own thread: finds a device, keeps its queue full, and finds another when it is
/// lost.
class Feeder {
public:
    Feeder(PlayerState& state, std::function<void()> announce)
        : state_(state), announce_(std::move(announce)) {}

    /// Returns, with the device closed, once the state is `closing`.
    void run();

private:
    void serve(const Cue& cue, float volume, const std::optional<std::string>& request);
    void connect(const std::string& lostDevice);
    [[nodiscard]] bool reopen();
    void closeDevice();
    void disconnect();
    void fadeOut();
    [[nodiscard]] bool feed(const Cue& cue);
    void report();
    void recover();
    void publish(const SoundStatus& status, bool stop);

    PlayerState& state_;
    std::function<void()> announce_;
    std::string preferred_;
    std::optional<SoundSystem> system_;
    std::optional<SoundDevice> device_;
    std::optional<DeviceEntry> entry_;  ///< Of the device in use, also while that is closed to rest.
    std::optional<Performance> performance_;
    Take take_ = 0;
    TakeProgress::Clock::time_point lastUse_;
    bool allPushed_ = true;       ///< Of this take.
    bool justRecovered_ = false;  ///< So that a device which keeps failing is not opened over and over.
    bool hungry_ = false;         ///< Whether the queue has room for more.
};

}  // namespace refrain
