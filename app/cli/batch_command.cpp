#include <cmath>
#include <set>

#include <fmt/format.h>

#include "app/cli/command.h"
#include "app/cli/console.h"
#include "engine/analysis/passages.h"
#include "engine/batch/summary.h"
#include "engine/options/shared_options.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain::cli {
namespace {

Shard shardOf(const std::string& text) {
    constexpr double kMostShards = 1e6;
    const std::vector<std::string_view> parts = split(text, '/');
    const double number = numberOf(parts.front()).value_or(-1);
    const double count = numberOf(parts.back()).value_or(-1);
    const bool whole = number == std::floor(number) && count == std::floor(count);
    if (parts.size() != 2 || !whole || number < 0 || number > count || count < 1 || count > kMostShards) {
        throw UsageError(
            fmt::format("--shard takes I/N with I from 1 to N, such as 3/8, not {}.", excerpt(text)));
    }
    return {static_cast<int>(number), static_cast<int>(count)};
}

void requireWith(const Arguments& arguments, std::string_view needed,
                 std::initializer_list<std::string_view> flags) {
    for (const std::string_view flag : flags) {
        if (arguments.has(flag) && !arguments.has(needed)) {
            throw UsageError(fmt::format("{} goes with {} only.", flag, needed));
        }
    }
}

BatchJob jobOf(const Arguments& arguments) {
    requireWith(arguments, "--references", {"--labels", "--layer", "--columns", "--time-unit"});
    requireWith(arguments, "--clips", {"--length", "--cut"});
    const std::vector<std::string> inputs = arguments.all("INPUT_OR_FOLDER");
    if (arguments.text("--out").empty() || std::ranges::count(inputs, "") > 0) {
        throw UsageError("An input or --out is empty.");
    }
    BatchJob job{.inputs = {inputs.begin(), inputs.end()},
                 .out = arguments.text("--out"),
                 .request = requestOf(arguments),
                 .reading = inputOf(arguments, {}),
                 .grid = parameterGridOf(arguments.all("--grid")),
                 .overwrite = overwriteOf(arguments)};
    if (arguments.has("--references")) {
        job.references = {arguments.text("--references"), annotationOptionsOf(arguments),
                          layerOf(arguments).value_or(1), labelMatchOf(arguments)};
    }
    if (arguments.has("--clips")) {
        job.previews = Previews{'.' + arguments.text("--clips"),
                                {.length = clipLengthOf(arguments), .encoding = arguments.text("--encoding")},
                                arguments.text("--cut") == "chorus"};
    }
    if (arguments.has("--shard")) {
        job.shard = shardOf(arguments.text("--shard"));
    }
    return job;
}

/// Each sentence once, however many points of a grid give it.
void printProblems(std::span<const BatchRow> rows) {
    std::set<std::string_view> said;
    for (const BatchRow& row : rows) {
        for (const std::string& warning : row.warnings) {
            if (said.insert(warning).second) {
                const std::string file = utf8Of(row.member.file);
                const bool namesFile = warning.find('"' + file + '"') != std::string::npos ||
                                       warning.starts_with(utf8Of(row.member.reference) + ':');
                printWarnings({namesFile ? warning : fmt::format("{}: {}", file, warning)});
            }
        }
        if (!row.error.empty() && said.insert(row.error).second) {
            printError(row.error);
        }
    }
}

int analyzeCollection(const Arguments& arguments, const Task& task) {
    const BatchJob job = jobOf(arguments);
    const BatchResult result = runBatch(job, task, printProblems);
    printWarnings(result.warnings);
    if (std::ranges::any_of(result.rows, [](const BatchRow& row) {
            return valueOf(row.scores, score::kChorusF) && !row.findings.chorus;
        })) {
        printWarnings(
            {"A result that names no chorus has chorus scores of 0. Only the method auto names one."});
    }
    std::ranges::for_each(result.errors, printError);
    print(withFlags(summaryText(job, result.rows)));
    return result.failed() ? kFailed : 0;
}

}  // namespace

Command batchCommand() {
    return {"batch", "Analyse a collection, and score it against references",
            withAnalysisOptions(withAnnotationOptions(
                {{"INPUT_OR_FOLDER", "PATH", "Recordings, chroma tables, and folders of them", true, true},
                 {"--out", "FOLDER", "Where the reports and the summary go", true},
                 {"--shard", "I/N", "Do only the Ith of N shares, and write no summary"},
                 {"--grid", "NAME=VALUES",
                  "Try each value, as in keep=0.1,0.2 or min-length=0:30:5; repeatable", false, true},
                 {.name = "--clips",
                  .value = "wav|flac|ogg|mp3",
                  .help = "Cut a preview of each recording in this format",
                  .choices = {"wav", "flac", "ogg", "mp3"}},
                 {.name = "--cut",
                  .value = "thumbnail|chorus",
                  .help = fmt::format("What a preview holds [{}]", kPassageKindNames[0]),
                  .choices = {"thumbnail", "chorus"}},
                 {"--length", "SECONDS", "Make each preview exactly this long"},
                 {"--references", "FOLDER", "Score each input against the annotation of its name"},
                 labelsOption()},
                "each reference")),
            analyzeCollection};
}

}  // namespace refrain::cli
