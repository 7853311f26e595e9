#include "engine/cache/entries.h"

#include <algorithm>

#include "engine/cache/packing.h"
#include "engine/stages/pipeline.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {

// A structured binding stops compiling when its struct gains a member, so none can be forgotten here.
#define REFRAIN_FIELDS(Type, ...)                        \
    static auto fieldsOf(MaybeConst<Type> auto& whole) { \
        auto& [__VA_ARGS__] = whole;                     \
        return std::tie(__VA_ARGS__);                    \
    }

REFRAIN_FIELDS(TimeSpan, start, end)
REFRAIN_FIELDS(Segment, first, last)
REFRAIN_FIELDS(TimeAxis, extent, rate, frames)
REFRAIN_FIELDS(Chromagram, axis, values, silent, tuningCents, warnings)
REFRAIN_FIELDS(KeptChroma, chroma, file)
REFRAIN_FIELDS(Similarity, axis, matrix, shifts, bins, silent, columnMeans)
REFRAIN_FIELDS(Tile, first, last)
REFRAIN_FIELDS(KnownTiles, places, sums)
REFRAIN_FIELDS(Fitness, value, score, normalizedScore, coverage, normalizedCoverage)
REFRAIN_FIELDS(Repetition, span, frames, tempo, semitones)
REFRAIN_FIELDS(Thumbnail, span, frames, fitness, repetitions, parts, label, figures)
REFRAIN_FIELDS(Section, span, label, role)
REFRAIN_FIELDS(Layer, name, sections)
REFRAIN_FIELDS(Chorus, span, confidence)
REFRAIN_FIELDS(Picture, title, xLabel, yLabel, x, y, values)
REFRAIN_FIELDS(MethodResult, thumbnails, sections, levels, chorus, search, pictures, warnings)
REFRAIN_FIELDS(KeptResult, axis, result, file)

namespace {

/// Every NaN fails it. It counts, because a loop without an exit vectorises.
template <class T>
bool allWithin(std::span<const T> values, T least, T most) {
    std::size_t inside = 0;
    for (const T value : values) {
        inside += static_cast<std::size_t>(value >= least) & static_cast<std::size_t>(value <= most);
    }
    return inside == values.size();
}

bool isTime(TimeSpan span) {
    return Seconds(0) <= span.start && span.start <= span.end && span.end <= 2 * kLongestInput;
}

bool isOctave(int bins) { return bins == 12 || bins == 36; }

bool usable(const TimeAxis& axis) {
    return isTime(axis.extent) && axis.frames > 0 && axis.rate > 0 &&
           std::abs(axis.extent.length().count() * axis.rate - axis.frames) <= 2;
}

bool usable(const KeptChroma& kept) {
    const Chromagram& chroma = kept.chroma;
    const Frame frames = chroma.axis.frames;
    return usable(chroma.axis) && chroma.axis.rate == kChromaRate && chroma.values.rows() == frames &&
           isOctave(chroma.values.columns()) && std::ssize(chroma.silent) == frames &&
           allWithin(chroma.values.cells(), 0.0F, std::numeric_limits<float>::max());
}

bool usable(const Similarity& similarity) {
    const Frame frames = similarity.axis.frames;
    const auto square = [frames](const auto& grid) {
        return grid.rows() == frames && grid.columns() == frames;
    };
    return usable(similarity.axis) && frames <= kMostFrames && square(similarity.matrix) &&
           (similarity.shifts.empty() || square(similarity.shifts)) && isOctave(similarity.bins) &&
           std::ssize(similarity.silent) == frames && std::ssize(similarity.columnMeans) == frames &&
           allWithin<float>(similarity.matrix.cells(), parameter::kPenalty.least, 1) &&
           allWithin<std::uint8_t>(similarity.shifts.cells(), 0, similarity.bins - 1);
}

bool usable(const KnownTiles& tiles) {
    return tiles.places.size() == tiles.sums.cells().size() &&
           std::ranges::all_of(tiles.sums.cells(), [](const TileSums& sums) {
               using Limits = std::numeric_limits<float>;
               return allWithin<float>(sums.score, Limits::lowest(), Limits::max());
           });
}

bool usable(const KeptResult& kept) {
    const auto placed = [&kept](const auto& passage) {
        const Segment frames = passage.frames.value_or(Segment{});
        return isTime(passage.span) && 0 <= frames.first && frames.first <= frames.last &&
               frames.last < kept.axis.frames;
    };
    const auto timed = [](const std::vector<Section>& sections) {
        return std::ranges::all_of(sections, isTime, &Section::span);
    };
    const MethodResult& result = kept.result;
    return usable(kept.axis) && timed(result.sections) &&
           std::ranges::all_of(result.levels, timed, &Layer::sections) &&
           isTime(result.chorus.value_or(Chorus{}).span) &&
           (!result.search || result.search == SearchKind::Exact || result.search == SearchKind::Fast) &&
           std::ranges::all_of(result.thumbnails, [&](const Thumbnail& thumbnail) {
               return placed(thumbnail) && std::ranges::all_of(thumbnail.repetitions, placed) &&
                      std::ranges::all_of(thumbnail.parts, isTime);
           });
}

}  // namespace

template <CacheEntry Entry>
std::string packed(const Entry& entry, const Task& task) {
    Packer packer(task);
    packer.put(entry);
    return packer.take();
}

template <CacheEntry Entry>
std::optional<Entry> unpacked(std::string_view bytes, const Task& task) {
    try {
        Unpacker unpacker(bytes, task);
        auto entry = unpacker.next<Entry>();
        return unpacker.done() && usable(entry) ? std::optional(std::move(entry)) : std::nullopt;
    } catch (const Damaged&) {
        return {};
    }
}

template std::string packed(const KeptChroma&, const Task&);
template std::string packed(const Similarity&, const Task&);
template std::string packed(const KnownTiles&, const Task&);
template std::string packed(const KeptResult&, const Task&);
template std::optional<KeptChroma> unpacked(std::string_view, const Task&);
template std::optional<Similarity> unpacked(std::string_view, const Task&);
template std::optional<KnownTiles> unpacked(std::string_view, const Task&);
template std::optional<KeptResult> unpacked(std::string_view, const Task&);

}  // namespace refrain
