#include <QMenu>

#include "engine/stages/presets.h"
#include "ui/model/core/strings.h"
#include "ui/model/workspace.h"
#include "ui/panels/dialogs.h"
#include "ui/panels/score_lists.h"
#include "ui/views/appearance.h"
#include "ui/window/actions.h"
#include "ui/window/main_window.h"

namespace refrain::ui {
namespace {

void addMethodsAndPresets(MainWindow& window) {
    Document& document = window.workspace().document;
    std::vector<Command> choices;
    for (const Method& method : methods()) {
        choices.push_back({"method-" + toQString(method.name),
                           toQString(method.name),
                           choices.size() < 9 ? MainWindow::tr("Ctrl+%1").arg(choices.size() + 1) : QString(),
                           [&document, &method] { document.setMethod(std::string(method.name)); },
                           {},
                           [&document, &method] { return document.plan().method == &method; }});
    }
    window.commands().addChoice(Menu::Analysis, MainWindow::tr("&Method"), choices);

    const auto presetChoice = [&document](const std::string& name, const QString& text) -> Command {
        return {"preset-" + toQString(name),
                text,
                {},
                [&document, name] { document.setPreset(name); },
                {},
                [&document, name] { return document.request().preset == name; }};
    };
    choices = {presetChoice({}, MainWindow::tr("The Method's Own"))};
    for (const Preset& preset : presets()) {
        choices.push_back(presetChoice(std::string(preset.name), toQString(preset.name)));
    }
    window.commands().addChoice(Menu::Analysis, MainWindow::tr("&Preset"), choices);
}

void addExcerpts(MainWindow& window) {
    Workspace& workspace = window.workspace();
    Document& document = workspace.document;
    const auto selected = [&workspace] { return workspace.selection.span().has_value(); };
    const auto divisible = [&document] {
        return document.duration() && document.pipeline()->kind() != InputKind::Matrix;
    };
    const auto choose = [&window, &document] {
        const int channels = document.recording() ? document.recording()->format().channels : 0;
        if (const auto excerpt =
                askExcerpt(&window, document.input().excerpt, *document.duration(), channels)) {
            document.setExcerpt(*excerpt);
        }
    };
    window.commands().add(
        Menu::Analysis,
        {{"analyse-selection", MainWindow::tr("Analyse &Only the Selection"), MainWindow::tr("Ctrl+R"),
          [&workspace, &document] {
              document.setExcerpt({workspace.selection.span(), document.input().excerpt.channel});
          },
          [selected, divisible] { return selected() && divisible(); }},
         {"analyse-all", MainWindow::tr("Analyse the &Whole Recording"), MainWindow::tr("Ctrl+Shift+R"),
          [&document] { document.setExcerpt({}); },
          [&document] { return document.input().excerpt != Excerpt{}; }},
         {"excerpt", MainWindow::tr("Range and C&hannel…"), MainWindow::tr("Ctrl+Alt+R"), choose,
          divisible}});

    const auto togglePassage = [&workspace, &document] {
        Request request = document.request();
        request.passage = request.passage ? std::nullopt : workspace.selection.span();
        document.setRequest(request);
    };
    window.commands().add(
        Menu::Analysis,
        {{"reference-stanza", MainWindow::tr("Find &Stanzas Like the Selection"),
          MainWindow::tr("Ctrl+Shift+K"),
          [&workspace, &document] {
              document.setRequest({.method = "stanzas", .passage = workspace.selection.span()});
          },
          selected},
         {"own-passage", MainWindow::tr("&Take the Selection in Place of a Search"), MainWindow::tr("Ctrl+K"),
          togglePassage, [selected, &document] { return selected() || document.request().passage; },
          [&document] { return document.request().passage.has_value(); }}});
}

}  // namespace

void addAnalysisActions(MainWindow& window) {
    Workspace& workspace = window.workspace();
    Document& document = workspace.document;
    LaneScores& scoring = workspace.scoring;
    const auto open = [&document] { return document.isOpen(); };
    const auto compare = [&window, &workspace] {
        workspace.comparison.setActive(!workspace.comparison.active());
        if (workspace.comparison.active()) {
            Docks::show(*window.findChild<ComparisonList*>());
        }
    };
    const auto exact = [&scoring] { return scoring.match() == LabelMatch::Exact; };

    addMethodsAndPresets(window);
    window.commands().add(
        Menu::Analysis,
        {{"reset-parameters", MainWindow::tr("&Reset Parameters"), MainWindow::tr("Ctrl+Backspace"),
          [&document] { document.setPreset(document.request().preset); },
          [&document] { return document.request().settings != Settings{}; }},
         {"compare", MainWindow::tr("&Compare All Methods"), MainWindow::tr("Ctrl+M"), compare, open,
          [&workspace] { return workspace.comparison.active(); }},
         {"exact-labels",
          MainWindow::tr("Score &Labels Exactly as Written"),
          {},
          [&scoring, exact] { scoring.setMatch(exact() ? LabelMatch::Stem : LabelMatch::Exact); },
          {},
          exact}});
    addExcerpts(window);
    window.commands().add(Menu::Analysis,
                          {{"analyse-again", MainWindow::tr("Analyse &Again"), MainWindow::tr("F5"),
                            [&document] { document.analyzeAgain(); }, open},
                           {"cancel",
                            MainWindow::tr("Ca&ncel"),
                            MainWindow::tr("Esc"),
                            [&workspace] { workspace.jobs.cancel(); },
                            [&workspace] { return workspace.jobs.busy(); },
                            {},
                            iconOf(Glyph::Close)}});
}

}  // namespace refrain::ui
