#include "engine/batch/batch.h"

#include <algorithm>
#include <mutex>
#include <set>

#include <fmt/format.h>

#include "engine/analysis/passages.h"
#include "engine/analysis/report.h"
#include "engine/batch/summary.h"
#include "engine/core/parallel.h"
#include "engine/core/version.h"
#include "engine/features/chroma_table.h"

namespace refrain {
namespace {

namespace fs = std::filesystem;

Request requestAt(const BatchJob& job, const GridPoint& point) {
    Request request = job.request;
    request.settings = request.settings.with(point.settings);
    return request;
}

std::string spanText(const std::optional<TimeSpan>& span) {
    return span ? fmt::format("{}:{}", span->start.count(), span->end.count()) : "";
}

/// All that a report depends on, but for the content of its input.
std::string recipeOf(const Request& request, const Input& reading) {
    const Plan plan = planOf(request, InputKind::Recording);
    std::string recipe = fmt::format("{}|{}|{}|{}|{}|{}|{}|{}", version(), plan.method->name, request.preset,
                                     spanText(request.passage), spanText(reading.excerpt.range),
                                     reading.excerpt.channel.value_or(0), reading.text.encoding,
                                     static_cast<int>(reading.text.decimal));
    for (const Parameter* parameter : allParameters()) {
        recipe += fmt::format("|{}={}", parameter->name, textOf(plan.settings.value(*parameter)));
    }
    recipe += reading.rate ? fmt::format("|rate={}", *reading.rate) : "";
    return recipe + trackListFor(reading, plan, InputKind::Recording).key();
}

/// Runs `step`, and notes in `row` if it fails.
void attempt(BatchRow& row, const std::function<void()>& step) {
    std::string error;
    try {
        step();
    } catch (const Cancelled&) {
        throw;
    } catch (const Error& failure) {
        error = failure.what();
    } catch (const std::bad_alloc&) {
        error = InputError(row.member.file, "there is not enough memory").what();
    } catch (const std::exception& failure) {
        error = InputError(row.member.file, failure.what()).what();
    }
    row.error += row.error.empty() || error.empty() ? error : ' ' + error;
}

/// One member at every point of the grid, over one set of stages.
class MemberRun {
public:
    MemberRun(const BatchJob& job, const Member& member, const Task& task)
        : job_(job), member_(member), ledger_(job.out), task_(task.quiet()) {}

    BatchRow rowAt(std::size_t point) {
        task_.check();
        BatchRow row{member_, point};
        Annotation result;
        attempt(row, [&] { result = report(row); });
        if (job_.previews && !row.report.empty()) {
            attempt(row, [&] { cutPreview(row); });
        }
        if (!member_.reference.empty()) {
            attempt(row, [&] { score(row, result); });
        }
        return row;
    }

private:
    [[nodiscard]] fs::path outputFor(const BatchRow& row, std::string_view extension) const {
        fs::path file = (job_.out / job_.grid.points[row.point].name / member_.name).concat(extension);
        if (std::error_code ignored; !ledger_.owns(file) && fs::exists(file, ignored)) {
            requireWritable(file, job_.overwrite, std::array{member_.file, member_.reference});
        }
        return file;
    }

    [[nodiscard]] bool isFresh(const fs::path& file, std::string_view recipe) const {
        return job_.overwrite == Overwrite::No && ledger_.isFresh(file, recipe);
    }

    /// Read back from its file even when it is new, so that a resumed run gives the same summary.
    Annotation report(BatchRow& row) {
        if (inputVersion_.empty()) {
            // Before reading: a change meanwhile makes the report stale.
            inputVersion_ = versionOf(member_.file);
        }
        const Request request = requestAt(job_, job_.grid.points[row.point]);
        Input input = job_.reading;
        input.file = member_.file;
        const std::string recipe = inputVersion_ + recipeOf(request, input);
        const fs::path file = outputFor(row, ".json");
        row.reused = isFresh(file, recipe);
        if (!row.reused) {
            if (!pipeline_) {
                pipeline_.emplace(input);
            }
            const Analysis analysis = analyze(*pipeline_, request, task_);
            // Those on the settings are the same for every member, and are given once for all.
            const Warnings common = ignoredSettings(request, InputKind::Recording);
            std::ranges::copy_if(
                analysis.result.warnings, std::back_inserter(row.warnings),
                [&](const std::string& warning) { return std::ranges::count(common, warning) == 0; });
            ledger_.make(file, recipe, job_.overwrite, [&] { writeFile(file, jsonReport(analysis)); });
        }
        Annotation result = readAnnotation(file);
        row.report = file;
        row.findings = result.findings.value();
        return result;
    }

    void cutPreview(BatchRow& row) {
        const auto& [extension, options, ofChorus] = *job_.previews;
        const Findings& findings = row.findings;
        std::optional<TimeSpan> span = ofChorus && findings.chorus ? findings.chorus : findings.thumbnail;
        if (!span && options.length) {
            span = findings.duration ? TimeSpan{Seconds(0), *findings.duration} : job_.reading.excerpt.range;
        }
        if (const bool isTable = looksLikeTable(member_.file) || looksLikeChroma(member_.file);
            isTable || !span) {
            row.warnings.push_back(fmt::format(
                "\"{}\" gets no clip, as it has no {}.", utf8Of(member_.file),
                isTable ? "sound" : "thumbnail (" + mention("length") + " cuts one all the same)"));
            return;
        }
        if (ofChorus && !findings.chorus && findings.thumbnail) {
            row.warnings.push_back(noChorusWarning(member_.file));
        }
        const std::string recipe =
            fmt::format("{}|{}|{}|{}|{}{}", inputVersion_, version(), spanText(span),
                        options.length.value_or(Seconds(0)).count(), options.fade.count(), options.encoding);
        const Clip clip{*span, outputFor(row, ".preview" + extension)};
        if (!isFresh(clip.file, recipe)) {
            ledger_.make(clip.file, recipe, job_.overwrite, [&] {
                const Warnings warnings = writeClips(member_.file, {&clip, 1}, options, task_).warnings;
                row.warnings.insert(row.warnings.end(), warnings.begin(), warnings.end());
            });
        }
        row.clip = clip.file;
    }

    void score(BatchRow& row, const Annotation& result) {
        const References& references = *job_.references;
        if (!reference_) {
            AnnotationOptions options = references.options;
            options.duration = row.findings.duration;
            const Annotation annotation = readAnnotation(member_.reference, options);
            reference_ = layerNumbered(annotation, references.layer, member_.reference);
            levels_ = levelsOf(annotation, references.layer - 1);
            Warnings warnings = annotation.warnings;
            if (const auto misfit =
                    options.duration ? lengthWarning(*reference_, *options.duration) : std::nullopt) {
                warnings.push_back(*misfit);
            }
            for (const std::string& warning : warnings) {
                row.warnings.push_back(fmt::format("{}: {}", utf8Of(member_.reference), warning));
            }
        }
        row.scores =
            compare(reference_->sections, estimateOf(result, references.match), references.match, levels_);
    }

    const BatchJob& job_;
    const Member& member_;
    Ledger ledger_;
    Task task_;
    std::string inputVersion_;
    std::optional<Pipeline> pipeline_;
    std::optional<Layer> reference_;
    Levels levels_;
};

std::vector<Member> shardOf(const std::vector<Member>& members, Shard shard) {
    std::vector<Member> own;
    for (std::size_t index = (shard.number + shard.count - 1) % shard.count; index < members.size();
         index += shard.count) {
        own.push_back(members[index]);
    }
    return own;
}

struct Table {
    fs::path file;
    std::string (*text)(const BatchJob& job, std::span<const BatchRow> rows);
};

/// Those that the job will write, known to be free.
std::vector<Table> tablesOf(const BatchJob& job, const Collection& collection, const Ledger& ledger) {
    std::vector<Table> tables;
    if (!job.shard) {
        tables.push_back({job.out / kSummaryName, summaryTable});
    }
    if (!job.shard && job.references) {
        tables.push_back({job.out / kMeansName, meansTable});
    }
    std::vector<fs::path> inputs;
    for (const Member& member : collection.members) {
        inputs.insert(inputs.end(), {member.file, member.reference});
    }
    for (const Table& table : tables) {
        requireWritable(table.file, ledger.owns(table.file) ? Overwrite::Yes : job.overwrite, inputs);
    }
    return tables;
}

}  // namespace

bool BatchResult::failed() const {
    return !errors.empty() ||
           std::ranges::any_of(rows, [](const BatchRow& row) { return !row.error.empty(); });
}

BatchResult runBatch(const BatchJob& job, const Task& task,
                     const std::function<void(std::span<const BatchRow>)>& finished) {
    std::set<std::string> onSettings;
    for (const GridPoint& point : job.grid.points) {
        std::ranges::move(ignoredSettings(requestAt(job, point), InputKind::Recording),
                          std::inserter(onSettings, onSettings.end()));
    }
    const auto begun = fs::file_time_type::clock::now();
    const Ledger ledger(job.out);
    Collection collection = findCollection(job.inputs, ledger, task);
    if (collection.members.empty()) {
        throw Error(collection.errors.empty() ? "No recording or chroma table was found in what was given."
                                              : collection.errors.front());
    }
    if (job.references) {
        pairReferences(collection, job.references->folder, ledger, task);
    }
    makeFolder(job.out / Ledger::kFolder);
    const std::vector<Table> tables = tablesOf(job, collection, ledger);

    const std::vector<Member> members = shardOf(collection.members, job.shard.value_or(Shard{}));
    const std::size_t points = job.grid.points.size();
    BatchResult result{std::vector<BatchRow>(members.size() * points), collection.allWarnings(),
                       collection.errors};
    result.warnings.insert(result.warnings.end(), onSettings.begin(), onSettings.end());
    std::mutex mutex;
    double done = 0;
    task.report("Analysing", 0);
    parallelFor(static_cast<int>(members.size()), [&](int index) {
        const std::span<BatchRow> rows = std::span(result.rows).subspan(index * points, points);
        MemberRun run(job, members[index], task);
        for (std::size_t point = 0; point < points; ++point) {
            rows[point] = run.rowAt(point);
        }
        const std::scoped_lock lock(mutex);
        if (finished) {
            finished(rows);
        }
        task.report("Analysing", ++done / members.size());
    });

    for (const Table& table : tables) {
        ledger.make(table.file, "", job.overwrite,
                    [&] { writeFile(table.file, table.text(job, result.rows)); });
    }
    if (const fs::path means = job.out / kMeansName; !job.shard) {
        if (std::error_code ignored; !job.references && ledger.isFresh(means, "")) {
            fs::remove(means, ignored);  // It would no longer agree with the summary.
        }
        ledger.sweep(begun);
    }
    return result;
}

}  // namespace refrain
