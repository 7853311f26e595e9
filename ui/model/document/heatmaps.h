#pragma once

#include "ui/model/document/raster.h"
#include "ui/model/document/viewport.h"

namespace refrain::ui {

/// The raster of one part of the document.
struct Patch {
    Raster raster;
    TimeSpan x;                          ///< What the columns span.
    TimeSpan y;                          ///< What the rows span, from row 0 at the bottom.
    std::shared_ptr<const void> source;  ///< Only tells one result from another.
};

/// Rasters with what is needed to draw and read them.
struct Heatmap {
    enum class Kind { Similarity, KeyShift, Chroma, Spectrum, Picture };

    Kind kind = Kind::Similarity;
    std::vector<std::shared_ptr<const Patch>> patches;  ///< At least one.
    float low = 0;
    float high = 1;
    int bins = Similarity().bins;  ///< In an octave, for the tags of Kind::KeyShift.
    QString xLabel;
    QString yLabel;
    bool timeAcross = true;  ///< Whether the columns span the recording's time, and not a lag or a shift.
    bool timeUp = true;
};

/// The document's chroma and the chosen matrix, prepared for drawing away from the window's thread.
class Heatmaps : public QObject {
    Q_OBJECT

public:
    Heatmaps(const Document& document, Viewport& viewport, JobTracker& jobs);

    /// Each is null while there is none.
    [[nodiscard]] const std::shared_ptr<const Heatmap>& chroma() const { return chroma_; }
    [[nodiscard]] const std::shared_ptr<const Heatmap>& matrix() const { return matrix_; }

    /// What matrix() can show, by number: each MatrixView, then each of the method's pictures.
    [[nodiscard]] int choices() const;
    [[nodiscard]] int choice() const;
    void choose(int index);

signals:
    void chromaChanged();
    void matrixChanged();

private:
    /// What matrix() is made from. The pointers only tell one result from another.
    struct Source {
        std::vector<std::shared_ptr<const void>> results;
        MatrixView view = MatrixView::Thresholded;
        std::optional<int> picture;

        friend bool operator==(const Source&, const Source&) = default;
    };

    void prepareChroma();
    void prepareMatrix();
    void setMatrix(std::shared_ptr<const Heatmap> matrix);

    const Document& document_;
    Viewport& viewport_;
    Source source_;
    MatrixView shownView_ = MatrixView::Thresholded;  ///< Of `matrix_`.
    std::shared_ptr<const Heatmap> chroma_;
    std::shared_ptr<const Heatmap> matrix_;
    Worker chromaWorker_;
    Worker matrixWorker_;
};

}  // namespace refrain::ui
