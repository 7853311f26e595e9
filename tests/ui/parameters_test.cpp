#include <QSpinBox>
#include <set>

#include "engine/demo/demo.h"
#include "engine/stages/stage_parameters.h"
#include "tests/support/sound_server.h"
#include "tests/ui/window_fixture.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;

/// The number fields of the Parameters panel.
class ParametersTest : public WindowFixture {
    Q_OBJECT

    /// Calls `check` once with the field of each parameter that is a number, whichever method has it.
    void forEachField(const std::function<void(const Parameter&, QDoubleSpinBox&)>& check) {
        std::set<const Parameter*> left(allParameters().begin(), allParameters().end());
        for (const Method& method : methods()) {
            user->trigger("method-" + toQString(method.name));
            std::erase_if(left, [&](const Parameter* parameter) {
                auto* field = user->window.findChild<QDoubleSpinBox*>(toQString(parameter->name));
                if (field != nullptr) {
                    check(*parameter, *field);
                }
                return field != nullptr || parameter->least == parameter->most;
            });
        }
        QVERIFY(left.empty());
    }

    void type(const QStringList& keys) {
        for (const QString& key : keys) {
            user->press(key);
        }
    }

private slots:
    void spaceInANumberFieldPlaysAndStops() {
        user.reset();
        const NullSink sink;
        Driver listener(Sound::On);
        QVERIFY(listener.open(writeDemo(listener.scratch.path("demo.wav"), {}).audio));
        listener.press("Alt+4");
        auto& field = listener.find<QDoubleSpinBox>("min-length");
        field.setFocus(Qt::TabFocusReason);
        const QString before = field.text();
        for (const char* key : {"Space", "Shift+Space"}) {
            listener.press(key);
            QVERIFY(eventually([&] { return listener.workspace.playback.playing(); }));
            listener.press(key);
            QVERIFY(!listener.workspace.playback.playing());
            QCOMPARE(field.text(), before);
        }
        QVERIFY(field.hasFocus());
    }

    void noKeyThatIsNoPartOfANumberErasesAField() {
        QVERIFY(user->openForm("ABA"));
        user->press("Alt+4");
        forEachField([this](const Parameter& /*parameter*/, QDoubleSpinBox& field) {
            const QString before = field.text();
            QCoreApplication::processEvents();
            field.setFocus(Qt::TabFocusReason);
            QCOMPARE(user->window.focusWidget(), &field);
            for (const char* key : {"Space", "Shift+Space", "L", "N", "S"}) {
                user->press(key);
                QCOMPARE(field.text(), before);
            }
        });
    }

    void everyLimitOfZeroIsShownInWords() {
        forEachField([](const Parameter& parameter, QDoubleSpinBox& field) {
            QVERIFY2(parameter.zeroIsNoLimit || parameter.unit != "s" || parameter.least > 0,
                     parameter.name.data());
            field.setValue(0);
            QCOMPARE(field.text() == "No limit", parameter.zeroIsNoLimit);
            QVERIFY(!parameter.zeroIsNoLimit || parameter.least == 0);
        });
    }

    void aLimitIsTypedOverTheWordsAndZeroLiftsIt() {
        QVERIFY(user->openForm("ABA"));
        user->press("Alt+4");
        auto& field = user->find<QDoubleSpinBox>("max-length");
        const auto limit = [this] {
            return workspace().document.plan().settings.number(parameter::kMaxLength);
        };
        QCOMPARE(field.text(), "No limit");
        field.setFocus();
        type({"Home", "Right", "4", "0", "Return"});
        QCOMPARE(limit(), 40.0);
        QCOMPARE(field.text(), "40 s");
        type({"Ctrl+A", "0", "Return"});
        QCOMPARE(limit(), 0.0);
        QCOMPARE(field.text(), "No limit");
    }
};

QTEST_MAIN(ParametersTest)
#include "parameters_test.moc"
