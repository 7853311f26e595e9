#include "ui/panels/section_list.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QScopedValueRollback>
#include <QStyledItemDelegate>

#include "ui/panels/label_field.h"
#include "ui/panels/widgets.h"
#include "ui/views/appearance.h"
#include "ui/views/scape_view.h"

namespace refrain::ui {
namespace {

enum SectionColumn : std::uint8_t {
    StartColumn,
    EndColumn,
    LabelColumn,
    CommentColumn,
    FitnessColumn,
    SectionColumns
};

class SectionModel : public QAbstractTableModel {
public:
    SectionModel(Lanes& lanes, SectionEditor& editor, const SectionFitness& fitness, QObject* parent)
        : QAbstractTableModel(parent), lanes_(lanes), editor_(editor), fitness_(fitness) {}

    /// Takes on the lane in front. While its length stays, so do the current cell and an open field.
    void follow() {
        const Lane next = lanes_.all().empty() ? Lane{.layer = std::make_shared<const Layer>()}
                                               : lanes_.all()[lanes_.front()];
        if (next.layer->sections.size() != lane_.layer->sections.size()) {
            beginResetModel();
            lane_ = next;
            endResetModel();
        } else if (next.layer != lane_.layer || next.colours != lane_.colours) {
            lane_ = next;
            emit dataChanged(index(0, 0), index(rowCount({}) - 1, SectionColumns - 1));
        }
    }

    [[nodiscard]] int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(lane_.layer->sections.size());
    }
    [[nodiscard]] int columnCount(const QModelIndex& /*parent*/) const override { return SectionColumns; }
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractTableModel::flags(index) |
               (index.column() == FitnessColumn ? Qt::NoItemFlags : Qt::ItemIsEditable);
    }

    [[nodiscard]] QVariant headerData(int column, Qt::Orientation /*orientation*/, int role) const override {
        const QStringList titles{SectionList::tr("Start"), SectionList::tr("End"), SectionList::tr("Label"),
                                 SectionList::tr("Comment"), SectionList::tr("Fitness")};
        if (role == Qt::ToolTipRole && column == FitnessColumn) {
            return literalToolTip(ScapeView::meaningOf(Measure::Fitness));
        }
        return role == Qt::DisplayRole ? titles.value(column) : QVariant();
    }

    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        const Section& section = lane_.layer->sections.at(index.row());
        const std::array cells{timeText(section.span.start, 3), timeText(section.span.end, 3),
                               toQString(section.label), toQString(section.comment),
                               fitnessText(fitness_.values(), section.span)};
        if (role == Qt::DecorationRole && index.column() == LabelColumn) {
            return swatch(currentTheme().part(lane_.colours->of(section.label)));
        }
        const QString& text = cells.at(index.column());
        return role == Qt::DisplayRole || role == Qt::EditRole ? text
               : role == Qt::ToolTipRole && !text.isEmpty()    ? literalToolTip(text)
                                                               : QVariant();
    }

    bool setData(const QModelIndex& index, const QVariant& value, int /*role*/) override {
        constexpr std::array kFields = {Field::Time, Field::Time, Field::Label, Field::Comment};
        if (lanes_.all().empty() || lanes_.all()[lanes_.front()].layer != lane_.layer) {
            return false;
        }
        lanes_.setCurrent(
            LanePlace{lanes_.front(), index.row(), index.column() == EndColumn ? Edge::End : Edge::Start});
        return editor_.setText(kFields.at(index.column()), value.toString());
    }

private:
    Lanes& lanes_;
    SectionEditor& editor_;
    const SectionFitness& fitness_;
    Lane lane_{.layer = std::make_shared<const Layer>()};
};

class SectionDelegate : public QStyledItemDelegate {
public:
    SectionDelegate(const SectionEditor& editor, QObject* parent)
        : QStyledItemDelegate(parent), editor_(editor) {}

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                          const QModelIndex& index) const override {
        auto* field = new QLineEdit(parent);
        completeFrom(*field, index.column() == LabelColumn ? editor_.completions() : QStringList());
        return field;
    }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override {
        // A command of the window must find what was typed.
        if (event->type() == QEvent::ShortcutOverride && isWindowCommand(*static_cast<QKeyEvent*>(event))) {
            emit commitData(static_cast<QWidget*>(watched));
            return true;
        }
        return QStyledItemDelegate::eventFilter(watched, event);
    }

private:
    const SectionEditor& editor_;
};

}  // namespace

SectionList::SectionList(Lanes& lanes, SectionEditor& editor, LaneEditor& laneEditor, Navigator& navigator,
                         const SectionFitness& fitness)
    : lanes_(lanes), laneEditor_(laneEditor) {
    setObjectName("sections");
    setAccessibleName(tr("Sections"));
    auto* sections = new SectionModel(lanes, editor, fitness, this);
    setModel(sections);
    setItemDelegate(new SectionDelegate(editor, this));
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setSelectionBehavior(SelectItems);  // So that Left and Right choose the cell to edit.
    setEditTriggers(DoubleClicked | EditKeyPressed);
    setIconSize({14, 14});
    header()->setSectionsMovable(false);
    header()->setDefaultSectionSize(fontMetrics().horizontalAdvance("00:00.000") + 12);
    header()->resizeSection(LabelColumn, header()->defaultSectionSize() + 14);
    header()->resizeSection(
        FitnessColumn,
        fontMetrics().horizontalAdvance(sections->headerData(FitnessColumn, {}, Qt::DisplayRole).toString()) +
            16);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(CommentColumn, QHeaderView::Stretch);
    connect(&fitness, &SectionFitness::changed, viewport(), qOverload<>(&QWidget::update));

    for (const auto signal : {&Lanes::changed, &Lanes::currentChanged}) {
        connect(&lanes, signal, this, [this, sections] {
            const QScopedValueRollback following(following_, true);
            sections->follow();
            markCurrent();
        });
    }
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this,
            [this, &navigator](const QItemSelection& chosen) {
                if (!following_ && !chosen.isEmpty()) {
                    navigator.pickSection(chosen.front().top(),
                                          chosen.front().left() == EndColumn ? Edge::End : Edge::Start);
                }
            });
}

void SectionList::markCurrent() {
    if (lanes_.currentSection() == nullptr) {
        clearSelection();
    } else {
        setCurrentIndex(model()->index(*lanes_.current()->section,
                                       currentIndex().isValid() ? currentIndex().column() : LabelColumn));
    }
}

bool SectionList::edit(const QModelIndex& index, EditTrigger trigger, QEvent* event) {
    if (index.flags().testFlag(Qt::ItemIsEditable) &&
        (trigger == DoubleClicked || trigger == EditKeyPressed) && !laneEditor_.mayEdit()) {
        return false;
    }
    return QTreeView::edit(index, trigger, event);
}

bool SectionList::event(QEvent* event) {
    const bool isKey = event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress;
    const int key = isKey && hasFocus()
                        ? static_cast<QKeyEvent*>(event)->keyCombination().toCombined() & ~Qt::KeypadModifier
                        : 0;
    // In a computed lane, F2 is left to the window, which makes a copy to edit.
    if ((key == Qt::Key_F2 && laneEditor_.onAnnotation()) || key == Qt::Key_Return || key == Qt::Key_Enter) {
        event->accept();
        if (event->type() == QEvent::KeyPress) {
            edit(currentIndex(), EditKeyPressed, nullptr);
        }
        return true;
    }
    return QTreeView::event(event);
}

}  // namespace refrain::ui
