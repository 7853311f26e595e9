#include "engine/batch/summary.h"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/evaluation/means.h"
#include "engine/text/table.h"

namespace refrain {
namespace {

using Cells = std::vector<std::string>;

std::string lineOf(const Cells& cells) { return fmt::format("{}\n", fmt::join(cells, ",")); }

std::string cellOf(std::optional<double> number) { return number ? fmt::format("{:.9g}", *number) : ""; }

void addSpan(Cells& cells, const std::optional<TimeSpan>& span) {
    cells.push_back(span ? cellOf(span->start.count()) : "");
    cells.push_back(span ? cellOf(span->end.count()) : "");
}

void addGridNames(Cells& cells, const ParameterGrid& grid) {
    for (const Parameter* parameter : grid.parameters) {
        cells.emplace_back(parameter->name);
    }
}

void addGridValues(Cells& cells, const ParameterGrid& grid, std::size_t point) {
    for (const Parameter* parameter : grid.parameters) {
        cells.push_back(textOf(grid.points[point].settings.value(*parameter)));
    }
}

std::string matchName(const BatchJob& job) { return std::string(nameOf(job.references->match)); }

Cells cellsOf(const BatchJob& job, const BatchRow& row) {
    const auto output = [&](const std::filesystem::path& file) {
        return file.empty() ? "" : csvCell(utf8Of(file.lexically_relative(job.out).generic_u8string()));
    };
    const Findings& findings = row.findings;
    Cells cells = {csvCell(utf8Of(row.member.name.generic_u8string())), csvCell(utf8Of(row.member.file))};
    addGridValues(cells, job.grid, row.point);
    cells.insert(cells.end(), {row.error.empty() ? "ok" : "failed",
                               findings.duration ? cellOf(findings.duration->count()) : ""});
    addSpan(cells, findings.thumbnail);
    cells.insert(cells.end(),
                 {cellOf(findings.fitness),
                  row.report.empty() && !findings.duration ? "" : std::to_string(findings.repetitions)});
    addSpan(cells, findings.chorus);
    cells.insert(cells.end(), {output(row.report), output(row.clip), csvCell(withFlags(row.error))});
    if (job.references) {
        cells.insert(cells.end(), {csvCell(utf8Of(row.member.reference)), matchName(job)});
        for (const std::string_view name : scoreNames()) {
            cells.push_back(cellOf(valueOf(row.scores, name)));
        }
    }
    return cells;
}

std::vector<std::vector<MeanScore>> meansByPoint(const BatchJob& job, std::span<const BatchRow> rows) {
    std::vector<std::vector<Scores>> scores(job.grid.points.size());
    for (const BatchRow& row : rows) {
        scores[row.point].push_back(row.scores);
    }
    std::vector<std::vector<MeanScore>> means(scores.size());
    std::ranges::transform(scores, means.begin(), meanScores);
    return means;
}

std::string meanLine(const MeanScore& score) {
    const std::string interval =
        score.margin ? fmt::format("{:.3f} to {:.3f}", score.mean - *score.margin, score.mean + *score.margin)
                     : "";
    return fmt::format("  {:<30}{:>7.3f}  {:<18}{:>6}\n", score.name, score.mean, interval, score.count);
}

}  // namespace

std::string summaryTable(const BatchJob& job, std::span<const BatchRow> rows) {
    return extendedSummaryTable(job, rows, {});
}

std::string extendedSummaryTable(const BatchJob& job, std::span<const BatchRow> rows,
                                 std::span<const ExtraColumn> extras) {
    Cells header = {"name", "input"};
    addGridNames(header, job.grid);
    header.insert(header.end(), {"status", "duration", "thumbnail_start", "thumbnail_end", "fitness",
                                 "repetitions", "chorus_start", "chorus_end", "report", "clip", "error"});
    if (job.references) {
        header.insert(header.end(), {"reference", "labels"});
        header.insert(header.end(), scoreNames().begin(), scoreNames().end());
    }
    std::ranges::transform(extras, std::back_inserter(header), &ExtraColumn::name);
    std::string text = lineOf(header);
    for (std::size_t row = 0; row < rows.size(); ++row) {
        Cells cells = cellsOf(job, rows[row]);
        for (const ExtraColumn& extra : extras) {
            cells.push_back(csvCell(extra.cells.at(row)));
        }
        text += lineOf(cells);
    }
    return text;
}

std::string meansTable(const BatchJob& job, std::span<const BatchRow> rows) {
    Cells header;
    addGridNames(header, job.grid);
    header.insert(header.end(), {"score", "labels", "count", "mean", "low", "high"});
    std::string text = lineOf(header);
    const auto means = meansByPoint(job, rows);
    for (std::size_t point = 0; point < means.size(); ++point) {
        for (const auto& [name, count, mean, margin] : means[point]) {
            Cells cells;
            addGridValues(cells, job.grid, point);
            cells.insert(cells.end(),
                         {std::string(name), matchName(job), std::to_string(count), cellOf(mean),
                          margin ? cellOf(mean - *margin) : "", margin ? cellOf(mean + *margin) : ""});
            text += lineOf(cells);
        }
    }
    return text;
}

std::string summaryText(const BatchJob& job, std::span<const BatchRow> rows) {
    const auto failed = std::ranges::count_if(rows, [](const BatchRow& row) { return !row.error.empty(); });
    const auto reused =
        std::ranges::count_if(rows, [](const BatchRow& row) { return row.error.empty() && row.reused; });
    std::string text = fmt::format("{} analysed, {} up to date, {} failed.\n",
                                   std::ssize(rows) - failed - reused, reused, failed);
    if (job.shard) {
        return text + "When all shards are done, run the command without " + mention("shard") +
               " for the summary.\n";
    }
    text += fmt::format("Summary: {}\n", utf8Of(job.out / kSummaryName));
    if (!job.references) {
        return text;
    }
    text += fmt::format("\n{:<32}{:>7}  {:<18}{:>6}\n", fmt::format("Score (labels: {})", matchName(job)),
                        "Mean", "95 % interval", "Songs");
    constexpr std::array kMain = {score::kThumbnailF, score::kChorusF, score::kBoundaryF, score::kPairwiseF};
    const auto means = meansByPoint(job, rows);
    for (std::size_t point = 0; point < means.size(); ++point) {
        const std::string& name = job.grid.points[point].name;
        text += name.empty() ? "" : name + '\n';
        for (const MeanScore& mean : means[point]) {
            text += means.size() == 1 || std::ranges::count(kMain, mean.name) > 0 ? meanLine(mean) : "";
        }
    }
    return text;
}

}  // namespace refrain
