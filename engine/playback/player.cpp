#include "engine/playback/player.h"

#include <thread>

#include "engine/playback/feeder.h"

namespace refrain {
namespace {

/// How long a closing player waits for its device. A frozen sound server would hold it for ever.
constexpr auto kPatience = std::chrono::seconds(3);

}  // namespace

/// Shared with the thread, which may have to be left behind.
struct Player::Session : PlayerState {
    template <class Change>
    void command(const Change& change) {
        const std::scoped_lock lock(mutex);
        change();
        ++commands;
        changed.notify_all();
    }

    void announce() {
        const std::scoped_lock lock(listenerMutex);
        if (listener) {
            listener();
        }
    }

    void work() {
        Feeder(*this, [this] { announce(); }).run();
        command([&] { closed = true; });
    }

    std::mutex listenerMutex;
    std::function<void()> listener;
    std::thread thread;
};

Player::Player(std::function<void()> changed) : session_(std::make_shared<Session>()) {
    session_->listener = std::move(changed);
    session_->thread = std::thread([session = session_] { session->work(); });
}

Player::~Player() {
    {
        const std::scoped_lock lock(session_->listenerMutex);
        session_->listener = nullptr;
    }
    session_->command([&] { session_->closing = true; });
    std::unique_lock lock(session_->mutex);
    const bool closed = session_->changed.wait_for(lock, kPatience, [&] { return session_->closed; });
    lock.unlock();
    if (closed) {
        session_->thread.join();
    } else {
        session_->thread.detach();
    }
}

void Player::setRecording(std::shared_ptr<const Recording> recording) {
    session_->command([&] { session_->transport.setRecording(std::move(recording)); });
}

void Player::play(TimeSpan span, std::optional<Seconds> from) {
    session_->command([&] { session_->transport.play(span, from.value_or(span.start)); });
}

void Player::playToEnd(Seconds from) { play({from, Seconds::max()}); }

void Player::playTogether(std::vector<MatchingTimes> path) {
    session_->command([&] { session_->transport.playTogether(std::move(path)); });
}

void Player::stop() {
    session_->command([&] { session_->transport.stop(); });
}

void Player::seek(Seconds position) {
    session_->command([&] { session_->transport.seek(position); });
}

void Player::setSpan(TimeSpan span) {
    session_->command([&] { session_->transport.setSpan(span); });
}

void Player::setLooping(bool looping) {
    session_->command([&] { session_->transport.setLooping(looping); });
}

void Player::setVolume(double volume) {
    session_->command([&] { session_->volume = volume > 0 ? static_cast<float>(std::min(volume, 1.0)) : 0; });
}

void Player::setSpeed(double speed) {
    session_->command(
        [&] { session_->transport.setSpeed(speed > kSlowest ? std::min(speed, kFastest) : kSlowest); });
}

void Player::useDevice(std::string name) {
    session_->command([&] {
        session_->deviceRequest = std::move(name);
        session_->transport.retake();
    });
}

Playhead Player::playhead() const {
    const std::scoped_lock lock(session_->mutex);
    return {session_->transport.cue().playing, session_->transport.position()};
}

SoundStatus Player::status() const {
    const std::scoped_lock lock(session_->mutex);
    return session_->status;
}

int Player::underruns() const {
    const std::scoped_lock lock(session_->mutex);
    return session_->underruns;
}

}  // namespace refrain
