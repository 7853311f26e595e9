// Lists that people type, such as "1. Intro - 0:00" or "[0:00 - 0:12] Intro". They have no columns: a line
// holds a time with a colon, and the rest is its label. What most lines have beside those is decoration.

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "engine/annotations/formats/formats.h"
#include "engine/text/column_names.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

constexpr std::size_t kLongestTypedLine = 2000;
constexpr std::array<std::string_view, 14> kSeparators{"-->",    "->",     "-",      "\u2013", "\u2014",
                                                       "~",      "\u301c", ":",      "|",      "*",
                                                       "\u00b7", "\u2022", "\u25b6", "\uff5e"};

struct Clock {
    std::size_t first = 0;  ///< In its line, with any bracket.
    std::size_t end = 0;
    Seconds time{};
};

struct TypedLine {
    int number = 0;
    std::string text;
    std::vector<Clock> clocks;

    [[nodiscard]] std::string_view part(std::size_t first, std::size_t end = std::string::npos) const {
        return trimmed(std::string_view(text).substr(first, end - std::min(first, end)));
    }
};

/// A line, parted at its times.
struct TypedEntry {
    RawSection section;
    std::string_view before;
    std::string_view after;
};

/// Text from a web page has blanks of many kinds, and marks without width.
std::string withPlainBlanks(std::string_view line) {
    std::string text(line);
    for (const std::string_view odd : {"\t", "\u00a0", "\u2009", "\u200b", "\u200e", "\u202f", "\u3000"}) {
        for (std::size_t at = text.find(odd); at != std::string::npos; at = text.find(odd, at)) {
            text.replace(at, odd.size(), " ");
        }
    }
    return std::string(trimmed(text));
}

std::vector<Clock> clocksIn(std::string_view line) {
    constexpr std::string_view kDigits = "0123456789";
    std::vector<Clock> clocks;
    for (std::size_t first = line.find_first_of(kDigits); first != std::string_view::npos;) {
        const std::size_t end =
            line.find_last_of(kDigits, line.find_first_not_of("0123456789:.,", first) - 1) + 1;
        if (const std::string_view word = line.substr(first, end - first); isClockTime(word)) {
            const bool opens = first > 0 && (line[first - 1] == '(' || line[first - 1] == '[');
            const bool closes = end < line.size() && (line[end] == ')' || line[end] == ']');
            clocks.push_back(
                {first - (opens ? 1 : 0), end + (closes ? 1 : 0), timeOf(word).value_or(Seconds())});
        }
        first = line.find_first_of(kDigits, end);
    }
    return clocks;
}

std::string_view withoutFirstSeparator(std::string_view text) {
    const auto found = std::ranges::find_if(kSeparators, [&](auto each) { return text.starts_with(each); });
    return found == kSeparators.end() ? text : trimmed(text.substr(found->size()));
}

std::string_view withoutLastSeparator(std::string_view text) {
    const auto found = std::ranges::find_if(kSeparators, [&](auto each) { return text.ends_with(each); });
    return found == kSeparators.end() ? text : trimmed(text.substr(0, text.size() - found->size()));
}

std::string_view bareWord(std::string_view word) {
    word.remove_prefix(std::min(word.find_first_not_of("([#"), word.size()));
    return word.substr(0, word.find_last_not_of(")].:,") + 1);
}

/// Without a number such as "1." or "#1", unless that is all.
std::string_view withoutOrdinal(std::string_view text) {
    const auto [word, rest] = firstWord(text);
    return allDigits(bareWord(word)) && !rest.empty() ? rest : text;
}

/// Whether `text`, before a time, only marks or numbers its line: "-", "3.", "IV.", "B2" or "Track 3:".
bool onlyNumbers(std::string_view text) {
    const auto [word, rest] = firstWord(withoutLastSeparator(withoutFirstSeparator(text)));
    const std::string_view bare = bareWord(word);
    if (!rest.empty()) {
        return isOneOf(lowerCase(bare), "track chapter no") && allDigits(bareWord(rest));
    }
    const bool isRoman = bare != word && bare.find_first_not_of("IVX") == std::string_view::npos;
    return word.empty() || isRoman || allDigits(bare) || (bare.size() > 1 && allDigits(bare.substr(1)));
}

bool joinsTimes(std::string_view between) {
    return withoutFirstSeparator(between).empty() || isOneOf(between, "to bis");
}

/// Whether `line` shows that the file is a table after all, whose reader also words the errors.
bool belongsToTable(const TypedLine& line, Seconds latest) {
    const auto [word, rest] = firstWord(line.text);
    const std::optional<double> number = word.ends_with('.') ? std::nullopt : numberOf(word);
    if (!line.clocks.empty()) {
        return number && (!allDigits(word) || numberOf(firstWord(rest).first));
    }
    const std::vector<std::string_view> words = split(line.text, ' ');
    const auto isName = [](std::string_view each) {
        return each.empty() || columnNamed(each) != Column::Unknown;
    };
    return (number && *number <= latest.count()) ||
           (isDigit(word.front()) && word.find(':') != std::string_view::npos) ||
           (words.size() > 1 && std::ranges::all_of(words, isName));
}

bool holdsForMost(const auto& all, const auto& condition) {
    return 2 * std::ranges::count_if(all, condition) > std::ssize(all);
}

/// The lines with times, or none if this is no typed list.
std::vector<TypedLine> typedLinesOf(const TextFile& file, std::vector<TypedLine>& notes) {
    constexpr std::size_t kUsualTitles = 8;
    constexpr std::size_t kMostAhead = 100;
    std::vector<TypedLine> lines;
    std::vector<TypedLine> others;
    Seconds latest{};
    bool fits = true;
    file.forEachLine([&](std::string_view text, int number) {
        fits = text.size() <= kLongestTypedLine && others.size() < 2 * lines.size() + kMostAhead;
        TypedLine line{number, fits ? withPlainBlanks(text) : ""};
        const bool isComment = line.text.starts_with('#') && !allDigits(bareWord(firstWord(line.text).first));
        if (!line.text.empty() && !isComment && !line.text.starts_with("//") &&
            !line.text.starts_with("```")) {
            line.clocks = clocksIn(line.text);
            latest = line.clocks.empty() ? latest : std::max(latest, line.clocks.front().time);
            file.requireAtMost(lines.size() + 1, kMaxSections, "sections");
            (line.clocks.empty() ? others : lines).push_back(std::move(line));
        }
        return fits;
    });
    const auto ofTable = [&](const TypedLine& line) { return belongsToTable(line, latest); };
    if (!fits || lines.empty() || others.size() > 2 * lines.size() + kUsualTitles ||
        std::ranges::any_of(lines, ofTable) || std::ranges::any_of(others, ofTable)) {
        return {};
    }
    std::ranges::copy_if(others, std::back_inserter(notes),
                         [&](const TypedLine& line) { return line.number > lines.front().number; });
    return notes.size() > lines.size() ? std::vector<TypedLine>() : std::move(lines);
}

/// None if the times stand neither first nor last, or if there are more than two.
std::vector<TypedEntry> typedEntriesOf(const std::vector<TypedLine>& lines, bool mayHaveEnds) {
    const bool timeFirst = holdsForMost(
        lines, [](const TypedLine& line) { return onlyNumbers(line.part(0, line.clocks[0].first)); });
    // Whether `count` times stand together at that end of a line.
    const auto haveRun = [&](std::size_t count) {
        return [count, timeFirst](const TypedLine& line) {
            const std::span all(line.clocks);
            const auto run = all.size() < count ? all.first(0)
                             : timeFirst        ? all.first(count)
                                                : all.last(count);
            return !run.empty() && std::ranges::adjacent_find(run, [&](const Clock& a, const Clock& b) {
                                       return !joinsTimes(line.part(a.end, b.first));
                                   }) == run.end();
        };
    };
    const auto endsWithTime = [](const TypedLine& line) { return line.part(line.clocks.back().end).empty(); };
    if (holdsForMost(lines, haveRun(3)) || !(timeFirst || holdsForMost(lines, endsWithTime))) {
        return {};
    }
    const bool hasEnds = mayHaveEnds && 2 * std::ranges::count_if(lines, haveRun(2)) >= std::ssize(lines);
    std::vector<TypedEntry> entries;
    for (const TypedLine& line : lines) {
        const std::size_t count = hasEnds && haveRun(2)(line) ? 2 : 1;
        const auto run = timeFirst ? std::span(line.clocks).first(count) : std::span(line.clocks).last(count);
        TypedEntry entry{
            {line.number, run.front().time}, line.part(0, run.front().first), line.part(run.back().end)};
        if (count == 2) {
            entry.section.end = run.back().time;
        } else if (const auto [word, rest] = firstWord(withoutFirstSeparator(entry.after));
                   hasEnds && lowerCase(bareWord(word)) == "end" && !rest.empty()) {
            entry.after = rest;
        }
        // A number before the time is the label only if there is no other.
        if (timeFirst && onlyNumbers(entry.before) && !entry.after.empty()) {
            entry.before = {};
        }
        entries.push_back(entry);
    }
    return entries;
}

void stripDecoration(std::vector<TypedEntry>& entries) {
    using Remover = std::string_view (*)(std::string_view);
    const auto strip = [&](std::string_view TypedEntry::*side, Remover remove) {
        if (holdsForMost(entries,
                         [&](const TypedEntry& entry) { return remove(entry.*side) != entry.*side; })) {
            std::ranges::for_each(entries, [&](TypedEntry& entry) { entry.*side = remove(entry.*side); });
        }
    };
    strip(&TypedEntry::after, withoutFirstSeparator);
    for (const Remover remove :
         {withoutLastSeparator, withoutFirstSeparator, withoutOrdinal, withoutFirstSeparator}) {
        strip(&TypedEntry::before, remove);
    }
}

/// Whether more sections meet the next if their second time is a length than if it is their end.
bool givesLengths(std::span<const RawSection> sections) {
    constexpr Seconds kSlack{1.5};
    int votes = 0;
    for (std::size_t index = 0; index + 1 < sections.size(); ++index) {
        const Seconds gap = sections[index + 1].start - sections[index].end.value_or(kLatestTime);
        votes += (std::chrono::abs(gap - sections[index].start) < kSlack ? 1 : 0) -
                 (std::chrono::abs(gap) < kSlack ? 1 : 0);
    }
    return votes > 0;
}

}  // namespace

std::optional<RawAnnotation> readTypedList(TextFile& file) {
    const std::string& columns = file.options().columns;
    if (file.options().timeUnit || TableReader(file.text()).delimiter() != kBlanks ||
        !(columns.empty() || isOneOf(columns, "start,label label,start duration,label label,duration"))) {
        return std::nullopt;
    }
    std::vector<TypedLine> notes;
    const std::vector<TypedLine> lines = typedLinesOf(file, notes);
    std::vector<TypedEntry> entries = typedEntriesOf(lines, columns.empty());
    stripDecoration(entries);
    std::vector<RawSection> sections;
    for (const auto& [section, before, after] : entries) {
        std::string& label = sections.emplace_back(section).label =
            trimmed(fmt::format("{} {}", before, after));
        if (label.size() > 1 && label.starts_with('"') && label.find('"', 1) + 1 == label.size()) {
            label = label.substr(1, label.size() - 2);
        }
    }
    const auto isBare = [](const RawSection& section) { return section.label.empty(); };
    const auto isBackward = [](const RawSection& section) {
        return section.end && section.end < section.start;
    };
    if (givesLengths(sections)) {
        for (RawSection& section : sections) {
            section.end = section.end ? std::optional(endAfter(section.start, *section.end)) : std::nullopt;
        }
    }
    if (sections.empty() || (!notes.empty() && std::ranges::all_of(sections, isBare)) ||
        holdsForMost(sections, isBackward)) {
        return std::nullopt;
    }
    for (const TypedLine& note : notes) {
        file.warnOfNote(note.text, note.number);
    }
    if (std::ranges::any_of(sections, [](const RawSection& section) { return section.end.has_value(); })) {
        return RawAnnotation{.layers = {{"", std::move(sections)}}};
    }
    return clockList(std::move(sections), columns.find("duration") != std::string::npos, file);
}

}  // namespace refrain
