#include <QTest>

#include "engine/text/column_names.h"
#include "engine/text/encoding.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"
#include "engine/text/table.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace std::string_literals;

namespace {

/// Cells between bars, rows between slashes.
std::string cellsOf(std::string_view text) {
    std::string result;
    TableReader reader(text);
    for (TableRow row; reader.next(row);) {
        for (const std::string_view cell : row.cells) {
            result.append(cell).append("|");
        }
        result.back() = '/';
    }
    return result;
}

std::string decoded(std::string bytes, const TextOptions& options = {}) {
    Warnings warnings;
    return decodeText(std::move(bytes), "a.txt", options, warnings);
}

}  // namespace

class ParsingTest : public QObject {
    Q_OBJECT

private slots:
    void decodes_data() {
        QTest::addColumn<std::string>("bytes");
        QTest::addColumn<std::string>("text");
        QTest::addColumn<std::string>("warning");
        QTest::newRow("UTF-8") << "1 é\n"s
                               << "1 é\n"s
                               << ""s;
        QTest::newRow("joined files with marks") << "\uFEFF1 é\n\uFEFF2"s
                                                 << "1 é\n2"s
                                                 << ""s;
        QTest::newRow("line ends") << "1\r\n2\r3\n4\r"s
                                   << "1\n2\n3\n4\n"s
                                   << ""s;
        QTest::newRow("UTF-16LE") << "\xFF\xFEx\0\xE9\0\r\0\n\0"s
                                  << "xé\n"s
                                  << ""s;
        QTest::newRow("UTF-16BE") << "\xFE\xFF\0x\0\xE9"s
                                  << "xé"s
                                  << ""s;
        QTest::newRow("UTF-16LE without a mark") << "x\0y\0z\0\xE9\0"s
                                                 << "xyzé"s
                                                 << ""s;
        QTest::newRow("UTF-16BE without a mark") << "\0x\0y\0z\0\xE9"s
                                                 << "xyzé"s
                                                 << ""s;
        QTest::newRow("UTF-32") << "\xFF\xFE\0\0x\0\0\0"s
                                << "x"s
                                << ""s;
        QTest::newRow("Western") << "0 \xDCx \x96 \xE9t\xE9"s
                                 << "0 Üx – été"s
                                 << "WINDOWS-1252"s;
        QTest::newRow("Cyrillic") << "0 \xEF\xF0\xE8\xEF\xE5\xE2\n9 \xEA\xF3\xEF\xEB\xE5\xF2"s
                                  << "0 припев\n9 куплет"s << mention("encoding");
        QTest::newRow("stray byte") << "é ü \xE9"s
                                    << "é ü é"s
                                    << "1 of its bytes"s;
        QTest::newRow("declared") << "<?xml encoding='ISO-8859-2'?>\xE8"s
                                  << "<?xml encoding='ISO-8859-2'?>č"s
                                  << ""s;
    }
    void decodes() {
        QFETCH(std::string, bytes);
        QFETCH(std::string, text);
        QFETCH(std::string, warning);
        Warnings warnings;
        QCOMPARE(decodeText(bytes, "a.txt", {}, warnings), text);
        QCOMPARE(warnings.size(), warning.empty() ? 0U : 1U);
        VERIFY_CONTAINS(warnings.empty() ? "" : warnings.front(), warning);
    }

    void namedEncodingWins() {
        QCOMPARE(decoded("\xE8", {.encoding = "CP1250"}), "č");
        VERIFY_CONTAINS(test::messageOf<UsageError>([] { return decoded("x", {.encoding = "runes"}); }),
                        "runes");
        VERIFY_CONTAINS(test::messageOf([] { return decoded("\xE8", {.encoding = "UTF-8"}); }),
                        mention("encoding"));
    }

    void encodingIsReadWithItsVendorsAdditions_data() {
        QTest::addColumn<QByteArray>("hex");
        QTest::addColumn<std::string>("text");
        QTest::newRow("Shift_JIS") << QByteArray("eee0874081605c") << "髙①～\\"s;
        QTest::newRow("EUC-JP") << QByteArray("ada1") << "①"s;
        QTest::newRow("EUC-KR") << QByteArray("8c63") << "똠"s;
        QTest::newRow("GB2312") << QByteArray("87f895328236") << "國𠀀"s;
        QTest::newRow("Big5") << QByteArray("a3e1") << "€"s;
        QTest::newRow("ISO-8859-1") << QByteArray("929c") << "’œ"s;
        QTest::newRow("ISO-8859-9") << QByteArray("fe92") << "ş’"s;
        QTest::newRow("TIS-620") << QByteArray("a185") << "ก…"s;
    }
    void encodingIsReadWithItsVendorsAdditions() {
        QFETCH(QByteArray, hex);
        QFETCH(std::string, text);
        const std::string name = QTest::currentDataTag();
        const std::string bytes = QByteArray::fromHex(hex).toStdString();
        QCOMPARE(decoded(bytes, {.encoding = name}), text);
        const std::string declaration = "<?xml encoding='" + name + "'?>";
        QCOMPARE(decoded(declaration + bytes), declaration + text);
    }

    void detectedShiftJisIsCp932() {
        const QByteArray bytes = QByteArray::fromHex(
            "3020834383938367838d0a36208354837287408169837b815b834a838b82c68352815b"
            "83898358816a0a3920835483728741816982ad82e882a982a682b5816a");
        Warnings warnings;
        QCOMPARE(decodeText(bytes.toStdString(), "a.txt", {}, warnings),
                 "0 イントロ\n6 サビ①（ボーカルとコーラス）\n9 サビ②（くりかえし）");
        VERIFY_CONTAINS(warnings.at(0), "CP932");
    }

    void refusesWhatIsNotText() {
        QVERIFY(!looksLikeText("RIFF$\x10\0\0WAVEfmt \x10\0\0\0\1\0\1\0"s + std::string(5000, '\x80')));
        QVERIFY(!looksLikeText(std::string(100, '\0')));
        VERIFY_CONTAINS(test::messageOf([] { return decoded("PK\3\4zip"); }), "as CSV");
        VERIFY_CONTAINS(test::messageOf([] { return decoded("\uFEFF \r\n"); }), "empty");
    }

    void readsTimes() {
        for (const char* text : {"3723.5", "3723,5", "3.7235e3", "3,723.5", "3.723,5", "3\u00a0723,5",
                                 "+3723.5", "62:03.5", "1:02:03,500", "3723.5 s", "３７２３.５"}) {
            QVERIFY2(timeOf(text) == Seconds(3723.5), text);
        }
        for (const char* text : {"", "A", "nan", "inf", "1e999", "1,", "1.2.3", "12 5", "1:75", "1:", ":",
                                 "1:2:3:4", "1:-2", "--1", "0x10", "12 bars"}) {
            QVERIFY2(!timeOf(text), text);
        }
        QVERIFY(timeOf("1:01.1") == Seconds(61.1));
        QVERIFY(timeOf("653", DecimalMark::Either, Seconds(0.01)) == Seconds(6.53));
        QVERIFY(timeOf("1,040", DecimalMark::Point) == Seconds(1040));
        QVERIFY(timeOf("1.040", DecimalMark::Comma) == Seconds(1040));
        QCOMPARE(secondsText(Seconds(2)), "2.000");
        QCOMPARE(secondsText(Seconds(0.040816326)), "0.040816326");
    }

    void doubtsASeparatorThatMayGroupThousands() {
        DecimalCheck check;
        check.note("1,040", 7);
        QCOMPARE(test::messageOf([&] { check.verify("a", DecimalMark::Either); }), "");
        check.note("12.5", 8);
        VERIFY_CONTAINS(test::messageOf([&] { check.verify("a", DecimalMark::Either); }),
                        "\"1,040\" in line 7");
        QCOMPARE(test::messageOf([&] { check.verify("a", DecimalMark::Point); }), "");
    }

    void findsTheDelimiter() {
        QCOMPARE(cellsOf("0,5;12,5;a, b\n"), "0,5|12,5|a, b/");
        QCOMPARE(cellsOf("0,5\tA\n"), "0,5|A/");
        QCOMPARE(cellsOf("0,5  12,5 A\n"), "0,5|12,5|A/");
        QCOMPARE(cellsOf("0,Verse 10\n"), "0|Verse 10/");
        QCOMPARE(cellsOf("0 125\tA\n"), "0|125|A/");
        QCOMPARE(cellsOf("0, 5, A,,\n,,\n\n"), "0|5|A/");
        QCOMPARE(cellsOf("0\t12 bars\n5\tA\n9\tB"), "0|12 bars/5|A/9|B/");
        QCOMPARE(cellsOf("sep=;\n0,5;A"), "0,5|A/");
        QCOMPARE(cellsOf("0:00-0:15 A\n0:15 - 0:30 - B"), "0:00|0:15|A/0:15|0:30|B/");
    }

    void unquotesOnlyWholeCells() {
        QCOMPARE(cellsOf("0,\"a,\"\"b\"\"\nc\"\n1,\"Hey\" Jude"), "0|a,\"b\"\nc/1|\"Hey\" Jude/");
        QCOMPARE(cellsOf("0\t\"a\n1\tb\""), "0|\"a/1|b\"/");
    }

    void guardsFormulas() {
        QCOMPARE(csvCell("=1+1"), "'=1+1");
        QCOMPARE(csvCell("a;=b"), "\"a;=b\"");
        for (const char* label : {"=A1", "'=A1", "'tis", "-", "@x"}) {
            QCOMPARE(withoutFormulaGuard(csvCell(label)), label);
        }
    }

    void knowsHeaders() {
        for (const char* name : {"START", "segment_start", "Début (s)", "startTime", "Начало"}) {
            QVERIFY2(columnNamed(name) == Column::Start, name);
        }
        QCOMPARE(columnNamed("End Time"), Column::End);
        QCOMPARE(columnNamed("time"), Column::Time);
        QCOMPARE(columnNamed("Länge"), Column::Duration);
        QCOMPARE(columnNamed("Time Format"), Column::Unknown);
        QVERIFY(unitNamed("start_ms") == Seconds(0.001));
    }

    void keepsTextWhole() {
        QCOMPARE(composed("e\u0301"), "é");
        QCOMPARE(lowerCase("ÜBER"), "über");
        QCOMPARE(oneLine("a\tb\x1B\xFF"), "a b\ufffd");
        QCOMPARE(excerpt(std::string(39, 'a') + "éé"), '"' + std::string(39, 'a') + "é...\"");
    }
};

QTEST_APPLESS_MAIN(ParsingTest)
#include "parsing_test.moc"
