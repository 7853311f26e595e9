#include "engine/playback/sound_device.h"

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/playback/host_libraries.h"

namespace refrain {
namespace {

constexpr double kLeastLatency = 0.15;  // Seconds. The callback competes with an analysis on every core.
constexpr Seconds kMostLatency{2};

std::mutex& portAudioMutex() {
    static std::mutex mutex;
    return mutex;
}

AudioFormat formatOf(const DeviceEntry& entry) {
    const PaDeviceInfo& info = *Pa_GetDeviceInfo(entry.index);
    return {std::clamp(static_cast<int>(info.defaultSampleRate), kLowestSampleRate, kHighestSampleRate),
            std::min(info.maxOutputChannels, 2)};
}

std::string_view reasonOf(PaError error) {
    const char* host = error == paUnanticipatedHostError ? Pa_GetLastHostErrorInfo()->errorText : nullptr;
    return host != nullptr && *host != '\0' ? host : Pa_GetErrorText(error);
}

}  // namespace

SoundSystem::SoundSystem() : turn_(portAudioMutex()) {
    quietenHostLibraries();
    initialised_ = hostIsConfigured() && Pa_Initialize() == paNoError;
}

SoundSystem::~SoundSystem() {
    if (initialised_) {
        Pa_Terminate();
    }
}

std::vector<DeviceEntry> SoundSystem::devices() const {
    std::vector<DeviceEntry> devices;
    for (PaDeviceIndex index = 0; initialised_ && index < Pa_GetDeviceCount(); ++index) {
        if (const PaDeviceInfo* info = Pa_GetDeviceInfo(index);
            info != nullptr && info->maxOutputChannels > 0) {
            devices.insert(index == Pa_GetDefaultOutputDevice() ? devices.begin() : devices.end(),
                           {index, info->name});
        }
    }
    return devices;
}

SoundDevice::SoundDevice(const DeviceEntry& entry)
    : name_(entry.name), format_(formatOf(entry)), queue_(format_.sampleRate) {
    const double latency = std::max(kLeastLatency, Pa_GetDeviceInfo(entry.index)->defaultHighOutputLatency);
    const PaStreamParameters output{entry.index, format_.channels, paFloat32, latency, nullptr};
    PaStream* stream = nullptr;
    const auto require = [&](PaError error, std::string_view failure) {
        if (error != paNoError) {
            throw Error(fmt::format("The sound device \"{}\" {} ({}).", name_, failure, reasonOf(error)));
        }
    };
    require(Pa_OpenStream(&stream, nullptr, &output, format_.sampleRate, paFramesPerBufferUnspecified,
                          paNoFlag, callback, this),
            "cannot be opened");
    stream_.reset(stream);
    require(Pa_StartStream(stream), "does not start");
}

SoundDevice::~SoundDevice() {
    // Closing a running stream cancels its thread, which may then hold a lock of the sound server's library.
    // That is left for a stream that would never come to its end.
    if (!lost()) {
        Pa_StopStream(stream_.get());
    }
}

bool SoundDevice::lost() {
    return watchdog_.expired(Watchdog::Clock::now(), called_.exchange(false)) ||
           Pa_IsStreamActive(stream_.get()) != 1;
}

int SoundDevice::callback(const void* /*input*/, void* output, unsigned long frames,
                          const PaStreamCallbackTimeInfo* times, PaStreamCallbackFlags flags, void* device) {
    SoundDevice& self = *static_cast<SoundDevice*>(device);
    const Seconds latency(times->outputBufferDacTime - times->currentTime);
    self.queue_.deliver({static_cast<float*>(output), frames * self.format_.channels}, self.format_.channels,
                        std::clamp(latency, Seconds(0), kMostLatency), (flags & paOutputUnderflow) != 0);
    self.called_ = true;
    return paContinue;
}

}  // namespace refrain
