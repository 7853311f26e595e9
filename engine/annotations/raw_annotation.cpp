#include "engine/annotations/raw_annotation.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "engine/text/encoding.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

std::string cleaned(std::string_view text) { return composed(trimmed(printable(text))); }

bool closesList(const RawSection& section) {
    return section.label.empty() || isOneOf(lowerCase(section.label), "end ende fin fine eof");
}

/// Checks and completes the raw sections of one layer.
class LayerBuilder {
public:
    LayerBuilder(const RawAnnotation& reading, std::string name, TextFile& file)
        : file_(file),
          placeName_(reading.placeName),
          nameLayer_(reading.layers.size() > 1),
          layer_{std::move(name)} {}

    Layer build(std::vector<RawSection> sections) {
        for (RawSection& section : sections) {
            requireInRange(section);
            section.label = cleaned(section.label);
        }
        std::ranges::stable_sort(sections, {}, &RawSection::start);
        if (std::ranges::all_of(sections, [](const RawSection& section) {
                return !section.end || section.end == section.start;
            })) {
            endAtNextStart(sections);
        }
        for (const RawSection& section : sections) {
            add(section);
        }
        return std::move(layer_);
    }

private:
    [[nodiscard]] std::string placeOf(const RawSection& section) const {
        return fmt::format("{} {}{}", placeName_, section.place,
                           nameLayer_ ? " of layer " + excerpt(layer_.name) : "");
    }

    void warn(const RawSection& section, std::string_view what) {
        file_.warn(fmt::format("The section {} in {} {}.", excerpt(section.label), placeOf(section), what));
    }

    void requireInRange(const RawSection& section) const {
        for (const Seconds time : {section.start, section.end.value_or(section.start)}) {
            if (!(std::abs(time.count()) <= kLatestTime.count())) {
                file_.refuse(
                    fmt::format("{} has the time {:g}, past the limit of {:.0f} s; if times are not in "
                                "seconds, give {}",
                                placeOf(section), time.count(), kLatestTime.count(), mention("time-unit")));
            }
        }
    }

    void endAtNextStart(std::vector<RawSection>& sections) {
        if (sections.empty()) {
            return;
        }
        const Seconds last = sections.back().start;
        const bool closed = std::ranges::any_of(sections, [&](const RawSection& section) {
            return section.start == last && !section.label.empty() && closesList(section);
        });
        for (std::size_t index = 0; index + 1 < sections.size(); ++index) {
            sections[index].end = sections[index + 1].start;
        }
        const std::optional<Seconds> duration = file_.options().duration;
        if (!closed && duration > last + Seconds(closesList(sections.back()) ? 1 : 0)) {
            sections.back().end = duration;
            return;
        }
        if (!closed && !closesList(sections.back())) {
            warn(sections.back(), duration ? "starts after the recording's end and was dropped"
                                           : "has no end and was dropped; give the recording's length with " +
                                                 mention("duration"));
        }
        sections.pop_back();
    }

    void add(const RawSection& section) {
        if (!section.end) {
            if (!closesList(section)) {
                warn(section, "has no end and was dropped");
            }
        } else if (*section.end <= std::max(section.start, Seconds(0))) {
            warn(section, *section.end == section.start  ? "has no length and was dropped"
                          : *section.end < section.start ? "ends before it starts and was dropped"
                                                         : "lies before 0 and was dropped");
        } else {
            if (section.start < Seconds(0)) {
                warn(section, "starts before 0 and was cut there");
            }
            layer_.sections.push_back(
                {{std::max(Seconds(0), section.start), *section.end}, section.label, cleaned(section.role)});
        }
    }

    TextFile& file_;
    std::string_view placeName_;
    bool nameLayer_;
    Layer layer_;
};

}  // namespace

TextFile::TextFile(std::string bytes, std::filesystem::path path, AnnotationOptions options)
    : path_(std::move(path)), options_(std::move(options)) {
    requireAtMost(bytes.size(), kMaxAnnotationBytes, "bytes");
    text_ = decodeText(std::move(bytes), path_, options_.text, warnings_);
}

void TextFile::refuse(std::string_view cause) const { throw InputError(path_, cause); }

void TextFile::refuseMoreThan(std::size_t limit, std::string_view things) const {
    refuse(fmt::format("it has more than the limit of {} {}", limit, things));
}

void TextFile::requireAtMost(std::size_t count, std::size_t limit, std::string_view things) const {
    if (count > limit) {
        refuseMoreThan(limit, things);
    }
}

void TextFile::warn(std::string sentence) {
    constexpr std::size_t kMostShown = 25;
    if (warnings_.size() < kMostShown) {
        warnings_.push_back(std::move(sentence));
    } else {
        ++unshownWarnings_;
    }
}

Warnings TextFile::warnings() const {
    Warnings shown = warnings_;
    if (unshownWarnings_ > 0) {
        shown.push_back(fmt::format("There are {} more warnings like these.", unshownWarnings_));
    }
    return shown;
}

Seconds endAfter(Seconds start, Seconds duration) {
    return duration == Seconds(0) ? start : Seconds(std::round((start + duration).count() * 1e9) / 1e9);
}

Annotation annotationFrom(RawAnnotation reading, TextFile& file) {
    std::erase_if(reading.layers, [](const RawLayer& layer) { return layer.sections.empty(); });
    file.requireAtMost(reading.layers.size(), kMaxLayers, "layers");
    Annotation annotation{.findings = reading.findings};
    std::size_t count = 0;
    for (RawLayer& raw : reading.layers) {
        count += raw.sections.size();
        file.requireAtMost(count, kMaxSections, "sections");
        const std::string name = raw.name.empty() ? cleaned(utf8Of(file.path().stem()))
                                                  : cleaned(shortened(raw.name, kLongestName));
        Layer layer = LayerBuilder(reading, name, file).build(std::move(raw.sections));
        if (!layer.sections.empty()) {
            annotation.layers.push_back(std::move(layer));
        }
    }
    annotation.warnings = file.warnings();
    if (annotation.layers.empty() && annotation.findings) {
        annotation.findings->hasForm = false;
    } else if (annotation.layers.empty()) {
        std::string reason = annotation.warnings.empty() ? "." : ". " + annotation.warnings.back();
        reason.pop_back();
        file.refuse("it holds no sections" + reason);
    }
    return annotation;
}

}  // namespace refrain
