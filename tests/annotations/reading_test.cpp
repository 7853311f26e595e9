#include "engine/annotations/reading.h"

#include <QTest>

#include "tests/annotations/rows.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::test;

class ReadingTest : public QObject {
    Q_OBJECT

private slots:
    void readsAsPeopleWrite_data() {
        addColumns();
        row("doubled tabs", "0\t12.5\t\tIntro\n12.5\t\t\t61.25\tVerse 1\n61.25\t80\tChorus");
        row("spaces", "0 12.5 Intro\n12.5  61.25 Verse 1 \n  61.25\t80 Chorus\n");
        row("spaces and decimal commas", "0 12,5 Intro\r12,5 61,25 Verse 1\r61,25 80 Chorus\r");
        row("commas", "0,12.5,Intro\n12.5,61.25,\"Verse 1\"\n,,\n61.25,80,Chorus");
        row("German spreadsheet",
            "sep=;\r\nMein Lied\r\n\r\nAnfang;Ende;Bezeichnung\r\n0;12,5;Intro\r\n12,5;61,25;Verse "
            "1\r\n61,25;80;Chorus");
        row("unknown language, reversed",
            "jina;mwisho;mwanzo\nIntro;12.5;0\nVerse 1;61.25;12.5\nChorus;80;61.25");
        row("durations under a header",
            "LABEL\tDuration\tStart\nIntro\t12.5\t0\nVerse 1\t48.75\t12.5\nChorus\t18.75\t61.25");
        row("durations without a header", "0\t12.5\tIntro\n12.5\t48.75\tVerse 1\n61.25\t18.75\tChorus");
        row("milliseconds", "start_ms,end_ms,label\n0,12500,Intro\n12500,61250,Verse 1\n61250,80000,Chorus");
        row("row of units",
            "start,end,label\nms,ms,\n0,12500,Intro\n12500,61250,Verse 1\n61250,80000,Chorus");
        row("numbered rows", "1,0,12.5,Intro\n2,12.5,61.25,Verse 1\n3,61.25,80,Chorus");
        row("clock times", "0:00 - 0:12.5 Intro\n0:12.5 - 0:01:01.25 Verse 1\n1:01,25 - 1:20 Chorus");
        row("starts with an end", "My song\n0:00 Intro\n0:12.5 Verse 1\n1:01.25 Chorus\n1:20 END");
        row("label first", "Intro 0 12.5\nVerse 1 12.5 61.25\nChorus 61.25 80");
        row("label first under a header",
            "name start end\nIntro 0 12.5\nVerse 1 12.5 61.25\nChorus 61.25 80");
        row("header as a comment",
            "# From Me To You\n# start end label\n0 12.5 Intro\n12.5 61.25 Verse 1\n61.25 80 Chorus");
        row("out of order", "61.25\t80\tChorus\n0\t12.5\tIntro\n12.5\t61.25\tVerse 1");
        row("export details",
            "Rows,3\nDate,2024-01-05\n\nstart,end,label\n0,12.5,Intro\n12.5,61.25,Verse 1\n61.25,80,Chorus");
        row("Audacity points",
            "0\t0\tIntro\n\\\t40\t900\n12.5\t12.5\tVerse 1\n61.25\t61.25\tChorus\n80\t80\tend");
        row("Sonic Visualiser regions", "0,1,12.5,Intro\n12.5,2,48.75,Verse 1\n61.25,3,18.75,Chorus");
        row("Audition samples",
            "Name\tStart\tDuration\tTime Format\nIntro\t0\t1250\t100 Hz\nVerse 1\t1250\t4875\t100 "
            "Hz\nChorus\t6125\t1875\t100 Hz");
        row("RWC", "0\t1250\t\"intro\"\n1250\t6125\t\"chorus A\"\t(-10)\n",
            "0-12.5 intro|12.5-61.25 chorus A|");
        row("whole seconds in RWC's words", "0\t12\t\"intro\"\n12\t61\t\"chorus A\"\n",
            "0-12 intro|12-61 chorus A|");
        row("numbers as labels", "0 10 1\n10 20 2\n20 30 1", "0-10 1|10-20 2|20-30 1|");
        row("labels that begin with numbers", "0 10 12 bars\n10 20 8 bars", "0-10 12 bars|10-20 8 bars|");
        row("gaps that look like durations", "10\t30\tA\n40\t60\tA", "10-30 A|40-60 A|");
        row("comma in a label", "start,end,label\n0,5,Solo, guitar\n5,9,B", "0-5 Solo, guitar|5-9 B|");
        row("empty labels", "1\t4\ta\n4\t7\n", "1-4 a|4-7 |");
        row("REAPER", "#,Name,Start,End\nR1,A,0,9\nM1,x,2,\nM2,End,5,", "0-9 A|/2-5 x|");
        row("REAPER markers", "#,Name,Start\n1,A,0\n2,B,1\n3,C,2", "0-1 A|1-2 B|");
        row("spaces after names", "# ,Name ,Start ,End \nR1,A,0,9", "0-9 A|");
        row("line break between tabs", "0\t5\t\"a\nb\"\n5\t9\tc", "0-5 a\nb|5-9 c|");
        row("JSON in a code fence", "```json\n// mine\n[{\"start\": 1, \"end\": 2}]\n```", "1-2 |");
        row("SALAMI", "0\tSilence\n1\tA, a, Intro, (piano\n2\tpiano), b\n3\tB, c'\n4\tEnd",
            "0-1 Silence|1-3 A|3-4 B|/0-1 Silence|1-2 a|2-3 b|3-4 c'|/0-1 Silence|1-3 Intro|3-4 "
            "no_function|");
        row("Billboard", "# tonic: C\n0\tA, verse, | C | G |\n2\t| C |, (voice\n3\tB, chorus, | F |\n4\tend",
            "0-3 A|3-4 B|/0-3 verse|3-4 chorus|");
        row("JAMS in parallel lists", R"({"annotations": [{"namespace": "segment_tut", "data":
            {"time": [0, 2], "duration": [2, 3], "value": ["A", "NaN"], "confidence": [NaN, 1]}}]})",
            "0-2 A|2-5 NaN|");
        row("list of objects", R"([{"start": "0:01", "duration": 2, "label": 7}])", "1-3 7|");
    }
    void readsAsPeopleWrite() {
        QFETCH(std::string, bytes);
        QFETCH(std::string, expected);
        QCOMPARE(textOf(parse(bytes)), expected);
    }

    void refusesWithTheCause_data() {
        addColumns();
        row("bad time", "0\t5\tA\n5\tn/a\tB\n9\t12\tC", "line 2, column 2 holds \"n/a\"");
        row("NaN first", "NaN\t5\tA\n5\t9\tB\n9\t12\tC", "line 1, column 1");
        row("bad first start", "start,end,label\n#N/A,5,A\n5,9,B\n9,12,C", "line 2, column 1");
        row("bad start among starts", "0,A\n5,B\nsoon,C\n9,End", "line 3, column 1");
        row("durations with gaps", "10\t5\tA\n30\t5\tB\n50\t5\tA",
            mention("columns", "start,duration,label"));
        row("decimal commas between commas", "0,0,12,5,A\n12,5,30,25,B", "semicolons");
        row("the same under a header", "start,end,label\n0,0,12,5,A", "semicolons");
        row("thousands", "0\t12.5\tA\n12.5\t1,040\tB", mention("decimal", "point"));
        row("samples", "start_sample,end_sample\n0,44100", mention("time-unit"));
        row("too late", "0\t1e12\tA", mention("time-unit"));
        row("bars", "#,Name,Start,End\n1,A,1.1.00,9.1.00\n2,B,9.1.00,17.1.00", "\"1.1.00\"");
        row("one start", "3.5\tA", mention("duration"));
        row("prose", "Once there were 3 bears\nand a girl", "no column holds times");
        row("chroma", "0,1,2,3,4,5,6,7,8,9,10,11,12", "chroma table");
        row("JSON under a title", "Mine\n{\"beats\": [\n1,\n2\n],\n\"a\": true,\n\"b\": null\n}",
            "most of its lines");
        row("cut JSON", R"({"annotations": [)", "not valid JSON");
        row("other JSON", R"({"a": 1})", "no annotations");
        row("deep JSON", std::string(100'000, '['), "100 levels of nesting");
        row("beats only", R"({"annotations": [{"namespace": "beat"}]})", "segment namespace");
        row("entity", R"(<!DOCTYPE sv [<!ENTITY a "b">]><sv/>)", "entities");
        row("deep XML", "<sv>" + repeated("<a>", 100) + repeated("</a>", 100) + "</sv>",
            "100 levels of nesting");
        row("cut XML", "<sv>\n<data>", "not valid XML (line 2");
        row("no rate", R"(<sv><data><model dataset="1" sampleRate="0"/><dataset id="1"/></data></sv>)",
            "sampleRate");
    }
    void refusesWithTheCause() {
        QFETCH(std::string, bytes);
        QFETCH(std::string, expected);
        VERIFY_CONTAINS(test::messageOf<InputError>([&] { return parse(bytes); }), expected);
    }

    void refusesMoreSectionsThanTheLimit() {
        const std::string bytes = repeated("1\n", kMaxSections + 2000);
        VERIFY_CONTAINS(test::messageOf([&] { return parse(bytes); }), "limit of 1000000 sections");
    }

    void cutsAnEndlessLayerNameBetweenCharacters() {
        const Annotation annotation = parse("start,end,label,layer\n0,1,A," + repeated("€", 10'000));
        QCOMPARE(annotation.layers.at(0).name, repeated("€", 67));
    }

    void warnsOfEachDroppedRow() {
        const Annotation annotation = parse("0\t5\tA\n5\t5\tsilence\n5\t9\tC\n9\t8.9\tD\n");
        QCOMPARE(textOf(annotation), "0-5 A|5-9 C|");
        QCOMPARE(annotation.warnings.size(), 2U);
        VERIFY_CONTAINS(annotation.warnings[0], "line 2 has no length");
        VERIFY_CONTAINS(annotation.warnings[1], "line 4 ends before it starts");
    }

    void rwcIsKnownByItsNameToo() {
        QCOMPARE(textOf(parseAnnotation("4.0\t1.026e3\tx", "a.CHORUS.TXT")), "0.04-10.26 x|");
        VERIFY_CONTAINS(parseAnnotation("0\t1,026\tx", "a.CHORUS.TXT").warnings.at(0), mention("decimal"));
    }

    void rwcMayBeSavedWithOtherNumbers() {
        QCOMPARE(textOf(parse("0.00\t1250.00\tintro\n1250.00\t6125.00\tchorus A\n")),
                 "0-12.5 intro|12.5-61.25 chorus A|");
        VERIFY_CONTAINS(parse("0\t1250.5\tintro\n1250.5\t6125\tchorus A\n").warnings.at(0),
                        mention("time-unit"));
        QVERIFY(parse("0.00\t12.50\tintro\n12.50\t61.25\tchorus A\n").warnings.empty());
        QVERIFY(parse("0:00\t5:00\tintro\n5:00\t10:00\tending\n").warnings.empty());
    }

    void optionsSettleWhatIsOpen() {
        VERIFY_CONTAINS(parse("n/a,A\n5,B\n9,End").warnings.at(0), "line 1 is no section");
        VERIFY_CONTAINS(parse("0\tA\n5\tB").warnings.at(0), mention("duration"));
        QCOMPARE(textOf(parse("0\tA\n5\tB", {.duration = Seconds(9)})), "0-5 A|5-9 B|");
        QCOMPARE(textOf(parse("10\t5\tA\n30\t5\tB", {.columns = "start,duration,label"})),
                 "10-15 A|30-35 B|");
        QCOMPARE(textOf(parse("0\t500\tA", {.timeUnit = Seconds(0.001)})), "0-0.5 A|");
        QCOMPARE(textOf(parse("0.5\t1,040\tA", {.text = {.decimal = DecimalMark::Point}})), "0.5-1040 A|");
        VERIFY_CONTAINS(test::messageOf<UsageError>([] { return parse("0\t1", {.columns = "end,label"}); }),
                        mention("columns"));
    }

    void fitsAnAnnotationToItsRecording() {
        const Layer layer = parse("0\t5\tA\n5\t100\tB").layers.front();
        QVERIFY(!lengthWarning(layer, Seconds(101)));
        QVERIFY(lengthWarning(layer, Seconds(90)));
        QVERIFY(lengthWarning(layer, Seconds(130)));
        QCOMPARE(textOf({{shifted(layer, Seconds(-6))}}), "0-94 B|");
    }

    void findsTheAnnotationBesideARecording() {
        const test::Scratch folder;
        const auto song = folder.write("song.mp3", "audio");
        folder.write("song.txt", "Lyrics without\nany time");
        folder.write("song.json", R"({"thumbnails": []})");
        QVERIFY(!annotationBeside(song));
        const auto table = folder.write("Song.CSV", "0,A\n5,B");
        QVERIFY(annotationBeside(song) == table);
        QVERIFY(!annotationBeside(table));
        const auto lab = folder.write("song.mp3.lab", "0\t5\tA");
        QVERIFY(annotationBeside(song) == lab);
    }

    void readsEveryFileOfOtherTools() {
        SKIP_WITHOUT_DATA("annotations");
        int files = 0;
        for (const auto& entry :
             std::filesystem::recursive_directory_iterator(test::dataPath("annotations"))) {
            if (entry.is_regular_file()) {
                ++files;
                QCOMPARE(test::messageOf([&] { return readAnnotation(entry.path()); }), "");
            }
        }
        QCOMPARE(files, 49);
        const auto read = [](const std::string& name) {
            return readAnnotation(test::dataPath("annotations/" + name));
        };
        const Annotation raw = read("salami/2/textfile1.txt");
        int layer = 0;
        for (const std::string level : {"uppercase", "lowercase", "functions"}) {
            QCOMPARE(textOf({{raw.layers.at(layer++)}}),
                     textOf(read("salami/2/parsed/textfile1_" + level + ".txt")));
        }
        QCOMPARE(read("jams/SALAMI_2.jams").layers.size(), 6U);
        VERIFY_CONTAINS(textOf(read("rwc/RM-J004.CHORUS.TXT")), "0.05-6.53 nothing|");
        VERIFY_CONTAINS(textOf(read("audition/markers.csv")), "94.813-387.253 First Chapter|");
        VERIFY_CONTAINS(textOf(read("sonic-visualiser/ZootSims_Undecided_Orig.txt")),
                        "9.56662-40.4027 theme_01_01, tp");
    }
};

QTEST_APPLESS_MAIN(ReadingTest)
#include "reading_test.moc"
