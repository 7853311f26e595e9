#include "ui/model/document/heatmaps.h"

#include "ui/model/core/indices.h"

namespace refrain::ui {
namespace {

constexpr int kMatrixViews = kMatrixViewNames.size();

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
    const auto values = std::make_shared<const Grid<float>>(std::move(turned));
    return {Raster(*values, 0, 1, {}, task), framesSpan(chroma.axis), {}, values, source};
}

}  // namespace

Heatmaps::Heatmaps(const Document& document, Viewport& viewport, const Selection& selection, JobTracker& jobs)
    : document_(document), viewport_(viewport), selection_(selection) {
    jobs.watch(chromaWorker_, JobTracker::Kind::Quiet, "picture");
    jobs.watch(matrixWorker_, JobTracker::Kind::Quiet, "picture");
    connect(&document, &Document::chromaChanged, this, &Heatmaps::prepareChroma);
    connect(&document, &Document::similarityChanged, this, &Heatmaps::prepareMatrix);
    connect(&document, &Document::analysisChanged, this,
            [this, last = static_cast<const Method*>(nullptr)]() mutable {
                if (const auto& analysis = document_.analysis()) {
                    if (last != nullptr && last != analysis->plan.method) {
                        // A method that works on offsets is better explained by them than by the matrix.
                        viewport_.set(&ViewOptions::picture,
                                      indexWhere(analysis->result.pictures, showsOffsets));
                    }
                    last = analysis->plan.method;
                }
                prepareMatrix();
            });
    connect(&viewport, &Viewport::optionsChanged, this, &Heatmaps::prepareMatrix);
    connect(&selection, &Selection::changed, this, [this] {
        if (viewport_.options().matrix == MatrixView::Accumulated) {
            prepareMatrix();
        }
    });
}

bool Heatmaps::lacksSoundFor(MatrixView view) const {
    return (view == MatrixView::Timbre || view == MatrixView::Both) && !document_.holds(InputKind::Recording);
}

QString Heatmaps::whyNoMatrix() const {
    const MatrixView view = viewport_.options().matrix;
    if (lacksSoundFor(view)) {
        return tr("Timbre needs a recording.");
    }
    if (view == MatrixView::Accumulated && document_.parts().holding(selection_.span()) == nullptr) {
        return tr("Select a passage within one piece to see how its scores add up.");
    }
    return {};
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

void Heatmaps::chooseNext() {
    int next = choice() + 1;
    while (next < kMatrixViews && lacksSoundFor(static_cast<MatrixView>(next))) {
        ++next;
    }
    choose(next % choices());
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
    const ViewOptions& options = viewport_.options();
    if (const std::optional<int> picture = options.picture; picture && analysis) {
        if (*picture < 0 || *picture >= std::ssize(analysis->result.pictures)) {
            viewport_.set(&ViewOptions::picture, std::nullopt);
            return;
        }
        const std::shared_ptr<const Picture> shown(analysis, &analysis->result.pictures[*picture]);
        prepareFrom({.results = {shown}}, [shown](const Task& task) { return pictureHeatmap(shown, task); });
    } else if (options.matrix == MatrixView::Tree || !whyNoMatrix().isEmpty()) {
        prepareFrom({.choice = MatrixChoice{options.matrix}}, {});
    } else if (options.matrix == MatrixView::Accumulated) {
        const TimeSpan span = *selection_.span();
        const ScapePlot plot = *document_.parts().holding(span)->scape;
        prepareFrom({{plot.similarity()}, {}, std::pair(span, plot.steps())},
                    [plot, span](const Task& task) { return accumulatedHeatmap(plot, span, task); });
    } else {
        Source source{.choice = MatrixChoice{options.matrix, options.showNovelty}};
        std::vector<Part> parts;
        for (const Part& part : document_.parts().all()) {
            if (part.scape) {
                parts.push_back(part);
                source.results.push_back(part.scape->similarity());
            }
        }
        prepareFrom(source, [parts, choice = *source.choice, settings = document_.plan().settings,
                             before = source.choice == shownChoice_ ? matrix_ : nullptr](const Task& task) {
            return matrixHeatmap(parts, settings, choice, before, task);
        });
    }
}

void Heatmaps::prepareFrom(const Source& source, std::function<Heatmap(const Task&)> make) {
    if (std::exchange(source_, source) == source) {
        return;
    }
    if (source.results.empty()) {
        matrixWorker_.abandon();
        setMatrix(nullptr);
        return;
    }
    matrixWorker_.start([this, choice = source.choice, make = std::move(make)](const Job& job) {
        job.post([this, choice, heatmap = std::make_shared<const Heatmap>(make(job.task()))] {
            shownChoice_ = choice;
            setMatrix(heatmap);
        });
    });
}

void Heatmaps::setMatrix(std::shared_ptr<const Heatmap> matrix) {
    matrix_ = std::move(matrix);
    emit matrixChanged();
}

}  // namespace refrain::ui
