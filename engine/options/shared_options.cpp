#include "engine/options/shared_options.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/audio/audio_format.h"
#include "engine/core/named.h"
#include "engine/features/matrix_file.h"
#include "engine/stages/presets.h"
#include "engine/text/numbers.h"

namespace refrain {
namespace {

constexpr Seconds kOpenEnd{1e6};

std::string flagOf(const Parameter& parameter) { return fmt::format("--{}", parameter.name); }

Option optionOf(const Parameter& parameter) {
    const bool isSwitch = std::holds_alternative<bool>(parameter.fallback);
    const std::string value = isSwitch ? "on|off"
                              : !parameter.choices.empty()
                                  ? fmt::format("{}", fmt::join(parameter.choices, "|"))
                              : parameter.unit == "s"                           ? "SECONDS"
                              : std::holds_alternative<int>(parameter.fallback) ? "N"
                                                                                : "X";
    return {.name = flagOf(parameter),
            .value = value,
            .help = fmt::format("{}. {} [{}]", parameter.help, parameter.advice, textOf(parameter.fallback)),
            .group = std::string(parameter.group)};
}

/// Seconds, m:ss or h:mm:ss; `blank` if there is no text.
std::optional<Seconds> timeOr(std::string_view text, Seconds blank) {
    return text.empty() ? blank : timeOf(text);
}

/// Where START ends: at a hyphen, or else at the middle colon.
std::size_t separatorIn(std::string_view text) {
    if (const std::size_t hyphen = text.find('-', 1); hyphen != std::string_view::npos) {
        return hyphen;
    }
    std::vector<std::size_t> colons;
    for (std::size_t at = text.find(':'); at != std::string_view::npos; at = text.find(':', at + 1)) {
        colons.push_back(at);
    }
    return colons.size() % 2 == 1 ? colons[colons.size() / 2] : std::string_view::npos;
}

std::optional<TimeSpan> spanOf(const Arguments& arguments, std::string_view flag) {
    if (!arguments.has(flag)) {
        return std::nullopt;
    }
    const std::string text = arguments.text(flag);
    if (const std::size_t separator = separatorIn(text); separator != std::string_view::npos) {
        const auto start = timeOr(std::string_view(text).substr(0, separator), Seconds(0));
        const auto end = timeOr(std::string_view(text).substr(separator + 1), kOpenEnd);
        if (start && end && *start >= Seconds(0) && *start < std::min(*end, kOpenEnd)) {
            return TimeSpan{*start, std::min(*end, kOpenEnd)};
        }
    }
    throw UsageError(fmt::format(
        "{} takes START:END with START before END, such as 42:69.5 or 0:42-1:09.5, not \"{}\".", flag, text));
}

template <class Entry>
Option choiceOption(std::string name, std::string value, std::string_view help,
                    std::span<const Entry> table) {
    std::vector<std::string> names = namesOf(table);
    return {.name = std::move(name),
            .value = std::move(value),
            .help = fmt::format("{}: {}", help, fmt::join(names, ", ")),
            .choices = std::move(names)};
}

}  // namespace

std::vector<Option> withTextOptions(std::vector<Option> own) {
    own.push_back({"--encoding", "NAME", "The encoding of text files, where it cannot be detected"});
    own.push_back({.name = "--decimal",
                   .value = "point|comma",
                   .help = "The decimal mark of tables that also group thousands",
                   .choices = {"point", "comma"}});
    return own;
}

TextOptions textOptionsOf(const Arguments& arguments) {
    const std::string mark = arguments.text("--decimal");
    return {arguments.text("--encoding"), mark.empty()      ? DecimalMark::Either
                                          : mark == "point" ? DecimalMark::Point
                                                            : DecimalMark::Comma};
}

std::vector<Option> withAnalysisOptions(std::vector<Option> own) {
    own.push_back(choiceOption("--method", "M", "The method", methods()));
    own.push_back(choiceOption("--preset", "P", "Named settings in place of the method's own", presets()));
    own.push_back({"--segment", "START:END", "Take this passage, in seconds, instead of searching"});
    own.push_back({"--range", "START:END", "Analyse only this part of the input, in seconds"});
    own.push_back({"--channel", "N", "Analyse only this channel; the first is 1"});
    own.push_back({"--rate", "HZ", "The frames a second of chroma without times, or of --ssm"});
    own = withTextOptions(std::move(own));
    for (const Parameter* parameter : allParameters()) {
        own.push_back(optionOf(*parameter));
    }
    return own;
}

std::vector<Option> withInputOptions(std::vector<Option> own) {
    own.insert(own.begin(), {"INPUT", "FILE", "A recording or a chroma table"});
    own.push_back(
        {"--ssm", "FILE.npy", "A finished self-similarity matrix in place of INPUT, used as it is"});
    return withAnalysisOptions(std::move(own));
}

Request requestOf(const Arguments& arguments) {
    Request request{.method = arguments.text("--method"),
                    .preset = arguments.text("--preset"),
                    .passage = spanOf(arguments, "--segment")};
    for (const Parameter* parameter : allParameters()) {
        if (const std::string flag = flagOf(*parameter); arguments.has(flag)) {
            request.settings.set(*parameter, parameter->parse(arguments.text(flag)));
        }
    }
    static_cast<void>(planOf(request, arguments.has("--ssm") ? InputKind::Matrix : InputKind::Recording));
    return request;
}

Input inputOf(const Arguments& arguments, std::filesystem::path file) {
    return {.file = std::move(file),
            .excerpt = {spanOf(arguments, "--range"), arguments.count("--channel", 1, kMostChannels)},
            .rate = arguments.number("--rate", Input::kLowestRate, Input::kHighestRate),
            .text = textOptionsOf(arguments)};
}

Input inputOf(const Arguments& arguments) {
    const bool matrix = arguments.has("--ssm");
    if (matrix == arguments.has("INPUT")) {
        throw UsageError(matrix ? "Give either INPUT or --ssm, not both."
                                : "An INPUT is needed, or --ssm with --rate.");
    }
    Input input = inputOf(arguments, arguments.text(matrix ? "--ssm" : "INPUT"));
    requireFittingRate(input, matrix);
    return input;
}

void requireFittingRate(const Input& input, bool isMatrix) {
    if (isMatrix && !input.rate) {
        throw UsageError("--ssm needs --rate, the matrix's frames a second.");
    }
    if (isMatrix && kindOf(input) != InputKind::Matrix) {
        static_cast<void>(readSquareMatrix(input.file));  // It says what is wrong.
    }
    if (!isMatrix && input.rate && kindOf(input) != InputKind::ChromaTable) {
        throw UsageError("--rate goes with --ssm or with chroma only.");
    }
}

std::optional<Seconds> clipLengthOf(const Arguments& arguments) {
    constexpr double kShortest = 0.01;
    const std::optional<double> length = arguments.number("--length", kShortest, kLongestInput.count());
    return length ? std::optional(Seconds(*length)) : std::nullopt;
}

}  // namespace refrain
