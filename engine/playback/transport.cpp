#include "engine/playback/transport.h"

namespace refrain {
namespace {

constexpr Seconds kShortestSpan{0.001};
/// The most that a voice has read ahead of the device: the queue's lead, and the resampler's and stretcher's.
constexpr Seconds kReadAhead = SoundQueue::kLead + Seconds(0.6);

}  // namespace

Seconds Transport::position() const {
    return cue_.playing ? cue_.course.positionAfter(progress_.heard()) : cue_.course.origin;
}

TimeSpan Transport::cut(TimeSpan span) const {
    if (!cue_.recording) {
        return {};
    }
    // On whole samples, so that the laps of a loop are as long for the playhead as for the sound.
    const int rate = cue_.recording->format().sampleRate;
    const auto within = [&](Seconds time) {
        return time > Seconds(0) ? Samples::at(std::min(time, cue_.recording->duration()), rate).time(rate)
                                 : Seconds(0);
    };
    return {within(span.start), std::max(within(span.start), within(span.end))};
}

void Transport::begin(Seconds from, bool playing) {
    cue_.playing = playing && cue_.course.span.length() >= kShortestSpan;
    cue_.course.origin = from;
    progress_ = {.take = ++cue_.take};
}

void Transport::setRecording(std::shared_ptr<const Recording> recording) {
    cue_.recording = std::move(recording);
    cue_.course.span = {};
    cue_.path = nullptr;
    begin(Seconds(0), false);
}

void Transport::play(TimeSpan span, Seconds from) {
    cue_.course.span = cut(span);
    cue_.path = nullptr;
    begin(cue_.course.span.contains(from) ? from : cue_.course.span.start, true);
}

void Transport::playTogether(std::vector<MatchingTimes> path) {
    if (path.empty() || path.back().second - path.front().second < kShortestSpan) {
        return stop();
    }
    play({path.front().first, path.back().first}, path.front().first);
    cue_.path = std::make_shared<const std::vector<MatchingTimes>>(std::move(path));
}

void Transport::stop() { begin(position(), false); }

void Transport::seek(Seconds position) {
    const TimeSpan rest = cut({position, Seconds::max()});
    if (!cue_.course.span.contains(rest.start)) {
        cue_.course.span = rest;
        cue_.path = nullptr;
    }
    begin(rest.start, cue_.playing);
}

void Transport::setSpan(TimeSpan span) {
    span = cut(span);
    if (!cue_.playing || span == cue_.course.span) {
        return;
    }
    if (span.contains(position()) && span.length() >= kShortestSpan && !cue_.path) {
        reroute(span, cue_.course.looping);
    } else {
        play(span, position());
    }
}

void Transport::setLooping(bool looping) {
    if (cue_.playing && looping != cue_.course.looping) {
        reroute(cue_.course.span, looping);
    }
    cue_.course.looping = looping;
}

void Transport::reroute(TimeSpan span, bool looping) {
    Course& course = cue_.course;
    const Seconds reached = course.positionAfter(progress_.delivered);
    const bool endIsNear = reached + kReadAhead * course.speed > std::min(course.span.end, span.end);
    if (endIsNear || reached < span.start) {
        // Sound past the one end or the other may have been made already.
        course.span = span;
        begin(span.contains(reached) ? reached : span.start, looping || reached < span.end);
    } else {
        course.takeOffLaps(progress_.delivered);
        course.span = span;
    }
    course.looping = looping;
}

void Transport::setSpeed(double speed) {
    if (speed != cue_.course.speed) {
        retake();
        cue_.course.speed = speed;
    }
}

void Transport::retake() {
    if (cue_.playing) {
        const Seconds reached = cue_.course.positionAfter(progress_.delivered);
        begin(reached, reached < cue_.course.span.end);
    }
}

bool Transport::advance(const TakeProgress& progress) {
    if (!cue_.playing || progress.take != cue_.take) {
        return false;
    }
    progress_ = progress;
    if (progress.ended && progress.heard() >= progress.delivered) {
        begin(cue_.course.span.end, false);
    }
    return !cue_.playing;
}

}  // namespace refrain
