#include "engine/core/wording.h"

#include <QRegularExpression>
#include <QTest>

#include "tests/support/fixtures.h"

using namespace refrain;

class WordingTest : public QObject {
    Q_OBJECT

private slots:
    void eachProgramWordsAMention() {
        const std::string message =
            "Give " + mention("time-unit", "0.001") + ", or see " + mention("decimal");
        QCOMPARE(withFlags(message), "Give --time-unit 0.001, or see --decimal");
        const auto asLabel = [](std::string_view option, std::string_view value) {
            return "<" + std::string(option) + "|" + std::string(value) + ">";
        };
        QCOMPARE(worded(message, asLabel), "Give <time-unit|0.001>, or see <decimal|>");
    }

    void bracketsInAFileNameStay() {
        for (const std::string name : {"⟦live⟧.lab", "⟧⟦", "⟦", "⟦=1⟧", "a=b⟧", "⟦Take 2=x⟧"}) {
            QCOMPARE(withFlags(name + " needs " + mention("rate")), name + " needs --rate");
        }
    }

    void noTextOfTheEngineNamesAFlag() {
        const QRegularExpression flag("\"([^\"\n]*[ (])?--[a-z{].*");
        int files = 0;
        for (const auto& entry : std::filesystem::recursive_directory_iterator(test::sourcePath("engine"))) {
            const std::filesystem::path& file = entry.path();
            // These two layers read the flags, and the window's model cannot include them.
            const bool readsFlags = file.parent_path() == test::sourcePath("engine/options") ||
                                    file.parent_path() == test::sourcePath("engine/refrain");
            if ((file.extension() == ".cpp" || file.extension() == ".h") && file.stem() != "wording" &&
                !readsFlags) {
                const auto found = flag.match(QString::fromStdString(test::contentOf(file)));
                QVERIFY2(!found.hasMatch(), (utf8Of(file) + ": " + found.captured().toStdString()).c_str());
                ++files;
            }
        }
        QVERIFY(files > 0);
    }
};

QTEST_APPLESS_MAIN(WordingTest)
#include "wording_test.moc"
