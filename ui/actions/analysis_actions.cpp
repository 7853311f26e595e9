
#include "engine/methods/auto/auto_method.h"
#include "engine/stages/presets.h"
#include "ui/actions/actions.h"
#include "ui/panels/dialogs.h"

namespace refrain::ui {
namespace {

void addMethodsAndPresets(Commands& commands, Document& document) {
    std::vector<Command> choices;
    for (const Method& method : methods()) {
        choices.push_back({"method-" + toQString(method.name), toQString(method.name),
                           choices.size() < 9 ? Commands::tr("Ctrl+%1").arg(choices.size() + 1) : QString(),
                           [&document, &method] { document.setMethod(std::string(method.name)); }, kAlways,
                           [&document, &method] { return document.plan().method == &method; }});
    }
    commands.addChoice(Menu::Analysis, Commands::tr("&Method"), choices);

    const auto presetChoice = [&document](const std::string& name, const QString& text) -> Command {
        return {"preset-" + toQString(name),
                text,
                kNoKey,
                [&document, name] { document.setPreset(name); },
                kAlways,
                [&document, name] { return document.request().preset == name; }};
    };
    choices = {presetChoice({}, Commands::tr("The Method's Own"))};
    for (const Preset& preset : presets()) {
        choices.push_back(presetChoice(std::string(preset.name), toQString(preset.name)));
    }
    commands.addChoice(Menu::Analysis, Commands::tr("&Preset"), choices);
}

/// A submenu for a parameter of `auto` whose choices are auto, on and off.
void addSwitch(Commands& commands, Document& document, const Parameter& which, const QString& title,
               const QStringList& texts) {
    std::vector<Command> choices;
    choices.reserve(texts.size());
    for (const ParameterValue choice : which.choices) {
        choices.push_back(
            {toQString(which.name) + '-' + toQString(textOf(choice)), texts.at(std::ssize(choices)), kNoKey,
             [&document, &which, choice] { document.setParameter(which, choice); },
             [&document] { return document.plan().method->name == "auto"; },
             [&document, &which, choice] { return document.plan().settings.value(which) == choice; }});
    }
    commands.addChoice(Menu::Analysis, title, choices);
}

void addExcerpts(Commands& commands, Document& document, const Selection& selection) {
    const auto selected = [&selection] { return selection.span().has_value(); };
    const auto divisible = [&document] {
        return document.estimatedDuration() > Seconds(0) && !document.holds(InputKind::Matrix);
    };
    const auto choose = [&commands, &document] {
        const int channels = document.recording() ? document.recording()->format().channels : 0;
        if (const auto excerpt = askExcerpt(commands.window(), document.input().excerpt,
                                            document.estimatedDuration(), channels)) {
            document.setExcerpt(*excerpt);
        }
    };
    commands.add(
        Menu::Analysis,
        {{"analyse-selection", Commands::tr("Analyse &Only the Selection"), Commands::tr("Ctrl+R"),
          [&selection, &document] {
              document.setExcerpt({selection.span(), document.input().excerpt.channel});
          },
          [selected, divisible] { return selected() && divisible(); }},
         {"analyse-all", Commands::tr("Analyse the &Whole Recording"), Commands::tr("Ctrl+Shift+R"),
          [&document] { document.setExcerpt({}); },
          [&document] { return document.input().excerpt != Excerpt{}; }},
         {"excerpt", Commands::tr("Range and C&hannel…"), Commands::tr("Ctrl+Alt+R"), choose, divisible}});

    const auto togglePassage = [&selection, &document] {
        Request request = document.request();
        request.passage = request.passage ? std::nullopt : selection.span();
        document.setRequest(request);
    };
    commands.add(
        Menu::Analysis,
        {{"reference-stanza", Commands::tr("Find &Stanzas Like the Selection"), Commands::tr("Ctrl+Shift+K"),
          [&selection, &document] {
              document.setRequest({.method = "stanzas", .passage = selection.span()});
          },
          selected},
         {"own-passage", Commands::tr("&Take the Selection in Place of a Search"), Commands::tr("Ctrl+K"),
          togglePassage, [selected, &document] { return selected() || document.request().passage; },
          [&document] { return document.request().passage.has_value(); }}});
}

}  // namespace

void addAnalysisActions(Commands& commands, Docks& docks, Document& document, const Selection& selection,
                        MethodComparison& comparison, LaneScores& scores, JobTracker& jobs) {
    const auto open = [&document] { return document.isOpen(); };
    const auto compare = [&docks, &comparison] {
        comparison.setActive(!comparison.active());
        if (comparison.active()) {
            docks.show("comparison");
        }
    };
    const auto exact = [&scores] { return scores.match() == LabelMatch::Exact; };

    addMethodsAndPresets(commands, document);
    addSwitch(commands, document, parameter::kRoles, Commands::tr("&Verse and Chorus"),
              {Commands::tr("Name Them in &Songs"), Commands::tr("&Always Name Them"),
               Commands::tr("&Never Name Them")});
    addSwitch(commands, document, parameter::kPieces, Commands::tr("P&ieces"),
              {Commands::tr("Divide Where It Is &Clear"), Commands::tr("Divide &Also in Doubt"),
               Commands::tr("&Never Divide"), Commands::tr("&Ignore CUE Sheets and Chapters")});
    commands.add(Menu::Analysis,
                 {{"reset-parameters", Commands::tr("&Reset Parameters"), Commands::tr("Ctrl+Backspace"),
                   [&document] { document.setPreset(document.request().preset); },
                   [&document] { return document.request().settings != Settings{}; }},
                  {"compare", Commands::tr("&Compare All Methods"), Commands::tr("Ctrl+M"), compare, open,
                   [&comparison] { return comparison.active(); }},
                  {"exact-labels", Commands::tr("Score &Labels Exactly as Written"), kNoKey,
                   [&scores, exact] { scores.setMatch(exact() ? LabelMatch::Stem : LabelMatch::Exact); },
                   kAlways, exact}});
    addExcerpts(commands, document, selection);
    commands.add(Menu::Analysis,
                 {{"analyse-again", Commands::tr("Analyse &Again"), Commands::tr("F5"),
                   [&document] { document.analyzeAgain(); }, open},
                  {"cancel", Commands::tr("Ca&ncel"), Commands::tr("Esc"), [&jobs] { jobs.cancel(); },
                   [&jobs] { return jobs.busy(); }, kNoSwitch, Glyph::Close}});
}

}  // namespace refrain::ui
