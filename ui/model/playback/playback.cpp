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
        player_->setClicks(clicks_);
    }
    seek(hasRecording_ ? position_ : Seconds(0));
    cue_ = Cue::Selection;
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
    if (std::exchange(cue_, Cue::Selection) == Cue::Pause) {
        setParts({});
    }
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
    if (playing_ && !auditioning_) {
        cue_ = Cue::Pause;
        player_->stop();
        refresh();
    } else if (playing_ || cue_ == Cue::Selection) {
        toggleSelection();
    } else if (std::exchange(cue_, Cue::Selection) == Cue::Pause) {
        player_->resume();
        refresh();
    } else if (const auto span = selection_.span(); span && span->contains(position_)) {
        play(*span, position_);
        playsSelection_ = true;
    } else {
        playFrom(position_);
    }
}

void Playback::toggleSelection() {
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

void Playback::playAcross(Seconds time) {
    constexpr Seconds kAround{2};
    const Seconds from = std::max(time - kAround, Seconds(0));
    selection_.setRepetition({});
    begin(TimeSpan{from, time + kAround}, from, Follow::No);
}

void Playback::playMoments(Seconds first, Seconds second) {
    constexpr Seconds kEach{3};
    selection_.setRepetition({});
    begin(TimeSpan{first, first + kEach}, first, Follow::No);
    if (playing_) {
        setParts({{first, first + kEach}, {second, second + kEach}});
    }
}

void Playback::playFrom(Seconds time) {
    constexpr Seconds kAtEnd{0.05};
    const bool nothingLeft = time + kAtEnd >= document_.duration().value_or(Seconds::max());
    selection_.setRepetition({});
    begin({}, nothingLeft ? document_.extent().start : time);
}

void Playback::begin(std::optional<TimeSpan> span, Seconds from, Follow follow) {
    endAudition();
    cue_ = Cue::Selection;
    follow_ = follow;
    selection_.holdWhileGrowing();
    playsSelection_ = false;
    setParts({});
    ears_.reset();
    moveTo(from);
    if (follow == Follow::Yes && viewport_.options().followPlayhead) {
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

int Playback::repetitionAfter(std::optional<int> from, int steps) const {
    const Passage& passage = *selection_.passage();
    const auto notLater = std::ranges::count_if(
        passage.repetitions, [&](const Repetition& each) { return each.span.start <= passage.span.start; });
    const int between = static_cast<int>(notLater) - (steps > 0 || passage.ownRepetition() ? 1 : 0);
    return wrapped(from.value_or(between) + steps, passage.repetitions.size());
}

void Playback::stepRepetition(int steps) {
    if (const auto& passage = selection_.passage(); passage && !passage->repetitions.empty()) {
        playRepetition(repetitionAfter(selection_.repetition(), steps));
    }
}

void Playback::jumpToNextRepetition() {
    const auto& passage = selection_.passage();
    if (!passage || passage->repetitions.empty()) {
        return;
    }
    // A repetition may overlap the selection, so the playhead alone does not tell which of them is heard.
    std::optional<int> from = selection_.repetition();
    if (!from || !passage->repetitions[*from].span.contains(position_)) {
        from = passage->span.contains(position_) ? std::nullopt : passage->repetitionAt(position_);
    }
    const TimeSpan heard = from ? passage->repetitions[*from].span : passage->span;
    if (!heard.contains(position_)) {
        stepRepetition(1);
        return;
    }
    const int to = repetitionAfter(from, 1);
    const TimeSpan next = passage->repetitions[to].span;
    selection_.setRepetition(to);
    play(next, matchOn(alignmentOf(*passage, heard, next), position_));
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
        ears_ = {passage->repetitions[left].span, passage->repetitions[right].span};
        player_->playTogether(alignmentOf(*passage, ears_->first, ears_->second));
        refresh();
    }
}

void Playback::audition(std::shared_ptr<const Recording> recording, TimeSpan span) {
    if (!player_) {
        return;
    }
    auditioning_ = true;
    cue_ = Cue::Selection;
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
    cue_ = Cue::Selection;
    setParts({});
    if (player_) {
        player_->stop();
        refresh();
    }
}

void Playback::seek(Seconds time) {
    endAudition();
    if (!playing_) {
        cue_ = Cue::Playhead;
        setParts({});
    }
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

void Playback::setClicks(std::vector<Seconds> times) {
    clicks_ = std::move(times);
    if (player_ && !auditioning_) {
        player_->setClicks(clicks_);
    }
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
    if (!parts_.empty() && cue_ != Cue::Pause && !player_->playhead().playing) {
        goOnToNextPart();
    }
    const Playhead playhead = player_->playhead();
    if (!auditioning_ && (playhead.playing || playing_)) {
        if (playhead.playing && follow_ == Follow::Yes && viewport_.options().followPlayhead) {
            viewport_.follow(position_, playhead.position);
        }
        moveTo(playhead.position);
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
