#include <QAbstractButton>
#include <QApplication>
#include <QClipboard>
#include <QLineEdit>
#include <QMessageBox>
#include <QPixmapCache>
#include <QTest>
#include <random>

#include <malloc.h>

#include "engine/audio/clip.h"
#include "engine/demo/demo.h"
#include "tests/support/sound_server.h"
#include "tests/ui/driver.h"
#include "ui/views/appearance.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;
using namespace std::chrono_literals;

/// Null unless a sanitizer has put its own allocator in place of malloc.
[[gnu::weak]] std::size_t sanitizersHeapBytes() asm("__sanitizer_get_current_allocated_bytes");

namespace {

int fromEnvironment(const char* name, int fallback) {
    return qEnvironmentVariableIsSet(name) ? qEnvironmentVariableIntValue(name) : fallback;
}

/// What is allocated and not yet freed.
double heapMebibytes() {
    const struct mallinfo2 heap = mallinfo2();
    const std::size_t bytes =
        &sanitizersHeapBytes != nullptr ? sanitizersHeapBytes() : heap.uordblks + heap.hblkhd;
    return static_cast<double>(bytes) / (1 << 20);
}

/// Does anything that a user can, at any moment.
class Monkey {
public:
    Monkey(Driver& user, std::vector<std::filesystem::path> files, std::mt19937& random)
        : user_(user), files_(std::move(files)), random_(random) {
        // Questions are cancelled, but for the one that would keep a document from ever going.
        QObject::connect(&dismisser_, &QTimer::timeout, [] {
            QWidget* popup = QApplication::activePopupWidget();
            QWidget* dialog = popup != nullptr ? popup : QApplication::activeModalWidget();
            if (const auto* box = qobject_cast<QMessageBox*>(dialog);
                box != nullptr && box->standardButtons().testFlag(QMessageBox::Save)) {
                box->button(QMessageBox::Discard)->click();
            } else if (dialog != nullptr) {
                dialog->close();
            }
        });
        dismisser_.start(20);
    }

    void act() {
        const int kind = below(100);
        if (kind < 4 || !user_.workspace.document.isOpen()) {
            user_.drop({files_[below(files_.size())]});
        } else if (kind < 8) {
            changeParameter();
        } else if (kind < 11) {
            user_.trigger("cancel");
        } else if (kind < 20) {
            user_.trigger(std::array{"play", "add-boundary", "undo", "redo"}[below(4)]);
        } else if (kind < 38) {
            annotate();
        } else if (kind < 62) {
            point();
        } else if (kind < 97) {
            triggerAny();
        } else {
            QVERIFY(user_.settle());
        }
        QTest::qWait(below(8));
    }

private:
    [[nodiscard]] int below(std::size_t count) { return static_cast<int>(random_() % count); }

    void changeParameter() {
        const Parameter& parameter = *allParameters()[below(allParameters().size())];
        ParameterValue value = below(2) == 0;
        if (!parameter.choices.empty()) {
            value = parameter.choices[below(parameter.choices.size())];
        } else if (const auto* count = std::get_if<int>(&parameter.fallback)) {
            value = static_cast<int>(
                std::clamp<double>(*count * (2 + below(7)) / 4.0, parameter.least, parameter.most));
        } else if (const auto* number = std::get_if<double>(&parameter.fallback)) {
            value = std::clamp(*number * below(9) / 4, parameter.least, parameter.most);
        }
        user_.workspace.document.setParameter(parameter, value);
    }

    /// Edits need a lane and a section to work on, which one action in a hundred would seldom find.
    void annotate() {
        constexpr std::array kKeys = {"F2",
                                      "F2",
                                      "F3",
                                      "F4",
                                      "S",
                                      "X",
                                      "Tab",
                                      "Return",
                                      "Esc",
                                      "Ctrl+Return",
                                      "Ctrl+Return",
                                      "]",
                                      "]",
                                      "Y",
                                      "PgUp",
                                      "M",
                                      "Ctrl+U",
                                      "Ctrl+G",
                                      "Ctrl+Shift+G",
                                      "Ctrl+Right",
                                      "Ctrl+Shift+Left",
                                      "Shift+K",
                                      "Alt+8",
                                      "Down"};
        for (int count = 0; count < 3; ++count) {
            user_.press(kKeys.at(below(kKeys.size())));
            if (qobject_cast<QLineEdit*>(QApplication::focusWidget()) != nullptr) {
                user_.type(std::array{"verse", "chorus\t", "0:31.5\r", "\r"}.at(below(4)));
            }
        }
    }

    void triggerAny() {
        const auto actions = user_.window.findChildren<QAction*>(Qt::FindDirectChildrenOnly);
        if (QAction* action = actions[below(actions.size())]; action->objectName() != "quit") {
            action->trigger();
        }
    }

    void point() {
        QWidget& view = *std::array<QWidget*, 4>{&user_.scape(), &user_.matrix(), &user_.timeline(),
                                                 &user_.timeline()}[below(4)];
        if (!view.isVisible()) {
            return;
        }
        const auto anywhere = [&] { return QPointF{1.0 * below(view.width()), 1.0 * below(view.height())}; };
        const QPointF place = anywhere();
        switch (below(6)) {
            case 0:
                return user_.click(view, place, below(3) == 0 ? Qt::ShiftModifier : Qt::NoModifier);
            case 1:
                return user_.doubleClick(view, place);
            case 2:
                return user_.drag(view, place, anywhere(), below(4) == 0 ? Qt::MiddleButton : Qt::LeftButton);
            case 3:
                return user_.wheel(view, place, below(13) - 6);
            default:
                return user_.hover(view, place);
        }
    }

    Driver& user_;
    std::vector<std::filesystem::path> files_;
    std::mt19937& random_;
    QTimer dismisser_;
};

}  // namespace

/// REFRAIN_SOAK_ACTIONS and REFRAIN_SOAK_SEED make it longer or different.
class SoakTest : public QObject {
    Q_OBJECT

private slots:
    void randomActionsLeaveTheWindowSound() {
        constexpr int kRounds = 5;
        constexpr double kMostGrowth = 8;
        isolateUserFolders();
        applyTheme(Theme::dark());
        const Scratch scratch;
        const Clip excerpt{{20s, 85s}, scratch.path("excerpt.wav")};
        writeClips(writeDemo(scratch.path("demo.wav"), {}).audio, {&excerpt, 1}, {}, {});
        const std::vector files{excerpt.file,
                                excerpt.file,
                                scratch.write("song.csv", chromaTableOf("ABABCB")),
                                scratch.write("song.lab", labOf("ABABCB")),
                                scratch.write("brief.csv", chromaTableOf("A").substr(0, 84)),
                                scratch.write("broken.ogg", "OggS")};
        std::mt19937 random(fromEnvironment("REFRAIN_SOAK_SEED", 1));
        const NullSink sink;
        Driver user(Sound::On);
        Monkey monkey(user, files, random);

        std::vector<double> heap;
        for (int round = 0; round < kRounds; ++round) {
            for (int action = 0; action < fromEnvironment("REFRAIN_SOAK_ACTIONS", 400) / kRounds; ++action) {
                monkey.act();
            }
            QVERIFY(user.settle());
            user.trigger("close");
            QVERIFY(user.settle());
            // Qt's cache of scaled icons fills slowly, up to a limit of its own.
            QPixmapCache::clear();
            QGuiApplication::clipboard()->clear();  // It keeps the last figure that was copied.
            heap.push_back(heapMebibytes());
            qInfo("After round %d, %.1f MiB are allocated", round + 1, heap.back());
        }
        // The first rounds fill Qt's caches of fonts, icons and styles.
        QVERIFY(heap[1] > 0 && heap.back() < heap[1] + kMostGrowth);

        user.workspace.comparison.setActive(false);
        QVERIFY(user.openForm("ABACA"));
        QCOMPARE(user.workspace.selection.passage()->repetitions.size(), 3);
        // The window goes while it is busy.
        user.window.open({excerpt.file});
        QVERIFY(eventually([&] { return user.workspace.document.analyzing(); }));
    }
};

QTEST_MAIN(SoakTest)
#include "soak_test.moc"
