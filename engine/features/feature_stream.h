#pragma once

#include <deque>

#include "engine/features/extraction.h"

namespace refrain {

/// Features that grow while a recording is decoded. Its user takes excerpts, and says what may be forgotten,
/// so memory need not grow with the recording's length. One thread at a time.
class FeatureStream {
public:
    using Visit = std::function<void(FeatureStream& stream)>;

    /// Computes framewise `recipes`, and calls `visit` between blocks and once more when it has ended().
    /// Throws InputError.
    static void run(const SoundSource& sound, std::span<const FeatureRecipe> recipes, const Visit& visit,
                    const Task& task);
    /// Of features that are complete, and of one extent.
    explicit FeatureStream(FeaturesByKey complete);

    /// From the start to where all features are known.
    [[nodiscard]] TimeSpan extent() const { return summary_.extent; }
    [[nodiscard]] bool ended() const { return ended_; }
    /// From reading the input, once it has ended().
    [[nodiscard]] const Warnings& warnings() const { return summary_.warnings; }

    /// What excerptOf() would give of the complete features. `span` lies in extent(), and is not forgotten.
    [[nodiscard]] FeaturesByKey excerpt(TimeSpan span) const;
    void forgetBefore(Seconds time);

private:
    struct Growing {
        double rate = 1;
        int columns = 0;
        Frame frames = 0;
        Frame forgotten = 0;
        std::deque<float> cells;
    };

    FeatureStream() = default;
    [[nodiscard]] TimeAxis axisOf(const Growing& series) const;

    std::map<std::string, Growing> growing_;
    FeaturesByKey complete_;
    StreamSummary summary_;
    bool ended_ = false;
};

}  // namespace refrain
