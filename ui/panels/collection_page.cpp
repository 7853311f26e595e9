#include "ui/panels/collection_page.h"

#include <QBoxLayout>
#include <QCollator>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QPainterPath>
#include <QSortFilterProxyModel>
#include <QStyledItemDelegate>
#include <QToolButton>

#include "ui/model/annotations/part_colours.h"
#include "ui/panels/widgets.h"
#include "ui/views/appearance.h"
#include "ui/views/canvas.h"

namespace refrain::ui {
namespace {

constexpr int kCollectionRowHeight = 54;
constexpr int kTaggedNameWidth = 190;

void drawSmallScape(const Canvas& canvas, const Grid<std::uint8_t>& scape) {
    QImage image(scape.cells().data(), scape.columns(), scape.rows(), scape.columns(),
                 QImage::Format_Indexed8);
    image.setColorTable({canvas.theme.scape.begin(), canvas.theme.scape.end()});
    const QRectF rect = canvas.area.rect;
    QBrush brush(image);
    brush.setTransform(QTransform::fromTranslate(rect.left(), rect.top())
                           .scale(rect.width() / image.width(), rect.height() / image.height()));
    canvas.painter.setBrush(brush);
    canvas.painter.setPen(canvas.theme.line);
    canvas.painter.drawPolygon(
        QPolygonF({rect.bottomLeft(), {rect.center().x(), rect.top()}, rect.bottomRight()}));
}

/// The sections, with the thumbnail underlined, or in another colour the preview that the user chose.
void drawSmallForm(const Canvas& canvas, const CollectionEntry& entry) {
    constexpr double kHeight = 22;
    const Layer* layer = &entry.result.layers.front();
    const PartColours colours({&layer, 1});
    const double top = canvas.area.rect.center().y() - kHeight / 2;
    for (const Section& section : layer->sections) {
        canvas.block(canvas.columnOf(section.span, top, kHeight),
                     canvas.theme.part(colours.of(section.label)), {toQString(section.label)});
    }
    if (entry.chosen || entry.row.findings.thumbnail) {
        canvas.painter.fillRect(canvas.columnOf(entry.passage(), top + kHeight + 2, 3),
                                entry.chosen ? canvas.theme.warning : canvas.theme.selection);
    }
}

/// The rows that are found. Empty cells come last in either direction, and names go as in a file manager: "2"
/// before "10".
class EntryOrder : public QSortFilterProxyModel {
public:
    EntryOrder(const CollectionModel& model, QObject* parent) : QSortFilterProxyModel(parent), model_(model) {
        connect(&model, &CollectionModel::searchChanged, this, &EntryOrder::invalidateRowsFilter);
        setSortRole(CollectionModel::kSortRole);
        collator_.setNumericMode(true);
        collator_.setCaseSensitivity(Qt::CaseInsensitive);
    }

protected:
    [[nodiscard]] bool filterAcceptsRow(int row, const QModelIndex& /*parent*/) const override {
        return model_.isFound(model_.entries().at(row));
    }

    [[nodiscard]] bool lessThan(const QModelIndex& left, const QModelIndex& right) const override {
        const QVariant first = left.data(sortRole());
        const QVariant second = right.data(sortRole());
        if (first.isNull() || second.isNull()) {
            return sortOrder() == Qt::AscendingOrder ? !first.isNull() : !second.isNull();
        }
        return first.typeId() == QMetaType::QString ? collator_(first.toString(), second.toString())
                                                    : first.toDouble() < second.toDouble();
    }

private:
    const CollectionModel& model_;
    // The locale "C" knows no numeric mode.
    QCollator collator_{QLocale().language() == QLocale::C ? QLocale(QLocale::English) : QLocale()};
};

class EntryDelegate : public QStyledItemDelegate {
public:
    EntryDelegate(const CollectionModel& model, QSortFilterProxyModel& sorted)
        : QStyledItemDelegate(&sorted), model_(model), sorted_(sorted) {}

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option,
                                 const QModelIndex& index) const override {
        return {QStyledItemDelegate::sizeHint(option, index).width(), kCollectionRowHeight};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        QStyledItemDelegate::paint(painter, option, index);
        const CollectionEntry& entry = entryAt(index);
        const PainterScope scope(*painter);
        painter->setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
        painter->setFont(smallFont());
        const TimeSpan whole{Seconds(0), entry.row.findings.duration.value_or(Seconds(1))};
        const Canvas canvas{*painter,
                            currentTheme(),
                            {option.rect.adjusted(6, 4, -6, -4), whole},
                            painter->device()->devicePixelRatioF()};
        if (index.column() == CollectionModel::Scape && !entry.scape.empty()) {
            drawSmallScape(canvas, entry.scape);
        } else if (drawsForm(index)) {
            drawSmallForm(canvas, entry);
        }
    }

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                          const QModelIndex& /*index*/) const override {
        auto* field = new QLineEdit(parent);
        field->setAccessibleName(CollectionPage::tr("Start or range of the preview"));
        field->setPlaceholderText(CollectionPage::tr("1:05 or 1:05-1:35"));
        field->setAlignment(Qt::AlignRight);
        return field;
    }

    void updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option,
                              const QModelIndex& /*index*/) const override {
        editor->setGeometry(QStyle::alignedRect(option.direction, Qt::AlignCenter,
                                                {option.rect.width(), editor->sizeHint().height()},
                                                option.rect));
    }

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
        QStyledItemDelegate::initStyleOption(option, index);
        if (drawsForm(index)) {
            option->text.clear();
        }
        if (const CollectionEntry& entry = entryAt(index); !entry.done || !entry.row.error.empty()) {
            option->palette.setColor(QPalette::Text,
                                     entry.done ? currentTheme().failure : currentTheme().dimText);
        }
        if (index.column() == CollectionModel::Preview) {
            const bool chosen = entryAt(index).chosen.has_value();
            option->font.setBold(chosen);
            option->palette.setColor(QPalette::Text,
                                     chosen ? currentTheme().warning : currentTheme().dimText);
        } else if (index.column() == CollectionModel::Title || index.column() == CollectionModel::Artist) {
            option->textElideMode = Qt::ElideRight;
        }
    }

private:
    [[nodiscard]] const CollectionEntry& entryAt(const QModelIndex& index) const {
        return model_.entries().at(sorted_.mapToSource(index).row());
    }
    [[nodiscard]] bool drawsForm(const QModelIndex& index) const {
        return index.column() == CollectionModel::Form && !entryAt(index).result.layers.empty();
    }

    const CollectionModel& model_;
    const QSortFilterProxyModel& sorted_;
};

}  // namespace

CollectionPage::CollectionPage(CollectionModel& model)
    : model_(model),
      sorted_(new EntryOrder(model, this)),
      table_(new QTreeView),
      search_(new QLineEdit),
      bar_(new QHBoxLayout) {
    setUpTable();
    setUpSearch();
    setFocusProxy(table_);
    QLabel* title = plainLabel({}, LabelRole::Heading);
    QLabel* summary = plainLabel({}, LabelRole::Dim);
    summary->setObjectName("collection-summary");
    summary->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    bar_->setContentsMargins(10, 2, 8, 6);
    bar_->addWidget(title);
    bar_->addSpacing(12);
    bar_->addWidget(summary, 1);
    bar_->addSpacing(12);
    bar_->addWidget(search_);
    bar_->addSpacing(8);
    QLabel* hint =
        plainLabel(tr("Space plays a row, and the arrow keys then play on down the list. Return opens it. "
                      "F2 lets you type its preview, and Del gives the choice back to Refrain."),
                   LabelRole::Dim);
    hint->setContentsMargins(10, 6, 10, 0);
    hint->setWordWrap(true);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(bar_);
    column->addWidget(table_, 1);
    column->addWidget(hint);

    connect(&model, &CollectionModel::progressed, this, [this, title, summary] {
        setWindowTitle(pathText(model_.folder().filename()));
        title->setText(windowTitle());
        summary->setText(model_.summary());
        summary->setToolTip(summary->text());
    });
    connect(sorted_, &QAbstractItemModel::modelAboutToBeReset, this, [this] {
        const QModelIndex current = table_->currentIndex();
        currentName_ = current.siblingAtColumn(CollectionModel::Name).data().toString();
    });
    connect(sorted_, &QAbstractItemModel::modelReset, this, [this] {
        fitColumns();
        const QModelIndex first = sorted_->index(0, CollectionModel::Name);
        table_->setCurrentIndex(
            sorted_->match(first, Qt::DisplayRole, currentName_, 1, Qt::MatchExactly).value(0, first));
    });
}

void CollectionPage::setUpTable() {
    sorted_->setSourceModel(&model_);
    table_->setObjectName("collection");
    table_->setAccessibleName(tr("Collection"));
    table_->setModel(sorted_);
    table_->setItemDelegate(new EntryDelegate(model_, *sorted_));
    table_->setRootIsDecorated(false);
    table_->setUniformRowHeights(true);
    table_->setAllColumnsShowFocus(true);
    table_->setTextElideMode(Qt::ElideMiddle);
    table_->setEditTriggers(QAbstractItemView::DoubleClicked);
    table_->setSortingEnabled(true);
    table_->sortByColumn(CollectionModel::Name, Qt::AscendingOrder);
    table_->installEventFilter(this);
    table_->viewport()->installEventFilter(this);

    QHeaderView& header = *table_->header();
    header.setStretchLastSection(false);
    for (int column = 0; column < CollectionModel::Columns; ++column) {
        header.resizeSection(column, header.sectionSizeHint(column));
    }
    header.resizeSection(CollectionModel::Name, kTaggedNameWidth);
    header.resizeSection(CollectionModel::Title, 160);
    header.resizeSection(CollectionModel::Artist, 140);
    header.resizeSection(CollectionModel::Preview, fontMetrics().horizontalAdvance("00:00.0–00:00.0") + 24);
    header.resizeSection(CollectionModel::Scape, 2 * kCollectionRowHeight);
    header.setSectionResizeMode(CollectionModel::Form, QHeaderView::Fixed);

    connect(&header, &QHeaderView::sectionResized, this, &CollectionPage::fitForm, Qt::QueuedConnection);
    connect(table_, &QTreeView::activated, this,
            [this](const QModelIndex& index) { emit chosen(sorted_->mapToSource(index).row()); });
    connect(table_->selectionModel(), &QItemSelectionModel::currentRowChanged, this, [this] {
        if (model_.auditioning()) {
            auditionCurrent();
        }
        emit currentChanged();
    });
}

void CollectionPage::setUpSearch() {
    search_->setObjectName("collection-search");
    search_->setAccessibleName(tr("Search the collection"));
    search_->setPlaceholderText(tr("Search file, title or artist"));
    search_->setClearButtonEnabled(true);
    search_->setFixedWidth(200);
    search_->installEventFilter(this);
    connect(&model_, &CollectionModel::opened, search_, &QLineEdit::clear);
    connect(search_, &QLineEdit::textChanged, this, [this](const QString& text) {
        model_.search(text);
        if (!table_->selectionModel()->hasSelection()) {
            table_->setCurrentIndex(sorted_->index(0, CollectionModel::Name));
        }
        table_->scrollTo(table_->currentIndex());
    });
}

void CollectionPage::fitColumns() {
    const bool tagged = std::ranges::any_of(model_.entries(), [](const CollectionEntry& entry) {
        return !entry.title.isEmpty() || !entry.artist.isEmpty();
    });
    if (tagged == table_->isColumnHidden(CollectionModel::Title)) {
        table_->setColumnWidth(CollectionModel::Name, tagged ? kTaggedNameWidth : 240);
    }
    table_->setColumnHidden(CollectionModel::Title, !tagged);
    table_->setColumnHidden(CollectionModel::Artist, !tagged);
    for (int scores = CollectionModel::ThumbnailF; scores < CollectionModel::Columns; ++scores) {
        table_->setColumnHidden(scores, !model_.hasReferences());
    }
    fitForm();
}

void CollectionPage::fitForm() {
    constexpr int kLeastFormWidth = 160;
    QHeaderView& header = *table_->header();
    const int room =
        table_->viewport()->width() - header.length() + header.sectionSize(CollectionModel::Form);
    header.resizeSection(CollectionModel::Form, std::max(room, kLeastFormWidth));
}

void CollectionPage::beginSearch() {
    search_->setFocus();
    search_->selectAll();
}

void CollectionPage::editPreview() {
    if (currentRecording()) {
        const QModelIndex cell = table_->currentIndex().siblingAtColumn(CollectionModel::Preview);
        table_->setFocus();
        table_->scrollTo(cell);
        table_->edit(cell);
    }
}

std::optional<RecordingIdentity> CollectionPage::currentRecording() const {
    const QModelIndex current = sorted_->mapToSource(table_->currentIndex());
    return current.isValid() ? model_.entries().at(current.row()).identity() : std::nullopt;
}

void CollectionPage::addButton(QAction* action, const QString& label) {
    bar_->addWidget(labelled(toolButton(action), label));
}

void CollectionPage::toggleAudition() { model_.sounding() ? model_.stopAudition() : auditionCurrent(); }

void CollectionPage::auditionCurrent() {
    if (table_->currentIndex().isValid()) {
        model_.audition(sorted_->mapToSource(table_->currentIndex()).row());
    }
}

bool CollectionPage::event(QEvent* event) {
    if (event->type() == QEvent::ShowToParent || event->type() == QEvent::HideToParent) {
        model_.setShown(!isHidden());
    }
    // Plain keys would edit a document that cannot be seen. Here they find a row by its name.
    if (event->type() == QEvent::ShortcutOverride) {
        const auto* key = static_cast<QKeyEvent*>(event);
        const bool help = key->key() == Qt::Key_Question || key->keyCombination() == (Qt::SHIFT | Qt::Key_F1);
        if (!key->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier) && !help &&
            (key->key() != Qt::Key_Escape || search_->hasFocus())) {
            event->accept();
            return true;
        }
    }
    return QWidget::event(event);
}

bool CollectionPage::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::Resize && watched != search_) {
        fitForm();
    }
    if (event->type() != QEvent::KeyPress) {
        return false;
    }
    const auto& key = *static_cast<QKeyEvent*>(event);
    return watched == search_ ? pressInSearch(key) : pressInTable(key);
}

bool CollectionPage::pressInTable(const QKeyEvent& key) {
    switch (key.key()) {
        case Qt::Key_Space:
            if (!key.isAutoRepeat()) {
                toggleAudition();
            }
            return true;
        case Qt::Key_F2:
            editPreview();
            return true;
        case Qt::Key_Delete:
            if (const auto recording = currentRecording();
                recording && model_.isOverruled(*recording) && !key.isAutoRepeat()) {
                model_.choosePreview(*recording, {});
            }
            return true;
        default:
            return false;
    }
}

bool CollectionPage::pressInSearch(const QKeyEvent& key) {
    switch (key.key()) {
        case Qt::Key_Escape:
            search_->clear();
            [[fallthrough]];
        case Qt::Key_Down:
        case Qt::Key_Return:
        case Qt::Key_Enter:
            table_->setFocus();
            return true;
        default:
            return false;
    }
}

}  // namespace refrain::ui
