#include <QApplication>
#include <QClipboard>
#include <QMessageBox>

#include "ui/model/core/strings.h"
#include "ui/model/workspace.h"
#include "ui/panels/export_dialogs.h"
#include "ui/window/actions.h"
#include "ui/window/main_window.h"

namespace refrain::ui {
namespace {

/// "song chorus" for "song.mp3", beside it or its project.
std::filesystem::path stemFor(const MainWindow& window, const QString& what) {
    return window.workspace().outputStem() += toPath(' ' + what);
}

void exportFigure(MainWindow& window, const FigureRequest& order) {
    Workspace& workspace = window.workspace();
    const FigureView view = order.options.view;
    try {
        workspace.notices.withdraw(Exporter::kTopic);
        if (order.toClipboard) {
            QApplication::clipboard()->setImage(figureImage(workspace, order.options));
            window.confirm(MainWindow::tr("Copied the figure."));
        } else if (const auto file = askFileToWrite(
                       &window, MainWindow::tr("Export Figure"),
                       stemFor(window, view == FigureView::All
                                           ? "figure"
                                           : toQString(kFigureViewNames.at(static_cast<std::size_t>(view)))),
                       {{"PDF", ".pdf"}, {"SVG", ".svg"}, {"PNG", ".png"}})) {
            writeFigure(workspace, order.options, *file);
            window.confirm(MainWindow::tr("Wrote \"%1\".").arg(pathText(file->filename())));
        }
    } catch (const Error& error) {
        workspace.notices.fail(Exporter::kTopic, QString::fromUtf8(error.what()));
    }
}

void exportClips(MainWindow& window) {
    const std::vector<ClipChoice> choices = clipChoices(window.workspace());
    if (choices.empty()) {
        window.workspace().notices.warn(Exporter::kTopic, MainWindow::tr("Select a passage to cut first."));
        return;
    }
    const auto order = askClips(&window, choices);
    const auto file = order ? askFileToWrite(&window, MainWindow::tr("Export Clips"),
                                             stemFor(window, order->choice.name), soundFileTypes())
                            : std::nullopt;
    if (!file) {
        return;
    }
    const std::vector<TimeSpan>& spans = order->choice.spans;
    if (spans.size() == 1) {
        window.exporter().writeClips({{spans.front(), *file}}, order->options);
        return;
    }
    const std::vector<Clip> clips = numberedClips(spans, *file);
    if (mayReplace(&window, filesOf(clips))) {
        window.exporter().writeClips(clips, order->options);
    }
}

void exportValues(MainWindow& window) {
    const auto stage = askStage(&window, window.workspace().document.pipeline()->kind());
    const auto file =
        stage ? askFileToWrite(&window, MainWindow::tr("Export Features or a Matrix"),
                               stemFor(window, toQString(kStageNames.at(static_cast<std::size_t>(*stage)))),
                               {{"NumPy", ".npy"}, {"CSV", ".csv"}})
              : std::nullopt;
    if (file) {
        window.exporter().writeStage(*stage, *file);
    }
}

}  // namespace

bool mayStopExport(MainWindow& window) {
    return !window.exporter().busy() ||
           QMessageBox(QMessageBox::NoIcon, MainWindow::tr("Unfinished Export"),
                       MainWindow::tr("An export is still being written. Stop it and quit?"),
                       QMessageBox::Yes | QMessageBox::No, &window)
                   .exec() == QMessageBox::Yes;
}

void addExportActions(MainWindow& window) {
    const Document& document = window.workspace().document;
    const Exporter& exporter = window.exporter();
    const auto last = std::make_shared<FigureOptions>();
    const auto figure = [&window, last] {
        if (const auto order = askFigure(&window, window.workspace(), *last)) {
            *last = order->options;
            exportFigure(window, *order);
        }
    };
    const auto drawn = [&document] { return document.scape().has_value(); };
    window.commands().add(
        Menu::Export,
        {{"export-figure", MainWindow::tr("&Figure…"), MainWindow::tr("Ctrl+Shift+F"), figure, drawn},
         {"copy-figure", MainWindow::tr("Cop&y Figure"), MainWindow::tr("Ctrl+Shift+C"),
          [&window, last] { exportFigure(window, {.options = *last, .toClipboard = true}); }, drawn},
         {"export-clips", MainWindow::tr("&Clips…"), MainWindow::tr("Ctrl+Shift+X"),
          [&window] { exportClips(window); },
          [&document, &exporter] { return document.recording() && !exporter.busy(); }},
         {"export-values", MainWindow::tr("Features or &Matrix…"), MainWindow::tr("Ctrl+Shift+M"),
          [&window] { exportValues(window); }, [drawn, &exporter] { return drawn() && !exporter.busy(); }}});
    QObject::connect(&exporter, &Exporter::done, &window, &MainWindow::confirm);
}

}  // namespace refrain::ui
