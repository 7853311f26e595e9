#include "ui/panels/collection_page.h"

#include <QBoxLayout>
#include <QCollator>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLabel>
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

/// The sections, with the thumbnail underlined.
void drawSmallForm(const Canvas& canvas, const CollectionEntry& entry) {
    constexpr double kHeight = 22;
    const Layer* layer = &entry.result.layers.front();
    const PartColours colours({&layer, 1});
    const double top = canvas.area.rect.center().y() - kHeight / 2;
    for (const Section& section : layer->sections) {
        canvas.block(canvas.columnOf(section.span, top, kHeight),
                     canvas.theme.part(colours.of(section.label)), {toQString(section.label)});
    }
    if (const auto thumbnail = entry.row.findings.thumbnail) {
        canvas.painter.fillRect(canvas.columnOf(*thumbnail, top + kHeight + 2, 3), canvas.theme.selection);
    }
}

/// Empty cells come last in either direction, and names go as in a file manager: "2" before "10".
class EntryOrder : public QSortFilterProxyModel {
public:
    explicit EntryOrder(QObject* parent) : QSortFilterProxyModel(parent) {
        setSortRole(CollectionModel::kSortRole);
        collator_.setNumericMode(true);
        collator_.setCaseSensitivity(Qt::CaseInsensitive);
    }

protected:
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
    : model_(model), sorted_(new EntryOrder(this)), table_(new QTreeView), bar_(new QHBoxLayout) {
    setUpTable();
    setFocusProxy(table_);
    QLabel* title = plainLabel({}, LabelRole::Heading);
    QLabel* summary = plainLabel({}, LabelRole::Dim);
    summary->setObjectName("collection-summary");
    summary->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    bar_->setContentsMargins(10, 2, 8, 6);
    bar_->addWidget(title);
    bar_->addSpacing(12);
    bar_->addWidget(summary, 1);
    QLabel* hint = plainLabel(tr("Space plays the thumbnail, and the arrow keys then play on down the list. "
                                 "Return opens a recording."),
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
    });
    connect(sorted_, &QAbstractItemModel::modelAboutToBeReset, this, [this] {
        const QModelIndex current = table_->currentIndex();
        currentName_ = current.siblingAtColumn(CollectionModel::Name).data().toString();
    });
    connect(sorted_, &QAbstractItemModel::modelReset, this, [this] {
        for (int scores = CollectionModel::ThumbnailF; scores < CollectionModel::Columns; ++scores) {
            table_->setColumnHidden(scores, !model_.hasReferences());
        }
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
    table_->setSortingEnabled(true);
    table_->sortByColumn(CollectionModel::Name, Qt::AscendingOrder);
    table_->installEventFilter(this);

    QHeaderView& header = *table_->header();
    header.setStretchLastSection(false);
    for (int column = 0; column < CollectionModel::Columns; ++column) {
        header.resizeSection(column, header.sectionSizeHint(column));
    }
    header.resizeSection(CollectionModel::Name, 240);
    header.resizeSection(CollectionModel::Scape, 2 * kCollectionRowHeight);
    header.setSectionResizeMode(CollectionModel::Form, QHeaderView::Stretch);

    connect(table_, &QTreeView::activated, this,
            [this](const QModelIndex& index) { emit chosen(sorted_->mapToSource(index).row()); });
    connect(table_->selectionModel(), &QItemSelectionModel::currentRowChanged, this, [this] {
        if (model_.auditioning()) {
            auditionCurrent();
        }
    });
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
        if (!key->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier) &&
            key->key() != Qt::Key_Escape) {
            event->accept();
            return true;
        }
    }
    return QWidget::event(event);
}

bool CollectionPage::eventFilter(QObject* /*watched*/, QEvent* event) {
    const bool space =
        event->type() == QEvent::KeyPress && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Space;
    if (space && !static_cast<QKeyEvent*>(event)->isAutoRepeat()) {
        toggleAudition();
    }
    return space;
}

}  // namespace refrain::ui
