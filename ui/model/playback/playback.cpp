#include "ui/model/playback/playback.h"

#include "ui/model/core/indices.h"
#include "ui/model/playback/alignment.h"

namespace refrain::ui {
namespace {

constexpr auto kTopic = "sound";
constexpr std::chrono::milliseconds kFrameTime(16);

}  // namespace

Playback::Playback(const Document& document, Selection& selection, Viewport& viewport, Notices& notices,
                   Sound sound)
    : document_(document), selection_(selection), viewport_(viewport), notices_(notices) {
    if (sound == Sound::On) {
        connect(this, &Playback::playerChanged, this, &Playback::refresh, Qt::QueuedConnection);
        player_ = std::make_unique<Player>([this] { emit playerChanged(QPrivateSignal()); });
    }
    frameTimer_.setTimerType(Qt::PreciseTimer);
    frameTimer_.setInterval(kFrameTime);
    connect(&frameTimer_, &QTimer::timeout, this, &Playback::readPlayhead);
    connect(&document, &Document::recordingChanged, this, &Playback::adoptRecording);
    connect(&selection, &Selection::changed, this, &Playback::followSelection);
}

QString Playback::whySilent() const {
    if (document_.isOpen() && !document_.holds(InputKind::Recording)) {
        return document_.holds(InputKind::Matrix) ? tr("A matrix has no sound.")
                                                  : tr("A chroma table has no sound.");
    }
    if (!player_) {
        return tr("Sound is turned off.");
    }
    const SoundStatus status = player_->status();
    return status.state == SoundStatus::State::Silent ? QString::fromStdString(status.message) : QString();
}

void Playback::adoptRecording() {
    setParts({});
    auditioning_ = false;
    hasRecording_ = document_.recording() != nullptr;
    if (player_) {
        player_->setRecording(document_.recording());
    }
    seek(hasRecording_ ? position_ : Seconds(0));
    refresh();
}

void Playback::endAudition() {
    if (auditioning_) {
        player_->stop();
        refresh();
        adoptRecording();
    }
}

void Playback::followSelection() {
    const std::vector<TimeSpan> parts = selection_.parts();
    if (!playing_ || !playsSelection_ || parts.empty() || parts == parts_) {
        return;
    }
    if (parts.size() > 1) {
        playSelection();
    } else {
        setParts({});
        player_->setSpan(parts.front());
    }
}

void Playback::setParts(std::vector<TimeSpan> parts) {
    parts_ = std::move(parts);
    part_ = 0;
    if (player_) {
        // The player would loop one part by itself.
        player_->setLooping(looping_ && parts_.empty());
    }
}

void Playback::goOnToNextPart() {
    // The playhead is reported on the grid of samples.
    constexpr Seconds kSlack{0.001};
    const Seconds end = std::min(parts_[part_].end, document_.duration().value_or(Seconds::max()));
    const bool heardOut = player_->playhead().position + kSlack >= end;  // Not so if the device was lost.
    part_ = (part_ + 1) % parts_.size();
    if (heardOut && (part_ > 0 || looping_)) {
        player_->play(parts_[part_]);
    } else {
        setParts({});
    }
}

void Playback::toggle() {
    if (playing_) {
        stop();
    } else if (selection_.span()) {
        playSelection();
    } else {
        playFrom(position_);
    }
}

void Playback::playSelection() {
    if (const std::vector<TimeSpan> parts = selection_.parts(); !parts.empty()) {
        selection_.setRepetition({});
        play(parts.front());
        if (playing_ && parts.size() > 1) {
            setParts(parts);
        }
        playsSelection_ = true;
    }
}

void Playback::play(TimeSpan span, std::optional<Seconds> from) { begin(span, from.value_or(span.start)); }

void Playback::playFrom(Seconds time) {
    constexpr Seconds kAtEnd{0.05};
    const bool nothingLeft = time + kAtEnd >= document_.duration().value_or(Seconds::max());
    selection_.setRepetition({});
    begin({}, nothingLeft ? document_.extent().start : time);
}

void Playback::begin(std::optional<TimeSpan> span, Seconds from) {
    endAudition();
    selection_.holdWhileGrowing();
    playsSelection_ = false;
    setParts({});
    ears_.reset();
    moveTo(from);
    if (viewport_.options().followPlayhead) {
        viewport_.reveal({from, from});
    }
    if (audible()) {
        span ? player_->play(*span, from) : player_->playToEnd(from);
        refresh();
    }
    if (const QString why = whySilent(); !why.isEmpty()) {
        notices_.warn(kTopic, why);
    }
}

void Playback::playRepetition(int index) {
    selection_.setRepetition(index);
    if (selection_.repetition()) {
        play(selection_.passage()->repetitions[index].span);
    }
}

void Playback::pickRepetition(int index) {
    if (playing_) {
        playRepetition(index);
        return;
    }
    const TimeSpan span = selection_.passage()->repetitions[index].span;
    selection_.setRepetition(index);
    seek(span.start);
    viewport_.reveal(span);
}

void Playback::stepRepetition(int steps) {
    const auto& passage = selection_.passage();
    if (passage && !passage->repetitions.empty()) {
        const int current = selection_.repetition().value_or(passage->ownRepetition().value_or(0));
        playRepetition(wrapped(current + steps, passage->repetitions.size()));
    }
}

void Playback::jumpToNextRepetition() {
    const auto& passage = selection_.passage();
    const std::optional<int> from = passage ? passage->repetitionAt(position_) : std::nullopt;
    if (!from) {
        stepRepetition(1);
        return;
    }
    const int to = (*from + 1) % static_cast<int>(passage->repetitions.size());
    const Seconds moment = matchOn(alignmentOf(*passage, *from, to), position_);
    selection_.setRepetition(to);
    play(passage->repetitions[to].span, moment);
}

void Playback::playBothEars() {
    const auto& passage = selection_.passage();
    if (!passage || passage->repetitions.size() < 2) {
        return;
    }
    const int count = static_cast<int>(passage->repetitions.size());
    // Asked again while it plays, it moves the right ear on to a further repetition.
    const int left = selection_.repetition().value_or(passage->ownRepetition().value_or(0));
    const int last = ears() ? passage->repetitionAt(ears()->second.start).value_or(left) : left;
    const int right = (last + ((last + 1) % count == left ? 2 : 1)) % count;
    playRepetition(left);
    if (audible()) {
        player_->playTogether(alignmentOf(*passage, left, right));
        ears_ = {passage->repetitions[left].span, passage->repetitions[right].span};
        refresh();
    }
}

void Playback::audition(std::shared_ptr<const Recording> recording, TimeSpan span) {
    if (!player_) {
        return;
    }
    auditioning_ = true;
    setParts({});
    playsSelection_ = false;
    ears_.reset();
    player_->setRecording(std::move(recording));
    player_->play(span);
    refresh();
    if (const SoundStatus status = player_->status(); status.state == SoundStatus::State::Silent) {
        notices_.warn(kTopic, QString::fromStdString(status.message));
    }
}

void Playback::stop() {
    setParts({});
    if (player_) {
        player_->stop();
        refresh();
    }
}

void Playback::seek(Seconds time) {
    endAudition();
    if (ears_ && !ears_->first.contains(time)) {
        ears_.reset();
    }
    time = std::clamp(time, Seconds(0), document_.estimatedDuration());
    playsSelection_ = playsSelection_ && selection_.span() && selection_.span()->contains(time);
    const auto part = std::ranges::find_if(parts_, [time](TimeSpan each) { return each.contains(time); });
    if (part != parts_.end()) {
        part_ = part - parts_.begin();
        player_->play(*part, time);
    } else if (audible()) {
        playsSelection_ = playsSelection_ && parts_.empty();
        setParts({});
        player_->seek(time);
    }
    moveTo(time);
}

void Playback::setLooping(bool looping) {
    looping_ = looping;
    if (player_) {
        player_->setLooping(looping && parts_.empty());
    }
    emit stateChanged();
}

void Playback::setVolume(double volume) {
    volume_ = std::clamp(volume, 0.0, 1.0);
    if (player_) {
        player_->setVolume(volume_ * volume_);
    }
    emit stateChanged();
}

void Playback::setSpeed(double speed) {
    speed_ = std::clamp(speed, Player::kSlowest, Player::kFastest);
    if (player_) {
        player_->setSpeed(speed_);
    }
    emit stateChanged();
}

void Playback::refresh() {
    if (player_) {
        // Having no device from the start is no news until the user tries to play. Losing one is.
        const SoundStatus status = player_->status();
        hadDevice_ = hadDevice_ || status.state == SoundStatus::State::Ready;
        const QString message = QString::fromStdString(status.message);
        if (message != deviceMessage_) {
            deviceMessage_ = message;
            if (message.isEmpty()) {
                notices_.withdraw(kTopic);
            } else if (hadDevice_ || playing_) {
                notices_.warn(kTopic, message);
            }
        }
        readPlayhead();
    }
    emit stateChanged();
}

void Playback::readPlayhead() {
    if (!parts_.empty() && !player_->playhead().playing) {
        goOnToNextPart();
    }
    const Playhead playhead = player_->playhead();
    if (!auditioning_ && (playhead.playing || playing_)) {
        // The view follows only from where it shows the playhead, so that the user can look elsewhere.
        const bool wasVisible = viewport_.visible().contains(position_);
        moveTo(playhead.position);
        if (wasVisible && playhead.playing && viewport_.options().followPlayhead) {
            viewport_.reveal({position_, position_});
        }
    }
    if (playhead.playing != playing_) {
        playing_ = playhead.playing;
        playing_ ? frameTimer_.start() : frameTimer_.stop();
        emit stateChanged();
    }
}

void Playback::moveTo(Seconds time) {
    if (time != position_) {
        position_ = time;
        emit moved();
    }
}

}  // namespace refrain::ui
