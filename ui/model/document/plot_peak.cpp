#include "ui/model/document/plot_peak.h"

#include "engine/evaluation/overlap.h"
#include "engine/stages/stage_parameters.h"

namespace refrain::ui {
namespace {

/// With its exact fitness. A large plot is sampled, and then climbed.
FitnessPeak peakOf(const ScapePlot& plot, const Task& task) {
    constexpr Frame kSamplesASide = 1000;
    const Frame step = runLengthFor(plot.frames(), kSamplesASide);
    Segment best;
    double most = 0;
    for (Frame length = 1; length <= plot.frames(); length += step) {
        task.check();
        for (Frame first = 0; first + length <= plot.frames(); first += step) {
            if (const double value = plot.value(Measure::Fitness, Segment::ofLength(first, length));
                value > most) {
                most = value;
                best = Segment::ofLength(first, length);
            }
        }
    }
    best = nearestPeak(plot, Measure::Fitness, best, step);
    const Similarity& similarity = *plot.similarity();
    return {similarity.axis.spanOf(best),
            optimalPathFamily(similarity.matrix, best, plot.steps(), task).fitness.value};
}

/// How the peak lies in the form that `auto` has found. %1 stands for the peak.
QString placeInForm(TimeSpan peak, const Thumbnail& chosen, const std::vector<Section>& form) {
    static constexpr double kMostly = 0.8;
    const auto matches = [peak](const auto& other) { return overlapScore(peak, other.span).f() >= kMostly; };
    if (matches(chosen)) {
        return PlotPeak::tr(
            "%1 is nearly thumbnail 1, whose ends auto has put where it expects a section to begin and end.");
    }
    if (std::ranges::any_of(chosen.repetitions, matches)) {
        return PlotPeak::tr(
            "%1 is the same part as thumbnail 1, and auto took the occurrence that it expects to match a "
            "whole section best.");
    }
    if (std::ranges::any_of(form, matches)) {
        return PlotPeak::tr(
            "%1 is a section too, but auto guesses that thumbnail 1 is likelier to be the main part.");
    }
    const auto holds = [peak](const Section& section) {
        return overlap(section.span, peak) >= kMostly * peak.length();
    };
    return std::ranges::any_of(form, holds)
               ? PlotPeak::tr("%1 is only a piece of a section in the form, and auto looks for a whole one.")
               : PlotPeak::tr("%1 runs across a boundary of the form, and auto looks for one whole section.");
}

}  // namespace

QString whyNotThePeak(const FitnessPeak& peak, std::span<const Thumbnail> thumbnails,
                      const Analysis& analysis, InputKind kind) {
    constexpr double kAllButEqual = 0.9;
    const Settings& settings = analysis.plan.settings;
    const std::string_view method = analysis.plan.method->name;
    const bool learned = method == "auto" && kind != InputKind::Matrix;
    const bool climbs = (method == "fitness" || method == "auto") &&
                        settings.choice<Measure>(parameter::kMeasure) == Measure::Fitness;
    if (!(learned || climbs) || analysis.request.passage || thumbnails.empty() ||
        peak.fitness <= thumbnails.front().fitness.value_or(Fitness()).value ||
        overlapScore(peak.span, thumbnails.front().span).f() >= kAllButEqual) {
        return {};
    }
    const QString name =
        PlotPeak::tr("The peak × (%1, fitness %L2)").arg(spanText(peak.span)).arg(peak.fitness, 0, 'f', 3);
    const SearchParameters bounds = searchParameters(settings, analysis.axis);
    const Frame length = analysis.axis.segmentOf(peak.span).length();
    if (length < bounds.shortest) {
        return PlotPeak::tr("%1 is too short for a thumbnail, which must last %L2 s.")
            .arg(name)
            .arg(settings.number(parameter::kMinLength));
    }
    if (length > bounds.longest) {
        return PlotPeak::tr("%1 is too long for a thumbnail, which may last %L2 s.")
            .arg(name)
            .arg(settings.number(parameter::kMaxLength));
    }
    if (learned) {
        return placeInForm(peak.span, thumbnails.front(), analysis.result.sections).arg(name);
    }
    return analysis.result.search == SearchKind::Fast
               ? PlotPeak::tr("%1 was missed by the fast search.").arg(name)
               : QString();
}

PlotPeak::PlotPeak(const Document& document, const Viewport& viewport, JobTracker& jobs)
    : document_(document), viewport_(viewport) {
    jobs.watch(worker_, JobTracker::Kind::Quiet);
    connect(&viewport, &Viewport::optionsChanged, this, &PlotPeak::changed);
    connect(&document, &Document::scapeChanged, this, &PlotPeak::restart);
    connect(&document, &Document::analyzingChanged, this, &PlotPeak::restart);
    connect(&document, &Document::pieceChanged, this, [this] { set({}, {}); });
}

void PlotPeak::restart() {
    const std::optional<ScapePlot> plot = document_.scape();
    if (document_.analyzing() || !document_.analysis() || !plot || plot->frames() == 0) {
        worker_.abandon();
        set({}, {});
        return;
    }
    worker_.start([this, plot](const Job& job) {
        job.post([this, peak = peakOf(*plot, job.task())] {
            const QString why = whyNotThePeak(peak, document_.thumbnails(), *document_.analysis(),
                                              document_.pipeline()->kind());
            set(why.isEmpty() ? std::nullopt : std::optional(peak.span), why);
        });
    });
}

void PlotPeak::set(std::optional<TimeSpan> span, const QString& sentence) {
    if (span != span_ || sentence != sentence_) {
        span_ = span;
        sentence_ = sentence;
        emit changed();
    }
}

}  // namespace refrain::ui
