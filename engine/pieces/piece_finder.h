#pragma once

#include <optional>

#include "engine/methods/auto/models.h"
#include "engine/pieces/moments.h"

namespace refrain::pieces {

/// In the order of the choices of --pieces.
enum class PieceChoice { Auto, On, Off, Find };

/// Finds the pieces of a recording while it is heard, about four minutes behind. Its result does not depend
/// on how the music is handed to it, and its time grows in proportion to the length.
class PieceFinder {
public:
    /// The recording begins at `start`.
    PieceFinder(Seconds start, PieceChoice choice, automatic::Models models = automatic::builtInModels);

    /// Hears the first `rows` frames of `music`, which are whole moments unless they are the last. Returns
    /// the pieces that have become known. They are in order, and it gives none unless there are several.
    [[nodiscard]] std::vector<TimeSpan> add(const automatic::Music& music, Frame rows);
    /// Returns the remaining pieces of a recording that ends at `end`.
    [[nodiscard]] std::vector<TimeSpan> finish(Seconds end);

private:
    /// What the network says of a moment.
    struct Verdict {
        float nearJoin;
        float atJoin;
        float music;
    };

    /// A run of moments between two joins, and the probability of the first of these.
    struct Run {
        int first;
        float probability;
    };

    void judge(bool ended);
    /// On an album whose joins have had pauses, one without is less likely, and the reverse in a mix.
    [[nodiscard]] float weighedByStyle(int moment, float probability);
    void findJoins(bool ended);
    /// The moments of music from `first` to before `end`, without the talk and applause around them.
    [[nodiscard]] Segment musicIn(int first, int end) const;
    [[nodiscard]] Seconds startNear(int moment) const;
    [[nodiscard]] Seconds timeOf(int moment) const;
    [[nodiscard]] std::vector<TimeSpan> takePieces(std::optional<Seconds> end);

    Seconds start_;
    PieceChoice choice_;
    automatic::Models models_;
    MomentMaker maker_;
    std::deque<Moment> moments_;  ///< The latest.
    int heard_ = 0;
    Curve decibels_;                      ///< Of each half second.
    std::deque<automatic::Inputs> rows_;  ///< The inputs of the latest moments that have some.
    int described_ = 0;
    std::vector<Verdict> verdicts_;
    int searched_ = 0;
    std::vector<Run> runs_{{0, 0}};     ///< Those that are not handed out yet. The last is open.
    std::array<float, 2> sureJoins_{};  ///< Those without a pause, and those with one.
    bool divided_ = false;
};

}  // namespace refrain::pieces
