#include "ui/model/annotations/layer_edits.h"

#include <algorithm>

namespace refrain::ui {
namespace {

/// Files round their times, so an end and the next start may differ by this much and be one boundary.
constexpr Seconds kSameBoundary{0.002};

bool same(Seconds a, Seconds b) { return std::chrono::abs(a - b) <= kSameBoundary; }

Layer ordered(Layer layer) {
    std::ranges::stable_sort(layer.sections, {}, [](const Section& section) { return section.span.start; });
    return layer;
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

Layer withBoundaryMoved(Layer layer, Seconds from, Seconds to) {
    Seconds earliest{0};
    Seconds latest = Seconds::max();
    for (const Section& section : layer.sections) {
        const auto [start, end] = section.span;
        if (same(end, from)) {
            earliest = std::max(earliest, std::min(from, start + kShortestSection));
        } else if (end < from) {
            earliest = std::max(earliest, end);
        }
        if (same(start, from)) {
            latest = std::min(latest, std::max(from, end - kShortestSection));
        } else if (start > from) {
            latest = std::min(latest, start);
        }
    }
    to = std::min(std::max(to, earliest), latest);
    for (Section& section : layer.sections) {
        if (same(section.span.start, from) && to < section.span.end) {
            section.span.start = to;
        } else if (same(section.span.end, from) && to > section.span.start) {
            section.span.end = to;
        }
    }
    return ordered(std::move(layer));
}

Layer withBoundaryAt(Layer layer, Seconds time, Seconds end) {
    if (boundaryNear(layer, time, kShortestSection)) {
        return layer;
    }
    Section added{{time, end}};
    if (const auto index = sectionAt(layer, time)) {
        added = layer.sections[*index];
        added.span.start = time;
        layer.sections[*index].span.end = time;
    } else if (const auto next = std::ranges::find_if(
                   layer.sections, [time](const Section& section) { return section.span.start > time; });
               next != layer.sections.end()) {
        added.span.end = next->span.start;
    }
    if (added.span.length() >= kShortestSection) {
        layer.sections.push_back(added);
    }
    return ordered(std::move(layer));
}

Layer withMerged(Layer layer, int index) {
    if (index >= 0 && index + 1 < std::ssize(layer.sections)) {
        Seconds& end = layer.sections[index].span.end;
        end = std::max(end, layer.sections[index + 1].span.end);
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
                sections.push_back({rest, old.label, old.role});
            }
        }
    }
    layer.sections = std::move(sections);
    return ordered(std::move(layer));
}

}  // namespace refrain::ui
