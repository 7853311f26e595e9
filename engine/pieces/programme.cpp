#include "engine/pieces/programme.h"

#include <map>

#include "engine/methods/auto/levels.h"

namespace refrain::pieces {
namespace {

/// How much of the recording a thumbnail explains beside itself.
Seconds explainedBy(const Thumbnail& thumbnail) {
    Seconds sum = -thumbnail.span.length();
    for (const Repetition& repetition : thumbnail.repetitions) {
        sum += repetition.confidence.value_or(1) * repetition.span.length();
    }
    return sum;
}

/// Appends `more`, after a section without a part for any gap. Such sections in a row become one.
void extend(std::vector<Section>& sections, std::span<const Section> more, Seconds start, Seconds end) {
    const auto append = [&](const Section& section) {
        if (!sections.empty() && sections.back().label == kUnexplained && section.label == kUnexplained) {
            sections.back().span.end = section.span.end;
        } else {
            sections.push_back(section);
        }
    };
    const auto fillUpTo = [&](Seconds time) {
        if (const Seconds reached = sections.empty() ? start : sections.back().span.end; time > reached) {
            append({{reached, time}, std::string(kUnexplained)});
        }
    };
    for (const Section& section : more) {
        fillUpTo(section.span.start);
        append(section);
    }
    fillUpTo(end);
}

}  // namespace

Thumbnail onAxis(Thumbnail thumbnail, const TimeAxis& own, const TimeAxis& whole) {
    const auto move = [&](auto& passage) {
        passage.frames = whole.segmentOf(passage.frames ? own.spanOf(*passage.frames) : passage.span);
    };
    move(thumbnail);
    std::ranges::for_each(thumbnail.repetitions, move);
    return thumbnail;
}

std::string Programme::earlierLabel(const Entry& entry, TimeSpan section) const {
    constexpr float kLeastOverlap = 0.7F;
    for (const Entry& earlier : entries_) {
        for (const Repetition& place : earlier.signature.returnsOf(entry.signature, section)) {
            for (const Section& other : earlier.result.sections) {
                if (other.label != kUnexplained &&
                    automatic::overlapF(other.span, place.span) >= kLeastOverlap) {
                    return other.label;
                }
            }
        }
    }
    return {};
}

void Programme::label(Entry& entry, const Task& task) const {
    const std::string number = std::to_string(entries_.size() + 1);
    MethodResult& result = entry.result;
    std::map<std::string, std::string> labels{{"", ""},
                                              {std::string(kUnexplained), std::string(kUnexplained)}};
    for (Section& section : result.sections) {
        if (!labels.contains(section.label)) {
            task.check();
            const std::string earlier = earlierLabel(entry, section.span);
            labels[section.label] = earlier.empty() ? number + section.label : earlier;
        }
        section.label = labels[section.label];
    }
    for (Thumbnail& thumbnail : result.thumbnails) {
        thumbnail.label = labels[thumbnail.label];
    }
    for (Layer& level : result.levels) {
        for (Section& section : level.sections) {
            if (&level == &result.levels.front()) {
                section.label = automatic::nameOfPart(section.span, result.sections);
            } else if (section.label != kUnexplained) {
                section.label = number + section.label;
            }
        }
    }
}

void Programme::add(MethodResult result, const TimeAxis& axis, const Chromagram& chroma, const Task& task) {
    Entry entry{std::move(result), axis, Signature(chroma)};
    label(entry, task);
    const auto addReturns = [](Entry& source, const Entry& other) {
        if (!source.result.thumbnails.empty()) {
            std::ranges::copy(
                other.signature.returnsOf(source.signature, source.result.thumbnails.front().span),
                std::back_inserter(source.returns));
        }
    };
    for (Entry& earlier : entries_) {
        task.check();
        addReturns(earlier, entry);
        addReturns(entry, earlier);
    }
    entries_.push_back(std::move(entry));
}

std::vector<Thumbnail> Programme::bestThumbnails(const TimeAxis& axis, int count,
                                                 std::optional<TimeSpan> passage) const {
    std::vector<Thumbnail> all;
    for (const Entry& entry : entries_) {
        if (!entry.result.thumbnails.empty() &&
            (!passage || overlap(*passage, entry.axis.extent) >= passage->length())) {
            Thumbnail thumbnail = entry.result.thumbnails.front();
            std::ranges::copy(entry.returns, std::back_inserter(thumbnail.repetitions));
            std::ranges::stable_sort(thumbnail.repetitions, {},
                                     [](const Repetition& each) { return each.span.start; });
            all.push_back(onAxis(std::move(thumbnail), entry.axis, axis));
        }
    }
    std::ranges::stable_sort(all, std::greater(), explainedBy);
    std::vector<Thumbnail> best;
    for (Thumbnail& thumbnail : all) {
        const auto holdsIt = [&](const Thumbnail& better) {
            return std::ranges::any_of(better.repetitions, [&](const Repetition& each) {
                return overlap(each.span, thumbnail.span) > thumbnail.span.length() / 2;
            });
        };
        if (std::ssize(best) < count && std::ranges::none_of(best, holdsIt)) {
            best.push_back(std::move(thumbnail));
        }
    }
    return best;
}

MethodResult Programme::result(const TimeAxis& axis, int count, std::optional<TimeSpan> passage) const {
    MethodResult whole{.thumbnails = bestThumbnails(axis, count, passage)};
    const Seconds start = axis.extent.start;
    Seconds music{};
    Seconds songs{};
    for (const auto& [result, own, signature, returns] : entries_) {
        Piece& piece = whole.pieces.emplace_back(Piece{own.extent, {}, result.chorus, result.song});
        for (const Thumbnail& thumbnail : result.thumbnails) {
            piece.thumbnails.push_back(onAxis(thumbnail, own, axis));
        }
        extend(whole.sections, result.sections, start, own.extent.end);
        whole.levels.resize(std::max(whole.levels.size(), result.levels.size()));
        for (std::size_t index = 0; index < result.levels.size(); ++index) {
            whole.levels[index].name = result.levels[index].name;
            extend(whole.levels[index].sections, result.levels[index].sections, start, own.extent.end);
        }
        if (result.chorus && (!whole.chorus || result.chorus->confidence > whole.chorus->confidence)) {
            whole.chorus = result.chorus;
        }
        whole.search = std::max(whole.search, result.search);
        music += own.extent.length();
        songs += result.song.value_or(0) * own.extent.length();
    }
    extend(whole.sections, {}, start, axis.extent.end);
    for (Layer& level : whole.levels) {
        extend(level.sections, {}, start, axis.extent.end);
    }
    whole.song = songs / music;
    return whole;
}

}  // namespace refrain::pieces
