#include "ui/model/annotations/score_tables.h"

#include <QLocale>

#include "engine/text/numbers.h"
#include "engine/text/strings.h"
#include "engine/text/table.h"

namespace refrain::ui {
namespace {

std::string exactText(std::optional<double> value) {
    return value && std::isfinite(*value)
               ? QString::number(*value, 'f', QLocale::FloatingPointShortest).toStdString()
               : "";
}

/// Names and values that say how the scores were taken.
TextTable conditionsOf(const Lanes& lanes, const LaneScores& scores) {
    TextTable rows{{"reference", lanes.all()[*lanes.referenceLane()].layer->name},
                   {"labels", std::string(nameOf(scores.match()))}};
    if (const auto range = scores.range()) {
        rows.insert(rows.end(),
                    {{"range_start", secondsText(range->start)}, {"range_end", secondsText(range->end)}});
    }
    return rows;
}

std::string joinedCells(const TextTable& table, char delimiter, std::string (*cell)(std::string_view)) {
    std::string text;
    for (const std::vector<std::string>& row : table) {
        for (const std::string& value : row) {
            text += (numberOf(value) && value.find(delimiter) == std::string::npos ? value : cell(value)) +
                    (&value == &row.back() ? '\n' : delimiter);
        }
    }
    return text;
}

}  // namespace

TextTable scoreTable(const Lanes& lanes, const LaneScores& scores) {
    const std::optional<int> lane = scores.estimateLane();
    if (!lane || scores.scoresOf(*lane).empty()) {
        return {};
    }
    TextTable table{{"name", "value"}, {"estimate", lanes.all()[*lane].layer->name}};
    std::ranges::move(conditionsOf(lanes, scores), std::back_inserter(table));
    for (const auto& [name, value] : scores.scoresOf(*lane)) {
        table.push_back({std::string(name), exactText(value)});
    }
    return table;
}

TextTable comparisonTable(const Lanes& lanes, const LaneScores& scores) {
    TextTable table;
    for (int index = 0; index < lanes.firstAnnotation() && lanes.all()[index].kind == Lane::Kind::Method;
         ++index) {
        const Lane& lane = lanes.all()[index];
        const MethodResult* result = lane.analysis ? &lane.analysis->result : nullptr;
        const bool found = result != nullptr && !result->thumbnails.empty();
        TextTable cells{{"method", lane.layer->name},
                        {"thumbnail_start", found ? secondsText(result->thumbnails.front().span.start) : ""},
                        {"thumbnail_end", found ? secondsText(result->thumbnails.front().span.end) : ""},
                        {"sections", result != nullptr ? std::to_string(result->sections.size()) : ""}};
        if (lanes.referenceLane()) {
            std::ranges::move(conditionsOf(lanes, scores), std::back_inserter(cells));
            for (const Scores own = scores.scoresOf(index); const std::string_view name : scoreNames()) {
                cells.push_back({std::string(name), exactText(valueOf(own, name))});
            }
        }
        table.resize(index + 2);
        table.front().clear();
        for (const std::vector<std::string>& cell : cells) {
            table.front().push_back(cell.front());
            table.back().push_back(cell.back());
        }
    }
    return table;
}

std::string csvText(const TextTable& table) { return joinedCells(table, ',', csvCell); }

QString clipboardText(const TextTable& table) {
    return toQString(joinedCells(table, '\t', [](std::string_view text) { return csvCell(oneLine(text)); }));
}

}  // namespace refrain::ui
