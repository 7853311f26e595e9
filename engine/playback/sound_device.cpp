#include "engine/playback/sound_device.h"

#include <fmt/format.h>

#include "engine/core/error.h"

#if __has_include(<dlfcn.h>)
#include <dlfcn.h>
#endif

namespace refrain {
namespace {

constexpr double kLeastLatency = 0.15;  // Seconds. The callback competes with an analysis on every core.
constexpr Seconds kMostLatency{2};

std::mutex& portAudioMutex() {
    static std::mutex mutex;
    return mutex;
}

/// A function of ALSA or JACK; null unless PortAudio has brought that library into the process.
template <class Function>
Function* hostFunction([[maybe_unused]] const char* name) {
#ifdef RTLD_DEFAULT
    return reinterpret_cast<Function*>(dlsym(RTLD_DEFAULT, name));
#else
    return nullptr;
#endif
}

void ignoreAlsa(const char* /*file*/, int /*line*/, const char* /*function*/, int /*error*/,
                const char* /*format*/, ...) {}
void ignoreJack(const char* /*message*/) {}

/// Otherwise both print a line for every device that they look for in vain.
void silenceAlsaAndJack() {
    if (auto* setHandler = hostFunction<int(decltype(&ignoreAlsa))>("snd_lib_error_set_handler")) {
        setHandler(ignoreAlsa);
    }
    for (const char* name : {"jack_set_error_function", "jack_set_info_function"}) {
        if (auto* setHandler = hostFunction<void(decltype(&ignoreJack))>(name)) {
            setHandler(ignoreJack);
        }
    }
}

/// Whether ALSA's configuration lacks even a default device. PortAudio 19.6 then fails an assertion.
bool alsaIsUnconfigured() {
    auto* acquire = hostFunction<int(void**)>("snd_config_update_ref");
    auto* search = hostFunction<int(void*, const char*, void**)>("snd_config_search");
    auto* release = hostFunction<void(void*)>("snd_config_unref");
    if (acquire == nullptr || search == nullptr || release == nullptr) {
        return false;
    }
    void* configuration = nullptr;
    if (acquire(&configuration) < 0) {
        return true;
    }
    const bool missing = search(configuration, "pcm.default", nullptr) < 0;
    release(configuration);
    return missing;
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

PortAudioSession::PortAudioSession() : turn_(portAudioMutex()) {
    silenceAlsaAndJack();
    initialised_ = !alsaIsUnconfigured() && Pa_Initialize() == paNoError;
}

PortAudioSession::~PortAudioSession() {
    if (initialised_) {
        Pa_Terminate();
    }
}

std::vector<DeviceEntry> PortAudioSession::devices() const {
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
