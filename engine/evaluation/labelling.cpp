#include "engine/evaluation/labelling.h"

#include <algorithm>
#include <map>

namespace refrain {

Labelling::Labelling(std::span<const Section> sections, LabelMatch match, Seconds end) : end_(end) {
    std::map<std::string, int> numbers;
    for (const Section& section : sections) {
        if (section.span.start >= end) {
            continue;
        }
        const auto number = numbers.try_emplace(partOf(section.label, match), std::ssize(numbers)).first;
        musicSections_.resize(numbers.size());
        musicSections_[number->second] += isMusic(number->first) ? 1 : 0;
        parts_.push_back(number->second);
        spans_.push_back(section.span);
        lastEnd_ = std::max(lastEnd_, section.span.end);
    }
    // mir_eval labels a gap with Python's None, and compares labels as text.
    if (const auto none = numbers.find("none"); none != numbers.end() && match == LabelMatch::Exact) {
        gap_ = none->second;
    }
}

int Labelling::advanceTo(Seconds time) {
    for (; next_ < spans_.size() && spans_[next_].start <= time; ++next_) {
        open_.push_back(next_);
    }
    while (!open_.empty() && spans_[open_.back()].end < time) {
        open_.pop_back();
    }
    if (next_ == 0) {
        return kBefore;
    }
    if (time >= lastEnd_ && lastEnd_ < end_) {
        return kAfter;
    }
    return open_.empty() ? gap_ : parts_[open_.back()];
}

}  // namespace refrain
