#include "engine/evaluation/families.h"

#include <algorithm>
#include <array>
#include <map>

#include "engine/text/strings.h"

namespace refrain {
namespace {

/// What the family's repetitions cover beyond the one that explains itself.
Seconds coverageOf(const Family& family) {
    Seconds total{};
    for (const TimeSpan span : family.spans) {
        total += span.length();
    }
    return total - std::ranges::min(family.spans, {}, &TimeSpan::length).length();
}

std::vector<TimeSpan> halvesOf(std::span<const TimeSpan> spans) {
    std::vector<TimeSpan> halves;
    for (const TimeSpan span : spans) {
        const Seconds middle = span.centre();
        halves.push_back({span.start, middle});
        halves.push_back({middle, span.end});
    }
    return halves;
}

std::vector<TimeSpan> repeatedRuns(std::span<const Section> sections, LabelMatch match) {
    std::vector<std::string> parts;
    for (const Section& section : sections) {
        parts.push_back(partOf(section.label, match));
    }
    std::map<std::vector<std::string_view>, std::vector<std::size_t>> startsOfRun;
    for (const std::size_t length : {2, 3}) {
        for (std::size_t first = 0; first + length <= parts.size(); ++first) {
            const std::vector<std::string_view> run(parts.begin() + first, parts.begin() + first + length);
            if (std::ranges::all_of(run, isMusic)) {
                startsOfRun[run].push_back(first);
            }
        }
    }
    std::vector<TimeSpan> spans;
    for (const auto& [run, starts] : startsOfRun) {
        if (starts.back() - starts.front() >= run.size()) {
            for (const std::size_t first : starts) {
                spans.push_back({sections[first].span.start, sections[first + run.size() - 1].span.end});
            }
        }
    }
    return spans;
}

bool namesChorus(std::string_view label) {
    const std::string lower = lowerCase(label);
    return lower.starts_with("chorus") || lower.starts_with("refrain");
}

}  // namespace

std::vector<Family> repeatedFamilies(std::span<const Section> sections, LabelMatch match) {
    std::vector<Family> families;
    std::map<std::string, std::size_t> placeOfPart;
    for (const Section& section : sections) {
        const auto [place, isNew] = placeOfPart.try_emplace(partOf(section.label, match), families.size());
        if (isNew) {
            families.push_back({place->first, {}});
        }
        families[place->second].spans.push_back(section.span);
    }
    std::erase_if(families,
                  [](const Family& family) { return family.spans.size() < 2 || !isMusic(family.part); });
    // In whole microseconds, so that rounding does not decide between equals.
    std::ranges::stable_sort(families, std::greater(), [](const Family& family) {
        return std::chrono::round<std::chrono::microseconds>(coverageOf(family));
    });
    return families;
}

std::vector<TimeSpan> chorusesOf(std::span<const Section> sections) {
    std::vector<TimeSpan> choruses;
    for (const Section& section : sections) {
        if (namesChorus(section.label) || namesChorus(section.role)) {
            choruses.push_back(section.span);
        }
    }
    return choruses;
}

PrecisionRecall bestOverlap(std::span<const TimeSpan> family, TimeSpan estimate) {
    PrecisionRecall best;
    for (const TimeSpan member : family) {
        if (const PrecisionRecall score = overlapScore(member, estimate); score.f() > best.f()) {
            best = score;
        }
    }
    return best;
}

PrecisionRecall frameScore(std::span<const TimeSpan> family, TimeSpan estimate) {
    const auto most =
        std::ranges::max_element(family, {}, [&](TimeSpan member) { return overlap(member, estimate); });
    return most == family.end() ? PrecisionRecall{} : overlapScore(*most, estimate);
}

std::optional<ThumbnailCase> thumbnailCase(std::span<const Section> reference, TimeSpan estimate,
                                           LabelMatch match) {
    constexpr double kCorrect = 0.8 - 1e-12;
    std::vector<Family> families = repeatedFamilies(reference, match);
    families.resize(2);
    const std::array truths = {families[0].spans, families[1].spans, halvesOf(families[0].spans),
                               halvesOf(families[1].spans), repeatedRuns(reference, match)};
    for (std::size_t index = 0; index < truths.size(); ++index) {
        if (bestOverlap(truths[index], estimate).f() >= kCorrect) {
            return static_cast<ThumbnailCase>(index);
        }
    }
    return std::nullopt;
}

}  // namespace refrain
