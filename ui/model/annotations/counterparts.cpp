#include "ui/model/annotations/counterparts.h"

#include <numeric>

#include "engine/evaluation/labels.h"
#include "engine/evaluation/overlap.h"
#include "engine/features/kinds.h"
#include "engine/fitness/path_tempo.h"
#include "ui/model/core/indices.h"
#include "ui/model/document/passage.h"

namespace refrain::ui {
namespace {

/// Of a section, beside the boundary whose moment is sought.
constexpr Seconds kCompared{8};

/// The first of `sections` whose overlap with `span` has at least this F-measure.
std::optional<int> sectionLike(std::span<const Section> sections, TimeSpan span, double least) {
    return indexWhere(sections,
                      [=](const Section& each) { return overlapScore(span, each.span).f() >= least; });
}

/// Those of the form first, if `span` is one of its sections.
std::vector<TimeSpan> knownRepetitions(TimeSpan span, std::span<const Section> form, const Part* part,
                                       const Task& task) {
    std::vector<TimeSpan> found;
    if (const auto own = sectionLike(form, span, 0.95); own && isMusic(stemOf(form[*own].label))) {
        for (const Section& section : form) {
            if (section.label == form[*own].label) {
                found.push_back(section.span);
            }
        }
    }
    for (const Repetition& each :
         part != nullptr ? passageIn(*part->scape, span, task).repetitions : std::vector<Repetition>()) {
        if (!isDoubtful(each)) {
            found.push_back(each.span);
        }
    }
    return found;
}

/// The section that `span` mostly is, or else `span` with its ends on any boundaries near them.
TimeSpan fittedTo(const Layer& layer, TimeSpan span) {
    if (const auto index = sectionLike(layer.sections, span, 0.7)) {
        return layer.sections[*index].span;
    }
    const Seconds reach = std::min(span.length() / 4, Seconds(3));
    return {boundaryNear(layer, span.start, reach).value_or(span.start),
            boundaryNear(layer, span.end, reach).value_or(span.end)};
}

/// A moment of one passage, and a guess at the same one in a repetition.
struct MomentMatch {
    Seconds moment{};
    Seconds inward{};  ///< How much of the passage is compared; below 0 if that lies before the moment.
    Seconds guess{};
    double tempo = 1;
    double semitones = 0;
};

/// The stretch from `first` on, at a `step` of frames and turned by `shift` bins, with mean 0 and length 1.
std::vector<float> patternOf(const FeatureSeries& series, Frame first, double step, int frames, int shift) {
    const int bins = series.values.columns();
    std::vector<float> pattern(static_cast<std::size_t>(frames) * bins);
    for (int index = 0; index < frames; ++index) {
        const Frame frame =
            std::clamp(first + static_cast<Frame>(std::lround(index * step)), 0, series.axis.frames - 1);
        const auto row = std::span(pattern).subspan(static_cast<std::size_t>(index) * bins, bins);
        for (int bin = 0; bin < bins; ++bin) {
            row[bin] = std::sqrt(std::max(series.values(frame, wrapped(bin + shift, bins)), 0.0F));
        }
        if (bins > 1) {
            normalise(row);
        }
    }
    const float mean =
        std::accumulate(pattern.begin(), pattern.end(), 0.0F) / static_cast<float>(pattern.size());
    std::ranges::for_each(pattern, [mean](float& value) { value -= mean; });
    normalise(pattern);
    return pattern;
}

/// Improves the guess by up to `reach`, to where `series` is most like itself at the moment.
void refine(MomentMatch& match, const FeatureSeries& series, Seconds reach) {
    const TimeAxis& axis = series.axis;
    const int frames = std::max(2, axis.framesIn(std::chrono::abs(match.inward)));
    const double direction = match.inward > Seconds(0) ? 1 : -1;
    const auto shift = static_cast<int>(std::lround(match.semitones * series.values.columns() / 12));
    const Frame own = axis.frameAt(match.moment);
    const Frame first = axis.frameAt(match.guess) - axis.framesIn(reach) - 1;
    const std::vector<float> pattern = patternOf(series, own, direction, frames, 0);
    double most = 0;
    for (const double tempo : {1.0, match.tempo, match.tempo * 0.97, match.tempo * 1.03}) {
        std::vector<double> likeness;
        for (Frame frame = first; frame <= first + 2 * axis.framesIn(reach) + 2; ++frame) {
            const std::vector<float> other = patternOf(series, frame, direction / tempo, frames, shift);
            likeness.push_back(std::inner_product(pattern.begin(), pattern.end(), other.begin(), 0.0));
        }
        const auto best = std::max_element(likeness.begin() + 1, likeness.end() - 1);
        if (const double bend = 2 * best[0] - best[-1] - best[1];
            best[0] > most && best[0] > std::max(best[-1], best[1])) {
            // The top of the parabola through the three lies between the frames.
            const double frame =
                first + static_cast<double>(best - likeness.begin()) + (best[1] - best[-1]) / (2 * bend);
            most = best[0];
            match.guess = match.moment + Seconds((frame - own) / axis.rate);
            match.tempo = tempo;
        }
    }
}

/// By the median of what the cells near the moment say, as a path's first steps often stray.
MomentMatch matchAlong(const Path& path, const Similarity& similarity, TimeSpan span, Edge edge) {
    const TimeAxis& axis = similarity.axis;
    MomentMatch match{.moment = edgeOf(span, edge),
                      .inward = std::min(span.length(), kCompared) * (edge == Edge::Start ? 1 : -1),
                      .tempo = supportedTempo(similarity.matrix, path).value_or(1)};
    std::vector<Seconds> guesses;
    for (const Cell& cell : path.cells) {
        if (const Seconds since = axis.timeOf(cell.column) - match.moment;
            std::chrono::abs(since) <= 1.5 * kCompared || guesses.empty()) {
            guesses.push_back(axis.timeOf(cell.row) - since / match.tempo);
        }
    }
    const auto median = guesses.begin() + std::ssize(guesses) / 2;
    std::ranges::nth_element(guesses, median);
    match.guess = *median;
    return match;
}

/// Null for a table, and for a recording that can no longer be read.
std::shared_ptr<const FeatureSeries> onsetsOf(Pipeline pipeline, const Task& task) {
    try {
        return pipeline.kind() == InputKind::Recording ? pipeline.extract({onsetFeature()}, task).front()
                                                       : nullptr;
    } catch (const InputError&) {
        return nullptr;
    }
}

/// Each repetition of `span` with the moment that it has for the `edge` of `span`.
std::vector<std::pair<Repetition, Seconds>> momentsInRepetitions(TimeSpan span, Edge edge, const Part& part,
                                                                 const FeatureSeries* onsets,
                                                                 const Task& task) {
    const Passage passage = passageIn(*part.scape, span, task);
    std::vector<std::pair<Repetition, Seconds>> moments;
    for (const Path& path : passage.paths) {
        task.check();
        const auto listed = passage.repetitionAt(passage.axis.spanOf(path.induced()).centre());
        if (!listed || listed == passage.ownRepetition()) {
            continue;
        }
        MomentMatch match = matchAlong(path, *part.scape->similarity(), span, edge);
        match.semitones = passage.repetitions[*listed].semitones.value_or(0);
        if (part.chroma) {
            refine(match, *part.chroma, Seconds(1));
        }
        if (onsets != nullptr) {
            match.inward /= 2;
            refine(match, *onsets, Seconds(0.1));
        }
        moments.emplace_back(passage.repetitions[*listed], match.guess);
    }
    return moments;
}

}  // namespace

std::vector<Section> labelsForRepetitions(const Layer& layer, int index, const std::string& oldLabel,
                                          std::span<const Section> form, const Part* part, const Task& task) {
    const Section& own = layer.sections[index];
    std::vector<Section> labels;
    for (const TimeSpan repetition : knownRepetitions(own.span, form, part, task)) {
        const TimeSpan span = fittedTo(layer, repetition);
        const auto meets = [span](const Section& each) { return overlap(each.span, span) > kSameBoundary; };
        // No boundary is taken away, and whoever has set some without labels does not want more.
        const auto resists = [&](const Section& each) {
            const bool holdsIt = overlap(each.span, span) >= span.length() - kSameBoundary;
            return meets(each) &&
                   (each.label.empty() ? each.span != span : each.label != oldLabel || !holdsIt);
        };
        if (span.length() >= kShortestSection && std::ranges::none_of(layer.sections, resists) &&
            std::ranges::none_of(labels, meets)) {
            labels.push_back({span, own.label});
        }
    }
    return labels;
}

std::vector<BoundaryMove> movesForRepetitions(const Layer& layer, int index, Edge edge, Seconds reach,
                                              const Part& part, const Task& task) {
    const Section& own = layer.sections[index];
    const auto onsets = onsetsOf(part.pipeline, task);
    std::vector<BoundaryMove> moves;
    // A repetition that is cut short or goes on otherwise has no path for the whole, but one for the near
    // end.
    const Seconds reachOfEnd = std::min(own.span.length(), kCompared);
    const TimeSpan end = edge == Edge::Start ? TimeSpan{own.span.start, own.span.start + reachOfEnd}
                                             : TimeSpan{own.span.end - reachOfEnd, own.span.end};
    for (const TimeSpan span : {own.span, end}) {
        for (const auto& found : momentsInRepetitions(span, edge, part, onsets.get(), task)) {
            // Without labels, only the path says that a section is the same part.
            const auto isSamePart = [&](const Section& each) {
                const Seconds time = edgeOf(each.span, edge);
                return &each != &own && overlap(each.span, found.first.span) > Seconds(0) &&
                       std::ranges::count(moves, time, &BoundaryMove::from) == 0 &&
                       std::chrono::abs(time - found.second) <= std::min(reach, each.span.length() / 2) &&
                       (own.label.empty() ? !isDoubtful(found.first)
                                          : stemOf(each.label) == stemOf(own.label));
            };
            if (const auto other = indexWhere(layer.sections, isSamePart)) {
                moves.push_back({edgeOf(layer.sections[*other].span, edge), found.second});
            }
        }
    }
    return moves;
}

}  // namespace refrain::ui
