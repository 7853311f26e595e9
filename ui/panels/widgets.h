#pragma once

#include <QTreeWidget>

class QComboBox;
class QLabel;
class QToolButton;

/// The small parts that all panels are made of, so that they look and behave alike.
namespace refrain::ui {

enum class LabelRole { Normal, Dim, Heading };

/// A label that never takes its text for rich text.
[[nodiscard]] QLabel* plainLabel(const QString& text = {}, LabelRole role = LabelRole::Normal);

/// A combo box that leaves the focus with the views when it is clicked, and the wheel to what is behind it.
[[nodiscard]] QComboBox* choiceBox(const QString& objectName, const QString& accessibleName);

[[nodiscard]] QToolButton* toolButton(QAction* action);
/// Shows `label` beside the icon of the button's action.
QToolButton* labelled(QToolButton* button, const QString& label);

/// Keeps a wheel that scrolls a panel from changing `control` on its way.
void ignoreWheelUnlessFocused(QWidget& control);

/// A dot of `colour`, for a row that stands for a part.
[[nodiscard]] QIcon swatch(const QColor& colour);

/// A flat table with a header, which says why when it has no rows.
class ListPanel : public QTreeWidget {
    Q_OBJECT

public:
    /// The column `stretched` takes the width that is left.
    ListPanel(const QString& objectName, const QString& accessibleName, const QStringList& headers,
              int stretched);

    [[nodiscard]] QSize sizeHint() const override { return {300, 130}; }

signals:
    /// By the user. Taking the focus makes a row current without picking it.
    void rowPicked(int row);

protected:
    /// Makes the rows. It is also called when the theme changes.
    virtual void fill() = 0;

    void setPlaceholder(const QString& text);
    /// The tip of its header, and of each cell that has none of its own.
    void explainColumn(int column, const QString& meaning);
    /// Keeps the rows that exist, and with them the focus and the place scrolled to.
    void setRowCount(int count);
    QTreeWidgetItem& setRow(int row, const QStringList& cells);
    /// Without a signal.
    void markRow(std::optional<int> row);

    void paintEvent(QPaintEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void fitColumns();

    QString placeholder_;
    bool fitPending_ = false;
};

}  // namespace refrain::ui
