#pragma once

#include "ui/model/annotations/lane_scores.h"

/// Scores with all their digits and under the names that reports use, for a spreadsheet or a script.
namespace refrain::ui {

using TextTable = std::vector<std::vector<std::string>>;

/// What was scored against what, and then a row for each score of the lane in front. Empty if it has none.
[[nodiscard]] TextTable scoreTable(const Lanes& lanes, const LaneScores& scores);

/// A row for each method: its thumbnail, its number of sections, and its scores. Empty unless they are
/// compared.
[[nodiscard]] TextTable comparisonTable(const Lanes& lanes, const LaneScores& scores);

[[nodiscard]] std::string csvText(const TextTable& table);
/// With tabs, as spreadsheets take it from the clipboard.
[[nodiscard]] QString clipboardText(const TextTable& table);

}  // namespace refrain::ui
