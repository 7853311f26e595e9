#include "ui/model/storage/exporter.h"

#include "engine/analysis/passages.h"
#include "engine/core/files.h"
#include "engine/stages/stage_parameters.h"

namespace refrain::ui {
namespace {

void requireUnchanged(const std::filesystem::path& source, const Fingerprint& opened, const Task& task) {
    if (fingerprintOf(source, task) != opened) {
        throw InputError(source, Exporter::tr("it has changed since it was opened").toStdString());
    }
}

}  // namespace

std::vector<ClipChoice> Exporter::clipChoices(const Selection& selection) const {
    std::vector<ClipChoice> choices;
    if (!document_.recording()) {
        return choices;
    }
    const auto offer = [&](const char* name, const QString& title, std::vector<TimeSpan> spans,
                           const pieces::TrackList& tracks = {}) {
        std::erase_if(spans, [&](TimeSpan span) {
            return span.start >= std::min(span.end, document_.recording()->duration());
        });
        if (!spans.empty()) {
            const QString extent =
                spans.size() == 1 ? spanText(spans.front()) : tr("%1 files").arg(spans.size());
            choices.push_back({name, tr("%1 (%2)").arg(title, extent), std::move(spans), tracks});
        }
    };
    const auto spansOf = [](const auto& items) {
        std::vector<TimeSpan> spans(items.size());
        std::ranges::transform(items, spans.begin(), [](const auto& item) { return item.span; });
        return spans;
    };
    if (const auto span = selection.span()) {
        offer("selection", tr("The selection"), {*span});
    }
    if (const auto& analysis = document_.analysis()) {
        if (!document_.thumbnails().empty()) {
            offer("thumbnail", tr("The thumbnail"), {document_.thumbnails().front().span});
        }
        const std::optional<int> piece = document_.piece();
        if (const auto& chorus = piece ? document_.pieces()[*piece].chorus : analysis->result.chorus) {
            offer("chorus", tr("The chorus"), {chorus->span});
        }
        if (Warnings ignored; !document_.pieces().empty()) {
            offer("piece", tr("Every piece"), spansOf(document_.pieces()), analysis->tracks);
            offer("preview", tr("The thumbnail of every piece"),
                  previewsOfPieces(*analysis, PassageKind::Thumbnail, {}, ignored), analysis->tracks);
        }
    }
    if (const auto& passage = selection.passage()) {
        offer("repetition", tr("Every repetition of the selection"), spansOf(passage->repetitions));
    }
    if (const Layer* layer = lanes_.frontLayer()) {
        offer("section", tr("Every section of \"%1\"").arg(toQString(layer->name)), spansOf(layer->sections));
    }
    return choices;
}

Paths filesOf(const std::vector<Clip>& clips) {
    Paths files(clips.size());
    std::ranges::transform(clips, files.begin(), &Clip::file);
    return files;
}

Exporter::Exporter(const Document& document, Lanes& lanes, const ProjectFile& project, FileWatcher& files,
                   JobTracker& jobs, Notices& notices)
    : document_(document), lanes_(lanes), project_(project), files_(files), notices_(notices) {
    jobs.watch(worker_, JobTracker::Kind::Awaited, kTopic);
    connect(&worker_, &Worker::cancelled, this,
            [this] { notices_.warn(kTopic, tr("The export was cancelled.")); });
}

void Exporter::start(const Paths& targets, std::function<Outcome(const Task&)> work) {
    notices_.withdraw(kTopic);
    const std::array kept{document_.input().file, project_.file()};
    worker_.start([this, targets, kept, work = std::move(work)](const Job& job) {
        for (const std::filesystem::path& target : targets) {
            requireWritable(target, Overwrite::Yes, kept);
        }
        job.post([this, outcome = work(job.task())] {
            notices_.warn(kTopic, outcome.warnings);
            if (outcome.files.size() == 1) {
                emit notices_.confirmed(tr("Wrote \"%1\".").arg(pathText(outcome.files.front().filename())));
            } else if (!outcome.files.empty()) {
                emit notices_.confirmed(tr("Wrote %1 files, from \"%2\" on.")
                                            .arg(outcome.files.size())
                                            .arg(pathText(outcome.files.front().filename())));
            }
        });
    });
}

void Exporter::writeClips(const std::vector<Clip>& clips, const ClipOptions& options) {
    const Paths files = filesOf(clips);
    start(files,
          [=, source = document_.input().file, fingerprint = document_.fingerprint()](const Task& task) {
              requireUnchanged(source, fingerprint, task);
              return Outcome{files, refrain::writeClips(source, clips, options, task).warnings};
          });
}

void Exporter::writeReport(ReportContent content, const std::filesystem::path& file) {
    content.analysis = document_.analysis();
    content.parts = document_.parts();
    content.hasSound = document_.recording() != nullptr;
    content.tags = content.hasSound ? document_.recording()->tags() : Tags();
    for (const Lane& lane : lanes_.all()) {
        if ((lane.kind == Lane::Kind::Form || lane.isAnnotation()) && !lane.traits.hidden) {
            content.lanes.push_back(lane.layer);
        }
    }
    start({file}, [content, file, fingerprint = document_.fingerprint()](const Task& task) {
        if (content.hasSound) {
            requireUnchanged(content.analysis->input.file, fingerprint, task);
        }
        Outcome outcome{{file}};
        writeFile(file, htmlReport(content, outcome.warnings, task));
        return outcome;
    });
}

void Exporter::writeStage(Stage stage, Measure measure, std::optional<TimeSpan> passage,
                          const std::filesystem::path& file) {
    Settings settings = document_.plan().settings;
    settings.set(parameter::kMeasure, kMeasureNames.at(static_cast<std::size_t>(measure)));
    const Part* part = stage == Stage::Accumulated ? document_.parts().holding(passage) : document_.part();
    start({file},
          [=, pipeline = part != nullptr ? part->pipeline : *document_.pipeline()](const Task& task) mutable {
              computeStage(pipeline, settings, stage, passage, matrixFileSink(file, task), task);
              return Outcome{{file}};
          });
}

void Exporter::writeText(const std::filesystem::path& file, const std::string& text, const Paths& inputs) {
    start({file}, [file, text, inputs](const Task& /*task*/) {
        requireWritable(file, Overwrite::Yes, inputs);
        writeFile(file, text);
        return Outcome{{file}};
    });
}

}  // namespace refrain::ui
