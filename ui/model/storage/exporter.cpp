#include "ui/model/storage/exporter.h"

#include "engine/core/files.h"
#include "engine/stages/stage_parameters.h"
#include "ui/model/core/strings.h"
#include "ui/model/workspace.h"

namespace refrain::ui {

std::vector<ClipChoice> clipChoices(const Workspace& workspace) {
    const Document& document = workspace.document;
    std::vector<ClipChoice> choices;
    if (!document.recording()) {
        return choices;
    }
    const auto offer = [&](const char* name, const QString& title, std::vector<TimeSpan> spans) {
        std::erase_if(spans, [&](TimeSpan span) { return span.start >= document.recording()->duration(); });
        if (!spans.empty()) {
            const QString extent =
                spans.size() == 1 ? spanText(spans.front()) : Exporter::tr("%1 files").arg(spans.size());
            choices.push_back({name, Exporter::tr("%1 (%2)").arg(title, extent), std::move(spans)});
        }
    };
    const auto spansOf = [](const auto& items) {
        std::vector<TimeSpan> spans(items.size());
        std::ranges::transform(items, spans.begin(), [](const auto& item) { return item.span; });
        return spans;
    };
    if (const auto span = workspace.selection.span()) {
        offer("selection", Exporter::tr("The selection"), {*span});
    }
    if (const auto& analysis = document.analysis()) {
        if (!analysis->result.thumbnails.empty()) {
            offer("thumbnail", Exporter::tr("The thumbnail"), {analysis->result.thumbnails.front().span});
        }
        if (analysis->result.chorus) {
            offer("chorus", Exporter::tr("The chorus"), {analysis->result.chorus->span});
        }
    }
    if (const auto& passage = workspace.selection.passage()) {
        offer("repetition", Exporter::tr("Every repetition of the selection"), spansOf(passage->repetitions));
    }
    if (const Lanes& lanes = workspace.lanes; !lanes.all().empty()) {
        const Layer& layer = *lanes.all()[lanes.current().value_or(LanePlace{}).lane].layer;
        offer("section", Exporter::tr("Every section of \"%1\"").arg(toQString(layer.name)),
              spansOf(layer.sections));
    }
    return choices;
}

std::vector<std::filesystem::path> filesOf(const std::vector<Clip>& clips) {
    std::vector<std::filesystem::path> files(clips.size());
    std::ranges::transform(clips, files.begin(), &Clip::file);
    return files;
}

Exporter::Exporter(Workspace& workspace, QObject* parent) : QObject(parent), workspace_(workspace) {
    workspace.jobs.watch(worker_, JobTracker::Kind::Awaited);
    connect(&worker_, &Worker::failed, this,
            [this](const QString& why) { workspace_.notices.fail(kTopic, why); });
    connect(&worker_, &Worker::cancelled, this,
            [this] { workspace_.notices.warn(kTopic, tr("The export was cancelled.")); });
}

void Exporter::start(const std::vector<std::filesystem::path>& targets,
                     std::function<Outcome(const Task&)> work) {
    workspace_.notices.withdraw(kTopic);
    const std::array kept{workspace_.document.input().file, workspace_.project.file()};
    worker_.start([this, targets, kept, work = std::move(work)](const Job& job) {
        for (const std::filesystem::path& target : targets) {
            requireWritable(target, Overwrite::Yes, kept);
        }
        job.post([this, outcome = work(job.task())] {
            workspace_.notices.warn(kTopic, outcome.warnings);
            if (outcome.files.size() == 1) {
                emit done(tr("Wrote \"%1\".").arg(pathText(outcome.files.front().filename())));
            } else if (!outcome.files.empty()) {
                emit done(tr("Wrote %1 files, from \"%2\" on.")
                              .arg(outcome.files.size())
                              .arg(pathText(outcome.files.front().filename())));
            }
        });
    });
}

void Exporter::writeClips(const std::vector<Clip>& clips, const ClipOptions& options) {
    const Document& document = workspace_.document;
    const std::vector<std::filesystem::path> files = filesOf(clips);
    start(files, [=, source = document.input().file, fingerprint = document.fingerprint()](const Task& task) {
        if (fingerprintOf(source, task) != fingerprint) {
            throw InputError(source, tr("it has changed since it was opened").toStdString());
        }
        return Outcome{files, refrain::writeClips(source, clips, options, task).warnings};
    });
}

void Exporter::writeStage(Stage stage, const std::filesystem::path& file) {
    Settings settings = workspace_.document.plan().settings;
    settings.set(parameter::kMeasure,
                 kMeasureNames.at(static_cast<std::size_t>(workspace_.viewport.options().measure)));
    start({file}, [=, pipeline = workspace_.document.pipeline()](const Task& task) {
        exportStage(*pipeline, settings, stage, file, task);
        return Outcome{{file}};
    });
}

}  // namespace refrain::ui
