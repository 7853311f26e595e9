#include "engine/playback/feeder.h"

#include <limits>
#include <thread>
#include <utility>

#include <fmt/format.h>

namespace refrain {
namespace {

using Clock = TakeProgress::Clock;
using State = SoundStatus::State;

constexpr auto kTick = std::chrono::milliseconds(10);
constexpr auto kIdleTime = std::chrono::seconds(20);    // After which a silent device is closed.
constexpr int kChunksInTurn = 8;                        // Between two looks at the owner's commands.
constexpr auto kLongestFade = std::chrono::seconds(1);  // With the time that it takes to be heard.

}  // namespace

void Feeder::run() {
    std::unique_lock lock(state_.mutex);
    while (!state_.closing) {
        const int commands = state_.commands;
        const std::optional<std::string> request = std::exchange(state_.deviceRequest, std::nullopt);
        const float volume = state_.volume;
        {
            const Cue cue = state_.transport.cue();
            lock.unlock();
            try {
                serve(cue, volume, request);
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
}

void Feeder::serve(const Cue& cue, float volume, const std::optional<std::string>& request) {
    hungry_ = false;
    if (request) {
        preferred_ = *request;
        fadeOut();
    }
    if (request || (cue.playing && !device_ && !reopen())) {
        connect({});
    }
    if (!device_) {
        return;
    }
    device_->queue().setVolume(volume);
    hungry_ = feed(cue);
    report();
    if (device_->lost()) {
        recover();
    } else if (cue.playing) {
        lastUse_ = Clock::now();
        justRecovered_ = false;
    } else if (Clock::now() - lastUse_ > kIdleTime) {
        closeDevice();
    }
}

void Feeder::connect(const std::string& lostDevice) {
    disconnect();
    std::vector<DeviceEntry> entries = system_.emplace().devices();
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
bool Feeder::reopen() {
    try {
        if (entry_) {
            device_.emplace(*entry_);
        }
    } catch (const Error&) {
        return false;
    }
    return device_.has_value();
}

void Feeder::closeDevice() {
    hungry_ = false;
    allPushed_ = true;
    take_ = 0;
    performance_.reset();
    device_.reset();
}

void Feeder::disconnect() {
    closeDevice();
    entry_.reset();
    system_.reset();
}

/// Waits until the fade has been heard, because stopping an ALSA stream drops what the device still holds.
void Feeder::fadeOut() {
    constexpr Take kNever = std::numeric_limits<Take>::max();
    if (device_ && performance_) {
        device_->queue().begin(kNever);
        const auto heard = [&] {
            const TakeProgress progress = device_->queue().progress();
            return progress.take == kNever && Clock::now() > progress.epoch + kTick;
        };
        for (const auto limit = Clock::now() + kLongestFade; !heard() && Clock::now() < limit;) {
            std::this_thread::sleep_for(kTick);
        }
    }
}

/// True if there may be more to do at once.
bool Feeder::feed(const Cue& cue) {
    SoundQueue& queue = device_->queue();
    if (cue.take != take_) {
        queue.begin(take_ = cue.take);
        performance_.reset();
        if (cue.playing) {
            performance_.emplace(cue.recording, cue.course,
                                 cue.path ? *cue.path : std::span<const MatchingTimes>(),
                                 device_->sampleRate());
        }
        allPushed_ = !cue.playing;
    }
    for (int count = 0; count < kChunksInTurn; ++count) {
        SoundQueue::Chunk* chunk = allPushed_ ? nullptr : queue.vacancy();
        if (chunk == nullptr) {
            return false;
        }
        performance_->follow(cue.course);
        chunk->frames = performance_->render(chunk->stereo);
        chunk->last = allPushed_ = performance_->finished();
        queue.push();
    }
    return true;
}

void Feeder::report() {
    const TakeProgress progress = device_->queue().progress();
    std::unique_lock lock(state_.mutex);
    state_.underruns += device_->queue().collectUnderruns();
    const bool ended = state_.transport.advance(progress);
    lock.unlock();
    if (ended) {
        announce_();
    }
}

/// Playing stops, since what was meant for headphones should not go on aloud.
void Feeder::recover() {
    const std::string name = device_->name();
    // Said first, because closing a dead device can take long.
    publish({State::Silent, fmt::format("The sound device \"{}\" was lost.", name), {}, {}}, true);
    if (std::exchange(justRecovered_, true)) {
        disconnect();
    } else {
        connect(name);
    }
}

void Feeder::publish(const SoundStatus& status, bool stop) {
    {
        const std::scoped_lock lock(state_.mutex);
        state_.status = status;
        if (stop) {
            state_.transport.stop();
        }
    }
    announce_();
}

}  // namespace refrain
