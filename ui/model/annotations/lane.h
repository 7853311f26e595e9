#pragma once

#include <memory>

#include "engine/analysis/analysis.h"
#include "engine/annotations/levels.h"
#include "engine/project/lane_traits.h"
#include "ui/model/annotations/layer_edits.h"
#include "ui/model/annotations/part_colours.h"

namespace refrain::ui {

struct Lane {
    enum class Kind {
        Form,        ///< The sections of the analysis.
        Level,       ///< A coarser or finer form around them.
        Pieces,      ///< The pieces of an album or a concert.
        Family,      ///< A thumbnail's repetitions, where the method gives no form.
        Method,      ///< One method's result in the comparison.
        Annotation,  ///< From a file, or the user's own: the only kind that can be edited.
    };

    Kind kind = Kind::Annotation;
    std::shared_ptr<const Layer> layer;
    LaneTraits traits;
    /// The analysis that this lane stands for when it is scored; null if it is only its sections.
    std::shared_ptr<const Analysis> analysis;
    /// A part gets its colour when it first appears, and keeps it.
    std::shared_ptr<const PartColours> colours;

    [[nodiscard]] bool isAnnotation() const { return kind == Kind::Annotation; }
    [[nodiscard]] bool editable() const { return isAnnotation() && !traits.locked; }
};

/// A lane, and perhaps one of its sections with one of that section's ends.
struct LanePlace {
    int lane = 0;
    std::optional<int> section;
    Edge edge = Edge::Start;

    friend bool operator==(const LanePlace&, const LanePlace&) = default;
};

/// The lanes from `first` up to `end`, which are the levels of one form, the coarsest first.
struct LevelRange {
    int first = 0;
    int end = 0;

    [[nodiscard]] int size() const { return end - first; }
    [[nodiscard]] bool contains(int lane) const { return first <= lane && lane < end; }
};

/// Those that `lane` is one of. A lane without levels is one level.
[[nodiscard]] LevelRange levelsAround(std::span<const Lane> lanes, int lane);

/// The lanes that are shown of the hierarchy that `lane` belongs to, the coarsest first. That of the computed
/// form has its pieces and levels too.
[[nodiscard]] std::vector<int> hierarchyAround(std::span<const Lane> lanes, int lane);

[[nodiscard]] std::vector<Layer> layersOf(std::span<const Lane> lanes, LevelRange range);

/// The same as they are scored and exported: where the user has not grouped or split a section, it stands
/// for itself on that level too. Levels that were not made in these ways stay as they are.
[[nodiscard]] std::vector<Layer> completeLevelsOf(std::span<const Lane> lanes, LevelRange range);

/// The annotations' lanes as a value, of which each step of undo keeps two.
struct AnnotationLanes {
    std::vector<Lane> lanes;
    int reference = 0;

    /// These keep the reference with its lane.
    void insert(int index, Lane lane);
    void erase(int index);
    /// Swaps the levels around `index` with those before them.
    void raise(int index);

    /// Leaves the lane as it is if `layer` is no different.
    void setLayer(int index, Layer layer);
    /// The same for all levels around `index`.
    void setLevels(int index, std::vector<Layer> levels);
};

}  // namespace refrain::ui
