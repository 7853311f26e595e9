#include <QApplication>
#include <QClipboard>
#include <QShortcut>

#include "ui/actions/actions.h"
#include "ui/model/annotations/score_tables.h"
#include "ui/panels/export_dialogs.h"

namespace refrain::ui {

void addScoreActions(Commands& commands, const std::array<QWidget*, 2>& panels, const Lanes& lanes,
                     const LaneScores& scores, const ProjectFile& project, Exporter& exporter,
                     Notices& notices) {
    using Table = TextTable (*)(const Lanes&, const LaneScores&);
    const auto add = [&](QWidget& panel, Table table, const QString& exportText, const QString& copyText,
                         const std::function<bool()>& exists) {
        const QString name = panel.objectName();
        const auto write = [&, table, name] {
            const std::string text = csvText(table(lanes, scores));
            if (const auto chosen = askFileToWrite(commands.window(), Commands::tr("Export Scores"),
                                                   project.outputStem(name), {{"CSV", ".csv"}})) {
                exporter.writeText(chosen->file, text);
            }
        };
        const auto copy = [&, table] {
            QApplication::clipboard()->setText(clipboardText(table(lanes, scores)));
            emit notices.confirmed(Commands::tr("Copied the table."));
        };
        commands.add(Menu::Export, {{"export-" + name, exportText, kNoKey, write,
                                     [exists, &exporter] { return exists() && !exporter.busy(); }},
                                    {"copy-" + name, copyText, kNoKey, copy, exists}});
        panel.addActions({commands.action("copy-" + name), commands.action("export-" + name)});
        panel.setContextMenuPolicy(Qt::ActionsContextMenu);
        QObject::connect(new QShortcut(QKeySequence::Copy, &panel, nullptr, nullptr, Qt::WidgetShortcut),
                         &QShortcut::activated, commands.action("copy-" + name), &QAction::trigger);
    };
    add(*panels[0], scoreTable, Commands::tr("&Scores…"), Commands::tr("Copy Sco&res"),
        [&scores] { return !scores.scoresOf(scores.estimateLane().value_or(-1)).empty(); });
    add(*panels[1], comparisonTable, Commands::tr("Comparison of M&ethods…"),
        Commands::tr("Copy Compariso&n"), [&lanes] { return lanes.find(Lane::Kind::Method).has_value(); });
}

}  // namespace refrain::ui
