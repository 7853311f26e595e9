#include "engine/annotations/raw_annotation.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "engine/audio/mono_stream.h"
#include "engine/text/encoding.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

std::string cleaned(std::string_view text) { return composed(trimmed(printable(text))); }

bool closesList(const RawSection& section) { return section.label.empty() || isEndMark(section.label); }

bool isPoint(const RawSection& section) { return section.end == section.start; }

bool isRange(const RawSection& section) { return section.end && !isPoint(section); }

/// Takes the points out of a layer that has ranges too. Points of silence, and those without a label at a
/// boundary, stay to be dropped: they are what rounding has left of a section.
std::vector<RawSection> takeMarkers(std::vector<RawSection>& sections) {
    std::vector<RawSection> markers;
    std::set<Seconds> boundaries;
    if (std::ranges::any_of(sections, isPoint)) {
        for (const RawSection& section : sections) {
            if (isRange(section)) {
                boundaries.insert({section.start, section.end.value_or(section.start)});
            }
        }
    }
    const auto isMarker = [&](const RawSection& section) {
        return isPoint(section) && lowerCase(section.label) != "silence" &&
               !(section.label.empty() && boundaries.contains(section.start));
    };
    if (!boundaries.empty()) {
        std::ranges::copy_if(sections, std::back_inserter(markers), isMarker);
        std::erase_if(sections, isMarker);
    }
    return markers;
}

/// Gives the points of each layer a layer of their own. These come last, so the others keep their numbers.
void separateMarkers(std::vector<RawLayer>& layers) {
    for (std::size_t index = 0, count = layers.size(); index < count; ++index) {
        if (std::vector<RawSection> markers = takeMarkers(layers[index].sections); !markers.empty()) {
            layers.push_back({count > 1 ? layers[index].name + " markers" : "markers", std::move(markers)});
        }
    }
}

/// Checks and completes the raw sections of one layer.
class LayerBuilder {
public:
    /// `known` is where the ranges of the layers before this one end.
    LayerBuilder(const RawAnnotation& reading, std::string name, Seconds known, TextFile& file)
        : file_(file),
          placeName_(reading.placeName),
          duration_(file.options().duration ? file.options().duration : reading.duration),
          known_(known),
          marksEnd_(reading.marksEnd),
          nameLayer_(reading.layers.size() > 1),
          layer_{std::move(name)} {}

    Layer build(std::vector<RawSection> sections) {
        const bool allPoints = std::ranges::none_of(sections, isRange);
        for (RawSection& section : sections) {
            requireInRange(section);
            section.label = cleaned(section.label);
            section.end = allPoints ? std::nullopt : section.end;
        }
        std::ranges::stable_sort(sections, {}, &RawSection::start);
        for (std::size_t index = 0; index + 1 < sections.size(); ++index) {
            sections[index].end = sections[index].end.value_or(sections[index + 1].start);
        }
        if (!sections.empty() && !sections.back().end) {
            endTheLast(sections);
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

    void endTheLast(std::vector<RawSection>& sections) {
        RawSection& last = sections.back();
        const bool closed = marksEnd_ && std::ranges::any_of(sections, [&](const RawSection& section) {
                                return section.start == last.start && isEndMark(section.label);
                            });
        const Seconds end = std::min(duration_.value_or(known_), kLatestTime);
        if (!closed && end > last.start + Seconds(closesList(last) ? 1 : 0)) {
            last.end = end;
            return;
        }
        if (!closed && !closesList(last)) {
            warn(last, duration_ ? "starts after the recording's end and was dropped"
                                 : "has no end and was dropped; give the recording's length with " +
                                       mention("duration"));
        }
        sections.pop_back();
    }

    void add(const RawSection& section) {
        const Seconds end = section.end.value();
        if (end <= std::max(section.start, Seconds(0))) {
            warn(section, end == section.start  ? "has no length and was dropped"
                          : end < section.start ? "ends before it starts and was dropped"
                                                : "lies before 0 and was dropped");
        } else {
            if (section.start < Seconds(0)) {
                warn(section, "starts before 0 and was cut there");
            }
            layer_.sections.push_back({{std::max(Seconds(0), section.start), end},
                                       section.label,
                                       cleaned(section.role),
                                       cleaned(section.comment)});
        }
    }

    TextFile& file_;
    std::string_view placeName_;
    std::optional<Seconds> duration_;
    Seconds known_;
    bool marksEnd_;
    bool nameLayer_;
    Layer layer_;
};

}  // namespace

TextFile::TextFile(std::string bytes, std::filesystem::path path, AnnotationOptions options)
    : path_(std::move(path)), options_(std::move(options)) {
    requireAtMost(bytes.size(), kMaxAnnotationBytes, "bytes");
    text_ = decodeText(std::move(bytes), path_, options_.text, warnings_);
}

void TextFile::forEachLine(const std::function<bool(std::string_view, int)>& visit) const {
    std::string_view rest = text_;
    for (int number = 1; !rest.empty(); ++number) {
        requireAtMost(number, kMaxValues, "lines");
        const std::size_t end = std::min(rest.find('\n'), rest.size());
        if (!visit(trimmed(rest.substr(0, end)), number)) {
            return;
        }
        rest.remove_prefix(std::min(end + 1, rest.size()));
    }
}

Seconds TextFile::timeIn(std::string_view text, int line) const {
    const std::optional<Seconds> time = timeOf(trimmed(text));
    if (!time) {
        refuse(fmt::format("line {} has {} where a time belongs", line, excerpt(text)));
    }
    return *time;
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

void TextFile::warnOfNote(std::string_view text, int line) {
    warn(fmt::format("The text {} in line {} is no section and was passed over.", excerpt(text), line));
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

void layEndToEnd(std::span<RawSection> sections) {
    for (Seconds reached{}; RawSection & section : sections) {
        const Seconds length = std::exchange(section.start, reached);
        section.end = reached = endAfter(reached, length);
    }
}

RawAnnotation chapterList(std::vector<RawSection> sections, std::string_view placeName) {
    RawAnnotation reading{.placeName = placeName, .listsChapters = true, .marksEnd = false};
    reading.layers.push_back({"", std::move(sections)});
    return reading;
}

void requireSeconds(std::span<const RawSection> sections, bool wholeNumbers, const TextFile& file) {
    constexpr Seconds kLongSection{200};
    constexpr Seconds kUnlikelySection{1000};
    const double farPast = wholeNumbers ? 5 : 50;
    Seconds start = Seconds::max();
    Seconds end{};
    for (const RawSection& section : sections) {
        start = std::min(start, section.start);
        end = std::max({end, section.start, section.end.value_or(end)});
    }
    const Seconds mean = (end - start) / std::max<std::size_t>(sections.size(), 1);
    const Seconds duration = file.options().duration.value_or(kLatestTime);
    const bool fits = duration < kLatestTime && end < 2 * duration;
    if (!file.options().timeUnit && !fits &&
        ((mean > kUnlikelySection && (wholeNumbers || end > kLongestInput)) ||
         (mean > kLongSection && end > farPast * duration))) {
        file.refuse(
            fmt::format("its times go up to {:.0f}, and seem to count samples or milliseconds; give {} as "
                        "1/48000 for samples at 48 kHz, 0.001 for milliseconds, or 1 for seconds",
                        end.count(), mention("time-unit")));
    }
}

Annotation annotationFrom(RawAnnotation reading, TextFile& file) {
    std::erase_if(reading.layers, [](const RawLayer& layer) { return layer.sections.empty(); });
    file.requireAtMost(reading.layers.size(), kMaxLayers, "layers");
    separateMarkers(reading.layers);
    Annotation annotation{.findings = reading.findings,
                          .sampleRate = reading.sampleRate,
                          .listsChapters = reading.listsChapters,
                          .trackTags = std::move(reading.trackTags)};
    std::map<std::size_t, std::multimap<double, std::size_t>> forms;
    std::size_t count = 0;
    Seconds known{};
    for (RawLayer& raw : reading.layers) {
        count += raw.sections.size();
        file.requireAtMost(count, kMaxSections, "sections");
        const std::string name = raw.name.empty() ? cleaned(utf8Of(file.path().stem()))
                                                  : cleaned(shortened(raw.name, kLongestName));
        const bool statesEnds = std::ranges::any_of(raw.sections, isRange);
        Layer layer = LayerBuilder(reading, name, known, file).build(std::move(raw.sections));
        if (layer.sections.empty()) {
            continue;
        }
        if (raw.level) {
            forms[raw.level->form].emplace(raw.level->depth, annotation.layers.size());
        }
        known = statesEnds ? std::max(known, endOf(layer.sections)) : known;
        annotation.layers.push_back(std::move(layer));
    }
    for (const auto& [form, levels] : forms) {
        std::vector<std::size_t>& hierarchy = annotation.hierarchies.emplace_back();
        for (const auto& [depth, index] : levels) {
            hierarchy.push_back(index);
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
