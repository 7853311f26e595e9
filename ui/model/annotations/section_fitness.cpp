#include "ui/model/annotations/section_fitness.h"

#include "ui/model/jobs/priority.h"

namespace refrain::ui {

FitnessBySpan fitnessOfSections(const Parts& parts, std::span<const Section> sections,
                                const FitnessBySpan& known, const Task& task) {
    constexpr double kMostCells = 2e9;  // A few seconds' work; an hour in one piece has a fortieth of them.
    constexpr double kMostly = 0.9;
    double cells = 0;
    FitnessBySpan values;
    for (const Section& section : sections) {
        const std::pair ends(section.span.start, section.span.end);
        const Part* part = parts.holding(section.span);
        if (const auto found = known.find(ends); found != known.end()) {
            values.insert(*found);
        } else if (part != nullptr && overlap(section.span, part->extent) > kMostly * section.span.length() &&
                   cells < kMostCells) {
            task.check();
            const Similarity& similarity = *part->scape->similarity();
            const Segment segment = similarity.axis.segmentOf(section.span);
            cells += static_cast<double>(segment.length()) * similarity.axis.frames;
            values[ends] =
                optimalPathFamily(similarity.matrix, segment, part->scape->steps(), task).fitness.value;
        }
    }
    return values;
}

QString fitnessText(const FitnessBySpan& values, TimeSpan span) {
    const auto found = values.find({span.start, span.end});
    return found != values.end() ? QString("%L1").arg(found->second, 0, 'f', 3) : QString();
}

SectionFitness::SectionFitness(const Document& document, const Lanes& lanes, JobTracker& jobs)
    : document_(document), lanes_(lanes) {
    jobs.watch(worker_, JobTracker::Kind::Quiet);
    connect(&lanes, &Lanes::changed, this, &SectionFitness::restart);
    connect(&lanes, &Lanes::currentChanged, this, &SectionFitness::restart);
    connect(&document, &Document::analyzingChanged, this, [this] {
        worker_.abandon();
        layer_ = nullptr;
        values_.clear();
        emit changed();
        restart();
    });
}

void SectionFitness::restart() {
    if (document_.analyzing() || lanes_.all().empty() || lanes_.all()[lanes_.front()].layer == layer_) {
        return;
    }
    layer_ = lanes_.all()[lanes_.front()].layer;
    worker_.start([this, parts = document_.parts(), layer = layer_, known = values_](const Job& job) {
        lowerPriority();
        job.post([this, values = fitnessOfSections(parts, layer->sections, known, job.task())] {
            values_ = values;
            emit changed();
        });
    });
}

}  // namespace refrain::ui
