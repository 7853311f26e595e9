// ELAN's own files, and its export as a table. Times count milliseconds.

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "engine/annotations/formats/formats.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

/// Finds the times of annotations, which name time slots or other annotations.
class ElanTimes {
public:
    ElanTimes(const XmlDocument& xml, const TextFile& file) : xml_(xml), file_(file) {
        // Annotations count from this place in the recording.
        const double origin =
            xml.root().child("HEADER").child("MEDIA_DESCRIPTOR").attribute("TIME_ORIGIN").as_double();
        for (const pugi::xml_node slot : xml.root().child("TIME_ORDER").children("TIME_SLOT")) {
            if (!slot.attribute("TIME_VALUE").empty()) {
                slots_[slot.attribute("TIME_SLOT_ID").value()] =
                    Seconds((origin + xml.numberIn(slot, "TIME_VALUE")) / 1000);
            }
        }
    }

    /// The sections of a tier. Nothing if they depend on a tier that has not been read yet.
    [[nodiscard]] std::optional<std::vector<RawSection>> sectionsOf(pugi::xml_node tier) {
        std::vector<pugi::xml_node> nodes;
        for (const pugi::xml_node annotation : tier.children("ANNOTATION")) {
            nodes.push_back(annotation.first_child());
        }
        std::vector<RawSection> sections;
        for (auto first = nodes.begin(); first != nodes.end();) {
            const auto end = std::find_if(first + 1, nodes.end(), [&](const pugi::xml_node& node) {
                return !continues(*(&node - 1), node);
            });
            const std::optional<TimeSpan> whole = spanOf(*first, *(end - 1));
            if (!whole) {
                return std::nullopt;
            }
            share({first, end}, *whole, sections);
            first = end;
        }
        return sections;
    }

private:
    /// Whether the two share a span without a time between them: as parts of one parent, or at a slot that is
    /// not aligned.
    [[nodiscard]] bool continues(pugi::xml_node before, pugi::xml_node node) const {
        const std::string_view parent = node.attribute("ANNOTATION_REF").value();
        return parent.empty() ? !slots_.contains(before.attribute("TIME_SLOT_REF2").value())
                              : parent == before.attribute("ANNOTATION_REF").value();
    }

    [[nodiscard]] std::optional<TimeSpan> spanOf(pugi::xml_node first, pugi::xml_node last) const {
        if (const auto parent = spans_.find(first.attribute("ANNOTATION_REF").value());
            parent != spans_.end()) {
            return parent->second;
        }
        const auto start = slots_.find(first.attribute("TIME_SLOT_REF1").value());
        const auto end = slots_.find(last.attribute("TIME_SLOT_REF2").value());
        return start == slots_.end() || end == slots_.end()
                   ? std::nullopt
                   : std::optional(TimeSpan{start->second, end->second});
    }

    /// Gives each of `nodes` an equal part of `whole`, as ELAN shows them.
    void share(std::span<const pugi::xml_node> nodes, TimeSpan whole, std::vector<RawSection>& sections) {
        const auto timeAt = [&](std::size_t index) {
            return Seconds(std::lerp(whole.start.count(), whole.end.count(),
                                     static_cast<double>(index) / static_cast<double>(nodes.size())));
        };
        for (std::size_t index = 0; const pugi::xml_node node : nodes) {
            const TimeSpan span{timeAt(index), timeAt(index + 1)};
            ++index;
            if (const std::string_view id = node.attribute("ANNOTATION_ID").value(); !id.empty()) {
                spans_[id] = span;
            }
            if (const std::string_view slot = node.attribute("TIME_SLOT_REF2").value(); !slot.empty()) {
                slots_.try_emplace(slot, span.end);
            }
            file_.requireAtMost(sections.size() + 1, kMaxSections, "sections");
            sections.push_back(
                {xml_.lineOf(node), span.start, span.end, node.child_value("ANNOTATION_VALUE")});
        }
    }

    const XmlDocument& xml_;
    const TextFile& file_;
    std::map<std::string_view, Seconds> slots_;
    std::map<std::string_view, TimeSpan> spans_;
};

}  // namespace

std::optional<RawAnnotation> readElan(const XmlDocument& xml, TextFile& file) {
    constexpr int kDeepestTier = 10;
    if (std::string_view(xml.root().name()) != "ANNOTATION_DOCUMENT") {
        return std::nullopt;
    }
    RawAnnotation reading;
    std::map<std::size_t, pugi::xml_node> unread;
    for (const pugi::xml_node tier : xml.root().children("TIER")) {
        file.requireAtMost(reading.layers.size() + 1, kMaxLayers, "layers");
        unread[reading.layers.size()] = tier;
        reading.layers.push_back({tier.attribute("TIER_ID").value()});
    }
    // A tier may stand before its parent.
    ElanTimes times(xml, file);
    for (int round = 0; round < kDeepestTier; ++round) {
        std::erase_if(unread, [&](const auto& tier) {
            std::optional<std::vector<RawSection>> sections = times.sectionsOf(tier.second);
            if (sections) {
                reading.layers[tier.first].sections = std::move(*sections);
            }
            return sections.has_value();
        });
    }
    if (!unread.empty()) {
        file.refuse(fmt::format("an annotation of the tier {} has no times",
                                excerpt(reading.layers[unread.begin()->first].name)));
    }
    return reading;
}

std::optional<RawAnnotation> readElanTable(const SectionTable& table, TextFile& file) {
    const std::vector<std::string_view>& names = table.header().cells;
    const auto isOwn = [](std::string_view name) {
        const std::string lower = lowerCase(name);
        return lower.starts_with("begin time - ") || lower.starts_with("end time - ") ||
               lower.starts_with("duration - ") || lower == "file" || lower == "file path";
    };
    if (!table.hasHeader() || !isOwn(names[table.layout().start]) || table.layout().start > 2 ||
        !file.options().columns.empty()) {
        return std::nullopt;
    }
    std::vector<RawSection> rows = table.sections();
    RawAnnotation reading;
    for (std::size_t column = table.layout().afterTimes(); column < names.size(); ++column) {
        RawLayer layer{std::string(names[column])};
        for (std::size_t index = 0; index < rows.size() && !isOwn(names[column]); ++index) {
            if (const std::string_view label = table.rows()[index].cell(column); !label.empty()) {
                layer.sections.push_back(
                    {rows[index].place, rows[index].start, rows[index].end, std::string(label)});
            }
        }
        if (!layer.sections.empty()) {
            reading.layers.push_back(std::move(layer));
        }
    }
    // With one tier, a row without a label is a section of that tier.
    if (reading.layers.size() == 1) {
        const auto column = std::ranges::find(names, reading.layers[0].name) - names.begin();
        for (std::size_t index = 0; index < rows.size(); ++index) {
            rows[index].label = table.rows()[index].cell(column);
            rows[index].role.clear();
        }
        reading.layers[0].sections = std::move(rows);
    }
    return reading.layers.empty() ? std::nullopt : std::optional(std::move(reading));
}

}  // namespace refrain
