#include "engine/playback/playback_thread.h"

#include <limits>
#include <thread>
#include <utility>

#include <fmt/format.h>

namespace refrain {
namespace {

using Clock = PlayProgress::Clock;
using State = SoundStatus::State;

constexpr auto kTick = std::chrono::milliseconds(10);
constexpr auto kIdleTime = std::chrono::seconds(20);    // After which a silent device is closed.
constexpr int kChunksInTurn = 8;                        // Between two looks at the owner's commands.
constexpr auto kLongestFade = std::chrono::seconds(1);  // With the time that it takes to be heard.

}  // namespace

void PlayerState::announce() {
    const std::scoped_lock lock(listenerMutex);
    if (listener) {
        listener();
    }
}

void PlaybackThread::run() {
    std::unique_lock lock(state_.mutex);
    while (!state_.closing) {
        const int commands = state_.commands;
        const std::optional<std::string> newDevice = std::exchange(state_.deviceRequest, std::nullopt);
        const float volume = state_.volume;
        {
            const PlayRequest request = state_.transport.request();
            lock.unlock();
            try {
                serve(request, volume, newDevice);
            } catch (const std::exception& error) {
                publish({State::Silent, fmt::format("Playing failed ({}).", error.what()), {}, {}}, true);
                disconnect();
            }
        }
        lock.lock();
        const auto commanded = [&] { return hungry_ || state_.commands != commands; };
        if (device_) {
            state_.changed.wait_for(lock, kTick, commanded);
        } else {
            state_.changed.wait(lock, commanded);
        }
    }
    lock.unlock();
    fadeOut();
    disconnect();
    lock.lock();
    state_.closed = true;
    state_.changed.notify_all();
}

void PlaybackThread::serve(const PlayRequest& request, float volume,
                           const std::optional<std::string>& newDevice) {
    hungry_ = false;
    if (newDevice) {
        preferred_ = *newDevice;
        fadeOut();
    }
    if (newDevice || (request.playing && !device_ && !reopen())) {
        connect({});
    }
    if (!device_) {
        return;
    }
    device_->queue().setVolume(volume);
    hungry_ = feed(request);
    report();
    if (device_->lost()) {
        recover();
    } else if (request.playing) {
        lastUse_ = Clock::now();
        justRecovered_ = false;
    } else if (Clock::now() - lastUse_ > kIdleTime) {
        closeDevice();
    }
}

void PlaybackThread::connect(const std::string& lostDevice) {
    disconnect();
    std::vector<DeviceEntry> entries = portAudio_.emplace().devices();
    SoundStatus status{State::Silent, {}, {}, {}};
    std::ranges::transform(entries, std::back_inserter(status.devices), &DeviceEntry::name);
    std::ranges::stable_partition(entries,
                                  [&](const DeviceEntry& entry) { return entry.name == preferred_; });
    std::string refusal;
    for (auto entry = entries.begin(); entry != entries.end() && !device_; ++entry) {
        try {
            device_.emplace(*entry);
            entry_ = *entry;
        } catch (const Error& error) {
            refusal = refusal.empty() ? error.what() : refusal;
        }
    }
    const std::string expected = lostDevice.empty() ? preferred_ : lostDevice;
    if (device_) {
        status.state = State::Ready;
        status.device = device_->name();
        if (!expected.empty() && expected != status.device) {
            status.message = fmt::format(R"(The sound device "{}" is not available, so "{}" has taken over.)",
                                         expected, status.device);
        }
    } else if (!lostDevice.empty()) {
        status.message = fmt::format("The sound device \"{}\" was lost, and there is no other.", lostDevice);
    } else {
        status.message = refusal.empty() ? "No sound device was found." : refusal;
    }
    lastUse_ = Clock::now();
    publish(status, !device_);
}

/// Quicker than connect(), which probes every device. False on failure.
bool PlaybackThread::reopen() {
    try {
        if (entry_) {
            device_.emplace(*entry_);
        }
    } catch (const Error&) {
        return false;
    }
    return device_.has_value();
}

void PlaybackThread::closeDevice() {
    hungry_ = false;
    allPushed_ = true;
    generation_ = 0;
    renderer_.reset();
    device_.reset();
}

void PlaybackThread::disconnect() {
    closeDevice();
    entry_.reset();
    portAudio_.reset();
}

/// Waits until the fade has been heard, because stopping an ALSA stream drops what the device still holds.
void PlaybackThread::fadeOut() {
    constexpr Generation kNever = std::numeric_limits<Generation>::max();
    if (device_ && renderer_) {
        device_->queue().begin(kNever);
        const auto heard = [&] {
            const PlayProgress progress = device_->queue().progress();
            return progress.generation == kNever && Clock::now() > progress.epoch + kTick;
        };
        for (const auto limit = Clock::now() + kLongestFade; !heard() && Clock::now() < limit;) {
            std::this_thread::sleep_for(kTick);
        }
    }
}

/// True if there may be more to do at once.
bool PlaybackThread::feed(const PlayRequest& request) {
    SoundQueue& queue = device_->queue();
    if (request.generation != generation_) {
        queue.begin(generation_ = request.generation);
        renderer_.reset();
        if (request.playing) {
            renderer_.emplace(request.recording, request.range,
                              request.path ? *request.path : std::span<const MatchingTimes>(),
                              device_->sampleRate());
        }
        allPushed_ = !request.playing;
    }
    for (int count = 0; count < kChunksInTurn; ++count) {
        SoundQueue::Chunk* chunk = allPushed_ ? nullptr : queue.freeChunk();
        if (chunk == nullptr) {
            return false;
        }
        renderer_->follow(request.range);
        chunk->frames =
            renderer_->render(chunk->stereo, request.clicks ? *request.clicks : std::span<const Seconds>());
        chunk->last = allPushed_ = renderer_->finished();
        queue.push();
    }
    return true;
}

void PlaybackThread::report() {
    const PlayProgress progress = device_->queue().progress();
    std::unique_lock lock(state_.mutex);
    state_.underruns += device_->queue().collectUnderruns();
    const bool ended = state_.transport.advance(progress);
    lock.unlock();
    if (ended) {
        state_.announce();
    }
}

/// Playing stops, since what was meant for headphones should not go on aloud.
void PlaybackThread::recover() {
    const std::string name = device_->name();
    // Said first, because closing a dead device can take long.
    publish({State::Silent, fmt::format("The sound device \"{}\" was lost.", name), {}, {}}, true);
    if (std::exchange(justRecovered_, true)) {
        disconnect();
    } else {
        connect(name);
    }
}

void PlaybackThread::publish(const SoundStatus& status, bool stop) {
    {
        const std::scoped_lock lock(state_.mutex);
        state_.status = status;
        if (stop) {
            state_.transport.stop();
        }
    }
    state_.announce();
}

}  // namespace refrain
