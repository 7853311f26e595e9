#include "ui/panels/passage_lists.h"

#include "ui/model/core/strings.h"
#include "ui/model/document/repetition_text.h"
#include "ui/model/workspace.h"
#include "ui/views/appearance.h"

namespace refrain::ui {
namespace {

/// The last column holds an arrow that plays its row.
template <class Play>
void connectPlayButtons(QTreeWidget& list, const Play& play) {
    QObject::connect(&list, &QTreeWidget::activated, &list,
                     [play](const QModelIndex& index) { play(index.row()); });
    QObject::connect(&list, &QTreeWidget::clicked, &list, [play, &list](const QModelIndex& index) {
        if (index.column() == list.columnCount() - 1) {
            play(index.row());
        }
    });
}

void addArrow(QTreeWidgetItem& item) {
    const int column = item.treeWidget()->columnCount() - 1;
    item.setIcon(column, iconOf(Glyph::Play));
    item.setToolTip(column, ThumbnailList::tr("Play"));
    item.setData(column, Qt::AccessibleTextRole, ThumbnailList::tr("Play"));
}

/// Not every method gives every figure.
void hideEmptyColumns(QTreeWidget& list) {
    for (int column = 1; column < list.columnCount() - 1; ++column) {
        list.setColumnHidden(column, list.findItems("?*", Qt::MatchWildcard, column).isEmpty());
    }
}

/// Its role in the form, such as "chorus".
QString roleOf(const Thumbnail& thumbnail, const MethodResult& result) {
    const auto section = std::ranges::max_element(
        result.sections, {}, [&](const Section& each) { return overlap(each.span, thumbnail.span); });
    return section != result.sections.end() ? engineText(section->role) : QString();
}

QString detailsOf(const Thumbnail& thumbnail) {
    QStringList lines{spanText(thumbnail.span, 1)};
    for (const TimeSpan part : thumbnail.parts) {
        lines << ThumbnailList::tr("Part: %1").arg(spanText(part, 1));
    }
    if (thumbnail.fitness) {
        lines << ThumbnailList::tr("Normalised score: %L1").arg(thumbnail.fitness->normalizedScore, 0, 'f', 3)
              << ThumbnailList::tr("Normalised coverage: %L1")
                     .arg(thumbnail.fitness->normalizedCoverage, 0, 'f', 3);
    }
    for (const auto& [name, value] : thumbnail.figures) {
        lines << QString("%1: %L2").arg(engineText(name).replace('_', ' ')).arg(value, 0, 'g', 3);
    }
    return lines.join('\n');
}

}  // namespace

ThumbnailList::ThumbnailList(Workspace& workspace)
    : ListPanel("thumbnails", tr("Thumbnails"), {tr("#"), tr("Passage"), tr("Fitness"), tr("Heard"), {}}, 1),
      workspace_(workspace) {
    connect(&workspace.lanes, &Lanes::changed, this, &ThumbnailList::fill);
    connect(&workspace.document, &Document::analyzingChanged, this, &ThumbnailList::fill);
    connect(&workspace.selection, &Selection::changed, this,
            [this] { markRow(workspace_.selection.thumbnail()); });
    // Taking the focus makes a row current without selecting it, and must not move the selection.
    connect(this, &QTreeWidget::itemSelectionChanged, this, [this] {
        if (!selectedItems().isEmpty()) {
            workspace_.selection.selectThumbnail(indexOfTopLevelItem(selectedItems().front()));
            workspace_.viewport.reveal(workspace_.selection.span().value_or(workspace_.viewport.visible()));
        }
    });
    connectPlayButtons(*this, [this](int row) {
        workspace_.selection.selectThumbnail(row);
        workspace_.playback.playSelection();
    });
    fill();
}

void ThumbnailList::fill() {
    const Document& document = workspace_.document;
    const auto& analysis = document.analysis();
    setPlaceholder(document.analyzing() ? tr("Searching…") : analysis ? tr("Nothing repeats.") : QString());
    setRowCount(analysis ? static_cast<int>(analysis->result.thumbnails.size()) : 0);
    for (int rank = 0; rank < topLevelItemCount(); ++rank) {
        const Thumbnail& thumbnail = analysis->result.thumbnails[rank];
        QTreeWidgetItem& item = setRow(
            rank,
            {QString::number(rank + 1), spanText(thumbnail.span) + "  " + roleOf(thumbnail, analysis->result),
             thumbnail.fitness ? QString("%L1").arg(thumbnail.fitness->value, 0, 'f', 2) : QString(),
             thumbnail.repetitions.empty() ? QString() : tr("%1×").arg(thumbnail.repetitions.size())});
        item.setIcon(0, swatch(currentTheme().part(workspace_.lanes.colourOfThumbnail(rank))));
        item.setToolTip(1, literalToolTip(detailsOf(thumbnail)));
        addArrow(item);
    }
    hideEmptyColumns(*this);
    markRow(workspace_.selection.thumbnail());
}

RepetitionList::RepetitionList(Workspace& workspace)
    : ListPanel("repetitions", tr("Repetitions"), {tr("Passage"), tr("Tempo"), tr("Key"), {}}, 0),
      workspace_(workspace) {
    connect(&workspace.selection, &Selection::passageChanged, this, &RepetitionList::fill);
    connect(&workspace.document, &Document::analyzingChanged, this, &RepetitionList::fill);
    connect(&workspace.selection, &Selection::repetitionChanged, this,
            [this] { markRow(workspace_.selection.repetition()); });
    connect(this, &QTreeWidget::itemSelectionChanged, this, [this] {
        const auto& passage = workspace_.selection.passage();
        const int row = selectedItems().isEmpty() ? -1 : indexOfTopLevelItem(selectedItems().front());
        if (passage && row >= 0 && row < std::ssize(passage->repetitions)) {
            workspace_.navigator.pickRepetition(row);
        }
    });
    connectPlayButtons(*this, [this](int row) { play(row); });
    fill();
}

void RepetitionList::play(int row) {
    const Selection& selection = workspace_.selection;
    const int own = static_cast<int>(selection.passage()->repetitions.size());
    if (row < own) {
        workspace_.playback.playRepetition(row);
    } else {
        workspace_.playback.play(selection.partner()->repetitions[row - own].span);
    }
}

void RepetitionList::fill() {
    const Selection& selection = workspace_.selection;
    const auto countOf = [](const std::optional<Passage>& passage) {
        return passage ? static_cast<int>(passage->repetitions.size()) : 0;
    };
    setPlaceholder(selection.span() || workspace_.document.analyzing()
                       ? QString()
                       : tr("Click the scape plot, or drag along the timeline, to select a passage."));
    const int own = countOf(selection.passage());
    setRowCount(own + countOf(selection.partner()));
    for (int row = 0; row < topLevelItemCount(); ++row) {
        const Passage& passage = row < own ? *selection.passage() : *selection.partner();
        const int index = row < own ? row : row - own;
        const Repetition& repetition = passage.repetitions[index];
        const bool itself = index == passage.ownRepetition();
        QTreeWidgetItem& item =
            setRow(row, {spanText(repetition.span), itself ? tr("selection") : tempoText(repetition.tempo),
                         itself ? QString() : keyText(repetition.semitones)});
        const Theme& theme = currentTheme();
        item.setIcon(
            0, swatch(mixed(theme.ground, row < own ? theme.selection : theme.partner, itself ? 1 : 0.5)));
        item.setForeground(
            1, itself || tempoText(repetition.tempo) == tempoText(1) ? theme.dimText : theme.text);
        item.setForeground(2, keyText(repetition.semitones) == keyText(0) ? theme.dimText : theme.text);
        addArrow(item);
    }
    hideEmptyColumns(*this);
    markRow(selection.repetition());
}

}  // namespace refrain::ui
