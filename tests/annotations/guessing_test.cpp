#include <QTest>

#include "tests/annotations/rows.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::test;

/// Tables that could be read in more than one way, for a recording of 80 s.
class GuessingTest : public QObject {
    Q_OBJECT

    const AnnotationOptions known_{.duration = Seconds(80)};
    const std::string whole_ = "0-12 Intro|12-61 Verse 1|61-80 Chorus|";

private slots:
    void readsWhatIsMeant_data() {
        addColumns();
        row("pandas, tabs",
            "\t0\t1\t2\n0\t0.0\t12.5\tIntro\n1\t12.5\t61.25\tVerse 1\n2\t61.25\t80.0\tChorus\n");
        row("pandas, no index", "0,1,2\n0.0,12.5,Intro\n12.5,61.25,Verse 1\n61.25,80.0,Chorus\n");
        row("pandas, starts, no index", "0,1\n0.0,Intro\n12.5,Verse 1\n61.25,Chorus\n");
        row("pandas, label first", ",0,1,2\n0,Intro,0.0,12.5\n1,Verse 1,12.5,61.25\n2,Chorus,61.25,80.0\n");
        row("pandas, filtered", ",0,1\n0,0.0,Intro\n2,12.5,Verse 1\n5,61.25,Chorus\n");
        row("pandas, filtered, no header", "1,12.5,20,A\n4,30,40,A\n7,61.25,80,A\n",
            "12.5-20 A|30-40 A|61.25-80 A|");
        row("pandas, saved twice",
            ",Unnamed: 0,start,end,label\n0,0,0,12.5,Intro\n1,1,12.5,61.25,Verse 1\n2,2,61.25,80,Chorus\n");
        row("pandas, printed",
            "   start    end   label\n0   0.00  12.50   Intro\n1  12.50  61.25 Verse 1\n2  61.25  80.00  "
            "Chorus\n");
        row("series without a header", "0,0.0\n1,12.5\n2,61.25\n3,80.0\n", "0-12.5 |12.5-61.25 |61.25-80 |");
        row("pandas under a title",
            "My song\n\n,0,1,2\n0,0.0,12.5,Intro\n1,12.5,61.25,Verse 1\n2,61.25,80.0,Chorus\n");
        row("pandas with times as its index", ",0\n0.0,Intro\n12.5,Verse 1\n61.25,Chorus\n");
        row("an index with decimals", "0.0e+00 1.25e+01 2.0e+01\n1.0e+00 3.0e+01 4.0e+01\n",
            "12.5-20 |30-40 |");
        row("starts a second apart", "0.0\tA\n1.0\tB\n2.0\tA\n", "0-1 A|1-2 B|2-80 A|");
        row("two starts with an index", "0,0.0,A\n1,12.5,B\n", "0-12.5 A|12.5-80 B|");
        row("index from the middle", "7,0,Intro\n8,12.5,Verse 1\n9,61.25,Chorus\n");
        row("R, write.csv",
            "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,12.5,\"Intro\"\n\"2\",12.5,61.25,\"Verse "
            "1\"\n\"3\",61.25,NA,\"Chorus\"\n");
        row("R, write.table",
            "\"start\" \"end\" \"label\"\n\"1\" 0 12.5 \"Intro\"\n\"2\" 12.5 61.25 \"Verse 1\"\n\"3\" 61.25 "
            "80 \"Chorus\"\n");
        row("numbers after the starts", "0,1,Intro\n12.5,2,Verse 1\n61.25,3,Chorus\n");
        row("sections of a second", "0\t1\tA\n1\t2\tB\n2\t3\tA\n", "0-1 A|1-2 B|2-3 A|");
        row("a section that counts", "0 1 2\n1 5 3\n", "0-1 2|1-5 3|");

        row("number and bracket", "1) 0:00 Intro\n2) 0:12 Verse 1\n3) 1:01 Chorus\n", whole_);
        row("number and dashes", "01 - 00:00 - Intro\n02 - 00:12 - Verse 1\n03 - 01:01 - Chorus\n", whole_);
        row("time last", "Tracklist\n1. Intro - 0:00\n2. Verse 1 - 0:12\n3. Chorus - 1:01\n", whole_);
        row("time in brackets", "1. Intro (0:00)\n2. Verse 1 (0:12)\n3. Chorus (1:01)\n", whole_);
        row("bullets", "- (0:00) Intro\n- (0:12) Verse 1\n- (1:01) Chorus\n", whole_);
        row("square brackets", "[0:00] Intro\n[0:12] Verse 1\n[0:01:01] Chorus\n", whole_);
        row("numbered ranges", "1. [0:00 - 0:12] Intro\n2. [0:12 - 1:01] Verse 1\n3. [1:01-1:20] Chorus\n",
            whole_);
        row("numbers of two discs", "1\t0:00\tIntro\n2\t0:12\tVerse 1\n1\t1:01\tChorus\n", whole_);
        row("titles that end in numbers", "Part 1 0:00\nPart 2 0:12\nPart 3 1:01\n",
            "0-12 Part 1|12-61 Part 2|61-80 Part 3|");
        row("a title that begins with one", "1. One 0:00\n2. 7 Rings 0:12\n", "0-12 One|12-80 7 Rings|");
        row("a length after the title", "0:00 One (0:12)\n0:12 Two (1:08)\n",
            "0-12 One (0:12)|12-80 Two (1:08)|");
        row("a start and a length", "0:00 0:12 Intro\n0:12 0:49 Verse 1\n1:01 0:19 Chorus\n", whole_);
        row("movements", "I. 0:00 Intro\nII. 0:12 Verse 1\nIII. 1:01 Chorus\n", whole_);
        row("sides of a record", "A1 0:00 Intro\nA2 0:12 Verse 1\nB1 1:01 Chorus\n", whole_);
        row("a year in the heading", "1999 Live\n\n0:00 Intro\n0:12 Verse 1\n1:01 Chorus\n", whole_);
        row("brackets and dashes", "[00:00] - Intro\n[00:12] - Verse 1\n[01:01] - Chorus\n", whole_);
        row("ranges in brackets", "[0:00] - [0:12] Intro\n[0:12] - [1:01] Verse 1\n[1:01] - [1:20] Chorus\n",
            whole_);
        row("blanks of the web", "0:00\u00a0Intro\n0:12\u3000Verse 1\n1:01\u200b Chorus\n", whole_);
        row("no blanks", "0:00-Intro\n0:12-Verse 1\n1:01-Chorus\n", whole_);
        row("tildes", "0:00~0:12 Intro\n0:12~1:01 Verse 1\n1:01~1:20 Chorus\n", whole_);
        row("lengths that add up", "1. One 0:06\n2. Two 0:50\n3. Three 0:24\n",
            "0-6 One|6-56 Two|56-80 Three|");
        row("a last track called Fine", "0:00 One\n0:40 Fine\n", "0-40 One|40-80 Fine|");
        row("a form that ends early", "0:00 A\n0:20 B\n0:40 End\n", "0-20 A|20-40 B|");
        row("a last chapter called End",
            R"({"chapters": [{"startTime": 0, "title": "A"}, {"startTime": 70, "title": "End"}]})",
            "0-70 A|70-80 End|");
        row("a tempo beside the time",
            "Section,Tempo,Time\nIntro,120,0:00\nVerse 1,124,0:12\nChorus,128,1:01\n", whole_);
        row("a bar beside the time", "Section,Start bar,Time\nIntro,1,0:00\nVerse 1,9,0:12\nChorus,25,1:01\n",
            whole_);
        row("lengths in bars", "Section,Start,Length (bars)\nIntro,0:00,8\nVerse 1,0:12,16\nChorus,1:01,8\n",
            whole_);
        row("numbered segments",
            "segment,start,end,type\n1,0,12.5,Intro\n2,12.5,61.25,Verse 1\n3,61.25,80,Chorus\n");
        row("a file in every row", "song,start,end,cluster\nx.wav,0.0,12.5,1\nx.wav,12.5,80,2\n",
            "0-12.5 1|12.5-80 2|");
        row("boundaries in one row", "0.0,12.5,61.25,80.0\n", "0-12.5 |12.5-61.25 |61.25-80 |");
        row("a label with a hash", "Name\tStart\nIntro\t0.0\n#1 Hit\t12.5\n", "0-12.5 Intro|12.5-80 #1 Hit|");
        row("a label between its times", "0 Intro 12\n12 Verse 61\n", "0-12 Intro|12-61 Verse|");
        row("numbered parts", "0.0 intro\n12.5 verse 1\n25.0 chorus 1\n40.5 verse 2\n61.0 end\n",
            "0-12.5 intro|12.5-25 verse 1|25-40.5 chorus 1|40.5-61 verse 2|");
        row("titles that are numbers", "0:00 1999\n0:12 22\n1:01 7 rings\n",
            "0-12 1999|12-61 22|61-80 7 rings|");
        row("dashes in one label", "0 12.5 +2 semitones\n12.5 61.25 - break -\n61.25 80 C\n",
            "0-12.5 +2 semitones|12.5-61.25 - break -|61.25-80 C|");
        row("numbers in all labels", "0\t10\t12 bars\n10\t20\t8 bars\n", "0-10 12 bars|10-20 8 bars|");
        row("lengths of tracks", "No,Title,Length\n1,Intro,0:12\n2,Verse 1,0:49\n3,Chorus,0:19\n", whole_);
        row("unit without a start", "ms;what\n0;Intro\n12500;Verse 1\n61250;Chorus\n");

        row("last end missing, tabs", "0\t12.5\tIntro\n12.5\t61.25\tVerse 1\n61.25\t\tChorus\n");
        row("last end missing, blanks", "0 12.5 Intro\n12.5 61.25 Verse 1\n61.25 Chorus\n");
        row("last end missing of two", "0,12.5,A\n12.5,,B\n", "0-12.5 A|12.5-80 B|");
        row("last end NaN", "start,end,label\n0,12.5,Intro\n12.5,61.25,Verse 1\n61.25,nan,Chorus\n");
        row("last end a word", "0:00 - 0:12 Intro\n0:12 - 1:01 Verse 1\n1:01 - end Chorus\n", whole_);
        row("an end missing between", "start,end,label\n0,12.5,Intro\n12.5,,Verse 1\n61.25,80,Chorus\n");
        row("last end null",
            R"([{"start": 0, "end": 5, "label": "A"}, {"start": 5, "end": null, "label": "B"}])",
            "0-5 A|5-80 B|");
        row("a point at a joint", "0\t5\tA\n5\t5\tB\n5\t9\tC\n", "0-5 A|5-9 C|/5-80 B|");

        row("tracks of points", "0\t0\tA\n40\t40\tB\n0\t0\ta\n20\t20\tb\n40\t40\tc\n",
            "0-40 A|40-80 B|/0-20 a|20-40 b|40-80 c|");
        row("tracks of other points", "0\t0\tA\n9\t9\tB\n40\t40\tC\n5\t5\ta\n20\t20\tb\n45\t45\tc\n",
            "0-9 A|9-40 B|40-80 C|/5-20 a|20-45 b|45-80 c|");
        row("a track of one label", "0\t40\tA\n40\t80\tB\n20\t24\tfill\n", "0-40 A|40-80 B|/20-24 fill|");
        row("a track within the last section", "0\t40\tA\n40\t80\tB\n42\t50\tx\n52\t58\ty\n",
            "0-40 A|40-80 B|/42-50 x|52-58 y|");
        row("a track that overlaps itself", "0.0\t40.0\tA\n40.0\t80.0\tB\n5.0\t30.0\tx\n20.0\t50.0\ty\n",
            "0-40 A|40-80 B|/5-30 x|20-50 y|");
        row("a track of two points", "0\t0\tA\n40\t40\tB\n5\t5\tx\n30\t30\ty\n",
            "0-40 A|40-80 B|/5-30 x|30-80 y|");
        row("points without labels", "5\t5\t\n20\t28\tSolo\n40\t40\t\n", "20-28 Solo|/5-40 |40-80 |");
        row("ELAN, numbers as labels", "Form\t\t0.0\t12.5\t12.5\t2\nForm\t\t12.5\t80.0\t67.5\t1\n",
            "0-12.5 2|12.5-80 1|");
        row("ELAN, with the file", "Form\t\t0.0\t12.5\tA\ta.eaf\nForm\t\t12.5\t80.0\tB\ta.eaf\n",
            "0-12.5 A|12.5-80 B|");
        row("ELAN, one label", "Form\t0.0\t12.5\tA\nForm\t12.5\t80.0\tA\n", "0-12.5 A|12.5-80 A|");
        row("ELAN, a tier called Level 1",
            "Begin Time - msec\tEnd Time - msec\tLevel 1\tFile\n0\t12500\t3\ta.eaf\n12500\t80000\t\ta.eaf\n",
            "0-12.5 3|12.5-80 |");
        row("Sonic Annotator, gaps", "\"a.wav\",0.0,12.5,1,\"4\"\n,15.0,27.5,2,\"3\"\n",
            "0-12.5 4|15-42.5 3|");
        row("Sonic Annotator, ends", "\"a.wav\",0.0,5.0,1,\"A\"\n,5.0,9.0,2,\"B\"\n,9.0,30.0,1,\"A\"\n",
            "0-5 A|5-9 B|9-30 A|");
        row("Sonic Visualiser, regions", "5.000000000,1,10.000000000,A\n20.000000000,1,48.500000000,B\n",
            "5-15 A|20-68.5 B|");
        row("Sonic Visualiser, values",
            "0.000000000,1,Intro\n12.500000000,2,Verse 1\n61.250000000,1,Chorus\n");
        row("Sonic Visualiser, bars", "0.000000000,1.1\n12.500000000,1.2\n", "0-12.5 1.1|12.5-80 1.2|");
        row("SALAMI, mostly letters", "0\tA, Intro\n1\tB\n2\tB\n3\tC\n4\tB\n5\tEnd",
            "0-1 A|1-2 B|2-3 B|3-4 C|4-5 B|/0-1 Intro|1-2 no_function|2-3 no_function|3-4 no_function|4-5 "
            "no_function|");
        row("Praat's table", "tmin\ttier\ttext\ttmax\n0\tup\tA\t80\n0\tlow\ta\t6\n6\tlow\tb\t80\n",
            "0-80 A|/0-6 a|6-80 b|");
        row("levels side by side", "start,end,level,label\n0,40,1,a\n40,80,2,B\n", "0-40 a|/40-80 B|");
        row("one row with an index", "0,5.0,20.0,Solo\n", "5-20 Solo|");
        row("hash and colon", "#1 Intro: 0:00\n#2 Verse 1: 0:12\n#3 Chorus: 1:01\n", whole_);
        row("Sonic Annotator, values", "\"a.wav\",0.0,1,\"A\"\n,12.5,2,\"B\"\n,40.0,1,\"A\"\n",
            "0-12.5 A|12.5-40 B|40-80 A|");
        row("three tracks", "0\t80\tall\n0\t40\tA\n40\t80\tB\n10\t20\tx\n50\t60\ty\n",
            "0-80 all|/0-40 A|40-80 B|/10-20 x|50-60 y|");
        row("regions, then points", "0\t40\tA\n40\t80\tB\n10\t10\tx\n50\t50\ty\n",
            "0-40 A|40-80 B|/10-50 x|50-80 y|");
        row("a column of tracks", "track,start,end,label\nup,0,80,A\nlow,0,40,a\nlow,40,80,b\nup,80,90,B\n",
            "0-80 A|80-90 B|/0-40 a|40-80 b|");
        row("tiers first", "up\t0\t80\tA\nlow\t0\t40\ta\nlow\t40\t80\tb\nup\t80\t90\tB\n",
            "0-80 A|80-90 B|/0-40 a|40-80 b|");
        row("levels in any order", "start,end,level,label\n0,80,2,A\n0,40,1,a\n40,80,1,b\n",
            "0-40 a|40-80 b|/0-80 A|");
        row("a level of loudness", "start,end,level,label\n0,40,-12,a\n40,80,-6,b\n", "0-40 a|40-80 b|");
        row("one section across two", "0\t40\tA\n30\t50\tsolo\n40\t80\tB\n", "0-40 A|30-50 solo|40-80 B|");
        row("ELAN, a column for each tier",
            "Begin Time - msec\tEnd Time - "
            "msec\tForm\tPhrases\n0\t80000\tA\t\n0\t40000\t\ta\n40000\t80000\t\tb\n",
            "0-80 A|/0-40 a|40-80 b|");
        row("ELAN, every notation",
            "Form\t\t00:00:01.000\t1.0\t1000\t00:00:12.500\t12.5\t12500\t00:00:11.500\t11.5\t11500\tA\n"
            "Form\t\t00:00:20.000\t20.0\t20000\t00:00:30.000\t30.0\t30000\t00:00:10.000\t10.0\t10000\tA\n"
            "Notes\t\t00:00:40.000\t40.0\t40000\t00:00:45.000\t45.0\t45000\t00:00:05.000\t5.0\t5000\tloud\n",
            "1-12.5 A|20-30 A|/40-45 loud|");
        row("Sonic Annotator, tabs",
            "\"a.flac\"\t0.0\t12.5\t1\t\"A\"\n\t12.5\t20.0\t2\t\"B\"\n\t32.5\t9.0\t1\t\"A\"\n",
            "0-12.5 A|12.5-32.5 B|32.5-41.5 A|");
        row("Sonic Annotator, instants", "\"a.wav\",0.0,\"Intro\"\n,12.5,\"Verse 1\"\n,61.25,\"Chorus\"\n");
        row("Audition, 25 fps",
            "Name\tStart\tDuration\tTime Format\nA\t00:00:01:05\t00:00:02:20\tSMPTE 25 fps (EBU)\n",
            "1.2-4 A|");
        row("Audition, drop frames",
            "Name\tStart\tDuration\tTime Format\nA\t00;01;00;02\t00;00;10;00\tSMPTE drop (29.97 fps)\n",
            "60.06-70.07 A|");
        row("SALAMI, letters and functions",
            "0\tSilence\n1\tA, Intro, (piano\n2\tpiano)\n3\tB, Verse\n4.5\tEnd",
            "0-1 Silence|1-3 A|3-4.5 B|/0-1 Silence|1-3 Intro|3-4.5 Verse|");
    }
    void readsWhatIsMeant() {
        QFETCH(std::string, bytes);
        QFETCH(std::string, expected);
        const Annotation annotation = parse(bytes, known_);
        QCOMPARE(textOf(annotation), expected);
        QVERIFY2(annotation.warnings.empty(),
                 annotation.warnings.empty() ? "" : annotation.warnings.front().c_str());
    }

    void refusesADoubtfulReading_data() {
        addColumns();
        row("numbers alone", "1. Intro\n2. Verse\n3. Chorus\n", mention("columns", "start,label"));
        row("filtered index", "0,3.5,A\n2,12.5,B\n5,61.25,C\n", mention("columns", "skip,start,label"));
        row("lengths", "1. One 3:45\n2. Two 2:50\n3. Three 4:10\n", mention("columns", "label,duration"));
        row("lengths, the first short", "1. One 0:42\n2. Two 4:40\n3. Three 2:55\n",
            mention("columns", "label,duration"));
        row("chapters in milliseconds", R"({"chapters": [{"startTime": 0, "endTime": 61000}]})",
            "0.001 for milliseconds");
        row("a bad time in two rows", "0,NaN,40.25,A\n1,45.0,61.0,B\n", "line 1, column 2");
        row("ends alone", "end,label\n12.5,A\n40,B\n", "ends but no starts");
        row("milliseconds", "0\t12500\tA\n12500\t40250\tB\n", "0.001 for milliseconds");
        row("milliseconds with decimals", "0.0,12500.0,A\n12500.0,20000.0,B\n", "0.001 for milliseconds");
        row("milliseconds in JSON", R"([{"start": 0, "end": 12500}, {"start": 12500, "end": 40250}])",
            "0.001 for milliseconds");
        row("samples", "#,Name,Start,End\nR1,A,0,192000\n", "samples");
        row("frames", "#,Name,Start,End\nR1,A,0,375\nR2,B,375,1830\n", mention("time-unit"));
        row("timecode under a header", "#,Name,Start,End\nR1,A,00:00:00:00,00:00:12:15\n",
            mention("time-unit", "1/25"));
        row("measures", "measure,label\n1,A\n9,B\n17,C\n", mention("time-unit"));
        row("TiLiA by measure", "start,start_fraction,end,end_fraction,level\n1,0,9,0,1\n", "measures");
        row("Audition in bars", "Name\tStart\tDuration\tTime Format\nA\t1:1.00\t8:0.00\tBars and Beats\n",
            "bars");
        row("timecode", "00:00:01:05\tA\n00:00:04:00\tB\n", mention("time-unit", "1/25"));
        row("text below its times", "0:00:00.000,0:00:12.500\nIntro\n\n0:00:12.500,0:00:40.000\nVerse\n",
            "other lines");
        row("a log", repeated("nothing to see here\n", 20) + "0.5 1.5 x\n", "most of its lines");
    }
    void refusesADoubtfulReading() {
        QFETCH(std::string, bytes);
        QFETCH(std::string, expected);
        VERIFY_CONTAINS(messageOf<InputError>([&] { return parse(bytes, known_); }), expected);
    }

    void theNamedOptionSettlesIt() {
        QCOMPARE(textOf(parse("1. One 3:45\n2. Part two 2:50\n", {.columns = "label,duration"})),
                 "0-225 One|225-395 Part two|");
        QCOMPARE(textOf(parse("0,3.5,A\n2,12.5,B\n5,61.25,End\n", {.columns = "skip,start,label"})),
                 "3.5-12.5 A|12.5-61.25 B|");
        QCOMPARE(textOf(parse("00:00:01:05\t00:00:04:00\tA\n", {.timeUnit = Seconds(0.04)})), "1.2-4 A|");
        QCOMPARE(textOf(parse("0\t1500\tA\n1500\t4000\tB\n", {.timeUnit = Seconds(1)})),
                 "0-1500 A|1500-4000 B|");
        QCOMPARE(textOf(parse("0\t1500\tA\n1500\t4000\tB\n", {.duration = Seconds(4001)})),
                 "0-1500 A|1500-4000 B|");
    }

    void theLastMarkerEndsWithTheRegions() { QCOMPARE(textOf(parse("0\t9\tA\n4\t4\tx\n")), "0-9 A|/4-9 x|"); }
};

QTEST_APPLESS_MAIN(GuessingTest)
#include "guessing_test.moc"
