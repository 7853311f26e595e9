#include "engine/annotations/annotation.h"

#include <algorithm>

#include <fmt/format.h>

#include "engine/text/strings.h"

namespace refrain {

std::string layerList(const Annotation& annotation) {
    std::string list;
    for (std::size_t index = 0; index < annotation.layers.size(); ++index) {
        list += fmt::format("{}{} ({})", index > 0 ? ", " : "", index + 1,
                            oneLine(annotation.layers[index].name));
    }
    return list;
}

const Layer& layerNumbered(const Annotation& annotation, int number, const std::filesystem::path& file) {
    if (annotation.layers.empty()) {
        throw InputError(file, "the report holds no sections, since nothing was found to repeat");
    }
    if (number < 1 || number > std::ssize(annotation.layers)) {
        throw InputError(file,
                         fmt::format("it has no layer {}; its layers are {}", number, layerList(annotation)));
    }
    return annotation.layers[number - 1];
}

Seconds endOf(std::span<const Section> sections) {
    Seconds end{};
    for (const Section& section : sections) {
        end = std::max(end, section.span.end);
    }
    return end;
}

bool anySectionHas(std::span<const Layer> layers, std::string Section::*text) {
    return std::ranges::any_of(layers, [text](const Layer& layer) {
        return !std::ranges::all_of(layer.sections, &std::string::empty, text);
    });
}

Seconds meanStep(const Layer& layer) {
    const std::vector<Section>& all = layer.sections;
    return all.size() < 2 ? Seconds(0) : (all.back().span.start - all.front().span.start) / (all.size() - 1);
}

bool isEndMark(std::string_view label) { return isOneOf(lowerCase(label), "end ende fin fine eof"); }

bool namesSections(const Layer& chapters) {
    int votes = 0;
    for (const Section& section : chapters.sections) {
        const std::string label = lowerCase(section.label);
        // "A1" is a place on a record, and "Break on Through" a title.
        const auto [word, rest] =
            firstWord(std::string_view(label).substr(0, label.find_first_of("_(:0123456789")));
        const auto isAmong = [name = rest.size() > 3 ? "" : word](std::string_view names) {
            return isOneOf(name, names);
        };
        if (isOneOf(label.substr(0, label.find('\'')), "a b c d e f g h") ||
            isAmong(
                "verse strophe stanza pre-chorus prechorus chorus refrain bridge break solo coda exposition "
                "development recapitulation reprise transition theme variation")) {
            ++votes;
        } else if (!isAmong("intro introduction interlude outro")) {  // Albums have these too.
            --votes;
        }
    }
    return votes >= 0;
}

bool listsTracks(const Layer& chapters) {
    return meanStep(chapters) >= kLeastMeanTrack && !namesSections(chapters);
}

std::optional<std::string> lengthWarning(const Layer& layer, Seconds duration) {
    // Transfers of one recording differ by a second or two, and annotators often leave out the fade.
    constexpr Seconds kOverrun{2};
    const Seconds shortfall = std::max(Seconds(10), 0.05 * duration);
    const Seconds end = endOf(layer.sections);
    if (end <= duration + kOverrun && end >= duration - shortfall) {
        return std::nullopt;
    }
    return fmt::format(
        "The annotation {} ends at {} and the recording at {}; it may belong to another version, or need a "
        "shift.",
        excerpt(layer.name), clockText(end, 1), clockText(duration, 1));
}

Layer shifted(Layer layer, Seconds offset) {
    for (Section& section : layer.sections) {
        section.span = {std::max(Seconds(0), section.span.start + offset), section.span.end + offset};
    }
    std::erase_if(layer.sections, [](const Section& section) { return section.span.end <= Seconds(0); });
    return layer;
}

std::vector<Section> cutTo(std::span<const Section> sections, TimeSpan range) {
    std::vector<Section> inside;
    for (const Section& section : sections) {
        if (overlap(section.span, range) > Seconds(0)) {
            inside.push_back(section);
            inside.back().span = {std::max(section.span.start, range.start),
                                  std::min(section.span.end, range.end)};
        }
    }
    return inside;
}

}  // namespace refrain
