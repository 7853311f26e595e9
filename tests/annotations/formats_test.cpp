#include <QTest>

#include "engine/annotations/levels.h"
#include "tests/annotations/rows.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::test;
using namespace std::string_literals;

namespace {

const std::string kPraat = "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n";

std::string elan(const std::string& tiers, const std::string& header = "") {
    return "<?xml version='1.0'?><ANNOTATION_DOCUMENT><HEADER>" + header +
           "</HEADER><TIME_ORDER><TIME_SLOT TIME_SLOT_ID='a' TIME_VALUE='1000'/><TIME_SLOT TIME_SLOT_ID='b'/>"
           "<TIME_SLOT TIME_SLOT_ID='c' TIME_VALUE='9000'/></TIME_ORDER>" +
           tiers + "</ANNOTATION_DOCUMENT>";
}

std::string aligned(const std::string& from, const std::string& to, const std::string& label) {
    return "<ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID='" + label + "' TIME_SLOT_REF1='" + from +
           "' TIME_SLOT_REF2='" + to + "'><ANNOTATION_VALUE>" + label +
           "</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION>";
}

std::string partOf(const std::string& parent, const std::string& label) {
    return "<ANNOTATION><REF_ANNOTATION ANNOTATION_ID='" + label + "' ANNOTATION_REF='" + parent +
           "'><ANNOTATION_VALUE>" + label + "</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION>";
}

}  // namespace

/// The formats of other programs, for a recording of 80 s.
class FormatsTest : public QObject {
    Q_OBJECT

    Scratch scratch_;

    [[nodiscard]] std::string packed(const char* program, const std::string& bytes) const {
        return run(program, {"-c", scratch_.write("plain", bytes).string()}).out;
    }

private slots:
    void reads_data() {
        addColumns();
        row("TextGrid with gaps, quotes and points",
            kPraat +
                "0 80 <exists> 3 \"IntervalTier\" \"a\" 0 80 3 0 5 \"\" 5 9 \"say \"\"1\"\"\nagain\" 9 80 "
                "\"\" ! 7 comments\n"
                "\"IntervalTier\" \"empty\" 0 80 1 0 80 \"\" \"TextTier\" \"b\" 0 80 2 1e-1 \"x\" 7 \"y\"",
            "5-9 say \"1\"\nagain|/0.1-7 x|7-80 y|");
        row("TextGrid of boundaries",
            kPraat + "0 9 <exists> 1 \"IntervalTier\" \"a\" 0 9 2 0 5 \"\" 5 9 \"\"", "0-5 |5-9 |");
        row("chronological TextGrid",
            "\"Praat chronological TextGrid text file\"\n0 9   ! Time domain.\n2   ! Number of "
            "tiers.\n\"IntervalTier\" \"a\" 0 9\n"
            "\"TextTier\" \"b\" 0 9\n\n! a:\n1 0 5\n  \"A\"\n2 3\n  \"x\"\n1 5 9\n  \"B\"\n",
            "0-5 A|5-9 B|/3-80 x|");
        const std::string zero(8, '\0');
        const std::string two = "\x40" + std::string(7, '\0');
        row("binary TextGrid",
            "ooBinaryFile\x08TextGrid" + zero + two + "\1\0\0\0\1\x0CIntervalTier\0\1a"s + zero + two +
                "\0\0\0\1"s + zero + two + "\xFF\xFF\0\2\x04\x14\xD8\x3C\xDF\xB8"s,
            "0-2 Д🎸|");
        row("ELAN with a tier before its parent",
            elan("<TIER TIER_ID='parts'>" + partOf("A", "x") + partOf("A", "y") +
                 "</TIER><TIER TIER_ID='form'>" + aligned("a", "c", "A") + "</TIER>"),
            "1-5 x|5-9 y|/1-9 A|");
        row("ELAN with a slot that is not aligned, and an origin",
            elan("<TIER>" + aligned("a", "b", "A") + aligned("b", "c", "B") + "</TIER>",
                 "<MEDIA_DESCRIPTOR TIME_ORIGIN='500'/>"),
            "1.5-5.5 A|5.5-9.5 B|");
        row("CUE of a ripper",
            "REM GENRE Rock\r\nPERFORMER \"Band\"\r\nTITLE \"Album\"\r\nFILE \"C:\\a b.wav\" WAVE\r\n  TRACK "
            "01 AUDIO\r\n    TITLE \"The \"One\"\"\r\n"
            "    INDEX 01 00:00:00\r\n  track 02 audio\r\n    INDEX 00 00:10:00\r\n    INDEX 01 00:12:15\r\n "
            "   INDEX 02 00:20:00\r\n"
            "  TRACK 03 MODE1/2352\r\n    INDEX 01 120:00:00\r\n",
            "0-12.2 The \"One\"|12.2-80 Track 02|");
        row("CUE of two sides",
            "FILE a.wav WAVE\nTRACK 1 AUDIO\nTITLE A\nINDEX 01 0:00:00\nTRACK 2 AUDIO\nTITLE B\nINDEX 01 "
            "0:30:00\n"
            "FILE b.wav WAVE\nTRACK 3 AUDIO\nTITLE C\nINDEX 01 0:00:00\n",
            "0-30 A|30-80 B|/0-80 C|");
        row("SubRip with tags and numbers",
            "1\n00:00:00,000 --> 00:00:05,000 X1:1 X2:2\n{\\an8}<i>A</i> < B\nagain\n2\n00:00:05.000 --> "
            "00:00:09,500\n1999\n\n3\n0:00:10,0 --> 0:00:11,0\n7\n",
            "0-5 A < B\nagain|5-9.5 1999|10-11 7|");
        row("WebVTT with names and notes",
            "WEBVTT - mine\n\nNOTE 3 things\n\nSTYLE\n::cue {}\n\nfirst\n00:00.000 --> 00:05.000 "
            "align:start\n<v Al>R&amp;B</v> <00:01.000>&lt;1&gt;\n\n"
            "NOTE\nmore\n\n2\n00:05.000 --> 00:01:09.000\nB\n",
            "0-5 R&B <1>|5-69 B|");
        row("an arrow in a table", "0:00 --> 0:05 A\n0:05 --> 0:09 B\n", "0-5 A|5-9 B|");
        row("LRC with a refrain, a pause and an offset",
            "[ar:Band]\n[offset:+500]\n[00:10.50][00:30:50][Chorus] la "
            "<00:11.00>la\n[00:20.50]B\n[00:20.50]b\n[00:25.50]\n",
            "10-20 [Chorus] la la|20-25 B\nb|30-80 [Chorus] la la|");
        row("FFmpeg's metadata",
            ";FFMETADATA1\ntitle=x\n[CHAPTER]\nTIMEBASE=1/"
            "44100\nSTART=0\n#c\nEND=88200\ntitle=a\\=b\\;\\\\\\\nc\n[STREAM]\ntitle=y\n"
            "[CHAPTER]\nSTART=2000000000\nEND=3000000000\n",
            "0-2 a=b;\\\nc|2-3 |");
        row("numbered chapters",
            "CHAPTER01=00:00:00.000\nCHAPTER01NAME=A\nCHAPTER02=00:00:12.500\nCHAPTER02NAME=B=C\n",
            "0-12.5 A|12.5-80 B=C|");
        row("Podlove",
            "<psc:chapters xmlns:psc='x'><psc:chapter start='0' title='A'/><psc:chapter start='0:12.5' "
            "title='B'/></psc:chapters>",
            "0-12.5 A|12.5-80 B|");
        row("Matroska",
            "<?xml "
            "version='1.0'?><Chapters><EditionEntry><ChapterAtom><ChapterTimeStart>00:00:01.000000000</"
            "ChapterTimeStart><ChapterAtom>"
            "<ChapterTimeStart>00:00:01</ChapterTimeStart><ChapterTimeEnd>00:00:02</ChapterTimeEnd></"
            "ChapterAtom>"
            "<ChapterDisplay><ChapterString>A</ChapterString></ChapterDisplay></ChapterAtom></EditionEntry></"
            "Chapters>",
            "1-80 A|/1-2 |");
        row("podcast with a silent entry",
            R"({"chapters": [{"startTime": 0, "endTime": 9, "title": "A"}, {"startTime": 5, "toc": false}, {"startTime": 12, "title": "B"}]})",
            "0-9 A|12-80 B|");
        row("ffprobe",
            R"({"chapters": [{"time_base": "1/1000", "start": 0, "start_time": "0.0", "end": 5000, "end_time": "5.0", "tags": {"title": "A"}}]})",
            "0-5 A|");
        row("TiLiA's export",
            R"({"timelines": [{"kind": "MARKER_TIMELINE", "ordinal": 3, "components": [{"time": 4, "label": "x"}]},
                {"kind": "BEAT_TIMELINE", "components": [{"time": 1}]},
                {"kind": "HIERARCHY_TIMELINE", "ordinal": 2, "components": [{"start": 0, "end": 9, "level": 1, "label": "A"}]}]})",
            "0-9 A|/4-80 x|");
    }
    void reads() {
        QFETCH(std::string, bytes);
        QFETCH(std::string, expected);
        const Annotation annotation = parse(bytes, {.duration = Seconds(80)});
        QCOMPARE(textOf(annotation), expected);
        QVERIFY(annotation.warnings.empty());
    }

    void refuses_data() {
        addColumns();
        row("cut TextGrid", kPraat + "0 9 <exists> 1 \"IntervalTier\" \"a\" 0 9 2 0 5 \"A\"", "cut short");
        row("TextGrid with more than it counts",
            kPraat + "0 9 <exists> 1 \"IntervalTier\" \"a\" 0 9 1 0 5 \"A\" 5 9 \"B\"", "none of its tiers");
        row("endless TextGrid", kPraat + "0 9 <exists> 1e300 " + repeated("\"TextTier\" \"a\" 0 9 0 ", 1001),
            "1000 layers");
        row("pitch of Praat", "File type = \"ooTextFile\"\nObject class = \"PitchTier\"\n0 9 1 2 440",
            "PitchTier");
        row("cut binary TextGrid", "ooBinaryFile\x08TextGrid", "cut short");
        row("ELAN in a circle", elan("<TIER TIER_ID='t'>" + partOf("y", "x") + partOf("x", "y") + "</TIER>"),
            "\"t\" has no times");
        row("CUE of single files",
            "FILE a WAVE\nTRACK 01 AUDIO\nINDEX 01 00:00:00\nFILE b WAVE\nTRACK 02 AUDIO\nINDEX 01 "
            "00:00:00\n",
            "a file for each track");
        row("CUE in hundredths", "TRACK 01 AUDIO\nINDEX 01 00:00:99\n", "line 2");
        row("CUE without a start", "TRACK 01 AUDIO\nINDEX 00 00:00:00\n", "no INDEX 01");
        row("bad subtitle", "WEBVTT\n\n00:00.000 --> soon\nA\n", "line 3 has \"soon\"");
        row("bad lyrics", "[00:01.00]A\n[00:7x.00]B\n", "line 2");
        row("lyrics that swell", repeated("[0:01]", 9000) + repeated("a", 9000), "limit");
        row("no time base", ";FFMETADATA1\n[CHAPTER]\nTIMEBASE=1/0\nSTART=0\n", "line 2");
        row("metadata without chapters", ";FFMETADATA1\ntitle=x\n", "no sections");
        row("TiLiA with beats alone", R"({"timelines": {"1": {"kind": "BEAT_TIMELINE"}}})",
            "without hierarchies");
        row("deep chapters",
            "<Chapters>" + repeated("<ChapterAtom>", 200) + repeated("</ChapterAtom>", 200) + "</Chapters>",
            "nesting");
    }
    void refuses() {
        QFETCH(std::string, bytes);
        QFETCH(std::string, expected);
        VERIFY_CONTAINS(messageOf<InputError>([&] { return parse(bytes); }), expected);
    }

    void unpacksWithinTheLimit() {
        for (const char* program : {"gzip", "bzip2"}) {
            const std::string first = packed(program, "0\t5\tA\n");
            QCOMPARE(textOf(parse(first + packed(program, "5\t9\tB\n"))), "0-5 A|5-9 B|");
            const auto refusal = [](const std::string& bytes) {
                return messageOf<InputError>([&] { return parse(bytes); });
            };
            VERIFY_CONTAINS(refusal(first.substr(0, first.size() - 3)), "cut short");
            VERIFY_CONTAINS(refusal(packed(program, first)), "not text");
            std::string bomb;
            for (const std::string mebibyte = packed(program, std::string(1 << 20, ' '));
                 bomb.size() < 1000 * mebibyte.size();) {
                bomb += mebibyte;
            }
            VERIFY_CONTAINS(refusal(bomb), "unpacks to more than the limit of 64 MiB");
        }
    }

    void aFileMayStateWhereTheRecordingEnds() {
        QCOMPARE(textOf(parse(kPraat + "0 9 <exists> 1 \"TextTier\" \"b\" 0 9 1 7 \"y\"")), "7-9 y|");
        QCOMPARE(textOf(parse("[length: 0:09]\n[00:07.00]y")), "7-9 y|");
    }

    void levelsAreThoseStatedOrThoseThatNest() {
        using Indices = std::vector<std::size_t>;
        const auto levels = [](const char* name, std::size_t layer) {
            return hierarchyOf(readAnnotation(sourcePath("tests/cases/annotations") / name), layer);
        };
        QCOMPARE(levels("tilia.tla", 0), (Indices{1, 0}));
        QCOMPARE(levels("tilia-levels.csv", 1), (Indices{1, 0}));
        QCOMPARE(levels("long.TextGrid", 1), (Indices{0, 1}));
        QCOMPARE(levels("salami-no-small-letters.txt", 1), Indices{1});
        QCOMPARE(hierarchyOf(parse("0\t40\tA\n40\t80\tB\n0\t30\ta\n30\t50\tb\n50\t80\tc\n"), 0), Indices{0});
    }
};

QTEST_GUILESS_MAIN(FormatsTest)
#include "formats_test.moc"
