#include "engine/methods/auto/levels.h"

#include <fmt/ranges.h>

#include "engine/text/strings.h"

namespace refrain::automatic {
namespace {

/// Letters the parts in the order in which they are first heard.
std::vector<Section> lettered(std::span<const Occurrence> occurrences, TimeSpan extent) {
    std::vector<Section> sections;
    std::map<int, std::string> labels;
    Seconds reached = extent.start;
    const auto addSilenceUpTo = [&](Seconds time) {
        if (time > reached) {
            sections.push_back({{reached, time}, std::string(kUnexplained), {}});
        }
    };
    for (const auto& [span, part] : occurrences) {
        addSilenceUpTo(span.start);
        sections.push_back(
            {span, labels.try_emplace(part, partName(static_cast<int>(labels.size()))).first->second, {}});
        reached = span.end;
    }
    addSilenceUpTo(extent.end);
    return sections;
}

std::vector<Occurrence> occurrencesOf(const Outline& outline) {
    std::vector<Occurrence> occurrences;
    occurrences.reserve(outline.sections.size());
    for (const OutlineSection& section : outline.sections) {
        occurrences.push_back({section.span, section.part});
    }
    return occurrences;
}

/// Joins each occurrence to the one before it wherever `belong` holds for their parts, unless a pause lies
/// between.
template <class Belong>
void joinNeighbours(std::vector<Occurrence>& form, const Belong& belong) {
    std::vector<Occurrence> joined;
    for (std::size_t index = 0; index < form.size(); ++index) {
        if (index > 0 && form[index - 1].span.end == form[index].span.start &&
            belong(form[index - 1].part, form[index].part)) {
            joined.back().span.end = form[index].span.end;
        } else {
            joined.push_back(form[index]);
        }
    }
    form = std::move(joined);
}

/// Sections of one part in a row become one. Then parts that only ever occur one after the other become one,
/// such as the lines of a stanza. So do those that are heard once, unless that is true of all.
std::vector<Occurrence> largerParts(std::vector<Occurrence> form) {
    const auto countsOf = [&form] {
        std::map<int, int> counts;
        for (const Occurrence& each : form) {
            ++counts[each.part];
        }
        return counts;
    };
    const std::map<int, int> sections = countsOf();
    if (sections.size() == form.size()) {
        return form;
    }
    joinNeighbours(form, std::equal_to());
    const std::map<int, int> counts = countsOf();
    std::map<std::pair<int, int>, int> pairs;
    for (std::size_t index = 1; index < form.size(); ++index) {
        pairs[{form[index - 1].part, form[index].part}] +=
            form[index - 1].span.end == form[index].span.start ? 1 : 0;
    }
    joinNeighbours(form, [&](int first, int second) {
        const int together = pairs.at({first, second});
        return together == counts.at(first) && together == counts.at(second) &&
               (together > 1 || (sections.at(first) == 1 && sections.at(second) == 1));
    });
    return form;
}

}  // namespace

std::string nameOfPart(TimeSpan span, std::span<const Section> sections) {
    std::vector<std::string_view> letters;
    for (const Section& section : sections) {
        if (span.contains(section.span.centre()) && (letters.empty() || letters.back() != section.label)) {
            letters.emplace_back(section.label);
        }
    }
    return letters.size() > 3 ? fmt::format("{}–{}", letters.front(), letters.back())
                              : fmt::format("{}", fmt::join(letters, "+"));
}

std::vector<Section> sectionsOf(const Outline& outline, TimeSpan extent) {
    std::vector<Section> sections = lettered(occurrencesOf(outline), extent);
    for (Section& section : sections) {
        if (section.label != kUnexplained) {
            section.role = outline.sections[outline.sectionAt(section.span.centre())].role;
        }
    }
    return sections;
}

std::vector<Layer> levelsOf(const Outline& outline, std::span<const Section> sections) {
    const TimeSpan extent =
        sections.empty() ? TimeSpan{} : TimeSpan{sections.front().span.start, sections.back().span.end};
    std::vector<Section> phrases = lettered(outline.phrases, extent);
    for (Section& phrase : phrases) {
        phrase.label = phrase.label == kUnexplained ? phrase.label : lowerCase(phrase.label);
    }
    std::vector<Section> parts = lettered(largerParts(occurrencesOf(outline)), extent);
    for (Section& part : parts) {
        part.label = nameOfPart(part.span, sections);
    }
    return {{"Parts", std::move(parts)}, {"Phrases", std::move(phrases)}};
}

}  // namespace refrain::automatic
