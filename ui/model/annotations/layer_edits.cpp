#include "ui/model/annotations/layer_edits.h"

#include <algorithm>
#include <utility>

#include "engine/annotations/annotation.h"
#include "ui/model/core/indices.h"

namespace refrain::ui {
namespace {

bool same(Seconds a, Seconds b) { return std::chrono::abs(a - b) <= kSameBoundary; }

Layer ordered(Layer layer) {
    std::ranges::stable_sort(layer.sections, {}, [](const Section& section) { return section.span.start; });
    return layer;
}

/// Where the boundary at `from` may go.
TimeSpan roomFor(const Layer& layer, Seconds from, TimeSpan room) {
    for (const Section& section : layer.sections) {
        const auto [start, end] = section.span;
        if (start == end && start == from) {
            continue;
        }
        // A marker cannot be joined as the end of a section can.
        const Seconds apart = start == end ? 2 * kSameBoundary : Seconds(0);
        if (same(end, from)) {
            room.start = std::max(room.start, std::min(from, start + kShortestSection));
        } else if (end < from) {
            room.start = std::max(room.start, std::min(from, end + apart));
        }
        if (same(start, from)) {
            room.end = std::min(room.end, std::max(from, end - kShortestSection));
        } else if (start > from) {
            room.end = std::min(room.end, std::max(from, start - apart));
        }
    }
    return room;
}

bool cuts(Seconds time, TimeSpan span) {
    return time > span.start + kSameBoundary && time < span.end - kSameBoundary;
}

/// The comment stays with the first part.
Layer withSplit(Layer layer, int index, Seconds time) {
    Section& first = layer.sections[index];
    Section second{{time, std::exchange(first.span.end, time)}, first.label, first.role};
    layer.sections.push_back(std::move(second));
    return ordered(std::move(layer));
}

/// `coarse` without boundaries in the sections that `fine` has gained since `before`.
Layer withBoundariesOutside(Layer coarse, const Layer& fine, const Layer& before) {
    for (const Section& section : fine.sections) {
        const TimeSpan span = section.span;
        const auto known = std::ranges::equal_range(before.sections, span.start, {},
                                                    [](const Section& each) { return each.span.start; });
        if (std::ranges::count(known, span, &Section::span) > 0) {
            continue;
        }
        for (Section& larger : coarse.sections) {
            for (Seconds* time : {&larger.span.start, &larger.span.end}) {
                *time = !cuts(*time, span) ? *time : *time < span.centre() ? span.start : span.end;
            }
        }
    }
    std::erase_if(coarse.sections, [](const Section& each) { return each.span.length() <= Seconds(0); });
    return ordered(std::move(coarse));
}

/// The level `index` with a boundary at `time`. One that is very near moves there, if no coarser level needs
/// it.
void splitLevel(std::vector<Layer>& levels, int index, Seconds time) {
    Layer& fine = levels[index];
    const std::optional<int> place = sectionAt(fine, time);
    if (!place || !cuts(time, fine.sections[*place].span)) {
        return;
    }
    const std::optional<Seconds> close = boundaryNear(fine, time, kShortestSection);
    const auto needs = [&close](const Layer& coarse) { return sectionBeside(coarse, *close).has_value(); };
    if (close && std::ranges::none_of(std::span(levels).first(index), needs)) {
        fine = withBoundaryMoved({std::move(fine)}, 0, *close, time).front();
    }
    if (!sectionBeside(fine, time)) {
        fine = withSplit(std::move(fine), *place, time);
    }
}

/// `levels` made to nest again, where they differ from `before`. The level `index` has the say.
std::vector<Layer> nestedAgain(std::vector<Layer> levels, const std::vector<Layer>& before, int index) {
    // A level may have gaps, so each is held against all others and not only against the next.
    for (int level = index - 1; level >= 0; --level) {
        for (int finer = index; finer > level; --finer) {
            levels[level] = withBoundariesOutside(std::move(levels[level]), levels[finer], before[finer]);
        }
    }
    for (int level = 1; level < std::ssize(levels); ++level) {
        for (int coarser = 0; coarser < level; ++coarser) {
            std::vector<Seconds> gained;
            std::ranges::set_difference(boundaryTimesOf(levels[coarser]), boundaryTimesOf(before[coarser]),
                                        std::back_inserter(gained));
            for (const Seconds time : gained) {
                splitLevel(levels, level, time);
            }
        }
    }
    return levels;
}

}  // namespace

std::optional<int> sectionAt(const Layer& layer, Seconds time) {
    for (int index = static_cast<int>(layer.sections.size()) - 1; index >= 0; --index) {
        if (layer.sections[index].span.contains(time)) {
            return index;
        }
    }
    return {};
}

std::optional<Seconds> boundaryNear(const Layer& layer, Seconds time, Seconds reach) {
    std::optional<Seconds> nearest;
    for (const Section& section : layer.sections) {
        for (const Seconds boundary : {section.span.start, section.span.end}) {
            if (const Seconds distance = std::chrono::abs(boundary - time); distance <= reach) {
                reach = distance;
                nearest = boundary;
            }
        }
    }
    return nearest;
}

std::optional<int> sectionBeside(const Layer& layer, Seconds time) {
    const auto at = [&](Edge edge) {
        return indexWhere(layer.sections,
                          [&](const Section& each) { return same(edgeOf(each.span, edge), time); });
    };
    return at(Edge::Start) ? at(Edge::Start) : at(Edge::End);
}

std::vector<Seconds> boundaryTimesOf(const Layer& layer) {
    std::vector<Seconds> times;
    for (const Section& section : layer.sections) {
        times.insert(times.end(), {section.span.start, section.span.end});
    }
    std::ranges::sort(times);
    times.erase(std::ranges::unique(times, same).begin(), times.end());
    return times;
}

std::vector<Layer> withBoundaryMoved(std::vector<Layer> levels, int index, Seconds from, Seconds to) {
    const std::vector<Layer> before = levels;
    TimeSpan room{Seconds(0), Seconds::max()};
    for (const Layer& level : levels) {
        room = sectionBeside(level, from) ? roomFor(level, from, room) : room;
    }
    to = std::min(std::max(to, room.start), room.end);
    for (Layer& level : levels) {
        for (Section& section : level.sections) {
            TimeSpan& span = section.span;
            if (span == TimeSpan{from, from}) {
                span = {to, to};
            } else if (same(span.start, from) && to < span.end && span.start < span.end) {
                span.start = to;
            } else if (same(span.end, from) && to > span.start && span.start < span.end) {
                span.end = to;
            }
        }
        level = ordered(std::move(level));
    }
    return nestedAgain(std::move(levels), before, index);
}

Layer withBoundaryAt(Layer layer, Seconds time, Seconds end) {
    if (boundaryNear(layer, time, kShortestSection)) {
        return layer;
    }
    if (const auto index = sectionAt(layer, time)) {
        return withSplit(std::move(layer), *index, time);
    }
    const auto next = std::ranges::find_if(
        layer.sections, [time](const Section& section) { return section.span.start > time; });
    end = next != layer.sections.end() ? next->span.start : end;
    return withSection(std::move(layer), {{time, end}});
}

Layer withMerged(Layer layer, int index) {
    if (index >= 0 && index + 1 < std::ssize(layer.sections)) {
        Section& first = layer.sections[index];
        const Section& second = layer.sections[index + 1];
        first.span.end = std::max(first.span.end, second.span.end);
        first.comment += (first.comment.empty() || second.comment.empty() ? "" : "; ") + second.comment;
        layer.sections.erase(layer.sections.begin() + index + 1);
    }
    return layer;
}

Layer withSection(Layer layer, const Section& section) {
    if (section.span.length() < kShortestSection) {
        return layer;
    }
    std::vector<Section> sections{section};
    for (const Section& old : layer.sections) {
        if (overlap(old.span, section.span) <= Seconds(0)) {
            sections.push_back(old);
            continue;
        }
        for (const TimeSpan rest :
             {TimeSpan{old.span.start, section.span.start}, TimeSpan{section.span.end, old.span.end}}) {
            if (rest.length() >= kShortestSection) {
                sections.push_back({rest, old.label, old.role, old.comment});
            }
        }
    }
    layer.sections = std::move(sections);
    return ordered(std::move(layer));
}

Layer withGapsFilled(Layer layer, const Layer& other) {
    std::vector<TimeSpan> gaps{{Seconds(0), Seconds::max()}};
    for (const Section& section : layer.sections) {
        const Seconds from = std::max(gaps.back().start, section.span.end);
        gaps.back().end = section.span.start;
        gaps.push_back({from, Seconds::max()});
    }
    for (const TimeSpan gap : gaps) {
        if (gap.length() >= kShortestSection) {
            std::ranges::move(cutTo(other.sections, gap), std::back_inserter(layer.sections));
        }
    }
    std::erase_if(layer.sections, [](const Section& each) { return each.span.length() <= kSameBoundary; });
    return ordered(std::move(layer));
}

std::vector<Layer> withLevel(std::vector<Layer> levels, int index, Layer edited) {
    const std::vector<Layer> before = levels;
    levels[index] = std::move(edited);
    return nestedAgain(std::move(levels), before, index);
}

}  // namespace refrain::ui
