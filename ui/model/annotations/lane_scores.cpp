#include "ui/model/annotations/lane_scores.h"

#include <numeric>

#include "engine/analysis/report.h"
#include "engine/evaluation/families.h"
#include "ui/model/core/indices.h"

namespace refrain::ui {
namespace {

/// The levels that the annotation `lane` is one of: those that it is nested with, or else the lanes of its
/// file that happen to nest with it.
Levels levelsAmong(std::span<const Lane> lanes, int lane) {
    const LevelRange range = levelsAround(lanes, lane);
    Annotation annotation{completeLevelsOf(lanes, range)};
    if (range.size() > 1) {
        annotation.hierarchies = {std::vector<std::size_t>(range.size())};
        std::iota(annotation.hierarchies[0].begin(), annotation.hierarchies[0].end(), 0);
    }
    for (const Lane& other : lanes) {
        if (range.size() == 1 && other.isAnnotation() && !other.traits.markers &&
            other.traits.source == lanes[lane].traits.source) {
            annotation.layers.push_back(*other.layer);
        }
    }
    return levelsOf(annotation, 0);
}

std::vector<Section> scoredSectionsOf(std::span<const Lane> lanes, int lane) {
    const LevelRange range = levelsAround(lanes, lane);
    return completeLevelsOf(lanes, range)[lane - range.first].sections;
}

Estimate estimateOf(std::span<const Lane> lanes, int index, std::optional<TimeSpan> range, LabelMatch match) {
    const Lane& lane = lanes[index];
    if (lane.analysis) {
        return estimateOf(annotationOf(*lane.analysis), match);
    }
    const std::vector<Section> sections = scoredSectionsOf(lanes, index);
    Estimate estimate = estimateOf(range ? cutTo(sections, *range) : sections, match);
    estimate.range = range;
    if (lane.kind == Lane::Kind::Family) {
        estimate.form.clear();
    } else if (levelsAround(lanes, index).size() > 1) {
        estimate.levels = levelsAmong(lanes, index);
    }
    return estimate;
}

}  // namespace

LaneScores::LaneScores(const Document& document, const Lanes& lanes, const Selection& selection,
                       JobTracker& jobs)
    : document_(document), lanes_(lanes), selection_(selection) {
    jobs.watch(worker_, JobTracker::Kind::Quiet);
    connect(&lanes, &Lanes::changed, this, &LaneScores::recompute);
    connect(&lanes, &Lanes::currentChanged, this, [this] {
        if (estimateLane() != scoredLane_) {
            recompute();
        }
    });
}

void LaneScores::setMatch(LabelMatch match) {
    if (match != match_) {
        match_ = match;
        recompute();
    }
}

std::optional<int> LaneScores::estimateLane() const {
    const std::optional<int> reference = lanes_.referenceLane();
    if (!reference) {
        return {};
    }
    const std::vector<Lane>& all = lanes_.all();
    const auto suits = [&, levels = levelsAround(all, *reference)](const Lane& lane) {
        return !lane.traits.markers && !levels.contains(static_cast<int>(&lane - all.data()));
    };
    return lanes_.current() && suits(*lanes_.currentLane()) ? lanes_.front() : indexWhere(all, suits);
}

Scores LaneScores::scoresOf(int lane) const {
    return lane >= 0 && lane < std::ssize(scores_) ? scores_[lane] : Scores{};
}

std::optional<double> LaneScores::selectionScore() const {
    if (referenceFamily_.empty() || !selection_.span()) {
        return {};
    }
    return bestOverlap(referenceFamily_, *selection_.span()).f();
}

void LaneScores::recompute() {
    scoredLane_ = estimateLane();
    const std::optional<int> reference = lanes_.referenceLane();
    if (!reference || scores_.size() != lanes_.all().size()) {
        scores_.clear();
        disagreement_.clear();
        referenceFamily_.clear();
        emit changed();
    }
    if (!reference) {
        worker_.abandon();
        return;
    }
    worker_.start([this, lanes = lanes_.all(), reference = *reference, front = scoredLane_, match = match_,
                   range = range()](const Job& job) {
        const std::vector<Section> whole = scoredSectionsOf(lanes, reference);
        const std::vector<Section> truth = range ? cutTo(whole, *range) : whole;
        const Levels levels = levelsAmong(lanes, reference);
        std::vector<Scores> scores(lanes.size());
        std::vector<TimeSpan> differing;
        for (int index = 0; index < std::ssize(lanes) && !truth.empty(); ++index) {
            job.task().check();
            const Lane& lane = lanes[index];
            // Of the many layers that a file may hold, only the one in front is shown.
            if (index == front || lane.analysis) {
                const Estimate estimate = estimateOf(lanes, index, range, match);
                // A lane of the reference's file may be one of its levels, and is not scored against itself.
                const bool isLevel = lane.isAnnotation() && levelsAround(lanes, reference).size() == 1 &&
                                     std::ranges::count(levels, estimate.form) > 0;
                scores[index] = compare(truth, estimate, match, isLevel ? Levels() : levels);
                if (index == front && !estimate.form.empty()) {
                    differing = refrain::disagreement(truth, estimate.form, match);
                }
            }
        }
        job.post([this, scores, differing, families = repeatedFamilies(truth, match)] {
            scores_ = scores;
            disagreement_ = differing;
            referenceFamily_ = families.empty() ? std::vector<TimeSpan>() : families.front().spans;
            emit changed();
        });
    });
}

}  // namespace refrain::ui
