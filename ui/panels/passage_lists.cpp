#include "ui/panels/passage_lists.h"

#include "ui/model/document/repetition_text.h"
#include "ui/views/appearance.h"
#include "ui/views/scape_view.h"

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

void markDoubt(QTreeWidgetItem& item, bool doubtful) {
    constexpr int kConfidenceColumn = 3;
    QFont font = item.font(0);
    font.setItalic(doubtful);
    for (const int column : {0, kConfidenceColumn}) {
        item.setFont(column, font);
        item.setForeground(column, doubtful ? currentTheme().dimText : currentTheme().text);
    }
}

int countOf(const std::optional<Passage>& passage) {
    return passage ? static_cast<int>(passage->repetitions.size()) : 0;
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

ThumbnailList::ThumbnailList(const Document& document, Viewport& viewport, Selection& selection,
                             Playback& playback, const Lanes& lanes)
    : ListPanel("thumbnails", tr("Thumbnails"), {tr("#"), tr("Passage"), tr("Fitness"), tr("Heard"), {}}, 1),
      document_(document),
      selection_(selection),
      lanes_(lanes) {
    explainColumn(2, ScapeView::meaningOf(Measure::Fitness));
    explainColumn(3, tr("How often it is heard, itself included."));
    connect(&lanes, &Lanes::changed, this, &ThumbnailList::fill);
    connect(&document, &Document::analyzingChanged, this, &ThumbnailList::fill);
    connect(&document, &Document::pieceChanged, this, &ThumbnailList::fill);
    connect(&selection, &Selection::changed, this, [this] { markRow(selection_.thumbnail()); });
    connect(this, &ListPanel::rowPicked, this, [&selection, &viewport](int row) {
        selection.selectThumbnail(row);
        viewport.reveal(selection.span().value_or(viewport.visible()));
    });
    connectPlayButtons(*this, [&selection, &playback](int row) {
        selection.selectThumbnail(row);
        playback.playSelection();
    });
    fill();
}

void ThumbnailList::fill() {
    const auto& analysis = document_.analysis();
    setPlaceholder(document_.analyzing()               ? tr("Searching…")
                   : !analysis                         ? QString()
                   : analysis->result.obstacle.empty() ? tr("Nothing repeats.")
                                                       : tr("Nothing was found with these parameters."));
    setRowCount(static_cast<int>(document_.thumbnails().size()));
    for (int rank = 0; rank < topLevelItemCount(); ++rank) {
        const Thumbnail& thumbnail = document_.thumbnails()[rank];
        QTreeWidgetItem& item = setRow(
            rank,
            {QString::number(rank + 1), spanText(thumbnail.span) + "  " + roleOf(thumbnail, analysis->result),
             thumbnail.fitness ? QString("%L1").arg(thumbnail.fitness->value, 0, 'f', 2) : QString(),
             thumbnail.repetitions.empty() ? QString() : tr("%1×").arg(thumbnail.repetitions.size())});
        item.setIcon(0, swatch(currentTheme().part(lanes_.colourOfThumbnail(rank))));
        item.setToolTip(1, literalToolTip(detailsOf(thumbnail)));
        addArrow(item);
    }
    hideEmptyColumns(*this);
    markRow(selection_.thumbnail());
}

RepetitionList::RepetitionList(const Document& document, const Selection& selection, Playback& playback)
    : ListPanel("repetitions", tr("Repetitions"),
                {tr("Passage"), tr("Tempo"), tr("Key"), tr("Sure"), tr("Share"), {}}, 0),
      document_(document),
      selection_(selection) {
    explainColumn(1, tr("How much faster or slower it is than the selection."));
    explainColumn(2, tr("How many semitones it lies above or below the selection."));
    explainColumn(3, tr("An estimate of how likely a listener is to hear the same part. Higher is surer."));
    explainColumn(
        4,
        tr("The part of the selection's score that this repetition's path gives. Higher is a closer match."));
    connect(&selection, &Selection::passageChanged, this, &RepetitionList::fill);
    connect(&document, &Document::analyzingChanged, this, &RepetitionList::fill);
    connect(&selection, &Selection::repetitionChanged, this, [this] { markRow(selection_.repetition()); });
    connect(this, &ListPanel::rowPicked, this, [&selection, &playback](int row) {
        if (row < countOf(selection.passage())) {
            playback.pickRepetition(row);
        }
    });
    connectPlayButtons(*this, [&selection, &playback](int row) {
        const int own = countOf(selection.passage());
        row < own ? playback.playRepetition(row)
                  : playback.play(selection.partner()->repetitions[row - own].span);
    });
    fill();
}

QString RepetitionList::whyEmpty() const {
    if (!selection_.span()) {
        return tr("Click the scape plot, or drag along the timeline, to select a passage.");
    }
    return document_.pieces().empty() ? QString()
                                      : tr("Repetitions are found for a passage within one piece.");
}

void RepetitionList::fill() {
    setPlaceholder(document_.analyzing() ? QString() : whyEmpty());
    const int own = countOf(selection_.passage());
    setRowCount(own + countOf(selection_.partner()));
    for (int row = 0; row < topLevelItemCount(); ++row) {
        const Passage& passage = row < own ? *selection_.passage() : *selection_.partner();
        const int index = row < own ? row : row - own;
        const Repetition& repetition = passage.repetitions[index];
        const bool itself = index == passage.ownRepetition();
        QTreeWidgetItem& item =
            setRow(row, {spanText(repetition.span), itself ? tr("selection") : tempoText(repetition.tempo),
                         itself ? QString() : keyText(repetition.semitones),
                         itself ? QString() : confidenceText(repetition.confidence.value_or(1)),
                         shareText(passage.shareOf(repetition))});
        const Theme& theme = currentTheme();
        item.setIcon(0, swatch(mixed(theme.ground, row < own ? theme.selection : theme.partner,
                                     itself                   ? 1
                                     : isDoubtful(repetition) ? 0.18
                                                              : 0.5)));
        item.setForeground(
            1, itself || tempoText(repetition.tempo) == tempoText(1) ? theme.dimText : theme.text);
        item.setForeground(2, keyText(repetition.semitones) == keyText(0) ? theme.dimText : theme.text);
        markDoubt(item, isDoubtful(repetition));
        addArrow(item);
    }
    hideNeedlessColumns();
    markRow(selection_.repetition());
}

void RepetitionList::resizeEvent(QResizeEvent* event) {
    ListPanel::resizeEvent(event);
    hideNeedlessColumns();
}

void RepetitionList::hideNeedlessColumns() {
    constexpr int kShareColumn = 4;
    hideEmptyColumns(*this);
    // In a narrow panel the times need its room. The panel Why has the shares too.
    if (width() < fontMetrics().horizontalAdvance("0:00–0:00 17 % faster same 99 % 99 %") * 3 / 2) {
        hideColumn(kShareColumn);
    }
}

PieceList::PieceList(const Document& document, Navigator& navigator, Playback& playback, const Lanes& lanes)
    : ListPanel("pieces", tr("Pieces"), {tr("#"), tr("Passage"), tr("Length"), {}}, 1),
      document_(document),
      lanes_(lanes) {
    const auto pick = [&navigator](int row) {
        navigator.showPiece(row > 0 ? std::optional(row - 1) : std::nullopt);
    };
    connect(&lanes, &Lanes::changed, this, &PieceList::fill);
    connect(&document, &Document::analyzingChanged, this, &PieceList::fill);
    connect(&document, &Document::pieceChanged, this,
            [this] { markRow(document_.piece().value_or(-1) + 1); });
    connect(this, &ListPanel::rowPicked, this, pick);
    connectPlayButtons(*this, [pick, &playback](int row) {
        pick(row);
        playback.playSelection();
    });
    fill();
}

void PieceList::fill() {
    const std::span<const Piece> pieces = document_.pieces();
    const bool hadNone = topLevelItemCount() == 0;
    setPlaceholder(document_.analyzing()
                       ? QString()
                       : tr("The pieces of an album or a concert are listed here, by the method auto."));
    setRowCount(pieces.empty() ? 0 : static_cast<int>(pieces.size()) + 1);
    const std::optional<int> lane = lanes_.find(Lane::Kind::Pieces);
    for (int row = 0; row < topLevelItemCount(); ++row) {
        const TimeSpan span = row > 0 ? pieces[row - 1].span : document_.wholeExtent();
        const QString title = row > 0 ? toQString(pieces[row - 1].title) : tr("Whole recording (W)");
        QTreeWidgetItem& item =
            setRow(row, {row > 0 ? QString::number(row) : QString(), title.isEmpty() ? spanText(span) : title,
                         timeText(span.length())});
        item.setToolTip(1, literalToolTip((title + ' ' + spanText(span)).trimmed()));
        if (row > 0) {
            item.setIcon(0, swatch(currentTheme().part(
                                lane ? lanes_.all()[*lane].colours->of(std::to_string(row)) : row)));
            addArrow(item);
        }
    }
    markRow(document_.piece().value_or(-1) + 1);
    if (hadNone && !pieces.empty()) {
        emit appeared();
    }
}

BookmarkList::BookmarkList(const Bookmarks& bookmarks, Viewport& viewport, Selection& selection,
                           Playback& playback)
    : ListPanel("bookmarks", tr("Bookmarks"), {tr("Name"), tr("Passage")}, 0), bookmarks_(bookmarks) {
    setPlaceholder(tr("Select a passage and press Ctrl+B to keep it here."));
    connect(&bookmarks, &Bookmarks::changed, this, &BookmarkList::fill);
    connect(&selection, &Selection::changed, this, [this] { markRow(bookmarks_.selected()); });
    connect(this, &ListPanel::rowPicked, this, [&bookmarks, &selection, &viewport](int row) {
        selection.select(bookmarks.all().at(row).span);
        viewport.reveal(bookmarks.all().at(row).span);
    });
    connect(this, &QTreeWidget::itemActivated, &playback, &Playback::playSelection);
}

void BookmarkList::fill() {
    const std::vector<Section>& bookmarks = bookmarks_.all();
    setRowCount(static_cast<int>(bookmarks.size()));
    for (int row = 0; row < topLevelItemCount(); ++row) {
        setRow(row, {toQString(bookmarks[row].label), spanText(bookmarks[row].span)});
    }
    markRow(bookmarks_.selected());
}

}  // namespace refrain::ui
