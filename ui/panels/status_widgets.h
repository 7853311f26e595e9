#pragma once

#include <QWidget>

/// The widgets that say what is going on. Each keeps itself up with the model.
namespace refrain::ui {

class JobTracker;
class Notices;
struct Workspace;

/// A line for each standing notice, with a button that dismisses it. Hidden while there is none.
class NoticeBar : public QWidget {
    Q_OBJECT

public:
    explicit NoticeBar(Notices& notices);

    /// Offers `action` beside the notices on `topic`.
    void offer(const QString& topic, QAction* action);

protected:
    void changeEvent(QEvent* event) override;

private:
    void fill();

    Notices& notices_;
    std::vector<std::pair<QString, QAction*>> offers_;
};

/// The stage and the progress of what the user waits for, and a button for `cancel`. Empty otherwise.
[[nodiscard]] QWidget* progressIndicator(JobTracker& jobs, QAction* cancel);

/// The playhead's time and the recording's length.
[[nodiscard]] QWidget* clockLabel(Workspace& workspace);

[[nodiscard]] QWidget* volumeSlider(Workspace& workspace);

/// What is open: its title, format, tuning and frames.
[[nodiscard]] QWidget* inputSummary(Workspace& workspace);

/// Why nothing can be heard; empty if something can.
[[nodiscard]] QWidget* silenceLabel(Workspace& workspace);

}  // namespace refrain::ui
