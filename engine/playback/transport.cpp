#include "engine/playback/transport.h"

namespace refrain {
namespace {

constexpr Seconds kShortestSpan{0.001};
/// The most that has been read ahead of the device: the queue's lead, and the resampler's and stretcher's.
constexpr Seconds kReadAhead = SoundQueue::kLead + Seconds(0.6);

}  // namespace

Seconds Transport::position() const {
    return request_.playing ? request_.range.positionAfter(progress_.heard()) : request_.range.origin;
}

TimeSpan Transport::cut(TimeSpan span) const {
    if (!request_.recording) {
        return {};
    }
    // On whole samples, so that the laps of a loop are as long for the playhead as for the sound.
    const int rate = request_.recording->format().sampleRate;
    const auto within = [&](Seconds time) {
        return time > Seconds(0)
                   ? Samples::at(std::min(time, request_.recording->duration()), rate).time(rate)
                   : Seconds(0);
    };
    return {within(span.start), std::max(within(span.start), within(span.end))};
}

void Transport::begin(Seconds from, bool playing) {
    request_.playing = playing && request_.range.span.length() >= kShortestSpan;
    request_.range.origin = from;
    progress_ = {.generation = ++request_.generation};
}

void Transport::setRecording(std::shared_ptr<const Recording> recording) {
    request_.recording = std::move(recording);
    request_.range.span = {};
    request_.path = nullptr;
    request_.clicks = nullptr;
    begin(Seconds(0), false);
}

void Transport::play(TimeSpan span, Seconds from) {
    request_.range.span = cut(span);
    request_.path = nullptr;
    begin(request_.range.span.contains(from) ? from : request_.range.span.start, true);
}

void Transport::playTogether(std::vector<MatchingTimes> path) {
    if (path.empty() || path.back().second - path.front().second < kShortestSpan) {
        return stop();
    }
    play({path.front().first, path.back().first}, path.front().first);
    request_.path = std::make_shared<const std::vector<MatchingTimes>>(std::move(path));
}

void Transport::stop() { begin(position(), false); }

void Transport::resume() {
    const TimeSpan span = request_.range.span;
    begin(span.contains(position()) ? position() : span.start, true);
}

void Transport::setClicks(std::vector<Seconds> times) {
    request_.clicks = std::make_shared<const std::vector<Seconds>>(std::move(times));
}

void Transport::seek(Seconds position) {
    const TimeSpan rest = cut({position, Seconds::max()});
    if (!request_.range.span.contains(rest.start)) {
        request_.range.span = rest;
        request_.path = nullptr;
    }
    begin(rest.start, request_.playing);
}

void Transport::setSpan(TimeSpan span) {
    span = cut(span);
    if (!request_.playing || span == request_.range.span) {
        return;
    }
    if (span.contains(position()) && span.length() >= kShortestSpan && !request_.path) {
        changeRange(span, request_.range.looping);
    } else {
        play(span, position());
    }
}

void Transport::setLooping(bool looping) {
    if (request_.playing && looping != request_.range.looping) {
        changeRange(request_.range.span, looping);
    }
    request_.range.looping = looping;
}

void Transport::changeRange(TimeSpan span, bool looping) {
    PlayRange& range = request_.range;
    const Seconds reached = range.positionAfter(progress_.delivered);
    const bool endIsNear = reached + kReadAhead * range.speed > std::min(range.span.end, span.end);
    if (endIsNear || reached < span.start) {
        // Sound past the one end or the other may have been made already.
        range.span = span;
        begin(span.contains(reached) ? reached : span.start, looping || reached < span.end);
    } else {
        range.dropFinishedLaps(progress_.delivered);
        range.span = span;
    }
    range.looping = looping;
}

void Transport::setSpeed(double speed) {
    if (speed != request_.range.speed) {
        restart();
        request_.range.speed = speed;
    }
}

void Transport::restart() {
    if (request_.playing) {
        const Seconds reached = request_.range.positionAfter(progress_.delivered);
        begin(reached, reached < request_.range.span.end);
    }
}

bool Transport::advance(const PlayProgress& progress) {
    if (!request_.playing || progress.generation != request_.generation) {
        return false;
    }
    progress_ = progress;
    if (progress.ended && progress.heard() >= progress.delivered) {
        begin(request_.range.span.end, false);
    }
    return !request_.playing;
}

}  // namespace refrain
