#include <QApplication>
#include <QClipboard>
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

void addFigureActions(Commands& commands, Views& views, const Document& document, const ProjectFile& project,
                      Notices& notices) {
    const auto write = [&](const FigureRequest& request) {
        const auto view = static_cast<std::size_t>(request.options.view);
        const QString name =
            request.options.view == FigureView::All ? "figure" : toQString(kFigureViewNames.at(view));
        try {
            notices.withdraw(Exporter::kTopic);
            if (request.toClipboard) {
                QApplication::clipboard()->setImage(figureImage(views, request.options));
                emit notices.confirmed(Commands::tr("Copied the figure."));
            } else if (const auto chosen = askFileToWrite(
                           commands.window(), Commands::tr("Export Figure"), project.outputStem(name),
                           {{"PDF", ".pdf"}, {"SVG", ".svg"}, {"PNG", ".png"}})) {
                writeFigure(views, request.options, document.input().file, chosen->file);
                emit notices.confirmed(Exporter::tr("Wrote \"%1\".").arg(pathText(chosen->file.filename())));
            }
        } catch (const Error& error) {
            notices.fail(Exporter::kTopic, error.what());
        }
    };
    const auto last = std::make_shared<FigureOptions>();
    const auto ask = [&commands, &views, write, last] {
        if (const auto request = askFigure(commands.window(), views, *last)) {
            *last = request->options;
            write(*request);
        }
    };
    const auto drawn = [&document] { return !document.scapes().empty(); };
    commands.add(Menu::Export,
                 {{"export-figure", Commands::tr("&Figure…"), Commands::tr("Ctrl+Shift+F"), ask, drawn},
                  {"copy-figure", Commands::tr("Cop&y Figure"), Commands::tr("Ctrl+Shift+C"),
                   [write, last] { write({.options = *last, .toClipboard = true}); }, drawn}});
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
        if (const auto stage = askStage(commands.window(), document.pipeline()->kind())) {
            const QString name = toQString(kStageNames.at(static_cast<std::size_t>(*stage)));
            if (const auto chosen =
                    askFileToWrite(commands.window(), Commands::tr("Export Features or a Matrix"),
                                   project.outputStem(name), {{"NumPy", ".npy"}, {"CSV", ".csv"}})) {
                exporter.writeStage(*stage, viewport.options().measure, chosen->file);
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
