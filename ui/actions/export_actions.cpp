#include <QMessageBox>

#include "engine/analysis/passages.h"
#include "ui/actions/actions.h"
#include "ui/panels/export_dialogs.h"

namespace refrain::ui {
namespace {

void exportClips(QWidget* parent, const std::vector<ClipChoice>& choices, const ProjectFile& project,
                 Exporter& exporter) {
    const auto request = askClips(parent, choices);
    const auto chosen = request ? askFileToWrite(parent, Commands::tr("Export Clips"),
                                                 project.outputStem(request->choice.name), soundFileTypes())
                                : std::nullopt;
    if (!chosen) {
        return;
    }
    const std::vector<TimeSpan>& spans = request->choice.spans;
    if (spans.size() == 1) {
        exporter.writeClips({{spans.front(), chosen->file}}, request->options);
    } else if (std::vector<Clip> clips = numberedClips(spans, chosen->file);
               mayReplace(parent, filesOf(clips))) {
        giveTrackTags(clips, request->choice.tracks);
        exporter.writeClips(clips, request->options);
    }
}

}  // namespace

bool mayStopExport(QWidget* parent, const Exporter& exporter) {
    return !exporter.busy() ||
           QMessageBox(QMessageBox::NoIcon, Commands::tr("Unfinished Export"),
                       Commands::tr("An export is still being written. Stop it and quit?"),
                       QMessageBox::Yes | QMessageBox::No, parent)
                   .exec() == QMessageBox::Yes;
}

void addExportActions(Commands& commands, const Document& document, const Viewport& viewport,
                      const Selection& selection, const ProjectFile& project, Exporter& exporter,
                      Notices& notices) {
    const auto clips = [&] {
        const std::vector<ClipChoice> choices = exporter.clipChoices(selection);
        choices.empty() ? notices.warn(Exporter::kTopic, Commands::tr("Select a passage to cut first."))
                        : exportClips(commands.window(), choices, project, exporter);
    };
    const auto values = [&] {
        if (const auto stage =
                askStage(commands.window(), document.pipeline()->kind(), selection.passage().has_value())) {
            const QString name = toQString(kStageNames.at(static_cast<std::size_t>(*stage)));
            if (const auto chosen =
                    askFileToWrite(commands.window(), Commands::tr("Export Features or a Matrix"),
                                   project.outputStem(name), {{"NumPy", ".npy"}, {"CSV", ".csv"}})) {
                exporter.writeStage(*stage, viewport.options().measure, selection.span(), chosen->file);
            }
        }
    };
    commands.add(
        Menu::Export,
        {{"export-clips", Commands::tr("&Clips…"), Commands::tr("Ctrl+Shift+X"), clips,
          [&document, &exporter] { return document.recording() && !exporter.busy(); }},
         {"export-values", Commands::tr("Features or &Matrix…"), Commands::tr("Ctrl+Shift+M"), values,
          [&document, &exporter] { return !document.scapes().empty() && !exporter.busy(); }}});
}

}  // namespace refrain::ui
