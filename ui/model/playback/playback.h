#pragma once

#include <QTimer>

#include "engine/playback/player.h"
#include "ui/model/document/selection.h"
#include "ui/model/document/viewport.h"

namespace refrain::ui {

enum class Sound {
    On,
    Off,  ///< No device is touched. For figures, and for a second workspace in one process.
};

/// What is heard, and the playhead. Without a recording or a device it still moves the playhead and steps
/// through the repetitions, and a notice says why nothing sounds.
class Playback : public QObject {
    Q_OBJECT

public:
    Playback(const Document& document, Selection& selection, Viewport& viewport, Notices& notices,
             Sound sound);

    [[nodiscard]] bool playing() const { return playing_; }
    [[nodiscard]] Seconds position() const { return position_; }
    /// A sentence on why nothing can be heard; empty if something can.
    [[nodiscard]] QString whySilent() const;

    /// Pauses, or goes on from the pause or from where the user has put the playhead. A new selection, and
    /// one that was heard to its end, plays from its start.
    void toggle();
    /// Stops, or plays the selection from its start; without one, the recording from the playhead.
    void toggleSelection();
    /// While it plays, it goes along with the selection.
    void playSelection();
    void play(TimeSpan span, std::optional<Seconds> from = {});
    /// Plays from shortly before `time` to shortly after it. The views stay where they are.
    void playAcross(Seconds time);
    /// Plays a few seconds from `first` on, and then from `second` on. The views stay where they are.
    void playMoments(Seconds first, Seconds second);
    /// To the recording's end.
    void playFrom(Seconds time);
    void playRepetition(int index);
    /// Makes a repetition of the selection current and moves the playhead there, playing on if it plays.
    void pickRepetition(int index);
    /// Plays the repetition `steps` after the current one, going round at the ends.
    void stepRepetition(int steps);
    /// Goes on at the same musical moment in the next repetition.
    void jumpToNextRepetition();
    /// The current repetition in the left ear, and the next one in the right, stretched to keep in step.
    void playBothEars();
    /// Plays `span` of a recording that is not the document's. The playhead stays where it is.
    void audition(std::shared_ptr<const Recording> recording, TimeSpan span);
    void stop();
    void seek(Seconds time);

    /// A click sounds at each of `times`, which rise.
    void setClicks(std::vector<Seconds> times);

    [[nodiscard]] bool looping() const { return looping_; }
    void setLooping(bool looping);
    /// From 0 to 1, in steps that sound even.
    [[nodiscard]] double volume() const { return volume_; }
    void setVolume(double volume);

    /// 1 is the recording's own tempo. The pitch stays.
    [[nodiscard]] double speed() const { return speed_; }
    void setSpeed(double speed);
    /// The repetitions in the left and the right ear, while playBothEars() lasts.
    [[nodiscard]] std::optional<std::pair<TimeSpan, TimeSpan>> ears() const {
        return playing_ ? ears_ : std::nullopt;
    }

    /// For what this class does not wrap; null with Sound::Off. Call refresh() after starting it.
    [[nodiscard]] Player* player() const { return player_.get(); }
    /// Reads the player's state anew.
    void refresh();

signals:
    void moved();
    /// playing(), looping(), volume(), speed(), ears() or whySilent() may have changed.
    void stateChanged();
    /// From the player's thread.
    void playerChanged(QPrivateSignal);

private:
    /// Where toggle() starts.
    enum class Cue { Selection, Playhead, Pause };
    enum class Follow { No, Yes };

    [[nodiscard]] bool audible() const { return player_ && hasRecording_; }
    void adoptRecording();
    void endAudition();
    void followSelection();
    void begin(std::optional<TimeSpan> span, Seconds from, Follow follow = Follow::Yes);
    /// The repetition `steps` after the one at `from`, or without one, after the selection.
    [[nodiscard]] int repetitionAfter(std::optional<int> from, int steps) const;
    void setParts(std::vector<TimeSpan> parts);
    void goOnToNextPart();
    void readPlayhead();
    void moveTo(Seconds time);

    const Document& document_;
    Selection& selection_;
    Viewport& viewport_;
    Notices& notices_;

    bool hasRecording_ = false;
    bool hadDevice_ = false;
    bool playing_ = false;
    bool playsSelection_ = false;
    bool looping_ = false;
    bool auditioning_ = false;
    Cue cue_ = Cue::Selection;
    Follow follow_ = Follow::Yes;
    std::vector<Seconds> clicks_;
    double volume_ = 1;
    double speed_ = 1;
    std::optional<std::pair<TimeSpan, TimeSpan>> ears_;
    Seconds position_{};
    std::vector<TimeSpan> parts_;  ///< Empty unless several passages play in turn.
    std::size_t part_ = 0;         ///< The one of those that is heard.
    QString deviceMessage_;
    QTimer frameTimer_;
    std::unique_ptr<Player> player_;
};

}  // namespace refrain::ui
