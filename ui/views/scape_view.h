#pragma once

#include "ui/model/document/scape_sample.h"
#include "ui/views/plot_view.h"

namespace refrain::ui {

/// The scape plot: each segment is a point, at its centre across and its length upwards. What is only
/// estimated is hatched.
class ScapeView : public PlotView {
    Q_OBJECT

public:
    ScapeView(const Document& document, Viewport& viewport, const Selection& selection,
              const Playback& playback, const Lanes& lanes, Gestures& gestures, const PlotPeak& peak);

    /// The name of a measure, for people.
    [[nodiscard]] static QString titleOf(Measure measure);
    /// What it means, and which way is better.
    [[nodiscard]] static QString meaningOf(Measure measure);
    [[nodiscard]] std::vector<LegendEntry> legend(const Theme& theme, bool showsSelection) const override;
    /// How to read what it shows now, in whole sentences.
    [[nodiscard]] QString caption() const;
    /// Where `span` lies in the view.
    [[nodiscard]] QPointF pointOf(TimeSpan span) const;

protected:
    [[nodiscard]] PlotFrame frame(const Theme& theme, bool figure) const override;
    void drawContent(const Canvas& canvas) const override;
    void drawOverlay(const Canvas& canvas) const override;
    /// The corner of the plot says more of the passage under the pointer than would fit beside it.
    [[nodiscard]] QString readoutAt(QPointF /*place*/) const override { return {}; }
    void magnify(double factor, QPointF around, Qt::KeyboardModifiers modifiers) override;
    void hovered(const Pointer& pointer) override;
    void pressed(const Pointer& pointer) override;
    void dragged(const Pointer& pointer) override;
    void doubleClicked(const Pointer& pointer) override;

private:
    /// All that the plot's image depends on, but for the plot itself.
    struct RenderingKey {
        TimeSpan centres;
        TimeSpan lengths;
        QSize size;
        Measure measure = Measure::Fitness;
        const Theme* theme = nullptr;
        std::shared_ptr<const Layer> sections;
        std::shared_ptr<const PartColours> colours;

        friend bool operator==(const RenderingKey&, const RenderingKey&) = default;
    };
    struct Rendering {
        RenderingKey key;
        QImage image;
        int coarsest = 0;  ///< As in ScapeSample.
    };

    [[nodiscard]] const Rendering& renderingFor(const Canvas& canvas) const;
    [[nodiscard]] ScapeSpot spotOf(const Pointer& pointer) const;
    [[nodiscard]] ValueRange range() const;
    /// The lane that colours the plot; null unless the user asks for that.
    [[nodiscard]] const Lane* colouringLane() const;
    [[nodiscard]] QImage imageOf(const ScapeSample& sample, const Canvas& canvas) const;
    void drawMarks(const Canvas& canvas) const;
    void drawReadout(const Canvas& canvas) const;

    const PlotPeak& peak_;
    // Kept until the plot changes, since marks are redrawn far more often.
    mutable std::optional<Rendering> rendering_;
    mutable std::optional<std::pair<Measure, ValueRange>> range_;
};

}  // namespace refrain::ui
