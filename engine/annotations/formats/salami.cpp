// SALAMI's raw files, and McGill Billboard's, which add chords to the same syntax: each row has a start and a
// list of tags such as "B, Verse, (vocal, l".

#include <algorithm>

#include "engine/annotations/formats/formats.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

enum class Tag { LargeScale, SmallScale, Function, Everywhere, Other };

Tag kindOf(std::string_view tag) {
    if (tag.empty() || tag.find_first_of("()|") != std::string_view::npos || tag == "->") {
        return Tag::Other;
    }
    if (isOneOf(lowerCase(tag), "silence end")) {
        return Tag::Everywhere;
    }
    const auto isLetters = [&](char first, char last) {
        // One or two letters with any primes; "a/b" is both parts at once.
        return std::ranges::all_of(split(tag, '/'), [&](std::string_view part) {
            const std::string_view letters = part.substr(0, part.find_last_not_of('\'') + 1);
            return !letters.empty() && letters.size() <= 2 &&
                   std::ranges::all_of(letters, [&](char c) { return c >= first && c <= last; });
        });
    };
    return isLetters('A', 'Z') ? Tag::LargeScale : isLetters('a', 'z') ? Tag::SmallScale : Tag::Function;
}

/// The first tag of that kind; empty if there is none.
std::string_view tagIn(std::string_view tags, Tag kind) {
    constexpr std::size_t kLongestRow = 2000;
    const std::vector<std::string_view> pieces = split(tags.substr(0, kLongestRow), ',');
    const auto tag = std::ranges::find(pieces, kind, kindOf);
    return tag == pieces.end() ? std::string_view() : *tag;
}

/// Whether the table lists starts, and at least half of its rows meet `condition`.
bool mostRows(const SectionTable& table, const auto& condition) {
    const auto count = std::ranges::count_if(
        table.rows(), [&](const TableRow& row) { return condition(table.labelOf(row)); });
    return !table.layout().extent() && 2 * count >= std::ssize(table.rows());
}

/// The sections that have a tag of that kind, labelled with it. Where `unnamed` is given, a large-scale
/// section without such a tag gets that label.
RawLayer layerOf(std::string name, const std::vector<RawSection>& sections, Tag kind,
                 std::string_view unnamed = "") {
    RawLayer layer{std::move(name), {}};
    bool tagged = false;
    for (const RawSection& section : sections) {
        std::string_view label = tagIn(section.label, kind);
        tagged = tagged || !label.empty();
        if (label.empty()) {
            label = tagIn(section.label, Tag::Everywhere);
        }
        if (label.empty() && !tagIn(section.label, Tag::LargeScale).empty()) {
            label = unnamed;
        }
        if (!label.empty()) {
            layer.sections.push_back({section.place, section.start, std::nullopt, std::string(label)});
        }
    }
    return tagged ? layer : RawLayer{};
}

}  // namespace

std::optional<RawAnnotation> readSalami(const SectionTable& table, TextFile& /*file*/) {
    const auto has = [](Tag kind) {
        return [kind](std::string_view tags) { return !tagIn(tags, kind).empty(); };
    };
    const auto hasSeveral = [&](std::string_view tags) {
        return has(Tag::LargeScale)(tags) && (has(Tag::SmallScale)(tags) || has(Tag::Function)(tags));
    };
    const auto anyRow = [&](const auto& condition) {
        return std::ranges::any_of(table.rows(), condition,
                                   [&](const TableRow& row) { return table.labelOf(row); });
    };
    // Some annotators marked no small scale. Their files are known by silence, the end or the instruments.
    const auto opensInstrument = [](std::string_view tags) {
        return tags.find(", (") != std::string_view::npos;
    };
    const bool hasScales =
        anyRow(has(Tag::SmallScale)) || anyRow(has(Tag::Everywhere)) || anyRow(opensInstrument);
    if (!hasScales || !(anyRow(hasSeveral) || anyRow(opensInstrument)) ||
        !mostRows(table, [&](std::string_view tags) {
            return has(Tag::LargeScale)(tags) || has(Tag::SmallScale)(tags) || has(Tag::Everywhere)(tags) ||
                   tags.starts_with('(') || tags.ends_with(')');
        })) {
        return std::nullopt;
    }
    const std::vector<RawSection> sections = table.sections();
    RawAnnotation reading{{layerOf("large scale", sections, Tag::LargeScale),
                           layerOf("small scale", sections, Tag::SmallScale),
                           layerOf("functions", sections, Tag::Function, "no_function")}};
    reading.layers[0].level = {0, 0};
    reading.layers[1].level = {0, 1};
    return reading;
}

std::optional<RawAnnotation> readBillboard(const SectionTable& table, TextFile& /*file*/) {
    const auto hasBars = [](std::string_view tags) { return std::ranges::count(tags, '|') >= 2; };
    if (!mostRows(table, hasBars)) {
        return std::nullopt;
    }
    std::vector<RawSection> sections = table.sections();
    for (RawSection& section : sections) {
        section.label = section.label.substr(0, section.label.find('|'));  // Chords and instruments follow.
    }
    return RawAnnotation{{layerOf("letters", sections, Tag::LargeScale),
                          layerOf("functions", sections, Tag::Function, "no_function")}};
}

}  // namespace refrain
