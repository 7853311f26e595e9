
#include <fmt/format.h>

#include "engine/annotations/tables/table_layout.h"
#include "engine/options/shared_options.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

std::optional<Seconds> secondsOf(const Arguments& arguments, std::string_view flag, Seconds least) {
    const std::optional<double> number = arguments.number(flag, least.count(), kLatestTime.count());
    return number ? std::optional(Seconds(*number)) : std::nullopt;
}

/// A number of seconds, or a fraction such as 1/48000.
std::optional<Seconds> unitOf(const Arguments& arguments, const std::string& flag, Seconds least) {
    const std::string text = arguments.text(flag);
    const std::vector<std::string_view> parts = split(text, '/');
    const Seconds fraction(numberOf(parts.front()).value_or(0) / numberOf(parts.back()).value_or(1));
    return parts.size() == 2 && numberOf(parts.back()) && fraction >= least && fraction <= kLatestTime
               ? fraction
               : secondsOf(arguments, flag, least);
}

}  // namespace

std::vector<Option> withAnnotationOptions(std::vector<Option> own, std::string_view whose,
                                          const std::string& prefix) {
    own.push_back({prefix + "layer", "N", fmt::format("This layer of {}; the first is 1", whose)});
    own.push_back({prefix + "columns", "LIST",
                   fmt::format("The columns of {}, such as start,duration,skip,label", whose)});
    own.push_back({prefix + "time-unit", "SECONDS",
                   fmt::format("What 1 means in the times of {}, such as 0.001 or 1/48000", whose)});
    return own;
}

AnnotationOptions annotationOptionsOf(const Arguments& arguments, const std::string& prefix) {
    constexpr Seconds kLeast{1e-9};
    if (arguments.has(prefix + "columns")) {
        static_cast<void>(layoutNamed(arguments.text(prefix + "columns")));
    }
    return {textOptionsOf(arguments), arguments.text(prefix + "columns"),
            unitOf(arguments, prefix + "time-unit", kLeast), secondsOf(arguments, "--duration", kLeast)};
}

std::optional<int> layerOf(const Arguments& arguments, const std::string& prefix) {
    return arguments.count(prefix + "layer", 1, kMaxLayers);
}

Option levelsOption(std::string_view whose, const std::string& prefix) {
    return {prefix + "levels", "LIST",
            fmt::format("These layers of {} are its levels, the coarsest first, such as 2,1", whose)};
}

std::vector<int> levelNumbersOf(const Arguments& arguments, const std::string& prefix) {
    const std::string flag = prefix + "levels";
    const std::string list = arguments.text(flag);
    std::vector<int> numbers;
    for (const std::string_view number :
         arguments.has(flag) ? split(list, ',') : std::vector<std::string_view>()) {
        numbers.push_back(
            Arguments(Arguments::Values{{flag, {std::string(number)}}}).count(flag, 1, kMaxLayers).value());
    }
    return numbers;
}

Seconds shiftOf(const Arguments& arguments) {
    return secondsOf(arguments, "--shift", -kLatestTime).value_or(Seconds(0));
}

Option durationOption() {
    return {"--duration", "SECONDS", "The recording's length, which ends a list of starts"};
}

Option labelsOption() {
    return {.name = "--labels",
            .value = "stem|exact",
            .help = fmt::format(
                "Compare labels by their stems, so that Verse 2 is verse, or whole as mir_eval does [{}]",
                nameOf(kDefaultLabelMatch)),
            .choices = {kLabelMatchNames.begin(), kLabelMatchNames.end()}};
}

LabelMatch labelMatchOf(const Arguments& arguments) {
    return arguments.choice("--labels", kLabelMatchNames, kDefaultLabelMatch);
}

}  // namespace refrain
