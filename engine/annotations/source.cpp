#include "engine/annotations/source.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "engine/text/decoding.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

std::string cleaned(std::string_view text) { return composed(trimmed(printable(text))); }

bool closesList(const Mark& mark) {
    return mark.label.empty() || isOneOf(lowerCase(mark.label), "end ende fin fine eof");
}

/// Turns the marks of one layer into sections.
class LayerBuilder {
public:
    LayerBuilder(const Reading& reading, std::string name, Source& source)
        : source_(source),
          placeName_(reading.placeName),
          nameLayer_(reading.layers.size() > 1),
          layer_{std::move(name)} {}

    Layer build(std::vector<Mark> marks) {
        for (Mark& mark : marks) {
            requireInRange(mark);
            mark.label = cleaned(mark.label);
        }
        std::ranges::stable_sort(marks, {}, &Mark::start);
        if (std::ranges::all_of(marks,
                                [](const Mark& mark) { return !mark.end || mark.end == mark.start; })) {
            endAtNextStart(marks);
        }
        for (const Mark& mark : marks) {
            add(mark);
        }
        return std::move(layer_);
    }

private:
    [[nodiscard]] std::string placeOf(const Mark& mark) const {
        return fmt::format("{} {}{}", placeName_, mark.place,
                           nameLayer_ ? " of layer " + excerpt(layer_.name) : "");
    }

    void warn(const Mark& mark, std::string_view what) {
        source_.warn(fmt::format("The section {} in {} {}.", excerpt(mark.label), placeOf(mark), what));
    }

    void requireInRange(const Mark& mark) const {
        for (const Seconds time : {mark.start, mark.end.value_or(mark.start)}) {
            if (!(std::abs(time.count()) <= kLatestTime.count())) {
                source_.refuse(
                    fmt::format("{} has the time {:g}, past the limit of {:.0f} s; if times are not in "
                                "seconds, give {}",
                                placeOf(mark), time.count(), kLatestTime.count(), mention("time-unit")));
            }
        }
    }

    void endAtNextStart(std::vector<Mark>& marks) {
        if (marks.empty()) {
            return;
        }
        const Seconds last = marks.back().start;
        const bool closed = std::ranges::any_of(marks, [&](const Mark& mark) {
            return mark.start == last && !mark.label.empty() && closesList(mark);
        });
        for (std::size_t index = 0; index + 1 < marks.size(); ++index) {
            marks[index].end = marks[index + 1].start;
        }
        const std::optional<Seconds> duration = source_.options().duration;
        if (!closed && duration > last + Seconds(closesList(marks.back()) ? 1 : 0)) {
            marks.back().end = duration;
            return;
        }
        if (!closed && !closesList(marks.back())) {
            warn(marks.back(), duration ? "starts after the recording's end and was dropped"
                                        : "has no end and was dropped; give the recording's length with " +
                                              mention("duration"));
        }
        marks.pop_back();
    }

    void add(const Mark& mark) {
        if (!mark.end) {
            if (!closesList(mark)) {
                warn(mark, "has no end and was dropped");
            }
        } else if (*mark.end <= std::max(mark.start, Seconds(0))) {
            warn(mark, *mark.end == mark.start  ? "has no length and was dropped"
                       : *mark.end < mark.start ? "ends before it starts and was dropped"
                                                : "lies before 0 and was dropped");
        } else {
            if (mark.start < Seconds(0)) {
                warn(mark, "starts before 0 and was cut there");
            }
            layer_.sections.push_back(
                {{std::max(Seconds(0), mark.start), *mark.end}, mark.label, cleaned(mark.role)});
        }
    }

    Source& source_;
    std::string_view placeName_;
    bool nameLayer_;
    Layer layer_;
};

}  // namespace

Source::Source(std::string bytes, std::filesystem::path file, AnnotationOptions options)
    : file_(std::move(file)), options_(std::move(options)) {
    requireAtMost(bytes.size(), kMaxAnnotationBytes, "bytes");
    text_ = decodeText(std::move(bytes), file_, options_.text, warnings_);
}

void Source::refuse(std::string_view cause) const { throw InputError(file_, cause); }

void Source::refuseMoreThan(std::size_t limit, std::string_view things) const {
    refuse(fmt::format("it has more than the limit of {} {}", limit, things));
}

void Source::requireAtMost(std::size_t count, std::size_t limit, std::string_view things) const {
    if (count > limit) {
        refuseMoreThan(limit, things);
    }
}

void Source::warn(std::string sentence) {
    constexpr std::size_t kMostShown = 25;
    if (warnings_.size() < kMostShown) {
        warnings_.push_back(std::move(sentence));
    } else {
        ++unshownWarnings_;
    }
}

Warnings Source::warnings() const {
    Warnings shown = warnings_;
    if (unshownWarnings_ > 0) {
        shown.push_back(fmt::format("There are {} more warnings like these.", unshownWarnings_));
    }
    return shown;
}

Seconds endAfter(Seconds start, Seconds duration) {
    return duration == Seconds(0) ? start : Seconds(std::round((start + duration).count() * 1e9) / 1e9);
}

Annotation annotationFrom(Reading reading, std::string_view format, Source& source) {
    std::erase_if(reading.layers, [](const MarkedLayer& layer) { return layer.marks.empty(); });
    source.requireAtMost(reading.layers.size(), kMaxLayers, "layers");
    Annotation annotation{.format = format, .findings = reading.findings};
    std::size_t marks = 0;
    for (MarkedLayer& marked : reading.layers) {
        marks += marked.marks.size();
        source.requireAtMost(marks, kMaxSections, "sections");
        const std::string name = marked.name.empty() ? cleaned(utf8Of(source.file().stem()))
                                                     : cleaned(shortened(marked.name, kLongestName));
        Layer layer = LayerBuilder(reading, name, source).build(std::move(marked.marks));
        if (!layer.sections.empty()) {
            annotation.layers.push_back(std::move(layer));
        }
    }
    annotation.warnings = source.warnings();
    if (annotation.layers.empty() && annotation.findings) {
        annotation.findings->hasForm = false;
    } else if (annotation.layers.empty()) {
        std::string reason = annotation.warnings.empty() ? "." : ". " + annotation.warnings.back();
        reason.pop_back();
        source.refuse("it holds no sections" + reason);
    }
    return annotation;
}

}  // namespace refrain
