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

constexpr int kFrames = 40;

float valueAt(int frame, int pitch) { return static_cast<float>((7 * frame + 5 * pitch) % 16) / 4; }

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

    void readsWhatArrayLibrariesSave_data() {
        QTest::addColumn<std::string>("bytes");
        const QStringList notes = test::asQString(kHeader).trimmed().split(',').mid(1);
        const auto each = [](int count, const auto& cell) {
            QStringList cells;
            for (int index = 0; index < count; ++index) {
                cells << cell(index);
            }
            return cells;
        };
        const auto plain = [](int index) { return QString::number(index); };
        const auto fromOne = [](int index) { return QString("\"%1\"").arg(index + 1); };
        const auto ofR = [](int index) { return QString("\"V%1\"").arg(index + 1); };
        const auto time = [](int frame) { return QString::number(frame / 10.0, 'f', 1); };
        const auto note = [&](int pitch) { return notes[pitch]; };
        const auto none = [](int /*index*/) { return QString(); };
        for (const bool onItsSide : {false, true}) {
            const int columns = onItsSide ? kFrames : 12;
            const auto add = [&](const char* name, const QStringList& header, const auto& rowName,
                                 QChar delimiter) {
                const auto line = [&](int row) {
                    const QStringList values = each(columns, [&](int column) {
                        return QString::number(onItsSide ? valueAt(column, row) : valueAt(row, column));
                    });
                    return (rowName(row).isEmpty() ? values : QStringList{rowName(row)} + values)
                        .join(delimiter);
                };
                QTest::addRow("%s%s", name, onItsSide ? ", on its side" : "")
                    << (header.join(delimiter) + '\n' + each(onItsSide ? 12 : kFrames, line).join('\n'))
                           .toStdString();
            };
            add("savetxt", {}, none, ' ');
            add("pandas", QStringList{""} + each(columns, plain), plain, ',');
            add("pandas without an index", each(columns, plain), none, ',');
            add("pandas without a header", {}, plain, '\t');
            add("write.csv", QStringList{"\"\""} + each(columns, ofR), fromOne, ',');
            add("write.table", each(columns, ofR), fromOne, ' ');
            if (onItsSide) {
                add("notes and times", QStringList{""} + each(kFrames, time), note, ',');
                add("notes", QStringList{""} + each(kFrames, plain), note, ';');
            } else {
                add("times as the index", QStringList{""} + notes, time, ',');
                add("write.table with notes", notes, fromOne, ' ');
            }
        }
    }
    void readsWhatArrayLibrariesSave() {
        QFETCH(std::string, bytes);
        const test::Scratch scratch;
        const std::filesystem::path file = scratch.write("c.txt", bytes);
        QVERIFY(looksLikeChroma(file));
        const ChromaTable table = readChromaTable(file, {}, 10);
        QCOMPARE(table.axis, (TimeAxis{{Seconds(0), Seconds(kFrames / 10.0)}, 10, kFrames}));
        for (int cell = 0; cell < 12 * kFrames; ++cell) {
            QCOMPARE(table.values.cells()[cell], valueAt(cell / 12, cell % 12));
        }
        const bool hasTimes = QString(QTest::currentDataTag()).contains("times");
        QCOMPARE(test::messageOf([&] { return readChromaTable(file); }).isEmpty(), hasTimes);
        QCOMPARE(lacksTimes(file), !hasTimes);
    }

    void readsColumnsBesideTheChroma_data() {
        QTest::addColumn<QString>("header");
        QTest::addColumn<QString>(
            "line");  // With a frame's number, its time, twice its number, and its chroma.
        const QString numbers = "0,1,2,3,4,5,6,7,8,9,10,11";
        const QString notes = "C,C#,D,D#,E,F,F#,G,G#,A,A#,B";
        QTest::newRow("a file") << "file,time,c" + QString(numbers).replace(",", ",c") << "a.wav,TIME,CHROMA";
        QTest::newRow("time last") << "," + numbers + ",time"
                                   << "INDEX,CHROMA,TIME";
        QTest::newRow("openSMILE") << "frameIndex,frameTime," + notes << "INDEX,TIME,CHROMA";
        QTest::newRow("two indexes") << ",Unnamed: 0," + numbers << "INDEX,INDEX,CHROMA";
        QTest::newRow("a tempo") << "," + notes + ",tempo"
                                 << "INDEX,CHROMA,120.0";
        QTest::newRow("every second frame") << "," + notes << "TWICE,CHROMA";
        QTest::newRow("prefixed notes") << "x_B,x_" + notes.chopped(2).replace(",", ",x_") << "TURNED";
    }
    void readsColumnsBesideTheChroma() {
        QFETCH(QString, header);
        QFETCH(QString, line);
        QStringList lines{header};
        for (int frame = 0; frame < kFrames; ++frame) {
            QStringList values;
            for (int pitch = 0; pitch < 12; ++pitch) {
                values << QString::number(valueAt(frame, pitch));
            }
            lines << QString(line)
                         .replace("INDEX", QString::number(frame))
                         .replace("TWICE", QString::number(2 * frame))
                         .replace("TIME", QString::number(frame / 10.0))
                         .replace("CHROMA", values.join(','))
                         .replace("TURNED", values.back() + ',' + values.first(11).join(','));
        }
        const test::Scratch scratch;
        const ChromaTable table =
            readChromaTable(scratch.write("c.csv", lines.join('\n').toStdString()), {}, 10);
        QCOMPARE(table.axis.rate, 10.0);
        QVERIFY(table.warnings.empty());
        for (int cell = 0; cell < 12 * kFrames; ++cell) {
            QCOMPARE(table.values.cells()[cell], valueAt(cell / 12, cell % 12));
        }
    }

    void aRateMustNotHideWhatTheTableSays() {
        const test::Scratch scratch;
        VERIFY_CONTAINS(readChromaTable(scratch.write("c.csv", kRows), {}, 5).warnings.at(0),
                        "times of its own");
        const auto counted = scratch.write("c.csv", "0.0" + kValues + "1.0" + kValues);
        QCOMPARE(readChromaTable(counted, {}, 5).axis.rate, 5.0);
        VERIFY_CONTAINS(readChromaTable(counted).warnings.at(0), "if it counts frames");
        const auto gapped =
            scratch.write("c.csv", replaced(kHeader, "time", "frame") + "0" + kValues + "2" + kValues);
        VERIFY_CONTAINS(test::messageOf([&] { return readChromaTable(gapped, {}, 5); }),
                        "number of the next frame");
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
        QTest::newRow("no times") << replaced(kRows, ",11", "") << test::asQString(mention("rate"));
        QTest::newRow("eleven classes") << replaced(kRows, ",10,11", "") << "11 columns";
        QTest::newRow("an index and eleven")
            << replaced("0" + kValues + "1" + kValues + "2" + kValues, ",11", "") << "classes is missing";
        QTest::newRow("a time and eleven")
            << replaced(kHeader, ",B", "") + replaced(kRows, ",11", "") << "12 columns";
        QTest::newRow("an index") << "0" + kValues + "1" + kValues + "2" + kValues
                                  << test::asQString(mention("rate"));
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
