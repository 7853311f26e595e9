#include <QSettings>

#include "ui/actions/actions.h"

namespace refrain::ui {
namespace {

constexpr auto kDeviceKey = "sound/device";
constexpr std::array kSpeedPercents = {25, 50, 65, 80, 90, 100, 125, 150};

int percentOf(const Playback& playback) { return qRound(playback.speed() * 100); }

void addSpeeds(Commands& commands, Playback& playback) {
    std::vector<Command> choices;
    choices.reserve(kSpeedPercents.size());
    for (const int percent : kSpeedPercents) {
        choices.push_back({QString("speed-%1").arg(percent), Commands::tr("%1 %").arg(percent), kNoKey,
                           [&playback, percent] { playback.setSpeed(percent / 100.0); }, kAlways,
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
    commands.add(commands.addChoice(Menu::Play, Commands::tr("Spee&d"), choices),
                 {{"slower", Commands::tr("&Slower"), Commands::tr("<"), step(-1)},
                  {"faster", Commands::tr("&Faster"), Commands::tr(">"), step(1)}});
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
    offer(Commands::tr("The System's Default"), {});
    for (const std::string& device : player.status().devices) {
        offer(literalMenuText(toQString(device)), toQString(device));
    }
    menu.addSeparator();
    menu.addAction(Commands::tr("&Look Again"), &menu,
                   [&player, chosen] { player.useDevice(chosen.toStdString()); });
}

}  // namespace

void addSoundActions(Commands& commands, Playback& playback) {
    addSpeeds(commands, playback);
    QMenu* menu = commands.menu(Menu::Play).addMenu(Commands::tr("Output De&vice"));
    menu->setObjectName("devices");
    Player* player = playback.player();
    menu->setEnabled(player != nullptr);
    if (player == nullptr) {
        return;
    }
    QObject::connect(menu, &QMenu::aboutToShow, menu, [menu, player] { fillDevices(*menu, *player); });
    if (const QString chosen = QSettings().value(kDeviceKey).toString(); !chosen.isEmpty()) {
        player->useDevice(chosen.toStdString());
    }
}

}  // namespace refrain::ui
