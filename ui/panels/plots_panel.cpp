#include "ui/panels/plots_panel.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QScrollBar>
#include <QToolButton>

#include "ui/model/core/strings.h"
#include "ui/model/workspace.h"
#include "ui/panels/widgets.h"
#include "ui/views/matrix_view.h"
#include "ui/views/scape_view.h"
#include "ui/views/timeline_view.h"

namespace refrain::ui {
namespace {

QBoxLayout* titleBar(const QString& title, QWidget* choice) {
    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(10, 6, 8, 0);
    bar->setSpacing(3);
    bar->addWidget(plainLabel(title, LabelRole::Heading));
    bar->addStretch();
    bar->addWidget(choice);
    bar->addStrut(28);
    return bar;
}

QWidget* pane(QBoxLayout* above, QWidget* view, QWidget* below = nullptr) {
    auto* pane = new QWidget;
    pane->setObjectName("pane");
    auto* layout = new QVBoxLayout(pane);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    if (above != nullptr) {
        layout->addLayout(above);
    }
    layout->addWidget(view, 1);
    if (below != nullptr) {
        layout->addWidget(below);
    }
    return pane;
}

}  // namespace

QStringList matrixViewTitles() {
    return {PlotsPanel::tr("Raw"), PlotsPanel::tr("Smoothed"), PlotsPanel::tr("Thresholded"),
            PlotsPanel::tr("By key shift")};
}

PlotsPanel::PlotsPanel(Workspace& workspace)
    : QSplitter(Qt::Vertical),
      workspace_(workspace),
      scape_(new ScapeView(workspace)),
      matrix_(new MatrixPlotView(workspace)),
      timeline_(new TimelineView(workspace)),
      scapeBar_(titleBar(tr("Scape plot"), measureChoice())) {
    auto* plots = new QSplitter;
    plots->addWidget(pane(scapeBar_, scape_));
    plots->addWidget(pane(titleBar(tr("Self-similarity"), matrixChoice()), matrix_));
    plots->setSizes({5000, 5000});
    plots->setHandleWidth(5);
    addWidget(plots);
    addWidget(pane(nullptr, timeline_, timeScrollBar()));
    setHandleWidth(5);
    setStretchFactor(0, 1);
    setTabOrder(matrix_, timeline_);
    connect(this, &QSplitter::splitterMoved, this, [this] { dividedByHand_ = true; });
    connect(&workspace.lanes, &Lanes::changed, this, &PlotsPanel::fitTimeline);
    connect(&workspace.viewport, &Viewport::optionsChanged, this, &PlotsPanel::fitTimeline);
}

void PlotsPanel::addScapeAction(QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setFocusPolicy(Qt::TabFocus);
    scapeBar_->addWidget(button);
}

QWidget* PlotsPanel::measureChoice() {
    QComboBox* box = choiceBox("scape-measure", tr("Measure of the scape plot"));
    for (std::size_t index = 0; index < kMeasureNames.size(); ++index) {
        box->addItem(ScapeView::titleOf(static_cast<Measure>(index)));
    }
    Viewport& viewport = workspace_.viewport;
    connect(box, &QComboBox::activated, this,
            [&viewport](int index) { viewport.set(&ViewOptions::measure, static_cast<Measure>(index)); });
    connect(&viewport, &Viewport::optionsChanged, box,
            [box, &viewport] { box->setCurrentIndex(static_cast<int>(viewport.options().measure)); });
    return box;
}

QWidget* PlotsPanel::matrixChoice() {
    QComboBox* box = choiceBox("matrix-view", tr("View of the matrix"));
    const auto fill = [this, box] {
        QStringList titles = matrixViewTitles();
        if (const auto& analysis = workspace_.document.analysis()) {
            for (const Picture& picture : analysis->result.pictures) {
                titles << engineText(picture.title);
            }
        }
        box->clear();
        box->addItems(titles);
        box->setCurrentIndex(workspace_.heatmaps.choice());
    };
    connect(box, &QComboBox::activated, &workspace_.heatmaps, &Heatmaps::choose);
    connect(&workspace_.viewport, &Viewport::optionsChanged, box, fill);
    connect(&workspace_.document, &Document::analysisChanged, box, fill);
    fill();
    return box;
}

QWidget* PlotsPanel::timeScrollBar() {
    auto* bar = new QScrollBar(Qt::Horizontal);
    bar->setAccessibleName(tr("Visible time"));
    bar->setEnabled(false);
    // It counts hundredths of a second.
    using Step = std::chrono::duration<int, std::centi>;
    connect(&workspace_.viewport, &Viewport::moved, bar, [this, bar] {
        const auto steps = [](Seconds time) { return std::chrono::round<Step>(time).count(); };
        const TimeSpan extent = workspace_.document.extent();
        const TimeSpan visible = workspace_.viewport.visible();
        const QSignalBlocker blocker(bar);
        bar->setRange(steps(extent.start), steps(extent.end - visible.length()));
        bar->setPageStep(steps(visible.length()));
        bar->setSingleStep(std::max(1, bar->pageStep() / 10));
        bar->setValue(steps(visible.start));
        bar->setEnabled(visible != extent);
    });
    connect(bar, &QScrollBar::valueChanged, this, [this](int value) {
        const Seconds shift = Step(value) - workspace_.viewport.visible().start;
        workspace_.viewport.pan(shift, shift);
    });
    return bar;
}

void PlotsPanel::fitTimeline() {
    constexpr int kScrollBar = 10;
    if (!dividedByHand_) {
        const int wanted =
            std::clamp(timeline_->sizeHint().height() + kScrollBar, height() * 30 / 100, height() * 55 / 100);
        setSizes({height() - handleWidth() - wanted, wanted});
    }
}

void PlotsPanel::resizeEvent(QResizeEvent* event) {
    QSplitter::resizeEvent(event);
    fitTimeline();
}

}  // namespace refrain::ui
