#include "ui/model/annotations/snap_points.h"

#include <numeric>

#include "engine/features/kinds.h"
#include "ui/model/jobs/priority.h"

namespace refrain::ui {
namespace {

/// The frames that stand out from their neighbours, from the second around them and from the whole.
std::vector<Frame> peaksOf(std::span<const float> strength, const TimeAxis& axis) {
    const auto around = [&](Frame frame, Seconds reach) {
        const Frame first = std::max(frame - axis.framesIn(reach), 0);
        return strength.subspan(first, std::min(frame + axis.framesIn(reach) + 1, axis.frames) - first);
    };
    const auto meanOf = [](std::span<const float> values) {
        return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
    };
    const double floor = meanOf(strength) / 2;
    std::vector<Frame> peaks;
    for (Frame frame = 0; frame < axis.frames; ++frame) {
        if (&*std::ranges::max_element(around(frame, Seconds(0.04))) == &strength[frame] &&
            strength[frame] > floor + 1.3 * meanOf(around(frame, Seconds(0.5)))) {
            peaks.push_back(frame);
        }
    }
    return peaks;
}

/// Where the treble rises most sharply near `time`, which a frame of the onsets gives only to 12 ms. A soft
/// onset stays at `time`.
Seconds attackNear(const Recording& recording, Seconds time) {
    constexpr Seconds kSide{0.01};
    constexpr Seconds kReach{0.025};
    constexpr double kLeastRise = 2;
    const auto [rate, channels] = recording.format();
    const Samples first = Samples::at(time - kReach - kSide, rate);
    const std::int64_t side = Samples::at(kSide, rate).count();
    std::vector<double> energyBefore(Samples::at(2 * (kReach + kSide), rate).count());
    std::vector<float> samples(energyBefore.size() * channels);
    recording.read(first, samples);
    for (std::size_t index = channels; index < samples.size(); ++index) {
        const double change = samples[index] - samples[index - channels];
        energyBefore[index / channels] += change * change;
    }
    std::partial_sum(energyBefore.begin(), energyBefore.end(), energyBefore.begin());
    double sharpest = kLeastRise;
    for (std::int64_t at = side; at + side < std::ssize(energyBefore); ++at) {
        const double rise = (energyBefore[at + side] - energyBefore[at]) /
                            (energyBefore[at] - energyBefore[at - side] + 1e-3 * energyBefore.back());
        if (rise > sharpest) {
            sharpest = rise;
            time = (first + Samples(at)).time(rate);
        }
    }
    return std::max(time, Seconds(0));
}

}  // namespace

SnapPoints::SnapPoints(const Document& document, const Viewport& viewport, const Lanes& lanes,
                       JobTracker& jobs)
    : document_(document), lanes_(lanes) {
    jobs.watch(worker_, JobTracker::Kind::Awaited, "snap");
    connect(&viewport, &Viewport::optionsChanged, this, [this, &viewport] {
        if (std::exchange(target_, viewport.options().snap) != viewport.options().snap) {
            restart();
        }
    });
    connect(&document, &Document::analyzingChanged, this, &SnapPoints::restart);
    connect(&lanes, &Lanes::changed, this, &SnapPoints::followLanes);
    connect(&lanes, &Lanes::currentChanged, this, &SnapPoints::followLanes);
}

Seconds SnapPoints::snapped(Seconds time, Seconds reach) const {
    Seconds nearest = time;
    for (auto point = std::ranges::lower_bound(points_, time - reach);
         point != points_.end() && *point <= time + reach; ++point) {
        reach = std::chrono::abs(*point - time);
        nearest = *point;
    }
    return nearest;
}

Seconds SnapPoints::snapped(Seconds time) const {
    // Half of the slowest beat; a tap's lag; and as far as two annotators differ on one boundary.
    return snapped(time, Seconds(target_ == SnapTarget::Beats    ? 0.5
                                 : target_ == SnapTarget::Onsets ? 0.25
                                                                 : 1.5));
}

std::optional<Seconds> SnapPoints::next(Seconds time, int steps) const {
    // A computed boundary lies on its beat only to a frame or two.
    const Seconds here = target_ == SnapTarget::Lanes ? kSameBoundary : Seconds(0.03);
    const auto after = std::ranges::upper_bound(points_, time + steps * here);
    if (after == (steps > 0 ? points_.end() : points_.begin())) {
        return {};
    }
    return steps > 0 ? *after : *std::prev(after);
}

void SnapPoints::followLanes() {
    if (target_ != SnapTarget::Lanes) {
        return;
    }
    const LevelRange own = lanes_.current() && lanes_.currentLane()->editable()
                               ? levelsAround(lanes_.all(), lanes_.front())
                               : LevelRange();
    std::vector<Seconds> points;
    for (int index = 0; const Lane& lane : lanes_.all()) {
        if (!own.contains(index++) && !lane.traits.hidden) {
            std::ranges::copy(boundaryTimesOf(*lane.layer), std::back_inserter(points));
        }
    }
    std::ranges::sort(points);
    set(std::move(points));
}

void SnapPoints::restart() {
    worker_.abandon();
    set({});
    followLanes();
    if ((target_ != SnapTarget::Beats && target_ != SnapTarget::Onsets) ||
        !document_.holds(InputKind::Recording) || document_.analyzing()) {
        return;
    }
    const std::span<const Part> all = document_.parts().all();
    worker_.start([this, recording = document_.recording(), parts = std::vector(all.begin(), all.end()),
                   beats = target_ == SnapTarget::Beats](const Job& job) {
        lowerPriority();
        std::vector<Seconds> points;
        for (Part part : parts) {
            const auto series =
                part.pipeline.extract({beats ? beatFeature() : onsetFeature()}, job.task()).front();
            for (const Frame frame : peaksOf(series->values.cells(), series->axis)) {
                job.task().check();
                points.push_back(attackNear(*recording, series->axis.timeOf(frame)));
            }
        }
        std::ranges::sort(points);
        job.post([this, points] { set(points); });
    });
}

void SnapPoints::set(std::vector<Seconds> points) {
    if (points != points_) {
        points_ = std::move(points);
        emit changed();
    }
}

}  // namespace refrain::ui
