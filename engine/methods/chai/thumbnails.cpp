#include "engine/methods/chai/thumbnails.h"

#include <algorithm>
#include <set>

#include "engine/evaluation/families.h"
#include "engine/methods/form.h"

namespace refrain::chai {
namespace {

using Sections = std::vector<Section>;

TimeSpan extentOf(const Sections& form) { return {form.front().span.start, form.back().span.end}; }

/// `length` from `start` on, moved as little as is needed to lie in `extent`.
TimeSpan placed(Seconds start, Seconds length, TimeSpan extent) {
    start = std::max(extent.start, std::min(start, extent.end - length));
    return {start, std::min(start + length, extent.end)};
}

/// The first section of each part, by falling number of sections and then of seconds.
std::vector<Section> mostRepeated(const Sections& form) {
    std::vector<Family> families = repeatedFamilies(form, LabelMatch::Exact);
    std::ranges::stable_sort(families, std::greater(),
                             [](const Family& family) { return family.spans.size(); });
    std::vector<Section> firsts;
    firsts.reserve(families.size());
    for (const Family& family : families) {
        firsts.push_back(*std::ranges::find(form, family.spans.front(), &Section::span));
    }
    return firsts;
}

/// `span`, heard again at the same distance from each section of the part of `anchor`.
Thumbnail repeatedWith(const Sections& form, const Section& anchor, TimeSpan span) {
    Thumbnail thumbnail{.span = span, .label = anchor.label};
    const TimeSpan extent = extentOf(form);
    for (const Section& section : form) {
        if (section.label == anchor.label) {
            const Seconds shift = section.span.start - anchor.span.start;
            const TimeSpan there{std::max(span.start + shift, extent.start),
                                 std::min(span.end + shift, extent.end)};
            if (there.length() > Seconds(0)) {
                thumbnail.repetitions.push_back({.span = there});
            }
        }
    }
    return thumbnail;
}

std::vector<Thumbnail> starts(const Sections& form, Seconds length) {
    std::vector<Thumbnail> thumbnails;
    for (const Section& first : mostRepeated(form)) {
        thumbnails.push_back(repeatedWith(form, first, placed(first.span.start, length, extentOf(form))));
    }
    return thumbnails;
}

/// Every passing from `from` into `to`. A brief unexplained section between them is part of it.
std::vector<TimeSpan> passings(const Sections& form, const Section& from, const Section& to, Seconds length) {
    std::vector<TimeSpan> spans;
    const Section* before = nullptr;
    for (const Section& section : form) {
        if (section.label == kUnexplained && section.span.length() < length / 2) {
            continue;
        }
        if (before != nullptr && before->label == from.label && section.label == to.label) {
            spans.push_back(
                placed((before->span.end + section.span.start - length) / 2, length, extentOf(form)));
        }
        before = &section;
    }
    return spans;
}

std::vector<Thumbnail> transitions(const Sections& form, Seconds length) {
    const std::vector<Section> parts = mostRepeated(form);
    std::vector<Thumbnail> thumbnails;
    std::set<std::size_t> used;
    for (std::size_t major = 0; major < parts.size(); ++major) {
        for (std::size_t minor = major + 1; minor < parts.size() && !used.contains(major); ++minor) {
            std::vector<TimeSpan> spans = passings(form, parts[major], parts[minor], length);
            if (spans.empty()) {
                spans = passings(form, parts[minor], parts[major], length);
            }
            if (!spans.empty() && !used.contains(minor)) {
                used.insert({major, minor});
                Thumbnail& thumbnail = thumbnails.emplace_back(Thumbnail{.span = spans.front()});
                for (const TimeSpan span : spans) {
                    thumbnail.repetitions.push_back({.span = span});
                }
            }
        }
    }
    return thumbnails;
}

std::vector<Thumbnail> hybrids(const Sections& form, Seconds length) {
    const std::vector<Thumbnail> halves = starts(form, length / 2);
    std::vector<Thumbnail> thumbnails;
    for (std::size_t index = 0; index + 1 < halves.size(); index += 2) {
        Thumbnail& thumbnail = thumbnails.emplace_back(halves[index]);
        thumbnail.parts = {halves[index].span, halves[index + 1].span};
        std::ranges::sort(thumbnail.parts, {}, &TimeSpan::start);
        // After a section shorter than its half, the other half must not be heard twice.
        TimeSpan& later = thumbnail.parts.back();
        later = placed(std::max(later.start, thumbnail.parts.front().end), later.length(), extentOf(form));
    }
    return thumbnails;
}

}  // namespace

std::vector<Thumbnail> thumbnailsOf(const Sections& form, Strategy strategy, Seconds length) {
    switch (strategy) {
        case Strategy::Transition:
            return transitions(form, length);
        case Strategy::Hybrid:
            return hybrids(form, length);
        default:
            return starts(form, length);
    }
}

Thumbnail thumbnailAt(const Sections& form, TimeSpan passage) {
    const auto holder = std::ranges::max_element(
        form, {}, [passage](const Section& section) { return overlap(section.span, passage); });
    if (holder == form.end() || holder->label == kUnexplained) {
        return {.span = passage, .repetitions = {{.span = passage}}};
    }
    return repeatedWith(form, *holder, passage);
}

}  // namespace refrain::chai
