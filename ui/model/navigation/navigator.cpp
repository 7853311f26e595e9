#include "ui/model/navigation/navigator.h"

#include "engine/evaluation/families.h"
#include "ui/model/annotations/layer_edits.h"
#include "ui/model/core/indices.h"

namespace refrain::ui {

Navigator::Navigator(Document& document, Viewport& viewport, Selection& selection, Playback& playback,
                     Lanes& lanes, Notices& notices)
    : document_(document),
      viewport_(viewport),
      selection_(selection),
      playback_(playback),
      lanes_(lanes),
      notices_(notices) {
    const auto setClicks = [this] {
        const Layer* layer = viewport_.options().clickAtBoundaries ? lanes_.frontLayer() : nullptr;
        playback_.setClicks(layer != nullptr ? boundaryTimesOf(*layer) : std::vector<Seconds>());
    };
    QObject::connect(&lanes, &Lanes::changed, &connections_, setClicks);
    QObject::connect(&lanes, &Lanes::currentChanged, &connections_, setClicks);
    QObject::connect(&viewport, &Viewport::optionsChanged, &connections_, setClicks);
}

void Navigator::stepSection(int steps) {
    if (const Layer* layer = lanes_.frontLayer(); layer != nullptr && !layer->sections.empty()) {
        const LanePlace place = lanes_.current().value_or(LanePlace{lanes_.front()});
        const TimeSpan shown = document_.extent();
        // In a piece, the first step leads to its own first or last section.
        const std::optional<int> edge =
            sectionAt(*layer, steps > 0 ? shown.start : shown.end - Seconds(0.01));
        const bool enters =
            document_.piece() && edge &&
            (!place.section || overlap(layer->sections[*place.section].span, shown) <= Seconds(0));
        const int section =
            enters ? *edge
                   : wrapped(place.section.value_or(steps > 0 ? -1 : 0) + steps, layer->sections.size());
        pickSection(section);
    }
}

void Navigator::pickSection(int section, Edge edge) {
    const TimeSpan span = lanes_.frontLayer()->sections.at(section).span;
    lanes_.setCurrent(LanePlace{lanes_.front(), section, edge});
    span.length() > Seconds(0) ? selection_.select(span) : playback_.seek(span.start);
    viewport_.reveal(span);
}

void Navigator::stepLane(int steps) {
    const std::vector<Lane>& all = lanes_.all();
    int lane = lanes_.current() ? lanes_.current()->lane : -static_cast<int>(steps > 0);
    for (std::size_t tried = 0; tried < all.size(); ++tried) {
        lane = wrapped(lane + steps, all.size());
        if (!all[lane].traits.hidden) {
            lanes_.setCurrent(LanePlace{lane});
            return;
        }
    }
}

void Navigator::toggleEdge() {
    if (lanes_.currentSection() != nullptr) {
        LanePlace place = *lanes_.current();
        place.edge = place.edge == Edge::Start ? Edge::End : Edge::Start;
        lanes_.setCurrent(place);
        viewport_.reveal({*lanes_.currentBoundary(), *lanes_.currentBoundary()});
    }
}

std::optional<Seconds> Navigator::boundary() const {
    const Layer* layer = lanes_.frontLayer();
    return layer == nullptr || lanes_.currentBoundary()
               ? lanes_.currentBoundary()
               : boundaryNear(*layer, playback_.position(), Seconds::max());
}

void Navigator::zoomToBoundary() {
    constexpr Seconds kAround{2};
    if (const auto time = boundary()) {
        viewport_.setTimeline(TimeSpan{*time - kAround, *time + kAround});
    }
}

void Navigator::stepThumbnail(int steps) {
    if (!document_.thumbnails().empty()) {
        const std::optional<int> rank = selection_.thumbnail();
        selection_.selectThumbnail(rank ? wrapped(*rank + steps, document_.thumbnails().size()) : 0);
        viewport_.reveal(*selection_.span());
    }
}

void Navigator::showPiece(std::optional<int> index) {
    document_.choosePiece(index);
    if (index && document_.thumbnails().empty()) {
        selection_.select(document_.extent());
    } else if (index) {
        selection_.selectThumbnail(0);
    }
}

void Navigator::stepPiece(int steps) {
    if (!document_.pieces().empty()) {
        showPiece(wrapped(document_.piece().value_or(steps > 0 ? -1 : 0) + steps, document_.pieces().size()));
    }
}

void Navigator::pickMethod(int row) {
    lanes_.setCurrent(LanePlace{row});
    if (const auto analysis = lanes_.all().at(row).analysis;
        analysis && !analysis->result.thumbnails.empty()) {
        selection_.select(analysis->result.thumbnails.front().span);
    }
}

void Navigator::nudge(Frame later, Frame longer) {
    const std::optional<TimeSpan> span = selection_.span();
    if (const ScapePlot* plot = span ? document_.parts().scapeAt(span->centre()) : nullptr) {
        const TimeAxis& axis = plot->similarity()->axis;
        const Segment before = axis.segmentOf(*span);
        const Frame first = std::clamp(before.first + later, 0, axis.frames - before.length());
        selection_.select(axis.spanOf(
            Segment::ofLength(first, std::clamp(before.length() + longer, 1, axis.frames - first))));
        viewport_.reveal(*selection_.span());
    }
}

void Navigator::startAtPlayhead() {
    const Seconds time = playback_.position();
    const std::optional<TimeSpan> span = selection_.span();
    selection_.select({time, span && span->end > time ? span->end : document_.extent().end});
}

void Navigator::endAtPlayhead() {
    const Seconds time = playback_.position();
    const std::optional<TimeSpan> span = selection_.span();
    selection_.select({span && span->start < time ? span->start : document_.extent().start, time});
}

void Navigator::toggleSecond() {
    if (selection_.second() || lanes_.all().empty()) {
        selection_.setSecond({});
        return;
    }
    const Layer& layer = *lanes_.frontLayer();
    if (const auto section = sectionAt(layer, playback_.position())) {
        selection_.setSecond(layer.sections[*section].span);
    }
}

void Navigator::magnify(double factor) {
    const TimeSpan visible = viewport_.timeline();
    const Seconds centre = selection_.span().value_or(visible).centre();
    const Seconds wanted = playback_.playing()         ? playback_.position()
                           : viewport_.timelineApart() ? lanes_.currentBoundary().value_or(centre)
                                                       : centre;
    viewport_.magnifyTimeline(factor, visible.contains(wanted) ? wanted : visible.centre());
}

std::vector<TimeSpan> Navigator::choruses() const {
    std::vector<TimeSpan> spans;
    if (const auto& analysis = document_.analysis()) {
        spans = chorusesOf(analysis->result.sections);
        if (spans.empty() && analysis->result.chorus) {
            spans = {analysis->result.chorus->span};
        }
    }
    if (const auto reference = lanes_.referenceLane(); reference && spans.empty()) {
        spans = chorusesOf(lanes_.all()[*reference].layer->sections);
    }
    if (document_.piece()) {
        std::erase_if(spans, [this](TimeSpan span) { return !document_.extent().contains(span.centre()); });
    }
    return spans;
}

void Navigator::playNextChorus() {
    // The playhead is reported on the grid of samples, and may lie just before where it was put.
    constexpr Seconds kSlack{0.01};
    if (const std::vector<TimeSpan> spans = choruses(); !spans.empty()) {
        const auto next =
            std::ranges::upper_bound(spans, playback_.position() + kSlack, {}, &TimeSpan::start);
        selection_.select(next != spans.end() ? *next : spans.front());
        playback_.playSelection();
    } else if (!document_.thumbnails().empty()) {
        selection_.selectThumbnail(0);
        playback_.playSelection();
        emit notices_.confirmed(Selection::tr("No chorus was found, so this is the thumbnail."));
    }
}

}  // namespace refrain::ui
