#include "engine/annotations/tables/table_layers.h"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

/// The time that sections cover.
struct Coverage {
    Seconds all{};
    Seconds again{};  ///< What an earlier one has covered already.
    bool repeatsStart = false;
};

Coverage coverageOf(std::span<const RawSection> sections) {
    std::vector<TimeSpan> spans;
    for (const RawSection& section : sections) {
        spans.push_back({section.start, std::max(section.start, section.end.value_or(section.start))});
    }
    std::ranges::sort(spans, {}, &TimeSpan::start);
    Coverage coverage{.repeatsStart = std::ranges::adjacent_find(spans, {}, &TimeSpan::start) != spans.end()};
    for (Seconds reached = -kLatestTime; const TimeSpan span : spans) {
        coverage.all += span.length();
        coverage.again += std::clamp(reached, span.start, span.end) - span.start;
        reached = std::max(reached, span.end);
    }
    return coverage;
}

/// Whether `sections` are more than one layer: a good part of their time is covered twice. Of starts alone,
/// one must be given twice.
bool collide(std::span<const RawSection> sections) {
    constexpr double kLeastShare = 0.1;
    const Coverage coverage = coverageOf(sections);
    return coverage.all > Seconds(0) ? coverage.again > kLeastShare * coverage.all : coverage.repeatsStart;
}

/// Whether the sections of `joined` from `before` on are another track, and not rows out of order: they lie
/// over the others. Points cannot, so those of Audacity need a few rising rows on each side.
bool beginsTrack(std::span<const RawSection> joined, std::size_t before) {
    constexpr std::size_t kLeastPoints = 2;
    const Coverage all = coverageOf(joined);
    const Coverage earlier = coverageOf(joined.first(before));
    const bool arePoints = all.all == Seconds(0) && joined.front().end &&
                           std::ranges::is_sorted(joined.first(before), {}, &RawSection::start);
    return collide(joined) || 2 * (all.again - earlier.again) > all.all - earlier.all ||
           (arePoints && before >= kLeastPoints && joined.size() - before >= kLeastPoints &&
            joined.back().start > joined.front().start);
}

bool anyCollide(std::span<const RawLayer> layers) {
    return std::ranges::any_of(layers, [](const RawLayer& layer) { return collide(layer.sections); });
}

std::vector<RawLayer> groupedBy(std::size_t column, const SectionTable& table,
                                std::span<const RawSection> sections) {
    std::vector<RawLayer> layers;
    std::map<std::string_view, std::size_t> places;
    for (std::size_t index = 0; index < sections.size(); ++index) {
        const std::string_view name = withoutFormulaGuard(table.rows()[index].cell(column));
        const auto [place, isNew] = places.try_emplace(name, layers.size());
        if (isNew) {
            layers.push_back({std::string(name), {}});
        }
        layers[place->second].sections.push_back(sections[index]);
    }
    return layers;
}

/// In order of their numbers. TiLiA counts from the finest level and JAMS from the coarsest.
std::vector<RawLayer> asLevels(std::vector<RawLayer> layers) {
    std::ranges::stable_sort(layers, {}, [](const RawLayer& layer) { return timeOf(layer.name); });
    for (RawLayer& layer : layers) {
        layer.name = allDigits(layer.name) ? "level " + layer.name : layer.name;
        layer.level = {0, static_cast<double>(layer.sections.size())};
    }
    return layers;
}

/// Nothing unless a column with few values parts the sections into layers.
std::vector<RawLayer> byAnyColumn(const SectionTable& table, std::vector<RawSection>& sections) {
    constexpr std::size_t kMostColumns = 10;
    const TableLayout& layout = table.layout();
    const TableRow& first = table.rows().front();
    const std::size_t last = first.cells.size() - 1;
    for (std::size_t column = 0; column < std::min(first.cells.size(), kMostColumns); ++column) {
        // What was taken for the label may name the tier, if there is other text after the times.
        const bool isLabel = column == layout.label;
        if (column == layout.start || column == layout.extent() || column == layout.comment ||
            (isLabel && (table.hasHeader() || last < layout.afterTimes() || column > layout.start ||
                         timeOf(first.cell(last))))) {
            continue;
        }
        const std::vector<RawLayer> layers = groupedBy(column, table, sections);
        if (2 * layers.size() > sections.size() || anyCollide(layers) || first.cell(column).empty() ||
            std::ranges::count(layers, "", &RawLayer::name) > 0) {
            continue;
        }
        for (std::size_t index = 0; isLabel && index < sections.size(); ++index) {
            sections[index].label = table.rows()[index].cell(last);
        }
        return groupedBy(column, table, sections);
    }
    return {};
}

/// A layer for each run of rising starts that collides with the one before. Nothing if the rows are merely
/// out of order, or the first run collides with itself.
std::vector<RawLayer> byRuns(std::span<const RawSection> sections) {
    constexpr int kMostRuns = 50;
    std::vector<RawLayer> layers(1);
    int runs = 0;
    const Seconds latestStart = std::ranges::max_element(sections, {}, &RawSection::start)->start;
    for (auto first = sections.begin(); first != sections.end();) {
        // A track of one section is followed by the same start, not by an earlier one. And all of a track
        // may lie within the last section of the one before.
        auto end =
            std::adjacent_find(first, sections.end(), [&](const RawSection& section, const RawSection& next) {
                return next.start < section.start ||
                       (next.end > next.start && next.end <= section.end && section.end > latestStart &&
                        next.start > section.start) ||
                       (&section == &*first && next.start == section.start && section.end > section.start &&
                        next.end > next.start);
            });
        end += end == sections.end() ? 0 : 1;
        std::vector<RawSection>& joined = layers.back().sections;
        const std::size_t before = joined.size();
        joined.insert(joined.end(), first, end);
        if (before > 0 && beginsTrack(joined, before)) {
            joined.resize(before);
            layers.push_back({"", {first, end}});
        }
        if (++runs > kMostRuns) {
            return {};
        }
        first = end;
    }
    const auto isShort = [](const RawLayer& layer) {
        return layer.sections.size() < 2 && !layer.sections[0].end;
    };
    if (layers.size() < 2 || collide(layers.front().sections) || std::ranges::any_of(layers, isShort)) {
        return {};
    }
    for (int number = 0; RawLayer & layer : layers) {
        layer.name = fmt::format("track {}", ++number);
    }
    return layers;
}

}  // namespace

std::vector<RawLayer> layersOf(const SectionTable& table, std::vector<RawSection> sections) {
    std::vector<RawLayer> layers;
    const bool mixed = collide(sections);
    if (const std::optional<std::size_t> column = table.layout().layer) {
        layers = groupedBy(*column, table, sections);
        if (lowerCase(table.header().cell(*column)).find("level") == std::string::npos) {
            return layers;
        }
        // A level may as well be a loudness.
        const auto isCounted = [](const RawLayer& layer) { return layer.name.size() == 1; };
        if (layers.size() > 1 && (mixed || std::ranges::all_of(layers, isCounted))) {
            return asLevels(std::move(layers));
        }
    }
    layers = mixed ? byAnyColumn(table, sections) : std::vector<RawLayer>();
    if (layers.empty()) {
        layers = byRuns(sections);
    }
    if (layers.empty()) {
        layers.push_back({"", std::move(sections)});
    }
    return layers;
}

}  // namespace refrain
