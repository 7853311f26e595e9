#include "ui/model/document/matrix_heatmaps.h"

#include "engine/methods/pictures.h"
#include "ui/model/core/strings.h"

namespace refrain::ui {
namespace {

struct MatrixHeatmaps {
    Q_DECLARE_TR_FUNCTIONS(refrain::ui::MatrixHeatmaps)
};

/// The values below which `lowShare` and all of a sample of the finite cells lie.
std::pair<float, float> rangeOf(const Grid<float>& values, double lowShare) {
    // An odd stride keeps the sample from following the columns of an even matrix.
    const std::size_t stride = values.cells().size() / 200'000 | 1;
    std::vector<float> sample;
    for (std::size_t index = 0; index < values.cells().size(); index += stride) {
        if (std::isfinite(values.cells()[index])) {
            sample.push_back(values.cells()[index]);
        }
    }
    if (sample.empty()) {
        return {0.0F, 1.0F};
    }
    const auto low = sample.begin() + static_cast<std::ptrdiff_t>(lowShare * sample.size());
    std::ranges::nth_element(sample, low);
    const float high = *std::max_element(low, sample.end());
    return {*low, high > *low ? high : *low + 1};
}

bool namesAnOffset(const std::string& axisLabel) {
    const QString label = toQString(axisLabel);
    return label.contains("lag", Qt::CaseInsensitive) || label.contains("shift", Qt::CaseInsensitive);
}

/// Harmony above the diagonal, and timbre below it.
std::shared_ptr<const Similarity> sideBySide(const Similarity& harmony, Similarity timbre, const Task& task) {
    for (Frame row = 0; row < timbre.matrix.rows(); ++row) {
        task.check();
        std::ranges::copy(harmony.matrix.row(row).first(row), timbre.matrix.row(row).begin());
    }
    return std::make_shared<Similarity>(std::move(timbre));
}

struct ShownMatrix {
    std::shared_ptr<const Similarity> similarity;
    std::vector<TimeCurve> curves;
};

ShownMatrix shownMatrixOf(const Part& part, const Settings& settings, MatrixChoice choice, const Task& task) {
    const auto stage = [&](SsmStage which) {
        return Pipeline(part.pipeline).similarity(settings, task, which);
    };
    const MatrixView view = choice.view;
    const bool hasTimbre = view == MatrixView::Timbre || view == MatrixView::Both;
    // Novelty lies between blocks, which smoothing along paths and thresholding have wiped out.
    const bool needsRaw =
        view == MatrixView::Raw || view == MatrixView::Both || (choice.withNovelty && !hasTimbre);
    const auto raw = needsRaw ? stage(SsmStage::Raw) : nullptr;
    const auto timbre = hasTimbre ? stage(SsmStage::Timbre) : nullptr;

    ShownMatrix shown{view == MatrixView::Raw        ? raw
                      : view == MatrixView::Smoothed ? stage(SsmStage::Smoothed)
                      : view == MatrixView::Timbre   ? timbre
                      : view == MatrixView::Both     ? sideBySide(*raw, *timbre, task)
                                                     : part.scape.value().similarity()};
    for (const auto& [matrix, title] :
         {std::pair(raw, QT_TRANSLATE_NOOP("Engine", "Novelty of harmony")),
          std::pair(timbre, QT_TRANSLATE_NOOP("Engine", "Novelty of timbre"))}) {
        if (matrix && choice.withNovelty) {
            shown.curves.push_back(changeCurve(title, matrix->axis, noveltyOf(*matrix, task)));
        }
    }
    return shown;
}

}  // namespace

Heatmap matrixHeatmap(std::span<const Part> parts, const Settings& settings, MatrixChoice choice,
                      std::shared_ptr<const Heatmap> before, const Task& task) {
    const bool byKey = choice.view == MatrixView::KeyShift;
    const bool both = choice.view == MatrixView::Both;
    Heatmap heatmap{
        .kind = byKey ? Heatmap::Kind::KeyShift : Heatmap::Kind::Similarity,
        .xLabel = both ? MatrixHeatmaps::tr("Timbre, below the diagonal") : MatrixHeatmaps::tr("Segment"),
        .yLabel = both ? MatrixHeatmaps::tr("Harmony, above it") : MatrixHeatmaps::tr("Repetition"),
        .valueLabel = MatrixHeatmaps::tr("Similarity")};
    for (const Part& part : parts) {
        const std::shared_ptr<const Similarity>& source = part.scape.value().similarity();
        std::shared_ptr<const Patch> patch = knownPatch(before, source.get());
        if (patch && heatmap.patches.empty()) {
            heatmap.low = before->low;
        } else if (!patch) {
            auto [shown, curves] = shownMatrixOf(part, settings, choice, task);
            if (!byKey && choice.view != MatrixView::Thresholded && heatmap.patches.empty()) {
                heatmap.low = std::min(std::floor(rangeOf(shown->matrix, 0.1).first * 10) / 10, 0.9F);
                before = nullptr;  // Its colours start elsewhere.
            }
            const Grid<std::uint8_t> none;
            patch = std::make_shared<Patch>(
                Patch{Raster(shown->matrix, heatmap.low, 1, byKey ? shown->shifts : none, task),
                      framesSpan(shown->axis),
                      framesSpan(shown->axis),
                      {shown, &shown->matrix},
                      source,
                      std::move(curves)});
        }
        heatmap.bins = source->bins;
        heatmap.patches.push_back(std::move(patch));
    }
    return heatmap;
}

Heatmap accumulatedHeatmap(const ScapePlot& plot, TimeSpan passage, const Task& task) {
    const Similarity& similarity = *plot.similarity();
    const TimeAxis& axis = similarity.axis;
    const Segment segment = axis.segmentOf(passage);
    const auto scores = std::make_shared<const Grid<float>>(
        accumulatedScores(similarity.matrix, segment, plot.steps(), task));
    PathFamily family = optimalPathFamily(similarity.matrix, segment, plot.steps(), task);
    const float high = std::max(1.0F, static_cast<float>(family.sums.score));
    const float low = std::clamp(rangeOf(*scores, 0.05).first, -high, 0.0F);
    const auto timeOf = [&axis](Frame frame) { return axis.extent.start + Seconds(frame / axis.rate); };
    return {.kind = Heatmap::Kind::Accumulated,
            .patches = {std::make_shared<Patch>(Patch{Raster(*scores, low, high, {}, task),
                                                      {timeOf(segment.first - 1), timeOf(segment.last + 1)},
                                                      framesSpan(axis),
                                                      scores})},
            .low = low,
            .high = high,
            .xLabel = MatrixHeatmaps::tr("Elevator, and the selection"),
            .yLabel = MatrixHeatmaps::tr("Repetition"),
            .valueLabel = MatrixHeatmaps::tr("Accumulated score"),
            .timeAcross = false,
            .family = std::move(family),
            .axis = axis};
}

Heatmap pictureHeatmap(const std::shared_ptr<const Picture>& picture, const Task& task) {
    const auto [low, high] = rangeOf(picture->values, 0.02);
    return {.kind = Heatmap::Kind::Picture,
            .patches = {std::make_shared<Patch>(Patch{Raster(picture->values, low, high, {}, task),
                                                      picture->x,
                                                      picture->y,
                                                      {picture, &picture->values},
                                                      nullptr,
                                                      picture->curves})},
            .low = low,
            .high = high,
            .xLabel = engineText(picture->xLabel),
            .yLabel = engineText(picture->yLabel),
            .timeAcross = !namesAnOffset(picture->xLabel),
            .timeUp = !namesAnOffset(picture->yLabel),
            .lagIsCircular = picture->yLabel.starts_with("Circular")};
}

bool showsOffsets(const Picture& picture) {
    return namesAnOffset(picture.xLabel) || namesAnOffset(picture.yLabel);
}

}  // namespace refrain::ui
