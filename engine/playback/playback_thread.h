#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>

#include "engine/playback/player.h"
#include "engine/playback/sound_device.h"
#include "engine/playback/stereo_renderer.h"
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

    // From the playback thread.
    SoundStatus status;
    int underruns = 0;
    bool closed = false;

    std::mutex listenerMutex;
    std::function<void()> listener;

    /// Calls the listener, if there still is one. Not with `mutex` held.
    void announce();
};

/// A player's own thread: finds a device, keeps its queue full, and finds another when it is lost.
class PlaybackThread {
public:
    explicit PlaybackThread(PlayerState& state) : state_(state) {}

    /// Once the state is `closing`, closes the device, marks the state `closed` and returns.
    void run();

private:
    void serve(const PlayRequest& request, float volume, const std::optional<std::string>& newDevice);
    void connect(const std::string& lostDevice);
    [[nodiscard]] bool reopen();
    void closeDevice();
    void disconnect();
    void fadeOut();
    [[nodiscard]] bool feed(const PlayRequest& request);
    void report();
    void recover();
    void publish(const SoundStatus& status, bool stop);

    PlayerState& state_;
    std::string preferred_;
    std::optional<PortAudioSession> portAudio_;
    std::optional<SoundDevice> device_;
    std::optional<DeviceEntry> entry_;  ///< Of the device in use, also while that is closed to rest.
    std::optional<StereoRenderer> renderer_;
    Generation generation_ = 0;
    PlayProgress::Clock::time_point lastUse_;
    bool allPushed_ = true;       ///< Of this generation.
    bool justRecovered_ = false;  ///< So that a device which keeps failing is not opened over and over.
    bool hungry_ = false;         ///< Whether the queue has room for more.
};

}  // namespace refrain
