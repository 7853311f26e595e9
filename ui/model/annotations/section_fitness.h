#pragma once

#include "ui/model/annotations/lanes.h"

namespace refrain::ui {

/// Fitnesses by the start and the end of their passages.
using FitnessBySpan = std::map<std::pair<Seconds, Seconds>, double>;

/// The exact fitness of each of `sections`, taken from `known` where it is there. It leaves out those that
/// lie across pieces, and gives up on a lane that covers the recording many times over.
[[nodiscard]] FitnessBySpan fitnessOfSections(const Parts& parts, std::span<const Section> sections,
                                              const FitnessBySpan& known, const Task& task);

/// With three decimals; empty where it is not known.
[[nodiscard]] QString fitnessText(const FitnessBySpan& values, TimeSpan span);

/// The fitness of each section of the lane in front, kept up with every edit.
class SectionFitness : public QObject {
    Q_OBJECT

public:
    SectionFitness(const Document& document, const Lanes& lanes, JobTracker& jobs);

    [[nodiscard]] const FitnessBySpan& values() const { return values_; }

signals:
    void changed();

private:
    void restart();

    const Document& document_;
    const Lanes& lanes_;
    std::shared_ptr<const Layer> layer_;  ///< That was last asked for.
    FitnessBySpan values_;
    Worker worker_;
};

}  // namespace refrain::ui
