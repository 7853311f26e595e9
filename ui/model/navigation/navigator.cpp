#include "ui/model/navigation/navigator.h"

#include <algorithm>

#include "engine/evaluation/families.h"
#include "ui/model/annotations/layer_edits.h"
#include "ui/model/core/indices.h"
#include "ui/model/workspace.h"

namespace refrain::ui {

void Navigator::selectSection(int lane, int section) {
    workspace_.lanes.setCurrent(LanePlace{lane, section});
    if (const Section* chosen = workspace_.lanes.currentSection()) {
        workspace_.selection.select(chosen->span);
        workspace_.viewport.reveal(chosen->span);
    }
}

void Navigator::stepSection(int steps) {
    const Lanes& lanes = workspace_.lanes;
    if (lanes.all().empty()) {
        return;
    }
    const LanePlace place = lanes.current().value_or(LanePlace{});
    if (const std::size_t count = lanes.all()[place.lane].layer->sections.size(); count > 0) {
        selectSection(place.lane, wrapped(place.section.value_or(steps > 0 ? -1 : 0) + steps, count));
    }
}

void Navigator::stepLane(int steps) {
    Lanes& lanes = workspace_.lanes;
    if (!lanes.all().empty()) {
        const int before = lanes.current() ? lanes.current()->lane : -static_cast<int>(steps > 0);
        lanes.setCurrent(LanePlace{wrapped(before + steps, lanes.all().size())});
    }
}

void Navigator::stepThumbnail(int steps) {
    const auto& analysis = workspace_.document.analysis();
    if (analysis && !analysis->result.thumbnails.empty()) {
        const std::optional<int> rank = workspace_.selection.thumbnail();
        workspace_.selection.selectThumbnail(rank ? wrapped(*rank + steps, analysis->result.thumbnails.size())
                                                  : 0);
        workspace_.viewport.reveal(*workspace_.selection.span());
    }
}

void Navigator::pickRepetition(int index) {
    if (workspace_.playback.playing()) {
        workspace_.playback.playRepetition(index);
        return;
    }
    const TimeSpan span = workspace_.selection.passage()->repetitions[index].span;
    workspace_.selection.setRepetition(index);
    workspace_.playback.seek(span.start);
    workspace_.viewport.reveal(span);
}

void Navigator::pickMethod(int row) {
    workspace_.lanes.setCurrent(LanePlace{row});
    if (const auto analysis = workspace_.comparison.rows().at(row).analysis;
        analysis && !analysis->result.thumbnails.empty()) {
        workspace_.selection.select(analysis->result.thumbnails.front().span);
    }
}

void Navigator::startAtPlayhead() {
    const Seconds time = workspace_.playback.position();
    const std::optional<TimeSpan> span = workspace_.selection.span();
    workspace_.selection.select(
        {time, span && span->end > time ? span->end : workspace_.document.extent().end});
}

void Navigator::endAtPlayhead() {
    const Seconds time = workspace_.playback.position();
    const std::optional<TimeSpan> span = workspace_.selection.span();
    workspace_.selection.select(
        {span && span->start < time ? span->start : workspace_.document.extent().start, time});
}

void Navigator::toggleSecond() {
    const Lanes& lanes = workspace_.lanes;
    if (workspace_.selection.second() || lanes.all().empty()) {
        workspace_.selection.setSecond({});
        return;
    }
    const Layer& layer = *lanes.all()[lanes.current().value_or(LanePlace{}).lane].layer;
    if (const auto section = sectionAt(layer, workspace_.playback.position())) {
        workspace_.selection.setSecond(layer.sections[*section].span);
    }
}

void Navigator::magnify(double factor) {
    const TimeSpan visible = workspace_.viewport.visible();
    const TimeSpan span = workspace_.selection.span().value_or(visible);
    const Seconds wanted =
        workspace_.playback.playing() ? workspace_.playback.position() : span.start + span.length() / 2;
    workspace_.viewport.magnify(factor,
                                visible.contains(wanted) ? wanted : visible.start + visible.length() / 2);
}

std::vector<TimeSpan> Navigator::choruses() const {
    std::vector<TimeSpan> spans;
    if (const auto& analysis = workspace_.document.analysis()) {
        spans = chorusesOf(analysis->result.sections);
        if (spans.empty() && analysis->result.chorus) {
            spans = {analysis->result.chorus->span};
        }
    }
    if (const auto reference = workspace_.lanes.referenceLane(); reference && spans.empty()) {
        spans = chorusesOf(workspace_.lanes.all()[*reference].layer->sections);
    }
    return spans;
}

void Navigator::playNextChorus() {
    // The playhead is reported on the grid of samples, and may lie just before where it was put.
    constexpr Seconds kSlack{0.01};
    if (const std::vector<TimeSpan> spans = choruses(); !spans.empty()) {
        const auto next =
            std::ranges::upper_bound(spans, workspace_.playback.position() + kSlack, {}, &TimeSpan::start);
        workspace_.selection.select(next != spans.end() ? *next : spans.front());
        workspace_.playback.playSelection();
    }
}

}  // namespace refrain::ui
