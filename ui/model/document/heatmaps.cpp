#include "ui/model/document/heatmaps.h"

#include "ui/model/core/indices.h"

namespace refrain::ui {
namespace {

constexpr int kMatrixViews = static_cast<int>(MatrixView::KeyShift) + 1;

/// What whole frames span: the last may reach past the extent.
TimeSpan framesSpan(const TimeAxis& axis) {
    return {axis.extent.start, axis.extent.start + Seconds(axis.frames / axis.rate)};
}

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

/// The patch of `before` that was made from `source`, so that one more piece costs only its own.
std::shared_ptr<const Patch> knownPatch(const std::shared_ptr<const Heatmap>& before, const void* source) {
    const auto isOfIt = [source](const auto& patch) { return patch->source.get() == source; };
    const std::optional<int> index = before ? indexWhere(before->patches, isOfIt) : std::nullopt;
    return index ? before->patches[*index] : nullptr;
}

/// Each frame is shown against its own strongest pitch class, so quiet passages can be read too.
Patch patchOf(const std::shared_ptr<const Chromagram>& source, const Task& task) {
    const Chromagram& chroma = *source;
    Grid<float> turned(chroma.values.columns(), chroma.values.rows());
    for (Frame frame = 0; frame < chroma.values.rows(); ++frame) {
        const float strongest = std::ranges::max(chroma.values.row(frame));
        for (int bin = 0; bin < turned.rows() && strongest > 0 && !chroma.silent[frame]; ++bin) {
            turned(bin, frame) = chroma.values(frame, bin) / strongest;
        }
    }
    return {Raster(turned, 0, 1, {}, task), framesSpan(chroma.axis), {}, source};
}

/// `before` is of the same view, or null.
Heatmap heatmapOf(std::span<const Part> parts, const Settings& settings, MatrixView view,
                  std::shared_ptr<const Heatmap> before, const Task& task) {
    const bool byKey = view == MatrixView::KeyShift;
    const bool isEarlierStage = view == MatrixView::Raw || view == MatrixView::Smoothed;
    Heatmap heatmap{.kind = byKey ? Heatmap::Kind::KeyShift : Heatmap::Kind::Similarity,
                    .xLabel = Heatmaps::tr("Segment"),
                    .yLabel = Heatmaps::tr("Repetition")};
    for (const Part& part : parts) {
        const std::shared_ptr<const Similarity>& source = part.scape.value().similarity();
        std::shared_ptr<const Patch> patch = knownPatch(before, source.get());
        if (patch && heatmap.patches.empty()) {
            heatmap.low = before->low;
        } else if (!patch) {
            const auto shown =
                isEarlierStage ? Pipeline(part.pipeline)
                                     .similarity(settings, task,
                                                 view == MatrixView::Raw ? SsmStage::Raw : SsmStage::Smoothed)
                               : source;
            if (isEarlierStage && heatmap.patches.empty()) {
                heatmap.low = std::min(std::floor(rangeOf(shown->matrix, 0.1).first * 10) / 10, 0.9F);
                before = nullptr;  // Its colours start elsewhere.
            }
            const Grid<std::uint8_t> none;
            patch = std::make_shared<Patch>(
                Patch{Raster(shown->matrix, heatmap.low, 1, byKey ? shown->shifts : none, task),
                      framesSpan(shown->axis), framesSpan(shown->axis), source});
        }
        heatmap.bins = source->bins;
        heatmap.patches.push_back(std::move(patch));
    }
    return heatmap;
}

bool namesAnOffset(const std::string& axisLabel) {
    const QString label = toQString(axisLabel);
    return label.contains("lag", Qt::CaseInsensitive) || label.contains("shift", Qt::CaseInsensitive);
}

/// A method that works on lags or shifts is better explained by that picture than by the matrix.
std::optional<int> lagPictureOf(const MethodResult& result) {
    return indexWhere(result.pictures, [](const Picture& picture) {
        return namesAnOffset(picture.xLabel) || namesAnOffset(picture.yLabel);
    });
}

Heatmap heatmapOf(const Picture& picture, const Task& task) {
    const auto [low, high] = rangeOf(picture.values, 0.02);
    return {.kind = Heatmap::Kind::Picture,
            .patches = {std::make_shared<Patch>(
                Patch{Raster(picture.values, low, high, {}, task), picture.x, picture.y})},
            .low = low,
            .high = high,
            .xLabel = engineText(picture.xLabel),
            .yLabel = engineText(picture.yLabel),
            .timeAcross = !namesAnOffset(picture.xLabel),
            .timeUp = !namesAnOffset(picture.yLabel)};
}

}  // namespace

Heatmaps::Heatmaps(const Document& document, Viewport& viewport, JobTracker& jobs)
    : document_(document), viewport_(viewport) {
    jobs.watch(chromaWorker_, JobTracker::Kind::Quiet, "picture");
    jobs.watch(matrixWorker_, JobTracker::Kind::Quiet, "picture");
    connect(&document, &Document::chromaChanged, this, &Heatmaps::prepareChroma);
    connect(&document, &Document::similarityChanged, this, &Heatmaps::prepareMatrix);
    connect(&document, &Document::analysisChanged, this,
            [this, last = static_cast<const Method*>(nullptr)]() mutable {
                if (const auto& analysis = document_.analysis()) {
                    if (last != nullptr && last != analysis->plan.method) {
                        viewport_.set(&ViewOptions::picture, lagPictureOf(analysis->result));
                    }
                    last = analysis->plan.method;
                }
                prepareMatrix();
            });
    connect(&viewport, &Viewport::optionsChanged, this, &Heatmaps::prepareMatrix);
}

int Heatmaps::choices() const {
    const auto& analysis = document_.analysis();
    return kMatrixViews + (analysis ? static_cast<int>(analysis->result.pictures.size()) : 0);
}

int Heatmaps::choice() const {
    const ViewOptions& options = viewport_.options();
    return options.picture && document_.analysis() ? kMatrixViews + *options.picture
                                                   : static_cast<int>(options.matrix);
}

void Heatmaps::choose(int index) {
    ViewOptions options = viewport_.options();
    options.picture = index >= kMatrixViews ? std::optional(index - kMatrixViews) : std::nullopt;
    options.matrix = options.picture ? options.matrix : static_cast<MatrixView>(index);
    viewport_.setOptions(options);
}

void Heatmaps::prepareChroma() {
    std::vector<std::shared_ptr<const Chromagram>> sources;
    for (const Part& part : document_.parts().all()) {
        if (part.chroma) {
            sources.push_back(part.chroma);
        }
    }
    if (sources.empty()) {
        chromaWorker_.abandon();
        chroma_ = nullptr;
        emit chromaChanged();
        return;
    }
    chromaWorker_.start([this, sources, before = chroma_](const Job& job) {
        Heatmap heatmap{Heatmap::Kind::Chroma};
        for (const auto& source : sources) {
            const std::shared_ptr<const Patch> known = knownPatch(before, source.get());
            heatmap.patches.push_back(known ? known : std::make_shared<Patch>(patchOf(source, job.task())));
        }
        job.post([this, shared = std::make_shared<const Heatmap>(std::move(heatmap))] {
            chroma_ = shared;
            emit chromaChanged();
        });
    });
}

void Heatmaps::prepareMatrix() {
    const auto analysis = document_.analysis();
    Source source{.view = viewport_.options().matrix};
    std::vector<Part> parts;
    for (const Part& part : document_.parts().all()) {
        if (part.scape) {
            parts.push_back(part);
            source.results.push_back(part.scape->similarity());
        }
    }
    if (const std::optional<int> picture = viewport_.options().picture; picture && analysis) {
        if (*picture < 0 || *picture >= std::ssize(analysis->result.pictures)) {
            viewport_.set(&ViewOptions::picture, std::nullopt);
            return;
        }
        source = {.results = {analysis}, .picture = picture};
    }
    if (source == source_) {
        return;
    }
    source_ = source;
    if (source.results.empty()) {
        matrixWorker_.abandon();
        setMatrix(nullptr);
        return;
    }
    matrixWorker_.start([this, source, analysis, parts, settings = document_.plan().settings,
                         before = source.view == shownView_ ? matrix_ : nullptr](const Job& job) {
        const auto heatmap = std::make_shared<const Heatmap>(
            source.picture ? heatmapOf(analysis->result.pictures[*source.picture], job.task())
                           : heatmapOf(parts, settings, source.view, before, job.task()));
        job.post([this, heatmap, view = source.view] {
            shownView_ = view;
            setMatrix(heatmap);
        });
    });
}

void Heatmaps::setMatrix(std::shared_ptr<const Heatmap> matrix) {
    matrix_ = std::move(matrix);
    emit matrixChanged();
}

}  // namespace refrain::ui
