#include "engine/playback/player.h"

#include "engine/playback/playback_thread.h"

namespace refrain {
namespace {

/// How long a closing player waits for its device. A frozen sound server would hold it for ever.
constexpr auto kPatience = std::chrono::seconds(3);

/// Changes the state with its mutex held, and wakes the playback thread.
void command(PlayerState& state, const auto& change) {
    const std::scoped_lock lock(state.mutex);
    change();
    ++state.commands;
    state.changed.notify_all();
}

template <class... Arguments>
void send(PlayerState& state, void (Transport::*change)(Arguments...), Arguments... arguments) {
    command(state, [&] { (state.transport.*change)(std::move(arguments)...); });
}

}  // namespace

Player::Player(std::function<void()> changed) : state_(std::make_shared<PlayerState>()) {
    state_->listener = std::move(changed);
    thread_ = std::thread([state = state_] { PlaybackThread(*state).run(); });
}

Player::~Player() {
    {
        const std::scoped_lock lock(state_->listenerMutex);
        state_->listener = nullptr;
    }
    command(*state_, [&] { state_->closing = true; });
    std::unique_lock lock(state_->mutex);
    const bool closed = state_->changed.wait_for(lock, kPatience, [&] { return state_->closed; });
    lock.unlock();
    if (closed) {
        thread_.join();
    } else {
        thread_.detach();
    }
}

void Player::setRecording(std::shared_ptr<const Recording> recording) {
    send(*state_, &Transport::setRecording, std::move(recording));
}

void Player::play(TimeSpan span, std::optional<Seconds> from) {
    send(*state_, &Transport::play, span, from.value_or(span.start));
}

void Player::playTogether(std::vector<MatchingTimes> path) {
    send(*state_, &Transport::playTogether, std::move(path));
}

void Player::playToEnd(Seconds from) { play({from, Seconds::max()}); }
void Player::stop() { send(*state_, &Transport::stop); }
void Player::resume() { send(*state_, &Transport::resume); }
void Player::setClicks(std::vector<Seconds> times) { send(*state_, &Transport::setClicks, std::move(times)); }
void Player::seek(Seconds position) { send(*state_, &Transport::seek, position); }
void Player::setSpan(TimeSpan span) { send(*state_, &Transport::setSpan, span); }
void Player::setLooping(bool looping) { send(*state_, &Transport::setLooping, looping); }

void Player::setSpeed(double speed) {
    send(*state_, &Transport::setSpeed, speed > kSlowest ? std::min(speed, kFastest) : kSlowest);
}

void Player::setVolume(double volume) {
    command(*state_, [&] { state_->volume = volume > 0 ? static_cast<float>(std::min(volume, 1.0)) : 0; });
}

void Player::useDevice(std::string name) {
    command(*state_, [&] {
        state_->deviceRequest = std::move(name);
        state_->transport.restart();
    });
}

Playhead Player::playhead() const {
    const std::scoped_lock lock(state_->mutex);
    return {state_->transport.request().playing, state_->transport.position()};
}

SoundStatus Player::status() const {
    const std::scoped_lock lock(state_->mutex);
    return state_->status;
}

int Player::underruns() const {
    const std::scoped_lock lock(state_->mutex);
    return state_->underruns;
}

}  // namespace refrain
