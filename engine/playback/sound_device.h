#pragma once

#include <mutex>
#include <string>
#include <vector>

#include <portaudio.h>

#include "engine/audio/audio_format.h"
#include "engine/audio/handle.h"
#include "engine/playback/sound_queue.h"
#include "engine/playback/watchdog.h"

namespace refrain {

struct DeviceEntry {
    PaDeviceIndex index = paNoDevice;
    std::string name;
};

/// PortAudio, initialised for as long as the object lives. It knows only the devices that were there at its
/// start. A second one waits until the first is gone. Make and destroy it on one thread.
class PortAudioSession {
public:
    PortAudioSession();
    ~PortAudioSession();
    PortAudioSession(const PortAudioSession&) = delete;
    PortAudioSession& operator=(const PortAudioSession&) = delete;

    /// Those that can play, with the default first.
    [[nodiscard]] std::vector<DeviceEntry> devices() const;

private:
    std::scoped_lock<std::mutex> turn_;
    bool initialised_ = false;
};

/// An open output stream, at the device's own rate, that plays what its queue is fed. Its calls may block.
/// It must go before its PortAudioSession does. It cannot be paused: PortAudio 19.6 never returns from
/// starting an ALSA stream again whose device has gone meanwhile.
class SoundDevice {
public:
    /// Opens and starts it. Throws Error.
    explicit SoundDevice(const DeviceEntry& entry);
    ~SoundDevice();
    SoundDevice(const SoundDevice&) = delete;
    SoundDevice& operator=(const SoundDevice&) = delete;

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] int sampleRate() const { return format_.sampleRate; }
    [[nodiscard]] SoundQueue& queue() { return queue_; }

    /// Whether it has stopped asking for sound. Call it regularly.
    [[nodiscard]] bool lost();

private:
    static int callback(const void* input, void* output, unsigned long frames,
                        const PaStreamCallbackTimeInfo* times, PaStreamCallbackFlags flags, void* device);

    std::string name_;
    AudioFormat format_;
    SoundQueue queue_;
    std::atomic<bool> called_ = false;
    Watchdog watchdog_;
    Handle<PaStream, Pa_CloseStream> stream_;
};

}  // namespace refrain
