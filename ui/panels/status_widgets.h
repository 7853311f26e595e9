#pragma once

#include <QWidget>

#include "ui/model/playback/playback.h"

/// The widgets that say what is going on. Each keeps itself up with the model.
namespace refrain::ui {

/// A line for each standing notice, with a button that dismisses it. Hidden while there is none.
class NoticeBar : public QWidget {
    Q_OBJECT

public:
    explicit NoticeBar(Notices& notices);

    /// Offers `action` beside the notices on `topic`.
    void offer(const QString& topic, QAction* action) { offers_[topic] = action; }

protected:
    void changeEvent(QEvent* event) override;

private:
    void fill();

    Notices& notices_;
    std::map<QString, QAction*> offers_;
};

/// The stage and the progress of what the user waits for, and a button for `cancel`. Empty otherwise.
[[nodiscard]] QWidget* progressIndicator(JobTracker& jobs, QAction* cancel);

/// The playhead's time and the recording's length.
[[nodiscard]] QWidget* clockLabel(const Document& document, const Playback& playback);

[[nodiscard]] QWidget* volumeSlider(Playback& playback);

/// What is open: its title, format, tuning and frames.
[[nodiscard]] QWidget* inputSummary(const Document& document);

/// Why nothing can be heard; empty if something can.
[[nodiscard]] QWidget* silenceLabel(const Playback& playback);

/// Says so whenever what is heard is not the recording as it is.
[[nodiscard]] QWidget* playbackModeLabel(const Playback& playback);

}  // namespace refrain::ui
