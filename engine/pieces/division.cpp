#include "engine/pieces/division.h"

#include <fmt/format.h>

#include "engine/annotations/annotation.h"
#include "engine/core/handover.h"
#include "engine/features/kinds.h"

namespace refrain::pieces {
namespace {

/// The pieces are kept as a feature, with the number of its piece in each frame of the chroma, or 0.
FeatureSeries seriesOf(const TimeAxis& axis, const std::vector<TimeSpan>& spans, const Warnings& warnings) {
    FeatureSeries series{.axis = axis, .values = Grid<float>(axis.frames, 1), .warnings = warnings};
    for (float number = 1; const TimeSpan span : spans) {
        const Segment frames = axis.segmentOf(span);
        std::fill_n(&series.values(frames.first, 0), frames.length(), number++);
    }
    return series;
}

/// A piece's span by its frames, so that it is the same to the last bit when it comes from the cache.
TimeSpan onFrames(TimeSpan span, const TimeAxis& axis) { return axis.spanOf(axis.segmentOf(span)); }

std::vector<TimeSpan> spansIn(const FeatureSeries& series) {
    std::vector<TimeSpan> spans;
    const std::span<const float> numbers = series.values.cells();
    for (Frame first = 0, end = 0; first < series.axis.frames; first = end) {
        while (end < series.axis.frames && numbers[end] == numbers[first]) {
            ++end;
        }
        if (numbers[first] > 0) {
            spans.push_back(series.axis.spanOf({first, end - 1}));
        }
    }
    return spans;
}

/// A piece, and where the recording begins.
using Found = std::pair<Pipeline, Seconds>;

/// Lets a finder hear a recording as its features grow, and cuts the pieces from them.
class Divider {
public:
    Divider(Pipeline& whole, PieceChoice choice, std::span<const Section> tracks, const Handover<Found>& hand,
            const Task& task)
        : whole_(whole),
          choice_(choice),
          listed_(!tracks.empty()),
          tracks_(tracks),
          hand_(hand),
          task_(task) {}

    [[nodiscard]] FeatureSeries run() {
        if (whole_.kind() == InputKind::Recording) {
            whole_.stream(recipes_, std::bind_front(&Divider::hear, this), task_);
        } else {
            FeatureStream table({{"table", whole_.chroma({}, task_)}});
            hear(table);
        }
        return std::move(result_);
    }

private:
    static constexpr Frame kChunkRows = 7 * kMomentRows;

    void hear(FeatureStream& stream) {
        const TimeSpan extent = stream.extent();
        if (!finder_) {
            finder_.emplace(extent.start, choice_);
        }
        const TimeAxis open{{extent.start, Seconds::max()}, kChromaRate, std::numeric_limits<Frame>::max()};
        while (rows_ == 0 || open.timeOf(rows_) < extent.end) {
            task_.check();
            const bool isLast = open.timeOf(rows_ + kChunkRows) >= extent.end;
            if (isLast && !stream.ended()) {
                return;
            }
            if (listed_ && !isLast) {
                rows_ += kChunkRows;
                cut(tracksWithin({extent.start, open.timeOf(rows_)}, false), open, stream);
                continue;
            }
            const FeatureList heard = derived(
                stream.excerpt({open.timeOf(rows_), isLast ? extent.end : open.timeOf(rows_ + kChunkRows)}));
            const automatic::Music music = heard.size() > 1
                                               ? automatic::musicOf(*heard[0], std::span(heard).subspan(1))
                                               : automatic::Music{*heard[0]};
            const Frame rows = isLast ? heard[0]->axis.frames : kChunkRows;
            rows_ += rows;
            cut(listed_ ? std::vector<TimeSpan>() : finder_->add(music, rows), open, stream);
        }
        if (stream.ended()) {
            const TimeAxis axis{extent, kChromaRate, rows_};
            cut(listed_ ? tracksWithin(extent, true) : finder_->finish(extent.end), axis, stream);
            if (spans_.empty() && whole_.kind() == InputKind::Recording) {
                whole_.adopt(stream.excerpt(extent));
            }
            result_ = seriesOf(axis, spans_, stream.warnings());
        }
    }

    /// Takes the tracks that are complete in `heard`. Each waits for the next to begin, since one alone is no
    /// piece.
    [[nodiscard]] std::vector<TimeSpan> tracksWithin(TimeSpan heard, bool ended) {
        constexpr Seconds kShortestTrack{1.5};
        std::vector<TimeSpan> spans;
        const auto isHeard = [&](const Section& track) {
            return overlap(track.span, heard) >=
                   (isEndMark(track.label) ? kLeastTrackCalledEnd : kShortestTrack);
        };
        for (; !tracks_.empty(); tracks_ = tracks_.subspan(1)) {
            const Section& track = tracks_.front();
            const bool followed = std::ranges::any_of(tracks_.subspan(1), isHeard);
            if (!followed && !ended) {
                break;
            }
            if (isHeard(track) && (followed || !spans.empty() || !spans_.empty())) {
                spans.push_back(
                    {std::max(track.span.start, heard.start), std::min(track.span.end, heard.end)});
            }
        }
        return spans;
    }

    [[nodiscard]] FeatureList derived(const FeaturesByKey& known) const {
        if (whole_.kind() != InputKind::Recording) {
            return {known.begin()->second};
        }
        const auto find = [&](const std::string& key) {
            return known.contains(key) ? known.at(key) : nullptr;
        };
        return extractFeatures({}, recipes_, {find, [](const auto& /*key*/, const auto& /*series*/) {}},
                               task_);
    }

    void cut(const std::vector<TimeSpan>& spans, const TimeAxis& axis, FeatureStream& stream) {
        for (const TimeSpan found : spans) {
            const TimeSpan span = spans_.emplace_back(onFrames(found, axis));
            Pipeline piece = whole_.piece(span);
            if (whole_.kind() == InputKind::Recording) {
                piece.adopt(stream.excerpt(span));
                stream.forgetBefore(span.end);
            }
            hand_({std::move(piece), axis.extent.start});
        }
    }

    Pipeline& whole_;
    PieceChoice choice_;
    bool listed_;
    std::span<const Section> tracks_;  ///< Those that are still to come.
    const Handover<Found>& hand_;
    const Task& task_;
    std::vector<FeatureRecipe> recipes_ = joinFeatures();
    std::optional<PieceFinder> finder_;
    Frame rows_ = 0;  ///< That the finder has heard.
    std::vector<TimeSpan> spans_;
    FeatureSeries result_;
};

}  // namespace

std::vector<FeatureRecipe> joinFeatures() {
    return {chromaFeature({ChromaKind::Pitch, false}), timbreFeature(), loudnessFeature(), onsetFeature()};
}

std::optional<Division> forEachPiece(Pipeline& whole, PieceChoice choice, std::span<const Section> tracks,
                                     const PieceTaker& take, const Task& task) {
    constexpr std::size_t kPiecesAhead = 4;
    std::string key = fmt::format("pieces {}", static_cast<int>(choice));
    for (const Section& track : tracks) {
        key += fmt::format(" {}:{}", track.span.start.count(), track.span.end.count());
    }
    std::shared_ptr<const FeatureSeries> series = whole.known(key, task);
    const auto deliver = [&take](const Found& found) {
        TimeAxis heard{{found.second, found.first.input().excerpt.range.value().end}, kChromaRate};
        heard.frames = heard.framesIn(heard.extent.length());
        take(found.first, heard);
    };
    if (series) {
        for (const TimeSpan span : spansIn(*series)) {
            task.report("Form", (span.start - series->axis.extent.start) / series->axis.extent.length());
            deliver({whole.piece(span), series->axis.extent.start});
        }
    } else {
        const auto divide = [&](const Handover<Found>& hand, const Task& dividing) {
            series = std::make_shared<FeatureSeries>(Divider(whole, choice, tracks, hand, dividing).run());
        };
        produceAndConsume<Found>(kPiecesAhead, task, divide, deliver);
    }
    if (spansIn(*series).empty()) {
        return std::nullopt;
    }
    whole.adopt({{key, series}});
    return Division{series->axis, series->warnings};
}

}  // namespace refrain::pieces
