#include "engine/evaluation/scores.h"

#include <algorithm>

#include "engine/evaluation/boundaries.h"
#include "engine/evaluation/clustering.h"
#include "engine/evaluation/families.h"
#include "engine/evaluation/form_distance.h"
#include "engine/evaluation/hierarchy.h"

namespace refrain {
namespace {

/// Adds precision, recall and F under the three names.
void add(Scores& scores, PrecisionRecall value, const std::array<std::string_view, 3>& names) {
    scores.insert(scores.end(),
                  {{names[0], value.precision}, {names[1], value.recall}, {names[2], value.f()}});
}

void addThumbnailScores(Scores& scores, std::span<const Section> reference, const Estimate& estimate,
                        LabelMatch match) {
    const TimeSpan thumbnail = estimate.thumbnail.value_or(TimeSpan{});
    const std::vector<TimeSpan> choruses = chorusesOf(reference);
    const std::vector<Family> families = repeatedFamilies(reference, match);
    if (!families.empty()) {
        add(scores, bestOverlap(families.front().spans, thumbnail),
            {"Thumbnail Precision", "Thumbnail Recall", score::kThumbnailF});
        const std::optional<ThumbnailCase> found = thumbnailCase(reference, thumbnail, match);
        for (std::size_t index = 0; index + 1 < score::kAccuracies.size(); ++index) {
            scores.push_back(
                {score::kAccuracies[index], found == static_cast<ThumbnailCase>(index) ? 1.0 : 0.0});
        }
        scores.push_back({score::kAccuracies.back(), found ? 1.0 : 0.0});
    }
    if (choruses.size() >= 2) {
        add(scores, bestOverlap(choruses, estimate.chorus.value_or(TimeSpan{})),
            {"Chorus Precision", "Chorus Recall", score::kChorusF});
    }
    if (!choruses.empty() || !families.empty()) {
        // These were made for a method that names no chorus, so a thumbnail may stand for one.
        const PrecisionRecall frames = choruses.empty()
                                           ? frameScore(families.front().spans, thumbnail)
                                           : frameScore(choruses, estimate.chorus.value_or(thumbnail));
        scores.insert(scores.end(), {{"Frame Precision", frames.precision}, {"Frame Recall", frames.recall}});
    }
}

void addBoundaryScores(Scores& scores, std::span<const Section> reference, std::span<const Section> form,
                       LabelMatch match) {
    const std::vector<Seconds> truth = boundariesOf(reference, endOf(reference), match);
    const std::vector<Seconds> found = boundariesOf(form, endOf(reference), match);
    add(scores, boundaryHits(truth, found, Seconds(0.5)),
        {"Precision@0.5", "Recall@0.5", score::kBoundaryFNear});
    add(scores, boundaryHits(truth, found, Seconds(2)), {"Precision@2.0", "Recall@2.0", "F-measure@2.0"});
    add(scores, boundaryHits(truth, found, Seconds(3)), {"Precision@3.0", "Recall@3.0", score::kBoundaryF});
    scores.push_back({"Ref-to-est deviation", medianDeviation(truth, found).count()});
    scores.push_back({"Est-to-ref deviation", medianDeviation(found, truth).count()});
}

void addLabelScores(Scores& scores, const Contingency& table) {
    if (table.samples() < 2) {
        return;
    }
    add(scores, table.pairwise(), {"Pairwise Precision", "Pairwise Recall", score::kPairwiseF});
    scores.insert(scores.end(), {{"Rand Index", table.randIndex()},
                                 {"Adjusted Rand Index", table.adjustedRandIndex()},
                                 {"Mutual Information", table.mutualInformation()},
                                 {"Adjusted Mutual Information", table.adjustedMutualInformation()},
                                 {"Normalized Mutual Information", table.normalizedMutualInformation()}});
    add(scores, table.conditionalEntropyScores(), {"NCE Over", "NCE Under", "NCE F-measure"});
    add(scores, table.vMeasure(), {"V Precision", "V Recall", "V-measure"});
}

/// As if the estimate's range were the whole recording.
Scores compareInRange(std::span<const Section> reference, const Estimate& estimate, LabelMatch match,
                      const Levels& levels) {
    const TimeSpan range = estimate.range.value();
    const auto excerpt = [range](std::span<const Section> sections) {
        return shifted({{}, cutTo(sections, range)}, -range.start).sections;
    };
    const auto excerpts = [&excerpt](Levels all) {
        std::ranges::transform(all, all.begin(), excerpt);
        std::erase(all, std::vector<Section>());
        return all;
    };
    const auto moved = [range](std::optional<TimeSpan> span) {
        return span ? std::optional(TimeSpan{span->start - range.start, span->end - range.start}) : span;
    };
    return compare(excerpt(reference),
                   {excerpt(estimate.form), moved(estimate.thumbnail), moved(estimate.chorus),
                    excerpts(estimate.levels)},
                   match, excerpts(levels));
}

}  // namespace

Estimate estimateOf(std::span<const Section> sections, LabelMatch match) {
    Estimate estimate{.form = {sections.begin(), sections.end()}};
    if (const std::vector<Family> families = repeatedFamilies(sections, match); !families.empty()) {
        estimate.thumbnail = families.front().spans.front();
    }
    if (const std::vector<TimeSpan> choruses = chorusesOf(sections); !choruses.empty()) {
        estimate.chorus = choruses.front();
    }
    return estimate;
}

Estimate estimateOf(const Annotation& annotation, LabelMatch match) {
    Estimate estimate;
    if (const std::optional<Findings>& findings = annotation.findings) {
        estimate = {findings->hasForm ? annotation.layers.front().sections : std::vector<Section>(),
                    findings->thumbnail,
                    findings->chorus,
                    {},
                    findings->range};
    } else if (!annotation.layers.empty()) {
        estimate = estimateOf(annotation.layers.front().sections, match);
    }
    estimate.levels = estimate.form.empty() ? Levels() : levelsOf(annotation, 0);
    return estimate;
}

Scores compare(std::span<const Section> reference, const Estimate& estimate, LabelMatch match,
               const Levels& levels) {
    if (estimate.range) {
        return compareInRange(reference, estimate, match, levels);
    }
    Scores scores;
    addThumbnailScores(scores, reference, estimate, match);
    if (reference.empty() || estimate.form.empty()) {
        return scores;
    }
    addBoundaryScores(scores, reference, estimate.form, match);
    addLabelScores(scores, Contingency(reference, estimate.form, match));
    if (const std::optional<int> edits = structuralInaccuracy(reference, estimate.form, match)) {
        scores.push_back({"Structural Inaccuracy", static_cast<double>(*edits)});
    }
    if (const std::optional<double> share = boundaryInaccuracy(reference, estimate.form, match)) {
        scores.push_back({"Boundary Inaccuracy", *share});
    }
    if (const std::optional<HierarchyScores> ranks =
            hierarchyScores(levels.empty() ? Levels{{reference.begin(), reference.end()}} : levels,
                            estimate.levels.empty() ? Levels{estimate.form} : estimate.levels, match)) {
        add(scores, ranks->reduced, {"T-Precision reduced", "T-Recall reduced", "T-Measure reduced"});
        add(scores, ranks->full, {"T-Precision full", "T-Recall full", "T-Measure full"});
        add(scores, ranks->labels, {"L-Precision", "L-Recall", "L-Measure"});
    }
    return scores;
}

std::span<const std::string_view> scoreNames() {
    // Every score is defined for a form with two choruses, so the names need no second list.
    static const std::vector<std::string_view> kNames = [] {
        const std::vector<Section> form = {{{Seconds(0), Seconds(1)}, "chorus"},
                                           {{Seconds(1), Seconds(2)}, "chorus"}};
        std::vector<std::string_view> names;
        for (const Score& score : compare(form, {form}, LabelMatch::Exact)) {
            names.push_back(score.name);
        }
        return names;
    }();
    return kNames;
}

std::optional<double> valueOf(const Scores& scores, std::string_view name) {
    const auto score = std::ranges::find(scores, name, &Score::name);
    return score == scores.end() ? std::nullopt : std::optional(score->value);
}

}  // namespace refrain
