#include <QApplication>
#include <QClipboard>

#include "ui/actions/actions.h"
#include "ui/panels/export_dialogs.h"

namespace refrain::ui {
namespace {

/// That of its only view, if it has no more.
QString fileNameOf(FigureViews views) {
    QStringList names;
    for (const auto& [name, member] : kFigureViews) {
        names << (views.*member ? QStringList{toQString(name)} : QStringList());
    }
    return names.size() == 1 ? names.front() : "figure";
}

void exportFigure(QWidget* parent, Views& views, const FigureRequest& request, const Document& document,
                  const ProjectFile& project, Notices& notices) {
    if (request.toClipboard) {
        QApplication::clipboard()->setImage(figureImage(views, request.options));
        emit notices.confirmed(Commands::tr("Copied the figure."));
    } else if (const auto chosen = askFileToWrite(parent, Commands::tr("Export Figure"),
                                                  project.outputStem(fileNameOf(request.options.views)),
                                                  {{"PDF", ".pdf"}, {"SVG", ".svg"}, {"PNG", ".png"}})) {
        writeFigure(views, request.options, document.input().file, chosen->file);
        emit notices.confirmed(Exporter::tr("Wrote \"%1\".").arg(pathText(chosen->file.filename())));
    }
}

}  // namespace

ReportContent reportContentOf(Views& views, const Lanes& lanes, const LaneScores& scores) {
    constexpr int kDpi = 192;
    ReportContent content{
        .figure = figurePng(views, {.dpi = kDpi, .hasLegend = true}),
        .caption = Commands::tr("Left: %1 Right: %2").arg(views.scape.caption(), views.matrix.caption())};
    if (const auto estimate = scores.estimateLane(); estimate && lanes.referenceLane()) {
        const auto nameOf = [&lanes](int lane) { return toQString(lanes.all()[lane].layer->name); };
        content.scores = scores.scoresOf(*estimate);
        content.scored = Commands::tr("\"%1\" against the reference \"%2\", with labels compared as \"%3\".")
                             .arg(nameOf(*estimate), nameOf(*lanes.referenceLane()),
                                  toQString(refrain::nameOf(scores.match())));
    }
    return content;
}

void addFigureActions(Commands& commands, Views& views, const Document& document, const ProjectFile& project,
                      const Lanes& lanes, const LaneScores& scores, Exporter& exporter, Notices& notices) {
    const auto noticing = [&notices](const std::function<void()>& run) {
        return [&notices, run] {
            try {
                notices.withdraw(Exporter::kTopic);
                run();
            } catch (const Error& error) {
                notices.fail(Exporter::kTopic, error.what());
            }
        };
    };
    const auto write = [&](const FigureRequest& request) {
        exportFigure(commands.window(), views, request, document, project, notices);
    };
    const auto last = std::make_shared<FigureOptions>();
    // The next recording has a title of its own.
    QObject::connect(&document, &Document::opened, &commands, [last] { last->title.clear(); });
    const auto ask = [&commands, &views, write, last] {
        if (const auto request = askFigure(commands.window(), views, *last)) {
            *last = request->options;
            write(*request);
        }
    };
    const auto analysed = [&] { return document.analysis() && !document.analyzing() && !exporter.busy(); };
    const auto report = [&, analysed] {
        const auto chosen = askFileToWrite(commands.window(), Commands::tr("Export Report"),
                                           project.outputStem("report"), {{"HTML", ".html"}});
        if (chosen && analysed()) {
            exporter.writeReport(reportContentOf(views, lanes, scores), chosen->file);
        }
    };
    const auto drawn = [&document] { return !document.scapes().empty(); };
    commands.add(
        Menu::Export,
        {{"export-figure", Commands::tr("&Figure…"), Commands::tr("Ctrl+Shift+F"), noticing(ask), drawn},
         {"copy-figure", Commands::tr("Cop&y Figure"), Commands::tr("Ctrl+Shift+C"),
          noticing([write, last] { write({.options = *last, .toClipboard = true}); }), drawn},
         {"export-report", Commands::tr("Report as a &Web Page…"), Commands::tr("Ctrl+Shift+W"),
          noticing(report), analysed}});
}

}  // namespace refrain::ui
