#pragma once

#include "ui/model/document/matrix_heatmaps.h"
#include "ui/model/document/selection.h"
#include "ui/model/document/viewport.h"

namespace refrain::ui {

/// The document's chroma and the chosen matrix, prepared for drawing away from the window's thread.
class Heatmaps : public QObject {
    Q_OBJECT

public:
    Heatmaps(const Document& document, Viewport& viewport, const Selection& selection, JobTracker& jobs);

    /// Each is null while there is none.
    [[nodiscard]] const std::shared_ptr<const Heatmap>& chroma() const { return chroma_; }
    [[nodiscard]] const std::shared_ptr<const Heatmap>& matrix() const { return matrix_; }
    /// A sentence, if the chosen view cannot be shown of this input or selection.
    [[nodiscard]] QString whyNoMatrix() const;
    /// The tree is drawn from the lanes, in place of matrix().
    [[nodiscard]] bool showsTree() const { return choice() == static_cast<int>(MatrixView::Tree); }

    /// What matrix() can show, by number: each MatrixView, then each of the method's pictures.
    [[nodiscard]] int choices() const;
    [[nodiscard]] int choice() const;
    void choose(int index);
    /// Passes over the views that this input does not have.
    void chooseNext();

signals:
    void chromaChanged();
    void matrixChanged();

private:
    /// What matrix() is made from. The pointers only tell one result from another.
    struct Source {
        std::vector<std::shared_ptr<const void>> results;
        std::optional<MatrixChoice> choice;
        std::optional<std::pair<TimeSpan, Steps>> passage;  ///< Whose scores are accumulated.

        friend bool operator==(const Source&, const Source&) = default;
    };

    [[nodiscard]] bool lacksSoundFor(MatrixView view) const;
    void prepareChroma();
    void prepareMatrix();
    void prepareFrom(const Source& source, std::function<Heatmap(const Task&)> make);
    void setMatrix(std::shared_ptr<const Heatmap> matrix);

    const Document& document_;
    Viewport& viewport_;
    const Selection& selection_;
    Source source_;
    std::optional<MatrixChoice> shownChoice_;  ///< Of `matrix_`.
    std::shared_ptr<const Heatmap> chroma_;
    std::shared_ptr<const Heatmap> matrix_;
    Worker chromaWorker_;
    Worker matrixWorker_;
};

}  // namespace refrain::ui
