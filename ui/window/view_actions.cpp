#include <QMenu>

#include "ui/model/workspace.h"
#include "ui/panels/plots_panel.h"
#include "ui/views/appearance.h"
#include "ui/views/scape_view.h"
#include "ui/window/actions.h"
#include "ui/window/main_window.h"

namespace refrain::ui {
namespace {

void addZoomActions(MainWindow& window) {
    static constexpr double kStep = 1.6;
    Workspace& workspace = window.workspace();
    Viewport& viewport = workspace.viewport;
    const auto open = [&workspace] { return workspace.document.isOpen(); };
    const auto zoomed = [&viewport] { return viewport.zoom() != Zoom{}; };
    const auto magnify = [&workspace](double factor) {
        return [&workspace, factor] { workspace.navigator.magnify(factor); };
    };
    const auto scroll = [&viewport](double share) {
        return [&viewport, share] {
            viewport.pan(viewport.visible().length() * share, viewport.visible().length() * share);
        };
    };
    window.commands().add(
        Menu::View,
        {{"zoom-in", MainWindow::tr("Zoom &In"), MainWindow::tr("+"), magnify(kStep), open},
         {"zoom-out", MainWindow::tr("Zoom &Out"), MainWindow::tr("-"), magnify(1 / kStep), zoomed},
         {"zoom-selection", MainWindow::tr("&Zoom to the Selection"), MainWindow::tr("Z"),
          [&workspace] { workspace.viewport.frame(*workspace.selection.span()); },
          [&workspace] { return workspace.selection.span().has_value(); }},
         {"zoom-all", MainWindow::tr("Show &Everything"), MainWindow::tr("0"),
          [&viewport] { viewport.setZoom({}); }, zoomed},
         {"zoom-lengths", MainWindow::tr("Magnify S&hort Segments"), MainWindow::tr("Shift+Z"),
          [&viewport] { viewport.magnifyLengths(kStep); }, open},
         {"scroll-back", MainWindow::tr("Scroll &Back"), MainWindow::tr("Alt+Left"), scroll(-0.25), zoomed},
         {"scroll-on", MainWindow::tr("Scroll For&ward"), MainWindow::tr("Alt+Right"), scroll(0.25),
          zoomed}});
    window.commands().action("zoom-in")->setShortcuts({MainWindow::tr("+"), MainWindow::tr("=")});
}

void addPlotChoices(MainWindow& window) {
    Viewport& viewport = window.workspace().viewport;
    Heatmaps& pictures = window.workspace().heatmaps;
    std::vector<Command> choices;
    for (std::size_t index = 0; index < kMeasureNames.size(); ++index) {
        const auto measure = static_cast<Measure>(index);
        choices.push_back({"measure-" + QString::fromStdString(std::string(kMeasureNames[index])),
                           ScapeView::titleOf(measure),
                           QString::number(index + 1),
                           [&viewport, measure] { viewport.set(&ViewOptions::measure, measure); },
                           {},
                           [&viewport, measure] { return viewport.options().measure == measure; }});
    }
    window.commands().menu(Menu::View).addSeparator();
    window.commands().addChoice(Menu::View, MainWindow::tr("&Scape Plot"), choices);

    choices.clear();
    const QStringList titles = matrixViewTitles() << MainWindow::tr("The Method's Picture");
    for (int index = 0; index < titles.size(); ++index) {
        choices.push_back({QString("matrix-%1").arg(index),
                           titles[index],
                           {},
                           [&pictures, index] { pictures.choose(index); },
                           [&pictures, index] { return index < pictures.choices(); },
                           [&pictures, index, last = titles.size() - 1] {
                               return std::min<qsizetype>(pictures.choice(), last) == index;
                           }});
    }
    window.commands().add(
        window.commands().addChoice(Menu::View, MainWindow::tr("Self-Si&milarity"), choices),
        {{"next-matrix", MainWindow::tr("&Next View"), MainWindow::tr("V"),
          [&pictures] { pictures.choose((pictures.choice() + 1) % pictures.choices()); }}});
}

}  // namespace

void addViewActions(MainWindow& window) {
    Viewport& viewport = window.workspace().viewport;
    const auto option = [&viewport](const char* name, const QString& text, const QString& key,
                                    bool ViewOptions::*member, const QIcon& icon = {}) -> Command {
        const auto on = [&viewport, member] { return viewport.options().*member; };
        return {name, text, key, [&viewport, member, on] { viewport.set(member, !on()); }, {}, on, icon};
    };
    addZoomActions(window);
    addPlotChoices(window);
    window.commands().add(
        Menu::View,
        {option("snap", MainWindow::tr("Snap to Pea&ks"), MainWindow::tr("K"), &ViewOptions::snapToPeak,
                iconOf(Glyph::Peak)),
         option("colour-by-part", MainWindow::tr("&Colour the Scape Plot by Part"), MainWindow::tr("Shift+C"),
                &ViewOptions::colourByPart, iconOf(Glyph::Parts)),
         option("mark-sections", MainWindow::tr("Ma&rk Sections on the Plots"), MainWindow::tr("Shift+M"),
                &ViewOptions::markSections),
         option("shade-disagreement", MainWindow::tr("Shade &Disagreement"), MainWindow::tr("D"),
                &ViewOptions::shadeDisagreement),
         option("show-chroma", MainWindow::tr("Show Chrom&a"), MainWindow::tr("H"), &ViewOptions::showChroma),
         option("follow-playhead", MainWindow::tr("&Follow the Playhead"), MainWindow::tr("F"),
                &ViewOptions::followPlayhead)});
    window.plots().addScapeAction(window.commands().action("snap"));
    window.plots().addScapeAction(window.commands().action("colour-by-part"));
}

}  // namespace refrain::ui
