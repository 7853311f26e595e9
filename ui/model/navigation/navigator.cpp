#include "ui/model/navigation/navigator.h"

#include "engine/evaluation/families.h"
#include "ui/model/annotations/layer_edits.h"
#include "ui/model/core/indices.h"

namespace refrain::ui {

void Navigator::stepSection(int steps) {
    if (const Layer* layer = lanes_.frontLayer(); layer != nullptr && !layer->sections.empty()) {
        const LanePlace place = lanes_.current().value_or(LanePlace{});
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
        const TimeSpan span = layer->sections[section].span;
        lanes_.setCurrent(LanePlace{place.lane, section});
        selection_.select(span);
        viewport_.reveal(span);
    }
}

void Navigator::stepLane(int steps) {
    if (!lanes_.all().empty()) {
        const int before = lanes_.current() ? lanes_.current()->lane : -static_cast<int>(steps > 0);
        lanes_.setCurrent(LanePlace{wrapped(before + steps, lanes_.all().size())});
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
    const TimeSpan visible = viewport_.visible();
    const TimeSpan span = selection_.span().value_or(visible);
    const Seconds wanted = playback_.playing() ? playback_.position() : span.centre();
    viewport_.magnify(factor, visible.contains(wanted) ? wanted : visible.centre());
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
