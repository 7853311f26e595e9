#include "ui/model/annotations/lane_scores.h"

#include "engine/analysis/report.h"
#include "engine/evaluation/families.h"

namespace refrain::ui {
namespace {

Estimate estimateOf(const Lane& lane, LabelMatch match) {
    if (lane.analysis) {
        return estimateOf(annotationOf(*lane.analysis), match);
    }
    Estimate estimate = estimateOf(lane.layer->sections, match);
    if (lane.kind == Lane::Kind::Family) {
        estimate.form.clear();
    }
    return estimate;
}

/// The lane `reference`, and the annotations that nest with it.
Levels levelsAmong(std::span<const Lane> lanes, int reference) {
    Annotation annotation{{*lanes[reference].layer}};
    for (const Lane& lane : lanes) {
        if (!lane.analysis && lane.kind == lanes[reference].kind) {
            annotation.layers.push_back(*lane.layer);
        }
    }
    return levelsOf(annotation, 0);
}

}  // namespace

LaneScores::LaneScores(const Lanes& lanes, const Selection& selection, JobTracker& jobs)
    : lanes_(lanes), selection_(selection) {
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
    if (!reference || lanes_.all().size() < 2) {
        return {};
    }
    const auto current = lanes_.current();
    return current && current->lane != *reference ? current->lane : static_cast<int>(*reference == 0);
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
    worker_.start([this, lanes = lanes_.all(), reference = *reference, front = scoredLane_,
                   match = match_](const Job& job) {
        const std::vector<Section>& truth = lanes[reference].layer->sections;
        const Levels levels = levelsAmong(lanes, reference);
        std::vector<Scores> scores(lanes.size());
        std::vector<TimeSpan> differing;
        for (int index = 0; index < std::ssize(lanes) && !truth.empty(); ++index) {
            job.task().check();
            const Lane& lane = lanes[index];
            // Of the many layers that a file may hold, only the one in front is shown.
            if (index == front || lane.analysis) {
                const Estimate estimate = estimateOf(lane, match);
                scores[index] = compare(truth, estimate, match,
                                        std::ranges::count(levels, estimate.form) > 0 ? Levels() : levels);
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
