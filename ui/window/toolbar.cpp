#include <QComboBox>
#include <QLabel>
#include <QMenu>
#include <QStatusBar>
#include <QToolBar>
#include <QToolButton>

#include "engine/stages/presets.h"
#include "ui/model/core/strings.h"
#include "ui/model/workspace.h"
#include "ui/panels/status_widgets.h"
#include "ui/panels/widgets.h"
#include "ui/views/appearance.h"
#include "ui/window/actions.h"
#include "ui/window/main_window.h"

namespace refrain::ui {
namespace {

/// A labelled box of the named entries of an engine's table.
template <class Entries>
QComboBox* addChoice(QToolBar& bar, const QString& name, const QString& title, const Entries& entries) {
    QComboBox* box = choiceBox(name, title);
    for (const auto& entry : entries) {
        box->addItem(toQString(entry.name), toQString(entry.name));
        box->setItemData(box->count() - 1, literalToolTip(engineText(entry.summary)), Qt::ToolTipRole);
    }
    QLabel* label = plainLabel(title, LabelRole::Dim);
    label->setContentsMargins(4, 0, 3, 0);
    label->setBuddy(box);
    bar.addWidget(label);
    bar.addWidget(box);
    return box;
}

void addMethodAndPreset(QToolBar& bar, Document& document) {
    QComboBox* method = addChoice(bar, "method", MainWindow::tr("Method"), methods());
    QComboBox* preset = addChoice(bar, "preset", MainWindow::tr("Preset"), presets());
    preset->insertItem(0, MainWindow::tr("method's own"), QString(""));
    const auto show = [&document, method, preset] {
        method->setCurrentIndex(method->findData(toQString(document.plan().method->name)));
        preset->setCurrentIndex(preset->findData(toQString(document.request().preset)));
    };
    QObject::connect(method, &QComboBox::activated, &document, [&document, method] {
        document.setMethod(method->currentData().toString().toStdString());
    });
    QObject::connect(preset, &QComboBox::activated, &document, [&document, preset] {
        document.setPreset(preset->currentData().toString().toStdString());
    });
    QObject::connect(&document, &Document::requestChanged, &bar, show);
    show();
}

QToolButton* addLabelled(QToolBar& bar, QAction* action, const QString& label) {
    action->setIconText(label);
    bar.addAction(action);
    auto* button = qobject_cast<QToolButton*>(bar.widgetForAction(action));
    button->setToolButtonStyle(action->icon().isNull() ? Qt::ToolButtonTextOnly
                                                       : Qt::ToolButtonTextBesideIcon);
    return button;
}

}  // namespace

void addToolAndStatusBars(MainWindow& window) {
    Workspace& workspace = window.workspace();
    const Commands& commands = window.commands();
    QToolBar& bar = *window.addToolBar(MainWindow::tr("Tools"));
    bar.setObjectName("tools");
    bar.setMovable(false);
    bar.setIconSize({20, 20});

    commands.action("open")->setIcon(iconOf(Glyph::Open));
    addLabelled(bar, commands.action("open"), MainWindow::tr("Open"));
    addLabelled(bar, commands.action("collection"), MainWindow::tr("Collection"));
    QAction* exports = commands.menu(Menu::Export).menuAction();
    exports->setIcon(iconOf(Glyph::Export));
    exports->setIconVisibleInMenu(false);
    addLabelled(bar, exports, MainWindow::tr("Export"))->setPopupMode(QToolButton::InstantPopup);
    bar.addSeparator();
    for (const char* name : {"previous-repetition", "play", "next-repetition", "loop"}) {
        bar.addAction(commands.action(name));
    }
    addLabelled(bar, commands.action("next-chorus"), MainWindow::tr("Next chorus"));
    bar.addWidget(clockLabel(workspace));
    bar.addAction(commands.action("mute"));
    bar.addWidget(volumeSlider(workspace));
    bar.addSeparator();
    addMethodAndPreset(bar, workspace.document);
    addLabelled(bar, commands.action("compare"), MainWindow::tr("Compare"));
    bar.addWidget(progressIndicator(workspace.jobs, commands.action("cancel")));

    window.statusBar()->setSizeGripEnabled(false);
    window.statusBar()->addWidget(inputSummary(workspace), 1);
    window.statusBar()->addPermanentWidget(silenceLabel(workspace));
}

}  // namespace refrain::ui
