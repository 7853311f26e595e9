#include "ui/panels/timeline_pane.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>

#include "ui/panels/overview_strip.h"
#include "ui/panels/widgets.h"
#include "ui/views/appearance.h"

namespace refrain::ui {
namespace {

QWidget* snapChoice(Viewport& viewport) {
    QComboBox* box = choiceBox("snap-target", TimelinePane::tr("What boundaries snap to"));
    box->setToolTip(TimelinePane::tr("What boundaries snap to (Shift+K)"));
    box->addItems(snapTitles());
    QObject::connect(box, &QComboBox::activated, box, [&viewport](int index) {
        viewport.set(&ViewOptions::snap, static_cast<SnapTarget>(index));
    });
    QObject::connect(&viewport, &Viewport::optionsChanged, box,
                     [box, &viewport] { box->setCurrentIndex(static_cast<int>(viewport.options().snap)); });
    return box;
}

/// The offer with its two buttons, or else a hint.
QLayout* offerLine(RepetitionOffer& offer, const LabelField& field, const SectionEditor& editor,
                   const Lanes& lanes) {
    QLabel* hint = plainLabel({}, LabelRole::Dim);
    hint->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QLabel* question = plainLabel();
    question->setObjectName("offer");
    question->setMinimumWidth(1);
    auto* accept = new QPushButton(TimelinePane::tr("Yes (Ctrl+Return)"));
    accept->setObjectName("accept-offer");
    auto* dismiss = new QToolButton;
    dismiss->setIcon(iconOf(Glyph::Close));
    dismiss->setAccessibleName(TimelinePane::tr("Dismiss"));
    auto* line = new QHBoxLayout;
    for (QWidget* part : std::initializer_list<QWidget*>{question, accept, dismiss}) {
        part->setFocusPolicy(Qt::NoFocus);  // A label that is being typed stays open.
        line->addWidget(part);
    }
    line->addWidget(hint, 1);
    QObject::connect(accept, &QPushButton::clicked, &offer, &RepetitionOffer::accept);
    QObject::connect(dismiss, &QToolButton::clicked, &offer, &RepetitionOffer::dismiss);

    const auto show = [=, &offer, &field, &editor] {
        const bool stands = offer.lane().has_value();
        question->setText(stands ? offer.text() : QString());
        for (QWidget* part : std::initializer_list<QWidget*>{question, accept, dismiss}) {
            part->setVisible(stands);
        }
        hint->setText(
            stands              ? QString()
            : !field.isHidden() ? TimelinePane::tr("Tab: next section   Return: done   Esc: undo typing")
            : editor.canType(Field::Time)
                ? TimelinePane::tr("Boundary at %1   A: hear it   Ctrl+Left, Right: nudge   F4: type it")
                      .arg(editor.textOf(Field::Time))
                : TimelinePane::tr("F2: label the sections   B: add a boundary   X: add a marker"));
    };
    QObject::connect(&offer, &RepetitionOffer::changed, hint, show);
    QObject::connect(&field, &LabelField::toggled, hint, show);
    QObject::connect(&lanes, &Lanes::currentChanged, hint, show);
    question->hide();
    accept->hide();
    dismiss->hide();
    return line;
}

}  // namespace

QStringList snapTitles() {
    return {TimelinePane::tr("No snapping"), TimelinePane::tr("Snap to beats"),
            TimelinePane::tr("Snap to onsets"), TimelinePane::tr("Snap to lanes")};
}

TimelinePane::TimelinePane(TimelineView& timeline, const Document& document, Viewport& viewport,
                           const Playback& playback, const Lanes& lanes, SectionEditor& editor,
                           RepetitionOffer& offer, Navigator& navigator)
    : bar_(new QHBoxLayout) {
    setObjectName("pane");
    setAttribute(Qt::WA_StyledBackground);
    const auto* field = new LabelField(timeline, viewport, lanes, editor, navigator);
    auto* overview = new OverviewStrip(document, viewport, lanes, playback);
    connect(&timeline, &PlotView::redrawn, overview, [overview, &timeline] {
        overview->setSides(timeline.area().rect.left(), timeline.area().rect.right());
    });

    bar_->setContentsMargins(10, 2, 8, 1);
    bar_->setSpacing(3);
    bar_->addWidget(plainLabel(tr("Timeline"), LabelRole::Heading));
    bar_->addSpacing(12);
    bar_->addLayout(offerLine(offer, *field, editor, lanes), 1);
    bar_->addWidget(snapChoice(viewport));
    bar_->addStrut(26);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(bar_);
    column->addWidget(&timeline, 1);
    column->addWidget(overview);
}

void TimelinePane::addButton(QAction* action) { bar_->addWidget(toolButton(action)); }

}  // namespace refrain::ui
