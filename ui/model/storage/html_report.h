#pragma once

#include "engine/evaluation/scores.h"
#include "ui/model/annotations/section_fitness.h"

namespace refrain::ui {

/// All that a report shows, as values that another thread may read.
struct ReportContent {
    std::shared_ptr<const Analysis> analysis;
    Parts parts;
    Tags tags;
    bool hasSound = false;
    QByteArray figure;  ///< A PNG.
    QString caption;
    std::vector<std::shared_ptr<const Layer>> lanes;  ///< The form and the annotations.
    QString scored;                                   ///< What was scored against what.
    Scores scores;
};

/// One page that needs no other file and no network: the figure and the sound of each thumbnail and
/// repetition lie in it. The sound is cut from the input's file. Throws Error or Cancelled.
[[nodiscard]] std::string htmlReport(const ReportContent& content, Warnings& warnings, const Task& task);

}  // namespace refrain::ui
