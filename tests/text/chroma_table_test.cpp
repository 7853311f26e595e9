#include "engine/features/chroma_table.h"

#include <QTest>
#include <algorithm>

#include "tests/support/fixtures.h"

using namespace refrain;

namespace {

const std::string kHeader = "time,C,C#,D,D#,E,F,F#,G,G#,A,A#,B\n";
const std::string kValues = ",0.5,1,2,3,4,5,6,7,8,9,10,11\n";
const std::string kRows = "0" + kValues + "0.1" + kValues + "0.2" + kValues;

std::string replaced(const std::string& text, const char* from, const char* to) {
    return QString::fromStdString(text).replace(from, to).toStdString();
}

ChromaTable tableOf(const std::string& bytes) {
    return readChromaTable(test::Scratch().write("c.csv", bytes));
}

}  // namespace

class ChromaTableTest : public QObject {
    Q_OBJECT

private slots:
    void readsEverySpellingAlike_data() {
        QTest::addColumn<std::string>("bytes");
        const std::string fromA = ",9,10,11,0.5,1,2,3,4,5,6,7,8\n";
        const std::string bass = ",7,7,7,7,7,7,7,7,7,7,7,7";
        QTest::newRow("header") << kHeader + kRows;
        QTest::newRow("bare") << kRows;
        QTest::newRow("numbered classes") << "t,0,1,2,3,4,5,6,7,8,9,10,11\n" + kRows;
        QTest::newRow("title and comment") << "\uFEFFMy song\r\n\r\n" + kHeader + kRows + "# done\n";
        QTest::newRow("decimal commas") << replaced(replaced(kHeader + kRows, ",", ";"), ".", ",");
        QTest::newRow("numpy") << "# " + replaced(kHeader + kRows, ",", " ");
        QTest::newRow("out of order") << "0.2" + kValues + "0" + kValues + "0.1" + kValues;
        QTest::newRow("milliseconds")
            << replaced(kHeader, "time", "time (ms)") + "0" + kValues + "100" + kValues + "200" + kValues;
        QTest::newRow("German, from A")
            << "Zeit,A,B,H,C,Cis,D,Es,E,F,Fis,G,As\n0" + fromA + "0.1" + fromA + "0.2" + fromA;
        QTest::newRow("NNLS") << "\"a.wav\",0" + fromA + ",0.1" + fromA + ",0.2" + fromA;
        QTest::newRow("NNLS with bass")
            << "\"a.wav\",0" + bass + fromA + ",0.1" + bass + fromA + ",0.2" + bass + fromA;
    }
    void readsEverySpellingAlike() {
        QFETCH(std::string, bytes);
        const ChromaTable table = tableOf(bytes);
        QCOMPARE(table.axis, (TimeAxis{{Seconds(0), Seconds(0.3)}, 10, 3}));
        QVERIFY(std::ranges::equal(table.values.row(2),
                                   std::vector<float>{0.5, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}));
    }

    void refusesWithThePlace_data() {
        QTest::addColumn<std::string>("bytes");
        QTest::addColumn<QString>("cause");
        const auto with = [](const char* cell) { return kHeader + replaced(kRows, ",3,", cell); };
        QTest::newRow("NaN") << with(",NaN,") << "line 2, column 5 holds \"NaN\"";
        QTest::newRow("infinity") << with(",-inf,") << "line 2, column 5 holds \"-inf\"";
        QTest::newRow("beyond a float") << with(",1e300,") << "line 2, column 5";
        QTest::newRow("empty") << with(",,") << "line 2, column 5 is empty";
        QTest::newRow("cut short") << kRows + "0.3,1,2"
                                   << "line 4, column 4";
        QTest::newRow("decimal commas between commas")
            << kHeader + replaced(kRows, ".", ",") << "decimal commas";
        QTest::newRow("no times") << replaced(kRows, ",11", "") << "12 columns";
        QTest::newRow("missing rows") << kRows + "0.9" + kValues << "steady rate: line 4";
        QTest::newRow("doubled row") << kRows + "0.2" + kValues << "steady rate: line 4";
        QTest::newRow("one row") << "0" + kValues << "only one row";
        std::string slow;
        for (int second = 0; second <= 12 * 3600 + 10; second += 10) {
            slow += std::to_string(second) + kValues;
        }
        QTest::newRow("few rows for a long time") << slow << "limit of 12 hours";
        QTest::newRow("annotation") << std::string("0\t5\tA\n") << "no chroma table";
        QTest::newRow("two songs") << "a,0" + kValues + "b,0" + kValues
                                   << "second recording begins in line 2";
    }
    void refusesWithThePlace() {
        QFETCH(std::string, bytes);
        QFETCH(QString, cause);
        VERIFY_CONTAINS(test::messageOf<InputError>([&] { return tableOf(bytes); }), cause);
    }

    void takesNegativeValuesAsZero() {
        const ChromaTable table = tableOf(replaced(kRows, ",3,", ",-3,"));
        QCOMPARE(table.values(0, 3), 0.0F);
        VERIFY_CONTAINS(table.warnings.at(0), "Negative");
    }

    void readsSonicAnnotatorsOwnOutput() {
        SKIP_WITHOUT_DATA("billboard/nnls-originals/0003.csv");
        const ChromaTable table = readChromaTable(test::dataPath("billboard/nnls-originals/0003.csv"));
        VERIFY_NEAR(table.axis.rate, 44100.0 / 2048, 1e-6);
        QCOMPARE(table.values(0, 0), 0.860228F);
    }
};

QTEST_APPLESS_MAIN(ChromaTableTest)
#include "chroma_table_test.moc"
