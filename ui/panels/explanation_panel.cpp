#include "ui/panels/explanation_panel.h"

#include <QHelpEvent>
#include <QToolTip>

#include "ui/views/appearance.h"
#include "ui/views/scape_view.h"

namespace refrain::ui {
namespace {

constexpr int kPanelMargin = 9;
constexpr std::array kExplained = {Measure::NormalizedScore, Measure::NormalizedCoverage, Measure::Fitness};

/// The words above and below one of the three pictures.
struct Sum {
    QString question;
    QString result;
    QString working;
};

std::array<Sum, 3> sumsOf(const Passage& passage) {
    const Fitness& fitness = passage.fitness.value();
    const FitnessTerms& terms = passage.terms;
    const auto text = [](double value) { return QString("%L1").arg(value, 0, 'f', 3); };
    const QString score = text(fitness.normalizedScore);
    const QString coverage = text(fitness.normalizedCoverage);
    return {{{ExplanationPanel::tr("How well it repeats: normalised score"), score,
              ExplanationPanel::tr("(score %L1 − its own %L2) / %L3 cells on the paths")
                  .arg(terms.sums.score, 0, 'f', 1)
                  .arg(terms.length)
                  .arg(terms.sums.cells)},
             {ExplanationPanel::tr("How much it explains: normalised coverage"), coverage,
              ExplanationPanel::tr("(coverage %L1 − its own %L2) / %L3 frames in all")
                  .arg(terms.sums.coverage)
                  .arg(terms.length)
                  .arg(passage.axis.frames)},
             {ExplanationPanel::tr("Fitness: the harmonic mean of the two"), text(fitness.value),
              fitness.value > 0 ? ExplanationPanel::tr("2 × %1 × %2 / (%1 + %2)").arg(score, coverage)
                                : ExplanationPanel::tr("It is 0 unless both are above 0")}}};
}

/// What a passage explains of itself does not count, and is grey.
QColor colourOfPath(const FitnessTerms::PathScore& path, const Theme& theme, const QColor& colour) {
    return path.own ? mixed(theme.ground, theme.dimText, 0.5) : mixed(theme.ground, colour, 0.75);
}

/// The whole bar is the score if every cell were a perfect match.
void drawScoreBar(const Canvas& canvas, const FitnessTerms& terms, const QColor& colour) {
    const QRectF bar = canvas.area.rect;
    double left = bar.left();
    for (const FitnessTerms::PathScore& path : terms.paths) {
        const double width =
            bar.width() * std::max(path.score, 0.0) / std::max<double>(terms.sums.cells, terms.sums.score);
        const int percent = qRound(100 * path.score / terms.sums.score);
        canvas.block({left, bar.top(), width, bar.height()}, colourOfPath(path, canvas.theme, colour),
                     {ExplanationPanel::tr("%1 %").arg(percent), QString::number(percent)});
        left += width;
    }
}

/// The whole bar is the recording.
void drawCoverageBar(const Canvas& canvas, const FitnessTerms& terms, const QColor& colour) {
    for (const FitnessTerms::PathScore& path : terms.paths) {
        canvas.block(canvas.columnOf(path.span), colourOfPath(path, canvas.theme, colour),
                     {path.own ? ExplanationPanel::tr("own") : QString()});
    }
}

/// On a scale from 0 to 1, the mean lies between the two, and nearer to the lower.
void drawMeanScale(const Canvas& canvas, const Fitness& fitness, const QColor& colour) {
    const QRectF bar = canvas.area.rect;
    const auto xOf = [&bar](double value) { return bar.left() + bar.width() * std::clamp(value, 0.0, 1.0); };
    const bool scoreIsLower = fitness.normalizedScore < fitness.normalizedCoverage;
    const auto [low, high] = std::minmax({xOf(fitness.normalizedScore), xOf(fitness.normalizedCoverage)});
    QPainter& painter = canvas.painter;
    painter.fillRect(QRectF(low, bar.top(), high - low, bar.height()), translucent(colour, 0.25));
    painter.setPen(canvas.theme.dimText);
    for (const auto& [x, isLower] : {std::pair(low, true), std::pair(high, false)}) {
        const QString name =
            isLower == scoreIsLower ? ExplanationPanel::tr("score") : ExplanationPanel::tr("coverage");
        const QRectF room = isLower ? QRectF(bar.topLeft(), QPointF(x - 7, bar.bottom()))
                                    : QRectF(QPointF(x + 7, bar.top()), bar.bottomRight());
        painter.fillRect(QRectF(x - 0.75, bar.top(), 1.5, bar.height()), canvas.theme.dimText);
        if (QFontMetricsF(painter.font()).horizontalAdvance(name) <= room.width()) {
            painter.drawText(room, (isLower ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignVCenter, name);
        }
    }
    painter.setPen(canvas.theme.ground);
    painter.setBrush(colour);
    painter.drawEllipse(QPointF(xOf(fitness.value), bar.center().y()), 5, 5);
}

}  // namespace

ExplanationPanel::ExplanationPanel(const Selection& selection) : selection_(selection) {
    setObjectName("why");
    setAttribute(Qt::WA_OpaquePaintEvent);
    setAccessibleName(tr("Why this fitness"));
    // Its text takes as long to draw as a plot's marks, which must not wait for it while the pointer moves.
    repaint_.setSingleShot(true);
    repaint_.setInterval(50);
    connect(&repaint_, &QTimer::timeout, this, [this] { update(); });
    connect(&selection, &Selection::passageChanged, this, &ExplanationPanel::follow);
    connect(&selection, &Selection::previewChanged, this, &ExplanationPanel::follow);
}

const Passage* ExplanationPanel::passage() const {
    const std::optional<Passage>& shown = selection_.preview() ? selection_.preview() : selection_.passage();
    return shown && shown->fitness ? &*shown : nullptr;
}

void ExplanationPanel::follow() {
    QStringList lines;
    if (passage() != nullptr) {
        lines << spanText(passage()->span, 1);
        for (const auto& [question, result, working] : sumsOf(*passage())) {
            lines << question + ' ' + result << working;
        }
    }
    setAccessibleDescription(lines.join('\n'));
    if (!repaint_.isActive()) {
        repaint_.start();
    }
}

QRectF ExplanationPanel::rowAt(int index) const {
    const double line = QFontMetricsF(smallFont()).height();
    const double step = std::clamp((height() - line - kPanelMargin) / 3, 3 * line + 5, 4.6 * line);
    return {kPanelMargin, line + kPanelMargin + index * step, width() - 2.0 * kPanelMargin, 3 * line + 4};
}

void ExplanationPanel::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = currentTheme();
    QPainter painter(this);
    painter.fillRect(rect(), theme.ground);
    painter.setRenderHint(QPainter::Antialiasing);
    if (passage() == nullptr) {
        Canvas{painter, theme, {rect().adjusted(16, 0, -16, 0)}}.placeholder(
            tr("Point at the scape plot, or select a passage, to see how its fitness comes about."));
        return;
    }
    const Passage& shown = *passage();
    const bool previews = selection_.preview().has_value();
    const QColor colour = previews ? theme.preview : theme.selection;
    const double line = QFontMetricsF(smallFont()).height();
    QFont bold = smallFont();
    bold.setWeight(QFont::DemiBold);
    const auto write = [&](const QRectF& room, int flags, const QString& text, const QColor& ink,
                           const QFont& font) {
        painter.setFont(font);
        painter.setPen(ink);
        painter.drawText(room, flags, QFontMetricsF(font).elidedText(text, Qt::ElideRight, room.width()));
    };
    const bool joint = !previews && selection_.partner();
    write(rowAt(0).translated(0, -line - 4), Qt::AlignTop,
          joint
              ? tr("%1 jointly with %2").arg(spanText(shown.span, 1), spanText(selection_.partner()->span, 1))
              : spanText(shown.span, 1),
          colour, bold);
    for (int index = 0; const auto& [question, result, working] : sumsOf(shown)) {
        const QRectF row = rowAt(index);
        write(row, Qt::AlignRight | Qt::AlignTop, result, theme.text, bold);
        write(row.adjusted(0, 0, -QFontMetricsF(bold).horizontalAdvance(result + ' '), 0), Qt::AlignTop,
              question, theme.text, smallFont());
        write(row, Qt::AlignBottom, working, theme.dimText, smallFont());
        const Canvas bar{painter,
                         theme,
                         {row.adjusted(0, line + 2, 0, -line - 1), shown.axis.extent},
                         devicePixelRatioF()};
        painter.fillRect(bar.area.rect, translucent(theme.text, 0.07));
        switch (kExplained.at(index++)) {
            case Measure::NormalizedScore:
                drawScoreBar(bar, shown.terms, colour);
                break;
            case Measure::NormalizedCoverage:
                drawCoverageBar(bar, shown.terms, colour);
                break;
            default:
                drawMeanScale(bar, *shown.fitness, colour);
        }
    }
}

bool ExplanationPanel::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip) {
        return QWidget::event(event);
    }
    const auto* help = static_cast<QHelpEvent*>(event);
    QString text;
    for (int index = 0; index < std::ssize(kExplained) && passage() != nullptr; ++index) {
        text = rowAt(index).contains(help->pos()) ? literalToolTip(ScapeView::meaningOf(kExplained.at(index)))
                                                  : text;
    }
    QToolTip::showText(help->globalPos(), text, this);
    return true;
}

}  // namespace refrain::ui
