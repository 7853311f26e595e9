#include "ui/panels/plots_panel.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QToolButton>

#include "ui/panels/widgets.h"
#include "ui/views/appearance.h"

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

/// One above another, with the room that is left going to the view among them.
QWidget* pane(std::initializer_list<QWidget*> parts, QBoxLayout* title) {
    auto* pane = new QWidget;
    pane->setObjectName("pane");
    auto* layout = new QVBoxLayout(pane);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(title);
    for (QWidget* part : parts) {
        layout->addWidget(part, qobject_cast<PlotView*>(part) != nullptr ? 1 : 0);
    }
    return pane;
}

/// The box itself then says what its entry means.
void showTipOfEntry(QComboBox* box) {
    const auto show = [box] { box->setToolTip(box->currentData(Qt::ToolTipRole).toString()); };
    QObject::connect(box, &QComboBox::currentIndexChanged, box, show);
    show();
}

QWidget* measureChoice(Viewport& viewport) {
    QComboBox* box = choiceBox("scape-measure", PlotsPanel::tr("Measure of the scape plot"));
    for (std::size_t index = 0; index < kMeasureNames.size(); ++index) {
        box->addItem(ScapeView::titleOf(static_cast<Measure>(index)));
        box->setItemData(box->count() - 1, literalToolTip(ScapeView::meaningOf(static_cast<Measure>(index))),
                         Qt::ToolTipRole);
    }
    QObject::connect(box, &QComboBox::activated, box, [&viewport](int index) {
        viewport.set(&ViewOptions::measure, static_cast<Measure>(index));
    });
    QObject::connect(&viewport, &Viewport::optionsChanged, box, [box, &viewport] {
        box->setCurrentIndex(static_cast<int>(viewport.options().measure));
    });
    showTipOfEntry(box);
    return box;
}

QWidget* matrixChoice(const Document& document, const Viewport& viewport, Heatmaps& heatmaps) {
    QComboBox* box = choiceBox("matrix-view", PlotsPanel::tr("View of the matrix"));
    const auto fill = [&document, &heatmaps, box] {
        box->clear();
        for (std::size_t index = 0; index < kMatrixViewNames.size(); ++index) {
            const auto view = static_cast<MatrixView>(index);
            box->addItem(MatrixPlotView::titleOf(view));
            box->setItemData(box->count() - 1, literalToolTip(MatrixPlotView::meaningOf(view)),
                             Qt::ToolTipRole);
        }
        if (const auto& analysis = document.analysis()) {
            for (const Picture& picture : analysis->result.pictures) {
                box->addItem(engineText(picture.title));
            }
        }
        box->setCurrentIndex(heatmaps.choice());
    };
    QObject::connect(box, &QComboBox::activated, &heatmaps, &Heatmaps::choose);
    QObject::connect(&viewport, &Viewport::optionsChanged, box, fill);
    QObject::connect(&document, &Document::analysisChanged, box, fill);
    fill();
    showTipOfEntry(box);
    return box;
}

QWidget* peakNote(const PlotPeak& peak) {
    QLabel* note = plainLabel({}, LabelRole::Dim);
    note->setObjectName("peak-note");
    note->setFont(smallFont());
    note->setWordWrap(true);
    note->setMinimumWidth(1);
    note->setContentsMargins(10, 2, 10, 5);
    note->hide();
    QObject::connect(&peak, &PlotPeak::changed, note, [note, &peak] {
        note->setText(peak.sentence());
        note->setHidden(peak.sentence().isEmpty());
    });
    return note;
}

QWidget* scapeGuide() {
    auto* guide = new QLabel(PlotsPanel::tr(
        "<p style='margin-bottom:3px'><b>Each point is a passage:</b> its middle across, its length "
        "upwards.</p><p style='margin:0 0 3px'><b>Peaks</b> are passages whose repetitions explain much of "
        "the piece. Peaks in a row are mostly one part coming back.</p><p style='margin:0'><b>Point</b> to "
        "see the repetitions, <b>click</b> to select, <b>Space</b> to listen. F1 hides this.</p>"));
    guide->setObjectName("scape-guide");
    guide->setWordWrap(true);
    guide->setMinimumWidth(1);
    guide->setContentsMargins(10, 6, 10, 6);
    guide->hide();
    return guide;
}

}  // namespace

PlotsPanel::PlotsPanel(Views& views, QWidget* timelinePane, const Document& document, Viewport& viewport,
                       Heatmaps& heatmaps, const Lanes& lanes, const PlotPeak& peak)
    : QSplitter(Qt::Vertical),
      timeline_(views.timeline),
      viewport_(viewport),
      guide_(scapeGuide()),
      scapeBar_(titleBar(tr("Scape plot"), measureChoice(viewport))),
      matrixBar_(titleBar(tr("Self-similarity"), matrixChoice(document, viewport, heatmaps))) {
    auto* plots = new QSplitter;
    plots->addWidget(pane({guide_, &views.scape, peakNote(peak)}, scapeBar_));
    plots->addWidget(pane({&views.matrix}, matrixBar_));
    plots->setSizes({5000, 5000});
    plots->setHandleWidth(5);
    addWidget(plots);
    addWidget(timelinePane);
    setHandleWidth(5);
    setStretchFactor(0, 1);
    setTabOrder(&views.matrix, &views.timeline);
    connect(this, &QSplitter::splitterMoved, this, [this] { dividedByHand_ = true; });
    connect(&lanes, &Lanes::changed, this, &PlotsPanel::fitTimeline);
    connect(&viewport, &Viewport::optionsChanged, this, [this, tall = false]() mutable {
        const bool asksForRoom =
            std::exchange(tall, viewport_.options().tallWaveform) != viewport_.options().tallWaveform;
        dividedByHand_ = dividedByHand_ && !asksForRoom;
        fitTimeline();
    });
}

void PlotsPanel::addScapeAction(QAction* action) { scapeBar_->addWidget(toolButton(action)); }

void PlotsPanel::addMatrixAction(QAction* action) { matrixBar_->addWidget(toolButton(action)); }

void PlotsPanel::fitTimeline() {
    constexpr int kBarAndOverview = 52;
    if (!dividedByHand_) {
        const int mostPercent =
            viewport_.options().tallWaveform || viewport_.options().showSpectrogram ? 80 : 58;
        const int wanted = std::clamp(timeline_.sizeHint().height() + kBarAndOverview, height() * 30 / 100,
                                      height() * mostPercent / 100);
        setSizes({height() - handleWidth() - wanted, wanted});
    }
}

void PlotsPanel::resizeEvent(QResizeEvent* event) {
    QSplitter::resizeEvent(event);
    fitTimeline();
}

}  // namespace refrain::ui
