#include "ui/model/document/passage.h"

#include "engine/evaluation/overlap.h"
#include "engine/fitness/path_tempo.h"
#include "engine/methods/auto/repetitions.h"
#include "ui/model/core/indices.h"

namespace refrain::ui {
namespace {

constexpr double kNearlyAll = 0.8;

/// Stands in for the path of a repetition that was found by other means.
Path straightPath(Segment rows, Segment columns) {
    Path path;
    for (Frame step = 0; step < columns.length(); ++step) {
        const Frame row = step * (rows.length() - 1) / std::max(columns.length() - 1, 1);
        path.cells.push_back({rows.first + row, columns.first + step});
    }
    return path;
}

}  // namespace

std::optional<int> Passage::repetitionAt(Seconds time) const {
    const std::optional<int> own = span.contains(time) ? ownRepetition() : std::nullopt;
    return own ? own
               : indexWhere(repetitions, [time](const Repetition& each) { return each.span.contains(time); });
}

std::optional<int> Passage::ownRepetition() const {
    return indexWhere(repetitions, [this](const Repetition& each) { return each.span == span; });
}

std::optional<double> Passage::shareOf(const Repetition& repetition) const {
    std::optional<double> share;
    for (const FitnessTerms::PathScore& path : terms.paths) {
        if (repetition.span.contains(path.span.centre()) && terms.sums.score > 0) {
            share = share.value_or(0) + path.score / terms.sums.score;
        }
    }
    return share;
}

Passage passageOf(TimeSpan span, const Similarity& similarity, const PathFamily& family,
                  std::vector<Repetition> listed) {
    const TimeAxis& axis = similarity.axis;
    Passage passage{span, family.fitness,
                    listed.empty() ? thumbnailOf(similarity, family).repetitions : std::move(listed), axis};
    passage.terms = {family.sums, family.segment.length()};
    for (const Path& path : family.paths) {
        passage.terms.paths.push_back(
            {axis.spanOf(path.induced()), scoreAlong(similarity.matrix, path.cells),
             overlapScore(axis.spanOf(family.segment), axis.spanOf(path.induced())).f() >= kNearlyAll});
    }
    std::ranges::copy_if(family.paths, std::back_inserter(passage.paths), [&](const Path& path) {
        return passage.repetitionAt(axis.spanOf(path.induced()).centre()).has_value();
    });
    PathFamily judged{.segment = family.segment};
    for (const Repetition& repetition : passage.repetitions) {
        const auto own = std::ranges::find_if(passage.paths, [&](const Path& path) {
            return repetition.span.contains(axis.spanOf(path.induced()).centre());
        });
        judged.paths.push_back(own != passage.paths.end()
                                   ? *own
                                   : straightPath(axis.segmentOf(repetition.span), family.segment));
    }
    const bool areJudged = std::ranges::all_of(
        passage.repetitions, [](const Repetition& each) { return each.confidence.has_value(); });
    const std::vector<double> confidences =
        areJudged ? std::vector<double>() : automatic::confidencesOf(similarity, judged);
    for (std::size_t index = 0; index < passage.repetitions.size(); ++index) {
        Repetition& repetition = passage.repetitions[index];
        if (!repetition.confidence) {
            repetition.confidence = confidences[index];
        }
        // A return in another piece has no path in this matrix.
        if (repetition.tempo && axis.extent.contains(repetition.span.centre())) {
            repetition.tempo = supportedTempo(similarity.matrix, judged.paths[index]);
        }
    }
    if (const auto own = indexWhere(passage.repetitions, [span](const Repetition& each) {
            return overlapScore(span, each.span).f() >= kNearlyAll;
        })) {
        passage.repetitions[*own].span = span;
    }
    return passage;
}

Passage passageIn(const ScapePlot& plot, TimeSpan span, const Task& task, std::vector<Repetition> listed) {
    const Similarity& similarity = *plot.similarity();
    return passageOf(
        span, similarity,
        optimalPathFamily(similarity.matrix, similarity.axis.segmentOf(span), plot.steps(), task),
        std::move(listed));
}

}  // namespace refrain::ui
