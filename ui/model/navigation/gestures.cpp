#include "ui/model/navigation/gestures.h"

#include "ui/model/annotations/layer_edits.h"
#include "ui/model/document/scape_sample.h"

namespace refrain::ui {
namespace {

/// How many times a spot's reach the search for a peak may climb.
constexpr int kSnapReaches = 5;

}  // namespace

std::optional<TimeSpan> Gestures::segmentAt(const ScapeSpot& spot) const {
    const ScapePlot* plot = document_.parts().scapeAt(spot.centre);
    if (plot == nullptr) {
        return {};
    }
    const TimeAxis& axis = plot->similarity()->axis;
    const TimeSpan span{spot.centre - spot.length / 2, spot.centre + spot.length / 2};
    if (spot.length < Seconds(0) || span.start < axis.extent.start - spot.reach ||
        span.end > axis.extent.end + spot.reach) {
        return {};
    }
    Segment segment = segmentAround(axis, spot.centre, spot.length);
    if (const ViewOptions& options = viewport_.options(); options.snapToPeak) {
        segment = nearestPeak(*plot, options.measure, segment,
                              std::max(2, axis.framesIn(spot.reach * kSnapReaches)));
    }
    return axis.spanOf(segment);
}

std::optional<TimeSpan> Gestures::markAt(const ScapeSpot& spot) const {
    std::optional<TimeSpan> nearest;
    double least = 1;
    const auto consider = [&](TimeSpan span) {
        const double distance = std::hypot((span.centre() - spot.centre) / spot.reach,
                                           (span.length() - spot.length) / spot.lengthReach);
        if (distance < least) {
            least = distance;
            nearest = span;
        }
    };
    for (const Thumbnail& thumbnail : document_.thumbnails()) {
        consider(thumbnail.span);
    }
    if (peak_.span()) {
        consider(*peak_.span());
    }
    if (const auto marked = lanes_.marked(viewport_.options()); marked && !nearest) {
        for (const Section& section : lanes_.all()[*marked].layer->sections) {
            consider(section.span);
        }
    }
    return nearest;
}

std::optional<TimeSpan> Gestures::targetAt(const ScapeSpot& spot) const {
    const std::optional<TimeSpan> mark = markAt(spot);
    return mark ? mark : segmentAt(spot);
}

void Gestures::choose(TimeSpan span, bool second) {
    if (second && selection_.span()) {
        selection_.setSecond(span);
    } else {
        selection_.select(span);
    }
}

void Gestures::hover(const ScapeSpot& spot) { selection_.hover(targetAt(spot)); }

void Gestures::click(const ScapeSpot& spot) {
    if (const auto span = targetAt(spot)) {
        choose(*span, spot.second);
    }
}

void Gestures::drag(const ScapeSpot& spot) {
    leave();
    if (const auto span = segmentAt(spot)) {
        choose(*span, spot.second);
    }
}

void Gestures::doubleClick(const ScapeSpot& spot) {
    if (const auto span = targetAt(spot)) {
        choose(*span, spot.second);
        spot.second ? playback_.play(*span) : playback_.playSelection();
    }
}

const Layer* Gestures::layerAt(const TimeSpot& spot) const {
    const std::vector<Lane>& lanes = lanes_.all();
    const bool inLane = spot.row == TimeSpot::Row::Lane && spot.lane >= 0 && spot.lane < std::ssize(lanes);
    return inLane && !lanes[spot.lane].traits.hidden ? lanes[spot.lane].layer.get() : nullptr;
}

std::optional<LanePlace> Gestures::boundaryAt(const TimeSpot& spot) const {
    const Layer* layer = layerAt(spot);
    const auto time = layer != nullptr ? boundaryNear(*layer, spot.time, spot.reach) : std::nullopt;
    if (!time || !lanes_.all()[spot.lane].isAnnotation()) {
        return {};
    }
    // It is the start of the section after it, unless the user is working on the one before.
    const bool endsCurrent = lanes_.currentSection() != nullptr && lanes_.front() == spot.lane &&
                             lanes_.current()->edge == Edge::End && lanes_.currentBoundary() == time;
    const int section = endsCurrent ? *lanes_.current()->section : sectionBeside(*layer, *time).value();
    const bool isStart = std::chrono::abs(layer->sections[section].span.start - *time) <= kSameBoundary;
    return LanePlace{spot.lane, section, isStart ? Edge::Start : Edge::End};
}

std::optional<Seconds> Gestures::oppositeEnd(const TimeSpot& spot) const {
    const std::optional<TimeSpan> span = selection_.span();
    if (!span || spot.row == TimeSpot::Row::Lane || spot.second) {
        return {};
    }
    const Seconds fromStart = std::chrono::abs(spot.time - span->start);
    const Seconds fromEnd = std::chrono::abs(spot.time - span->end);
    if (std::min(fromStart, fromEnd) > spot.reach) {
        return {};
    }
    return fromStart < fromEnd ? span->end : span->start;
}

bool Gestures::grips(const TimeSpot& spot) const {
    return (boundaryAt(spot) && lanes_.all()[spot.lane].editable()) || oppositeEnd(spot);
}

void Gestures::hover(const TimeSpot& spot) {
    const Layer* layer = layerAt(spot);
    const bool hasPassages = layer != nullptr && lanes_.all()[spot.lane].kind != Lane::Kind::Pieces;
    const std::optional<int> section = hasPassages ? sectionAt(*layer, spot.time) : std::nullopt;
    selection_.hover(section ? std::optional(layer->sections[*section].span) : std::nullopt);
}

void Gestures::press(const TimeSpot& spot) {
    const std::optional<LanePlace> boundary = spot.second ? std::nullopt : boundaryAt(spot);
    press_ = Press{spot, oppositeEnd(spot).value_or(snap_.snapped(spot.time, 2 * spot.reach)),
                   boundary.has_value()};
    if (boundary) {
        lanes_.setCurrent(boundary);
    }
}

void Gestures::drag(Seconds time) {
    if (!press_) {
        return;
    }
    const bool begins = !std::exchange(press_->dragged, true);
    leave();
    time = snap_.snapped(time, 2 * press_->spot.reach);
    if (press_->onBoundary) {
        if (begins) {
            editor_.grip();
        }
        editor_.moveGripped(time);
        return;
    }
    // Whoever snaps, or has zoomed in on the timeline alone, wants more than the frames of the matrix.
    const TimeSpan span{std::min(time, press_->anchor), std::max(time, press_->anchor)};
    const auto similarity = document_.similarity();
    const bool onFrames =
        similarity && similarity->axis.frames > 0 && snap_.all().empty() && !viewport_.timelineApart();
    choose(onFrames ? similarity->axis.spanOf(similarity->axis.segmentOf(span)) : span, press_->spot.second);
}

void Gestures::release() {
    if (const std::optional<Press> ended = std::exchange(press_, std::nullopt);
        ended && !ended->dragged && !hearIfAsked(ended->spot)) {
        click(ended->spot);
    }
}

bool Gestures::hearIfAsked(const TimeSpot& spot) {
    const bool asked = spot.moments && (spot.hear || viewport_.options().clickPlaysMoments);
    if (asked) {
        playback_.playMoments(spot.moments->first, spot.moments->second);
    }
    return asked;
}

void Gestures::click(const TimeSpot& spot) {
    const auto& passage = selection_.passage();
    const std::optional<int> repetition =
        passage && spot.row == TimeSpot::Row::Repetitions ? passage->repetitionAt(spot.time) : std::nullopt;
    if (layerAt(spot) != nullptr) {
        pickLane(spot, true);
        if (lanes_.currentLane()->kind == Lane::Kind::Pieces) {
            const std::optional<int> piece = lanes_.current()->section;
            lanes_.setCurrent({});
            if (piece) {
                navigator_.showPiece(piece);
            }
        } else if (const Section* section = lanes_.currentSection()) {
            lanes_.currentLane()->traits.markers ? playback_.seek(section->span.start)
                                                 : choose(section->span, spot.second);
        }
    } else if (!repetition) {
        playback_.seek(spot.time);
    } else {
        playback_.pickRepetition(*repetition);
    }
}

void Gestures::doubleClick(const TimeSpot& spot) {
    if (hearIfAsked(spot)) {
        return;
    }
    if (layerAt(spot) != nullptr && lanes_.all()[spot.lane].kind == Lane::Kind::Pieces) {
        playback_.play(document_.extent());  // The first click has filled the views with it.
        return;
    }
    click(spot);
    if (spot.row == TimeSpot::Row::Lane && lanes_.currentSection() != nullptr && !spot.second) {
        lanes_.currentLane()->traits.markers ? playback_.playFrom(*lanes_.currentBoundary())
                                             : playback_.playSelection();
    } else if (const auto repetition = selection_.repetition();
               spot.row == TimeSpot::Row::Repetitions && repetition &&
               selection_.passage()->repetitionAt(spot.time) == repetition) {
        playback_.playRepetition(*repetition);
    } else {
        playback_.playFrom(spot.time);
    }
}

void Gestures::pickLane(const TimeSpot& spot, bool atSection) {
    if (const auto boundary = atSection ? boundaryAt(spot) : std::nullopt) {
        lanes_.setCurrent(boundary);
    } else if (const Layer* layer = layerAt(spot)) {
        lanes_.setCurrent(LanePlace{spot.lane, atSection ? sectionAt(*layer, spot.time) : std::nullopt});
    }
}

}  // namespace refrain::ui
