#pragma once

#include "ui/model/annotations/layer_edits.h"
#include "ui/model/document/parts.h"

/// What an edit of one section means for its repetitions. These calls take some milliseconds, and throw
/// Cancelled.
namespace refrain::ui {

/// The passages of `layer` that should have the label of its section `index`, which had `oldLabel` until now.
/// They are its repetitions by the computed `form` and by its paths in `part`, which may be null. They lie
/// only in gaps, on whole sections without a label, and in those with the old one.
[[nodiscard]] std::vector<Section> labelsForRepetitions(const Layer& layer, int index,
                                                        const std::string& oldLabel,
                                                        std::span<const Section> form, const Part* part,
                                                        const Task& task);

struct BoundaryMove {
    Seconds from{};
    Seconds to{};

    friend bool operator==(const BoundaryMove&, const BoundaryMove&) = default;
};

/// Where the other sections with the label of section `index` have the musical moment that this one has at
/// `edge`, for those whose own edge is within `reach` of it. The paths give it to about a frame, the chroma
/// to a fraction of that, and in a recording the onsets to some milliseconds.
[[nodiscard]] std::vector<BoundaryMove> movesForRepetitions(const Layer& layer, int index, Edge edge,
                                                            Seconds reach, const Part& part,
                                                            const Task& task);

}  // namespace refrain::ui
