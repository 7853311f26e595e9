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
    return inLane ? lanes[spot.lane].layer.get() : nullptr;
}

std::optional<Seconds> Gestures::boundaryAt(const TimeSpot& spot) const {
    const Layer* layer = layerAt(spot);
    if (layer == nullptr || !lanes_.all()[spot.lane].editable()) {
        return {};
    }
    return boundaryNear(*layer, spot.time, spot.reach);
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

bool Gestures::grips(const TimeSpot& spot) const { return boundaryAt(spot) || oppositeEnd(spot); }

void Gestures::hover(const TimeSpot& spot) {
    const Layer* layer = layerAt(spot);
    const bool hasPassages = layer != nullptr && lanes_.all()[spot.lane].kind != Lane::Kind::Pieces;
    const std::optional<int> section = hasPassages ? sectionAt(*layer, spot.time) : std::nullopt;
    selection_.hover(section ? std::optional(layer->sections[*section].span) : std::nullopt);
}

void Gestures::press(const TimeSpot& spot) {
    ++presses_;
    if (const auto boundary = boundaryAt(spot)) {
        press_ = Press{spot, *boundary, lanes_.all()[spot.lane].layer};
        lanes_.setCurrent(LanePlace{spot.lane});
    } else {
        press_ = Press{spot, oppositeEnd(spot).value_or(spot.time)};
    }
}

void Gestures::drag(Seconds time) {
    if (!press_) {
        return;
    }
    press_->dragged = true;
    leave();
    if (press_->edited) {
        // The current lane keeps track of the gripped one if results arrive and renumber the lanes.
        // A key that edits or changes the lane meanwhile ends the drag.
        if (const auto current = lanes_.current(); current && lanes_.currentLane()->layer == press_->latest) {
            time = std::min(time, document_.duration().value_or(time));
            lanes_.replace(Lanes::tr("Move Boundary"), current->lane,
                           withBoundaryMoved(*press_->edited, press_->anchor, time), presses_);
            press_->latest = lanes_.currentLane()->layer;
        }
        return;
    }
    const TimeSpan span{std::min(time, press_->anchor), std::max(time, press_->anchor)};
    const auto similarity = document_.similarity();
    const bool onFrames = similarity && similarity->axis.frames > 0;
    choose(onFrames ? similarity->axis.spanOf(similarity->axis.segmentOf(span)) : span, press_->spot.second);
}

void Gestures::release() {
    if (const std::optional<Press> ended = std::exchange(press_, std::nullopt); ended && !ended->dragged) {
        click(ended->spot);
    }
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
            choose(section->span, spot.second);
        }
    } else if (!repetition) {
        playback_.seek(spot.time);
    } else {
        playback_.pickRepetition(*repetition);
    }
}

void Gestures::doubleClick(const TimeSpot& spot) {
    if (layerAt(spot) != nullptr && lanes_.all()[spot.lane].kind == Lane::Kind::Pieces) {
        playback_.play(document_.extent());  // The first click has filled the views with it.
        return;
    }
    click(spot);
    if (spot.row == TimeSpot::Row::Lane && lanes_.currentSection() != nullptr && !spot.second) {
        playback_.playSelection();
    } else if (const auto repetition = selection_.repetition();
               spot.row == TimeSpot::Row::Repetitions && repetition &&
               selection_.passage()->repetitionAt(spot.time) == repetition) {
        playback_.playRepetition(*repetition);
    } else {
        playback_.playFrom(spot.time);
    }
}

void Gestures::pickLane(const TimeSpot& spot, bool atSection) {
    if (const Layer* layer = layerAt(spot)) {
        lanes_.setCurrent(LanePlace{spot.lane, atSection ? sectionAt(*layer, spot.time) : std::nullopt});
    }
}

}  // namespace refrain::ui
