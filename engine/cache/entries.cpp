#include "engine/cache/entries.h"

#include <algorithm>
#include <sstream>

#include <cereal/cereal.hpp>
#include <cereal/types/chrono.hpp>
#include <cereal/types/optional.hpp>
#include <cereal/types/string.hpp>
#include <cereal/types/utility.hpp>
#include <cereal/types/vector.hpp>

#include "engine/cache/archive.h"
#include "engine/stages/pipeline.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {

// A structured binding stops compiling when its struct gains a member, so none can be forgotten here.
#define REFRAIN_FIELDS(Type, ...)                                         \
    template <class Archive>                                              \
    void serialize(Archive& archive, std::type_identity_t<Type>& whole) { \
        auto& [__VA_ARGS__] = whole;                                      \
        archive(__VA_ARGS__);                                             \
    }

REFRAIN_FIELDS(TimeSpan, start, end)
REFRAIN_FIELDS(Segment, first, last)
REFRAIN_FIELDS(TimeAxis, extent, rate, frames)
REFRAIN_FIELDS(FeatureSeries, axis, values, silent, tuningCents, warnings)
REFRAIN_FIELDS(CachedFeature, series, file)
REFRAIN_FIELDS(Similarity, axis, matrix, shifts, bins, silent, columnMeans)
REFRAIN_FIELDS(Tile, first, last)
REFRAIN_FIELDS(KnownTiles, places, sums)
REFRAIN_FIELDS(Fitness, value, score, normalizedScore, coverage, normalizedCoverage)
REFRAIN_FIELDS(Repetition, span, frames, tempo, semitones, score, confidence)
REFRAIN_FIELDS(Thumbnail, span, frames, fitness, repetitions, parts, label, figures)
REFRAIN_FIELDS(Section, span, label, role, comment)
REFRAIN_FIELDS(Layer, name, sections)
REFRAIN_FIELDS(Chorus, span, confidence)
REFRAIN_FIELDS(Piece, span, thumbnails, chorus, song, title)
REFRAIN_FIELDS(TimeCurve, title, x, values, marks, about)
REFRAIN_FIELDS(Picture, title, xLabel, yLabel, x, y, values, curves)
REFRAIN_FIELDS(MethodResult, thumbnails, sections, levels, chorus, song, search, pieces, pictures, warnings,
               chosen, obstacle)
REFRAIN_FIELDS(CachedResult, axis, result, file)

namespace {

constexpr float kLargestFloat = std::numeric_limits<float>::max();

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

bool usable(const CachedFeature& cached) {
    const auto& [axis, values, silent, tuningCents, warnings] = cached.series;
    const bool isChroma = !silent.empty();
    return usable(axis) && values.rows() == axis.frames &&
           allWithin(values.cells(), isChroma ? 0 : -kLargestFloat, kLargestFloat) &&
           (!isChroma ||
            (axis.rate == kChromaRate && isOctave(values.columns()) && std::ssize(silent) == axis.frames));
}

bool usable(const Similarity& similarity) {
    const Frame frames = similarity.axis.frames;
    const auto square = [frames](const auto& grid) {
        return grid.rows() == frames && grid.columns() == frames;
    };
    return usable(similarity.axis) && frames <= kMostFrames && square(similarity.matrix) &&
           (similarity.shifts.empty() || square(similarity.shifts)) && isOctave(similarity.bins) &&
           std::ssize(similarity.silent) == frames && std::ssize(similarity.columnMeans) == frames &&
           allWithin<float>(similarity.columnMeans, -kLargestFloat, kLargestFloat) &&
           allWithin<float>(similarity.matrix.cells(), parameter::kPenalty.least, 1) &&
           allWithin<std::uint8_t>(similarity.shifts.cells(), 0, similarity.bins - 1);
}

bool usable(const KnownTiles& tiles) {
    return tiles.places.size() == tiles.sums.cells().size() &&
           std::ranges::all_of(tiles.sums.cells(), [](const TileSums& sums) {
               return allWithin<float>(sums.score, -kLargestFloat, kLargestFloat);
           });
}

bool usable(const CachedResult& kept) {
    const auto placed = [&kept](const auto& passage) {
        const Segment frames = passage.frames.value_or(Segment{});
        return isTime(passage.span) && 0 <= frames.first && frames.first <= frames.last &&
               frames.last < kept.axis.frames;
    };
    const auto timed = [](const std::vector<Section>& sections) {
        return std::ranges::all_of(sections, isTime, &Section::span);
    };
    const auto found = [&](const auto& part) {
        return isTime(part.chorus.value_or(Chorus{}).span) &&
               std::ranges::all_of(part.thumbnails, [&](const Thumbnail& thumbnail) {
                   return placed(thumbnail) && std::ranges::all_of(thumbnail.repetitions, placed) &&
                          std::ranges::all_of(thumbnail.parts, isTime);
               });
    };
    const auto isPiece = [&](const Piece& piece) {
        return found(piece) &&
               overlap(piece.span, kept.axis.extent) >= std::max(piece.span.length(), Seconds(1));
    };
    const MethodResult& result = kept.result;
    return usable(kept.axis) && timed(result.sections) &&
           std::ranges::all_of(result.levels, timed, &Layer::sections) &&
           (!result.search || result.search == SearchKind::Exact || result.search == SearchKind::Fast) &&
           found(result) && std::ranges::all_of(result.pieces, isPiece);
}

}  // namespace

template <CacheEntry Entry>
std::string packed(const Entry& entry, const Task& task) {
    std::ostringstream stream;
    ArchiveWriter(stream, task)(entry);
    return std::move(stream).str();
}

template <CacheEntry Entry>
std::optional<Entry> unpacked(std::string bytes, const Task& task) {
    const std::size_t size = bytes.size();
    std::istringstream stream(std::move(bytes));
    Entry entry;
    try {
        ArchiveReader(stream, size, task)(entry);
    } catch (const cereal::Exception&) {
        return {};
    }
    return stream.peek() == EOF && usable(entry) ? std::optional(std::move(entry)) : std::nullopt;
}

template std::string packed(const CachedFeature&, const Task&);
template std::string packed(const Similarity&, const Task&);
template std::string packed(const KnownTiles&, const Task&);
template std::string packed(const CachedResult&, const Task&);
template std::optional<CachedFeature> unpacked(std::string, const Task&);
template std::optional<Similarity> unpacked(std::string, const Task&);
template std::optional<KnownTiles> unpacked(std::string, const Task&);
template std::optional<CachedResult> unpacked(std::string, const Task&);

}  // namespace refrain
