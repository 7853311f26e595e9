#pragma once

#include <array>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "engine/annotations/levels.h"
#include "engine/evaluation/labels.h"

namespace refrain {

/// What is scored against a reference.
struct Estimate {
    std::vector<Section> form;          ///< Empty if there is none; the scores of form are then left out.
    std::optional<TimeSpan> thumbnail;  ///< Without one the thumbnail scores are 0.
    std::optional<TimeSpan> chorus;     ///< Without one the chorus scores are 0.
    Levels levels;                      ///< Those that `form` is one of. Empty if it stands alone.
    std::optional<TimeSpan> range;      ///< If only this was analysed, nothing outside it is scored.
};

/// Plain sections as an estimate: the thumbnail is the first section of the family that a reference's would
/// be, and the chorus is the first section so named.
[[nodiscard]] Estimate estimateOf(std::span<const Section> sections, LabelMatch match);

/// A report's form, thumbnail and chorus; for any other annotation, its first layer as plain sections.
[[nodiscard]] Estimate estimateOf(const Annotation& annotation, LabelMatch match);

struct Score {
    std::string_view name;  ///< The key in reports: mir_eval's, where it has the score. Static text.
    double value = 0;
};

using Scores = std::vector<Score>;

/// The names of the scores that are worth a first look.
namespace score {
inline constexpr std::string_view kThumbnailF = "Thumbnail F-measure";
inline constexpr std::string_view kChorusF = "Chorus F-measure";
inline constexpr std::string_view kBoundaryFNear = "F-measure@0.5";
inline constexpr std::string_view kBoundaryF = "F-measure@3.0";
inline constexpr std::string_view kPairwiseF = "Pairwise F-measure";
/// 1 for the thumbnail's case and 0 for the others, in the order of ThumbnailCase; then their sum.
inline constexpr std::array<std::string_view, 6> kAccuracies = {
    "Accuracy A", "Accuracy B", "Accuracy A/2", "Accuracy B/2", "Accuracy Sup", "Accuracy Total"};
}  // namespace score

/// Every score of docs/scores.md that is defined for the two, in the order of scoreNames(). `levels` are
/// those that `reference` is one of, if any. A song takes a few milliseconds. Safe from any thread.
[[nodiscard]] Scores compare(std::span<const Section> reference, const Estimate& estimate, LabelMatch match,
                             const Levels& levels = {});

/// The names of all scores that compare() can give.
[[nodiscard]] std::span<const std::string_view> scoreNames();

[[nodiscard]] std::optional<double> valueOf(const Scores& scores, std::string_view name);

/// Both without a full stop.
struct ScoreMeaning {
    std::string_view line;
    std::string_view advice = "Higher is better";
};

/// Of one of scoreNames().
[[nodiscard]] ScoreMeaning meaningOf(std::string_view name);

enum class Meanings { Omitted, Given };

/// For people to read: how labels were matched, then a line for each score.
[[nodiscard]] std::string scoresAsText(const Scores& scores, LabelMatch match,
                                       Meanings meanings = Meanings::Omitted);

/// The same as one flat object.
[[nodiscard]] std::string scoresAsJson(const Scores& scores, LabelMatch match);

/// Where two forms disagree once their parts are paired one to one, for the greatest agreement. Ordered,
/// apart from each other, and within the reference's length.
[[nodiscard]] std::vector<TimeSpan> disagreement(std::span<const Section> reference,
                                                 std::span<const Section> estimate, LabelMatch match);

}  // namespace refrain
