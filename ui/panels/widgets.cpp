#include "ui/panels/widgets.h"

#include <QAction>
#include <QComboBox>
#include <QEvent>
#include <QHeaderView>
#include <QLabel>
#include <QPainter>
#include <QToolButton>

#include "ui/model/core/strings.h"
#include "ui/views/appearance.h"

namespace refrain::ui {
namespace {

class WheelGuard : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() == QEvent::Wheel && !static_cast<QWidget*>(watched)->hasFocus()) {
            event->ignore();
            return true;
        }
        return false;
    }
};

}  // namespace

QLabel* plainLabel(const QString& text, LabelRole role) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    if (role != LabelRole::Normal) {
        label->setProperty("role", role == LabelRole::Dim ? "dim" : "heading");
    }
    return label;
}

QComboBox* choiceBox(const QString& objectName, const QString& accessibleName) {
    auto* box = new QComboBox;
    box->setObjectName(objectName);
    box->setAccessibleName(accessibleName);
    box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    ignoreWheelUnlessFocused(*box);
    box->setFocusPolicy(Qt::TabFocus);
    return box;
}

QToolButton* toolButton(QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    return button;
}

QToolButton* labelled(QToolButton* button, const QString& label) {
    button->defaultAction()->setIconText(label);
    button->setToolButtonStyle(button->icon().isNull() ? Qt::ToolButtonTextOnly
                                                       : Qt::ToolButtonTextBesideIcon);
    return button;
}

void ignoreWheelUnlessFocused(QWidget& control) {
    control.setFocusPolicy(Qt::StrongFocus);
    control.installEventFilter(new WheelGuard(&control));
}

QIcon swatch(const QColor& colour) {
    QPixmap pixmap(64, 64);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawEllipse(pixmap.rect().adjusted(10, 10, -10, -10));
    QIcon icon(pixmap);
    icon.addPixmap(pixmap, QIcon::Selected);
    return icon;
}

ListPanel::ListPanel(const QString& objectName, const QString& accessibleName, const QStringList& headers,
                     int stretched) {
    setObjectName(objectName);
    setAccessibleName(accessibleName);
    setHeaderLabels(headers);
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setAllColumnsShowFocus(true);
    setIconSize({14, 14});
    setMouseTracking(true);
    header()->setStretchLastSection(false);
    header()->setSectionsMovable(false);
    header()->setMinimumSectionSize(16);
    header()->setSectionResizeMode(QHeaderView::Fixed);
    header()->setSectionResizeMode(stretched, QHeaderView::Stretch);
    header()->hide();
    connect(this, &QTreeWidget::itemSelectionChanged, this, [this] {
        if (!selectedItems().isEmpty()) {
            emit rowPicked(indexOfTopLevelItem(selectedItems().front()));
        }
    });
}

void ListPanel::setPlaceholder(const QString& text) {
    placeholder_ = text;
    viewport()->update();
}

void ListPanel::explainColumn(int column, const QString& meaning) {
    headerItem()->setToolTip(column, literalToolTip(meaning));
}

void ListPanel::setRowCount(int count) {
    const QSignalBlocker blocker(this);
    while (topLevelItemCount() > count) {
        delete topLevelItem(topLevelItemCount() - 1);
    }
    while (topLevelItemCount() < count) {
        addTopLevelItem(new QTreeWidgetItem);
    }
    header()->setVisible(count > 0);
}

QTreeWidgetItem& ListPanel::setRow(int row, const QStringList& cells) {
    // Once for all rows: QHeaderView::ResizeToContents would measure them all again for each new cell.
    if (!std::exchange(fitPending_, true)) {
        QMetaObject::invokeMethod(this, &ListPanel::fitColumns, Qt::QueuedConnection);
    }
    QTreeWidgetItem& item = *topLevelItem(row);
    for (int column = 0; column < columnCount(); ++column) {
        item.setText(column, cells.value(column));
        item.setToolTip(column, headerItem()->toolTip(column));
        item.setData(column, Qt::TextAlignmentRole, headerItem()->data(column, Qt::TextAlignmentRole));
    }
    return item;
}

void ListPanel::fitColumns() {
    fitPending_ = false;
    for (int column = 0; column < columnCount(); ++column) {
        if (header()->sectionResizeMode(column) == QHeaderView::Fixed && !isColumnHidden(column)) {
            resizeColumnToContents(column);
        }
    }
}

void ListPanel::markRow(std::optional<int> row) {
    const QSignalBlocker blocker(this);
    setCurrentItem(row ? topLevelItem(*row) : nullptr);
}

void ListPanel::paintEvent(QPaintEvent* event) {
    QTreeWidget::paintEvent(event);
    if (topLevelItemCount() == 0) {
        QPainter painter(viewport());
        painter.setPen(currentTheme().dimText);
        painter.drawText(viewport()->rect().adjusted(16, 0, -16, 0), Qt::AlignCenter | Qt::TextWordWrap,
                         placeholder_);
    }
}

void ListPanel::changeEvent(QEvent* event) {
    QTreeWidget::changeEvent(event);
    if (event->type() == QEvent::StyleChange) {
        QMetaObject::invokeMethod(this, &ListPanel::fill, Qt::QueuedConnection);
    }
}

}  // namespace refrain::ui
