#include <QLabel>
#include <QMenu>
#include <QSettings>
#include <QStatusBar>

#include "ui/model/core/strings.h"
#include "ui/model/workspace.h"
#include "ui/panels/widgets.h"
#include "ui/window/actions.h"
#include "ui/window/main_window.h"

namespace refrain::ui {
namespace {

constexpr auto kDeviceKey = "sound/device";
constexpr std::array kSpeedPercents = {25, 50, 65, 80, 90, 100, 125, 150};

int percentOf(const Playback& playback) { return qRound(playback.speed() * 100); }

void addSpeeds(MainWindow& window) {
    Playback& playback = window.workspace().playback;
    std::vector<Command> choices;
    choices.reserve(kSpeedPercents.size());
    for (const int percent : kSpeedPercents) {
        choices.push_back({QString("speed-%1").arg(percent),
                           MainWindow::tr("%1 %").arg(percent),
                           {},
                           [&playback, percent] { playback.setSpeed(percent / 100.0); },
                           {},
                           [&playback, percent] { return percentOf(playback) == percent; }});
    }
    const auto step = [&playback](std::ptrdiff_t steps) {
        return [&playback, steps] {
            const auto index =
                std::ranges::lower_bound(kSpeedPercents, percentOf(playback)) - kSpeedPercents.begin();
            playback.setSpeed(kSpeedPercents.at(std::clamp(index + steps, std::ptrdiff_t{0},
                                                           std::ssize(kSpeedPercents) - 1)) /
                              100.0);
        };
    };
    window.commands().add(window.commands().addChoice(Menu::Play, MainWindow::tr("Spee&d"), choices),
                          {{"slower", MainWindow::tr("&Slower"), MainWindow::tr("<"), step(-1)},
                           {"faster", MainWindow::tr("&Faster"), MainWindow::tr(">"), step(1)}});
}

void fillDevices(QMenu& menu, Player& player) {
    const QString chosen = QSettings().value(kDeviceKey).toString();
    const auto offer = [&](const QString& text, const QString& name) {
        QAction* action = menu.addAction(text, &menu, [&player, name] {
            QSettings().setValue(kDeviceKey, name);
            player.useDevice(name.toStdString());
        });
        action->setCheckable(true);
        action->setChecked(name == chosen);
    };
    menu.clear();
    offer(MainWindow::tr("The System's Default"), {});
    for (const std::string& device : player.status().devices) {
        offer(literalMenuText(toQString(device)), toQString(device));
    }
    menu.addSeparator();
    menu.addAction(MainWindow::tr("&Look Again"), &menu,
                   [&player, chosen] { player.useDevice(chosen.toStdString()); });
}

void addDevices(MainWindow& window) {
    QMenu* menu = window.commands().menu(Menu::Play).addMenu(MainWindow::tr("Output De&vice"));
    menu->setObjectName("devices");
    Player* player = window.workspace().playback.player();
    menu->setEnabled(player != nullptr);
    if (player == nullptr) {
        return;
    }
    QObject::connect(menu, &QMenu::aboutToShow, menu, [menu, player] { fillDevices(*menu, *player); });
    if (const QString chosen = QSettings().value(kDeviceKey).toString(); !chosen.isEmpty()) {
        player->useDevice(chosen.toStdString());
    }
}

/// Says so whenever what is heard is not the recording as it is.
QLabel* playbackModeLabel(const Playback& playback) {
    QLabel* label = plainLabel();
    label->setObjectName("manner");
    QObject::connect(&playback, &Playback::stateChanged, label, [&playback, label] {
        QStringList facts;
        if (const auto ears = playback.ears()) {
            facts << MainWindow::tr("left ear %1, right ear %2")
                         .arg(spanText(ears->first), spanText(ears->second));
        }
        if (percentOf(playback) != 100) {
            facts << MainWindow::tr("speed %1 %").arg(percentOf(playback));
        }
        label->setText(facts.join("  ·  "));
    });
    return label;
}

}  // namespace

void addSoundActions(MainWindow& window) {
    Workspace& workspace = window.workspace();
    window.commands().add(
        Menu::Play, {{"both-ears", MainWindow::tr("Two Repetitions, One in &Each Ear"), MainWindow::tr("E"),
                      [&workspace] { workspace.playback.playBothEars(); },
                      [&workspace] {
                          return workspace.selection.passage() &&
                                 workspace.selection.passage()->repetitions.size() > 1;
                      }}});
    addSpeeds(window);
    addDevices(window);
    window.statusBar()->addPermanentWidget(playbackModeLabel(workspace.playback));
}

}  // namespace refrain::ui
