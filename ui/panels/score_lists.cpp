#include "ui/panels/score_lists.h"

#include <QHeaderView>

#include "ui/views/appearance.h"

namespace refrain::ui {
namespace {

struct ChiefScore {
    std::string_view name;
    QString title;
    QString brief;
};

std::vector<ChiefScore> chiefScores() {
    return {{score::kThumbnailF, ScoreList::tr("Thumbnail F"), ScoreList::tr("Thumb.")},
            {score::kChorusF, ScoreList::tr("Chorus F"), ScoreList::tr("Chorus")},
            {score::kPairwiseF, ScoreList::tr("Pairwise F"), ScoreList::tr("Pairs")},
            {score::kBoundaryF, ScoreList::tr("Boundary F within 3 s"), ScoreList::tr("Bounds")}};
}

QString meaningOfScore(std::string_view name) {
    return meaningText(meaningOf(name).line, meaningOf(name).advice);
}

QString valueText(std::optional<double> value) {
    return value && std::isfinite(*value) ? QString("%L1").arg(*value, 0, 'f', 2) : QString(QChar(0x2013));
}

void setStrong(QTreeWidgetItem& item, int column, bool strong) {
    QFont font = item.treeWidget()->font();
    font.setWeight(strong ? QFont::DemiBold : QFont::Normal);
    item.setFont(column, font);
    item.setForeground(column, strong ? currentTheme().text : currentTheme().dimText);
}

}  // namespace

ScoreList::ScoreList(const Selection& selection, const Lanes& lanes, const LaneScores& scores)
    : ListPanel("scores", tr("Scores"), {{}, {}}, 0), lanes_(lanes), scores_(scores) {
    headerItem()->setTextAlignment(1, Qt::AlignRight | Qt::AlignVCenter);
    header()->setTextElideMode(Qt::ElideMiddle);
    setSelectionMode(NoSelection);
    connect(&scores, &LaneScores::changed, this, &ScoreList::fill);
    connect(&selection, &Selection::changed, this, &ScoreList::fill);
    fill();
}

void ScoreList::fill() {
    const std::optional<int> reference = lanes_.referenceLane();
    const std::optional<int> estimate = scores_.estimateLane();
    setPlaceholder(reference
                       ? tr("Nothing to score yet.")
                       : tr("Drop an annotation on the window to see how well the analysis agrees with it."));

    std::vector<std::pair<QString, Score>> rows;
    if (const auto value = scores_.selectionScore()) {
        rows.emplace_back(tr("Selection as thumbnail, F"), Score{score::kThumbnailF, *value});
    }
    Scores scores = estimate ? scores_.scoresOf(*estimate) : Scores();
    for (const ChiefScore& chief : chiefScores()) {
        if (const auto value = valueOf(scores, chief.name)) {
            rows.emplace_back(chief.title, Score{chief.name, *value});
            std::erase_if(scores, [&chief](const Score& score) { return score.name == chief.name; });
        }
    }
    const int chiefRows = static_cast<int>(rows.size());
    for (const Score& score : scores) {
        rows.emplace_back(engineText(score.name), score);
    }

    if (reference) {
        const auto nameOf = [this](int lane) { return toQString(lanes_.all()[lane].layer->name); };
        const QString pair =
            tr("%1 against %2").arg(estimate ? nameOf(*estimate) : tr("Selection"), nameOf(*reference));
        headerItem()->setText(0,
                              scores_.range() ? tr("%1, in %2").arg(pair, spanText(*scores_.range())) : pair);
    }
    setRowCount(static_cast<int>(rows.size()));
    for (int row = 0; row < topLevelItemCount(); ++row) {
        QTreeWidgetItem& item = setRow(row, {rows[row].first, valueText(rows[row].second.value)});
        const QString meaning = meaningOfScore(rows[row].second.name);
        for (const int column : {0, 1}) {
            item.setToolTip(column, literalToolTip(meaning));
            item.setStatusTip(column, meaning);
        }
        setStrong(item, 1, row < chiefRows);
        item.setForeground(0, item.foreground(1));
    }
}

ComparisonList::ComparisonList(Document& document, MethodComparison& comparison, const Lanes& lanes,
                               const LaneScores& scores, Navigator& navigator)
    : ListPanel("comparison", tr("Comparison of methods"), {tr("Method"), {}, {}, {}, {}}, 0),
      comparison_(comparison),
      lanes_(lanes),
      scores_(scores) {
    for (int column = 1; column < columnCount(); ++column) {
        headerItem()->setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
    }
    setPlaceholder(
        tr("Compare All Methods, in the Analysis menu, shows each method's result here and as a lane."));
    connect(&lanes, &Lanes::changed, this, &ComparisonList::fill);
    connect(&lanes, &Lanes::currentChanged, this, &ComparisonList::fill);
    connect(&scores, &LaneScores::changed, this, &ComparisonList::fill);
    connect(this, &ListPanel::rowPicked, this, [&navigator](int row) { navigator.pickMethod(row); });
    connect(this, &QTreeWidget::activated, this, [&document, &comparison](const QModelIndex& index) {
        document.setMethod(std::string(comparison.rows()[index.row()].method->name));
        comparison.setActive(false);
    });
    fill();
}

QStringList ComparisonList::cellsOf(int row) const {
    const MethodComparison::Row& entry = comparison_.rows()[row];
    QStringList cells{toQString(entry.method->name)};
    if (!entry.analysis) {
        return cells << (entry.failure.isEmpty() ? QString(QChar(0x2026)) : tr("no result"));
    }
    if (lanes_.referenceLane()) {
        const Scores scores = scores_.scoresOf(row);
        for (const ChiefScore& chief : chiefScores()) {
            cells << valueText(valueOf(scores, chief.name));
        }
        return cells;
    }
    const MethodResult& result = entry.analysis->result;
    return cells << (result.thumbnails.empty() ? valueText({}) : spanText(result.thumbnails.front().span))
                 << (result.sections.empty() ? valueText({}) : QString::number(result.sections.size()));
}

void ComparisonList::markBest() {
    int column = 0;
    for (const ChiefScore& chief : chiefScores()) {
        ++column;
        std::vector<double> values(topLevelItemCount());
        for (int row = 0; row < topLevelItemCount(); ++row) {
            values[row] = valueOf(scores_.scoresOf(row), chief.name).value_or(0);
        }
        for (int row = 0; row < topLevelItemCount(); ++row) {
            setStrong(*topLevelItem(row), column, values[row] > 0 && values[row] == std::ranges::max(values));
        }
    }
}

void ComparisonList::fill() {
    const bool scored = lanes_.referenceLane().has_value();
    const QStringList unscored{tr("Thumbnail"), tr("Sections")};
    int column = 0;
    for (const ChiefScore& chief : chiefScores()) {
        ++column;
        headerItem()->setText(column, scored ? chief.brief : unscored.value(column - 1));
        headerItem()->setToolTip(
            column, scored ? literalToolTip(chief.title + ": " + meaningOfScore(chief.name)) : QString());
        setColumnHidden(column, headerItem()->text(column).isEmpty());
    }
    const std::vector<MethodComparison::Row>& rows = comparison_.rows();
    setRowCount(static_cast<int>(rows.size()));
    for (int row = 0; row < topLevelItemCount(); ++row) {
        QTreeWidgetItem& item = setRow(row, cellsOf(row));
        item.setToolTip(0, literalToolTip(engineText(rows[row].method->summary)));
        if (!rows[row].failure.isEmpty()) {
            item.setToolTip(1, literalToolTip(rows[row].failure));
        }
    }
    markBest();
    const auto current = lanes_.current();
    markRow(current ? std::optional(current->lane) : std::nullopt);
}

}  // namespace refrain::ui
