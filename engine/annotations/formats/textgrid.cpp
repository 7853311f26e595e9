// Praat's TextGrid: as long, short and chronological text, and binary. All hold the same numbers and strings.

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "engine/annotations/formats/formats.h"
#include "engine/audio/decoders/byte_source.h"
#include "engine/text/encoding.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

/// The values of a text file. Words between them, such as "xmin =" and "item [1]:", only explain.
class PraatText {
public:
    explicit PraatText(const TextFile& file) : file_(file), rest_(file.text()) {}

    [[nodiscard]] int place() const { return line_; }
    [[nodiscard]] bool atEnd() {
        for (bool inComment = false; !rest_.empty(); rest_.remove_prefix(1)) {
            const char c = rest_.front();
            if (!inComment && startsWord_ && (c == '"' || c == '-' || c == '.' || isDigit(c))) {
                return false;
            }
            inComment = c != '\n' && (inComment || c == '!');
            startsWord_ = c == ' ' || c == '\t' || c == '\n' || c == '=';
            line_ += c == '\n' ? 1 : 0;
        }
        return true;
    }

    [[nodiscard]] double number() {
        requireValue(false);
        const std::string_view word = rest_.substr(0, rest_.find_first_of(" \t\n"));
        rest_.remove_prefix(word.size());
        return file_.timeIn(word, line_).count();
    }
    [[nodiscard]] double count() { return number(); }

    [[nodiscard]] std::string text() {
        requireValue(true);
        std::string value;
        for (bool more = true; more;) {
            const std::size_t close = rest_.find('"', 1);
            if (close == std::string_view::npos) {
                file_.refuse(fmt::format("the text in line {} has no closing quote", line_));
            }
            more = rest_.substr(close).starts_with("\"\"");
            value += rest_.substr(1, more ? close : close - 1);
            rest_.remove_prefix(close + 1);
        }
        line_ += static_cast<int>(std::ranges::count(value, '\n'));
        return value;
    }
    [[nodiscard]] std::string className() { return text(); }
    static void skipFlag() {}

private:
    void requireValue(bool quoted) {
        if (atEnd()) {
            file_.refuse("it is a TextGrid that is cut short");
        }
        if (rest_.starts_with('"') != quoted) {
            file_.refuse(
                fmt::format("line {} has no {} where a TextGrid has one", line_, quoted ? "text" : "number"));
        }
    }

    const TextFile& file_;
    std::string_view rest_;
    int line_ = 1;
    bool startsWord_ = true;
};

/// The values of a binary file, with their most significant byte first.
class PraatBytes {
public:
    PraatBytes(std::string_view bytes, const TextFile& file) : file_(file), rest_(bytes) {}

    [[nodiscard]] int place() const { return texts_; }
    [[nodiscard]] double number() { return std::bit_cast<double>(whole(8)); }
    [[nodiscard]] double count() { return static_cast<double>(whole(4)); }
    [[nodiscard]] std::string className() { return std::string(take(whole(1))); }
    void skipFlag() { take(1); }

    [[nodiscard]] std::string text() {
        constexpr std::uint64_t kWide = 0xFFFF;
        ++texts_;
        if (const std::uint64_t length = whole(2); length != kWide) {
            return std::string(take(length));
        }
        std::string wide;
        for (std::uint64_t characters = whole(2); characters > 0; --characters) {
            wide += take(2);
            const bool isHalfOfPair = bigEndian(wide, wide.size() - 2, 2) >> 10 == 0xD800 >> 10;
            wide += take(isHalfOfPair ? 2 : 0);
        }
        return fromEncoding(wide, "UTF-16BE").value_or("\ufffd");
    }

private:
    std::string_view take(std::size_t count) {
        if (count > rest_.size()) {
            file_.refuse("it is a TextGrid that is cut short");
        }
        return std::exchange(rest_, rest_.substr(count)).substr(0, count);
    }
    std::uint64_t whole(std::size_t bytes) { return bigEndian(take(bytes), 0, bytes); }

    const TextFile& file_;
    std::string_view rest_;
    int texts_ = 0;
};

/// Reads the tiers from `Values`, which is one of the two above.
template <class Values>
class TierReader {
public:
    TierReader(Values& values, const TextFile& file) : values_(values), file_(file) {}

    /// In a chronological file, all tiers are declared before their entries.
    RawAnnotation read(bool chronological) {
        static_cast<void>(values_.number());
        reading_.duration = Seconds(values_.number());
        values_.skipFlag();
        for (const double tiers = values_.count(); static_cast<double>(hasEnds_.size()) < tiers;) {
            file_.requireAtMost(hasEnds_.size() + 1, kMaxLayers, "layers");
            hasEnds_.push_back(values_.className() == "IntervalTier");
            reading_.layers.push_back({values_.text()});
            static_cast<void>(values_.number());
            static_cast<void>(values_.number());
            for (double entries = chronological ? 0 : values_.count(); entries >= 1; --entries) {
                readEntry(hasEnds_.size() - 1);
            }
        }
        if constexpr (std::is_same_v<Values, PraatText>) {
            readRest(chronological);
        }
        for (std::size_t tier = 0; tier < hasEnds_.size(); ++tier) {
            dropGaps(reading_.layers[tier].sections, hasEnds_[tier]);
        }
        return std::move(reading_);
    }

private:
    void readRest(bool chronological) {
        while (!values_.atEnd()) {
            const double tier = chronological ? values_.number() : 0;
            if (tier < 1 || tier > static_cast<double>(hasEnds_.size())) {
                file_.refuse(
                    fmt::format("the entry in line {} belongs to none of its tiers", values_.place()));
            }
            readEntry(static_cast<std::size_t>(tier) - 1);
        }
    }

    void readEntry(std::size_t tier) {
        file_.requireAtMost(++entries_, 2 * kMaxSections, "intervals and points");
        RawSection& section = reading_.layers[tier].sections.emplace_back();
        section.start = Seconds(values_.number());
        section.place = values_.place();
        section.end = hasEnds_[tier] ? std::optional(Seconds(values_.number())) : std::nullopt;
        section.label = values_.text();
    }

    /// Intervals fill their tier, so a gap is one without text. But a tier may hold boundaries alone.
    static void dropGaps(std::vector<RawSection>& sections, bool areIntervals) {
        const auto isBlank = [](const RawSection& section) { return section.label.empty(); };
        if (areIntervals && (sections.size() == 1 || !std::ranges::all_of(sections, isBlank))) {
            std::erase_if(sections, isBlank);
        }
    }

    Values& values_;
    const TextFile& file_;
    RawAnnotation reading_;
    std::vector<bool> hasEnds_;
    std::size_t entries_ = 0;
};

void requireTextGrid(std::string_view className, const TextFile& file) {
    if (className != "TextGrid") {
        file.refuse(fmt::format("it is a file of Praat, but holds {} and no TextGrid", excerpt(className)));
    }
}

/// The intervals of a tier may not overlap, so sections that do go to further tiers.
std::vector<Layer> tiersOf(const Layer& layer) {
    constexpr Seconds kRounding{0.002};
    std::vector<Layer> tiers{{layer.name}};
    std::multimap<Seconds, std::size_t> byEnd;
    for (Section section : layer.sections) {
        std::size_t tier = 0;
        const auto fits = [&](Seconds end) {
            return end <= std::min(section.span.start + kRounding, section.span.centre());
        };
        if (!tiers[0].sections.empty() && !fits(tiers[0].sections.back().span.end)) {
            if (!byEnd.empty() && fits(byEnd.begin()->first)) {
                tier = byEnd.extract(byEnd.begin()).mapped();
            } else {
                tier = tiers.size();
                tiers.push_back({fmt::format("{} ({})", layer.name, tier + 1)});
            }
            byEnd.emplace(section.span.end, tier);
        }
        std::vector<Section>& sections = tiers[tier].sections;
        section.span.start =
            std::max(section.span.start, sections.empty() ? Seconds(0) : sections.back().span.end);
        sections.push_back(std::move(section));
    }
    return tiers;
}

std::string tierText(const Layer& tier, std::size_t number, Seconds length) {
    std::string intervals;
    int count = 0;
    std::string reached = secondsText(Seconds(0));
    const auto addUpTo = [&](Seconds time, std::string_view label) {
        if (const std::string end = secondsText(time); end != reached) {
            intervals += fmt::format(
                "        intervals [{}]:\n            xmin = {}\n            xmax = {}\n            text = "
                "{}\n",
                ++count, reached, end, inQuotes(label));
            reached = end;
        }
    };
    for (const Section& section : tier.sections) {
        addUpTo(section.span.start, "");
        // A space tells a section without a label from a gap.
        addUpTo(section.span.end, section.label.empty() ? " " : printable(section.label));
    }
    addUpTo(length, "");
    return fmt::format(
        "    item [{}]:\n        class = \"IntervalTier\"\n        name = {}\n        xmin = 0\n        xmax "
        "= {}\n"
        "        intervals: size = {}\n{}",
        number, inQuotes(oneLine(tier.name)), secondsText(length), count, intervals);
}

}  // namespace

std::optional<RawAnnotation> readTextGrid(TextFile& file) {
    const std::string_view text = trimmed(file.text());
    const std::string_view first = text.substr(0, text.find('\n'));
    const bool chronological = first.starts_with("\"Praat chronological TextGrid");
    if (!chronological && first.find("\"ooTextFile") == std::string_view::npos) {
        return std::nullopt;
    }
    PraatText values(file);
    static_cast<void>(values.text());
    requireTextGrid(chronological ? "TextGrid" : values.text(), file);
    return TierReader(values, file).read(chronological);
}

RawAnnotation readBinaryTextGrid(std::string_view bytes, TextFile& file) {
    PraatBytes values(bytes.substr(kBinaryPraatMagic.size()), file);
    requireTextGrid(values.className(), file);
    RawAnnotation reading = TierReader(values, file).read(false);
    reading.placeName = "entry";
    return reading;
}

std::string writeTextGrid(std::span<const Layer> layers, const RecordingFacts& recording) {
    const Seconds length = lengthFor(layers, recording);
    std::string items;
    std::size_t count = 0;
    for (const Layer& layer : layers) {
        for (const Layer& tier : tiersOf(layer)) {
            items += tierText(tier, ++count, length);
        }
    }
    return fmt::format(
        "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n\nxmin = 0\nxmax = {}\ntiers? <exists>\n"
        "size = {}\nitem []:\n{}",
        secondsText(length), count, items);
}

}  // namespace refrain
