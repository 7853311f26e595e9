#include "ui/model/collection/collection_entry.h"

#include <algorithm>

#include "engine/analysis/passages.h"
#include "engine/analysis/report.h"
#include "engine/audio/tags.h"
#include "engine/cache/result_cache.h"
#include "engine/features/chroma_table.h"
#include "engine/text/strings.h"
#include "ui/model/core/user_folders.h"
#include "ui/model/document/scape_sample.h"

namespace refrain::ui {
namespace {

/// Those of several pieces stand side by side.
Grid<std::uint8_t> smallScapeOf(std::vector<Pipeline>& parts, const Analysis& analysis, const Task& task) {
    std::vector<ScapePlot> plots;
    Seconds longest{};
    for (Pipeline& part : parts) {
        ScapePlot& plot = plots.emplace_back(part.scape(analysis.plan.settings, task));
        if (plot.frames() == 0) {
            return {};
        }
        if (plot.resolutionAt({0, plot.frames() - 1}) == 0) {
            plot = plot.sharpened(ScapeRegion::whole(plot.frames()), task).value_or(plot);
        }
        longest = std::max(longest, plot.similarity()->axis.extent.length());
    }
    const Grid<float> values =
        sampleScape(plots, Measure::Fitness, analysis.axis.extent, {Seconds(0), longest},
                    CollectionEntry::kScapeHeight, CollectionEntry::kScapeWidth)
            .values;
    const float greatest = std::max(std::ranges::max(values.cells()), 1e-6F);
    Grid<std::uint8_t> strengths(values.rows(), values.columns());
    std::ranges::transform(values.cells(), strengths.cells().begin(), [greatest](float value) {
        return static_cast<std::uint8_t>(std::max(value, 0.0F) / greatest * 255);
    });
    return strengths;
}

void analyseEntry(CollectionEntry& entry, const Request& request, const Task& task) {
    const Input input{entry.row.member.file};
    const auto cache = std::make_shared<ResultCache>(userCache(), input, task);
    Pipeline pipeline(input, cache);
    std::vector<Pipeline> parts;
    const Analysis analysis = cache->analyze(pipeline, request, task,
                                             {.begins = [&parts](Pipeline& part) { parts.push_back(part); }});
    entry.hash = cache->fingerprint().hash;
    entry.scape = smallScapeOf(parts, analysis, task);
    entry.result = annotationOf(analysis);
    entry.row.findings = entry.result.findings.value();
    entry.row.warnings = analysis.result.warnings;
    cache->keep(pipeline, analysis, task);
}

void warnOfSurprises(const CollectionEntry& entry, const Previews& previews, Warnings& warnings) {
    const Findings& found = entry.row.findings;
    if (!entry.chosen && previews.ofChorus && !found.chorus && found.thumbnail) {
        warnings.push_back(noChorusWarning(entry.row.member.file));
    }
    if (entry.chosen && !entry.chosen->end && previews.options.length &&
        entry.chosen->start + *previews.options.length > found.duration) {
        warnings.push_back(
            PreviewChoices::tr("The preview of \"%1\" lasts only %2, as the recording ends there.")
                .arg(pathText(entry.row.member.file), timeText(entry.passage(previews).length(), 1))
                .toStdString());
    }
}

}  // namespace

TimeSpan CollectionEntry::passage(const Previews& previews) const {
    const Findings& findings = row.findings;
    const TimeSpan whole{Seconds(0), findings.duration.value_or(kLongestInput)};
    if (chosen) {
        const Seconds length = previews.options.length.value_or(kUsualPreview);
        return {chosen->start, std::min(chosen->end.value_or(chosen->start + length), whole.end)};
    }
    return previews.ofChorus && findings.chorus ? *findings.chorus : findings.thumbnail.value_or(whole);
}

std::optional<RecordingIdentity> CollectionEntry::identity() const {
    return row.findings.duration
               ? std::optional(RecordingIdentity{row.member.file, hash, *row.findings.duration})
               : std::nullopt;
}

QString searchText(const QString& text) {
    // Unicode does not take these for plain letters with accents.
    static const std::initializer_list<std::pair<QString, QString>> plain = {
        {"ß", "ss"}, {"æ", "ae"}, {"œ", "oe"}, {"ø", "o"}, {"ł", "l"}, {"đ", "d"}, {"ı", "i"}, {"’", "'"}};
    QString folded = toQString(simplified(text.toStdString())).toCaseFolded();
    for (const auto& [letter, spelling] : plain) {
        folded.replace(letter, spelling);
    }
    return folded;
}

CollectionEntry listedEntry(const Member& member, CollectionEntry known) {
    try {
        if (const std::string version = versionOf(member.file); version != known.version) {
            known = {.version = version};
            Warnings untold;
            const Tags tags =
                looksLikeTable(member.file) ? Tags() : readTags(ByteSource(member.file), {}, untold);
            known.title = toQString(oneLine(tags.title()));
            known.artist = toQString(oneLine(tags.artist()));
        }
    } catch (const Error&) {
        known = {};  // Its analysis will say what is wrong with the file.
    }
    known.row.member = member;
    known.searched = searchText(
        QStringList{pathText(member.name), pathText(member.file.filename()), known.title, known.artist}.join(
            ' '));
    return known;
}

void analyseAndScore(CollectionEntry& entry, const Request& request, LabelMatch match, const Task& task) {
    BatchRow& row = entry.row;
    row.scores.clear();
    try {
        if (!std::exchange(entry.done, true)) {
            analyseEntry(entry, request, task);
        }
        if (entry.result.findings) {
            row.error.clear();
        }
        if (entry.result.findings && !row.member.reference.empty()) {
            const Annotation reference =
                readAnnotation(row.member.reference, {.duration = row.findings.duration});
            row.scores = compare(layerNumbered(reference, References().layer, row.member.reference).sections,
                                 estimateOf(entry.result, match), match);
        }
    } catch (const Error& error) {
        row.error = error.what();
    } catch (const std::bad_alloc&) {
        row.error = InputError(row.member.file, "there is not enough memory").what();
    }
}

Paths cutPreviews(const std::vector<CollectionEntry>& entries, const Previews& previews,
                  const std::filesystem::path& folder, Warnings& warnings, const Task& task) {
    const Ledger ledger(folder);
    Paths files;
    double begun = 0;
    for (const CollectionEntry& entry : entries) {
        task.report("Writing clips", begun++ / static_cast<double>(entries.size()));
        const Member& member = entry.row.member;
        const Clip clip{
            entry.passage(previews),
            (folder / member.name).concat(CollectionEntry::kPreviewMark).concat(previews.extension)};
        try {
            if (!entry.result.findings) {
                throw Error(entry.row.error);
            }
            if (looksLikeTable(member.file) || looksLikeChroma(member.file)) {
                throw InputError(member.file, "it holds features, and a clip needs the recording");
            }
            if (std::error_code ignored;
                !ledger.owns(clip.file) && std::filesystem::exists(clip.file, ignored)) {
                throw OutputError(clip.file, "another file of that name is in the way");
            }
            warnOfSurprises(entry, previews, warnings);
            ClipOptions options = previews.options;
            if (entry.chosen) {
                options.length.reset();
            }
            ledger.make(clip.file, {}, Overwrite::No, [&] {
                std::ranges::move(writeClips(member.file, {&clip, 1}, options, task.quiet()).warnings,
                                  std::back_inserter(warnings));
            });
            files.push_back(clip.file);
        } catch (const Error& error) {
            warnings.emplace_back(error.what());
        }
    }
    return files;
}

}  // namespace refrain::ui
