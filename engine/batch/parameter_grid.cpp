#include "engine/batch/parameter_grid.h"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "engine/methods/method.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

void requireFewPoints(double count) {
    if (count > kMaxGridPoints) {
        throw UsageError(
            fmt::format("{} has more than the limit of {} combinations.", mention("grid"), kMaxGridPoints));
    }
}

std::vector<std::string> expanded(std::string_view item) {
    const std::vector<std::string_view> range = split(item, ':');
    if (range.size() == 1) {
        return {std::string(item)};
    }
    const std::optional<double> first = numberOf(range[0]);
    const std::optional<double> last = numberOf(range[1]);
    const std::optional<double> step = numberOf(range.back());
    const bool rises = first && last && step && *step > 0 && (*last - *first) / *step >= 0;
    if (range.size() != 3 || !rises) {
        throw UsageError(fmt::format("A range of {} is FIRST:LAST:STEP and rises, unlike {}.",
                                     mention("grid"), excerpt(item)));
    }
    const double steps = (*last - *first) / *step + 1e-9;
    requireFewPoints(steps);
    std::vector<std::string> values;
    for (int index = 0; index <= steps; ++index) {
        values.push_back(fmt::format("{:.12g}", *first + index * *step));
    }
    return values;
}

std::vector<ParameterValue> valuesOf(const Parameter& parameter, std::string_view list) {
    std::vector<ParameterValue> values;
    for (const std::string_view item : split(list, ',')) {
        for (const std::string& text : expanded(item)) {
            if (const ParameterValue value = parameter.parse(text); std::ranges::count(values, value) == 0) {
                values.push_back(value);
            }
        }
    }
    return values;
}

}  // namespace

ParameterGrid parameterGridOf(std::span<const std::string> axes) {
    const std::span<const Parameter* const> known = allParameters();
    std::map<std::size_t, std::vector<ParameterValue>> valuesByPlace;
    for (const std::string_view axis : axes) {
        const std::size_t sign = axis.find('=');
        const auto parameter = std::ranges::find(known, axis.substr(0, sign), &Parameter::name);
        if (sign == std::string_view::npos || parameter == known.end()) {
            throw UsageError(fmt::format("{} takes a parameter and its values, such as keep=0.1,0.2, not {}.",
                                         mention("grid"), excerpt(axis)));
        }
        if (!valuesByPlace.emplace(parameter - known.begin(), valuesOf(**parameter, axis.substr(sign + 1)))
                 .second) {
            throw UsageError(fmt::format("{} names {} twice.", mention("grid"), (*parameter)->name));
        }
    }
    ParameterGrid grid;
    for (const auto& [place, values] : valuesByPlace) {
        const Parameter& parameter = *known[place];
        grid.parameters.push_back(&parameter);
        requireFewPoints(static_cast<double>(grid.points.size() * values.size()));
        std::vector<GridPoint> points;
        for (const GridPoint& point : grid.points) {
            for (const ParameterValue& value : values) {
                points.push_back({point.settings.with({{parameter, value}}),
                                  fmt::format("{}{}{}={}", point.name, point.name.empty() ? "" : ",",
                                              parameter.name, textOf(value))});
            }
        }
        grid.points = std::move(points);
    }
    return grid;
}

}  // namespace refrain
