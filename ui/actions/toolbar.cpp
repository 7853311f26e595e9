#include <QComboBox>
#include <QLabel>
#include <QStatusBar>
#include <QToolBar>
#include <QToolButton>

#include "engine/stages/presets.h"
#include "ui/actions/actions.h"
#include "ui/panels/status_widgets.h"
#include "ui/panels/widgets.h"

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
    QComboBox* method = addChoice(bar, "method", Commands::tr("Method"), methods());
    QComboBox* preset = addChoice(bar, "preset", Commands::tr("Preset"), presets());
    preset->insertItem(0, Commands::tr("method's own"), QString(""));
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
    bar.addAction(action);
    return labelled(qobject_cast<QToolButton*>(bar.widgetForAction(action)), label);
}

}  // namespace

void addToolAndStatusBars(Commands& commands, Document& document, Playback& playback, JobTracker& jobs) {
    QToolBar& bar = *commands.window()->addToolBar(Commands::tr("Tools"));
    bar.setObjectName("tools");
    bar.setMovable(false);
    bar.setIconSize({20, 20});

    addLabelled(bar, commands.action("open"), Commands::tr("Open"));
    addLabelled(bar, commands.action("collection"), Commands::tr("Collection"));
    QAction* exports = commands.menu(Menu::Export).menuAction();
    exports->setIcon(iconOf(Glyph::Export));
    exports->setIconVisibleInMenu(false);
    addLabelled(bar, exports, Commands::tr("Export"))->setPopupMode(QToolButton::InstantPopup);
    bar.addSeparator();
    for (const char* name : {"previous-repetition", "play", "next-repetition", "loop"}) {
        bar.addAction(commands.action(name));
    }
    addLabelled(bar, commands.action("next-chorus"), Commands::tr("Next chorus"));
    bar.addWidget(clockLabel(document, playback));
    bar.addAction(commands.action("mute"));
    bar.addWidget(volumeSlider(playback));
    bar.addSeparator();
    addMethodAndPreset(bar, document);
    addLabelled(bar, commands.action("compare"), Commands::tr("Compare"));
    bar.addWidget(progressIndicator(jobs, commands.action("cancel")));

    QStatusBar& status = *commands.window()->statusBar();
    status.setSizeGripEnabled(false);
    status.addWidget(inputSummary(document), 1);
    status.addPermanentWidget(playbackModeLabel(playback));
    status.addPermanentWidget(silenceLabel(playback));
}

}  // namespace refrain::ui
