#pragma once

#include <QTimer>
#include <QWidget>

#include "ui/model/document/selection.h"

namespace refrain::ui {

/// How the fitness of the passage under the pointer, or else of the selection, comes about: its score and its
/// coverage as bars with a block for each path, and their harmonic mean on a scale. Its accessible
/// description has the same lines of text.
class ExplanationPanel : public QWidget {
    Q_OBJECT

public:
    explicit ExplanationPanel(const Selection& selection);

    [[nodiscard]] QSize sizeHint() const override { return {300, 130}; }
    [[nodiscard]] QSize minimumSizeHint() const override { return {200, 70}; }

protected:
    void paintEvent(QPaintEvent* event) override;
    bool event(QEvent* event) override;

private:
    /// Null while there is none.
    [[nodiscard]] const Passage* passage() const;
    /// Of the score, the coverage and the fitness, by `index`.
    [[nodiscard]] QRectF rowAt(int index) const;
    void follow();

    const Selection& selection_;
    QTimer repaint_;
};

}  // namespace refrain::ui
