#pragma once

#include "ui/model/document/viewport.h"

namespace refrain::ui {

/// The passage of the highest fitness in a plot.
struct FitnessPeak {
    TimeSpan span;
    double fitness = 0;
};

/// One sentence on why the first of `thumbnails`, which `analysis` gives, is not `peak`. Empty if it is, or
/// if the method does not look at the plot's peaks at all.
[[nodiscard]] QString whyNotThePeak(const FitnessPeak& peak, std::span<const Thumbnail> thumbnails,
                                    const Analysis& analysis, InputKind kind);

/// The highest point of the scape plot that is shown, where the method has chosen another passage.
class PlotPeak : public QObject {
    Q_OBJECT

public:
    PlotPeak(const Document& document, const Viewport& viewport, JobTracker& jobs);

    /// Both are empty if there is nothing to explain, or the plot shows another measure than fitness.
    [[nodiscard]] std::optional<TimeSpan> span() const { return isShown() ? span_ : std::nullopt; }
    [[nodiscard]] QString sentence() const { return isShown() ? sentence_ : QString(); }

signals:
    void changed();

private:
    [[nodiscard]] bool isShown() const { return viewport_.options().measure == Measure::Fitness; }
    void restart();
    void set(std::optional<TimeSpan> span, const QString& sentence);

    const Document& document_;
    const Viewport& viewport_;
    std::optional<TimeSpan> span_;
    QString sentence_;
    Worker worker_;
};

}  // namespace refrain::ui
