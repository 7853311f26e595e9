// Each experiment of refrain-figures, on collections so small that the right values can be worked out.
// Where a value depends on what a method finds, it must be the one that `refrain-cli batch` gives.

#include <QTest>

#include <fmt/format.h>

#include "tests/support/chord_table.h"
#include "tests/support/fixtures.h"

using namespace refrain::test;

namespace {

constexpr double kRounding = 0.00051;

/// The Markdown table that an experiment printed.
struct Table {
    Outcome outcome;

    /// Empty if there is no such cell.
    [[nodiscard]] QString text(const QString& row, const QString& column) const {
        const QStringList lines = asQString(outcome.out).split('\n');
        const qsizetype index = lines.front().split('|').indexOf(' ' + column + ' ');
        for (const QString& line : lines) {
            if (line.startsWith("| " + row + " |")) {
                return line.split('|').value(index).trimmed();
            }
        }
        return {};
    }

    /// NaN if there is none.
    [[nodiscard]] double mean(const QString& row, const QString& column) const {
        bool isNumber = false;
        const double value = text(row, column).section(' ', 0, 0).toDouble(&isNumber);
        return isNumber ? value : std::nan("");
    }
};

struct Songs : Scratch {
    /// The reference is true unless one is given.
    void add(const std::string& form, const std::string& reference = {}) const {
        std::string lab;
        int start = 0;
        for (const char letter : reference.empty() ? form : reference) {
            lab += fmt::format("{}\t{}\t{}\n", start, start + kChordPartSeconds, letter);
            start += kChordPartSeconds;
        }
        write("chroma/" + form + ".csv", chordTable(form));
        write("reference/" + form + ".lab", lab);
    }

    [[nodiscard]] Table table(const char* experiment, std::vector<std::string> options = {}) const {
        options.insert(options.begin(), {experiment, path()});
        return {run(builtProgram("refrain-figures"), options)};
    }

    /// The mean of `score` by `refrain-cli batch`; NaN if there is none.
    [[nodiscard]] double batchMean(const QString& score, std::vector<std::string> options) const {
        const Scratch out;
        options.insert(options.begin(),
                       {"batch", path("chroma"), "--references", path("reference"), "--out", out.path()});
        runCli(options);
        const QString line = asQString(contentOf(out.path("means.csv"))).section('\n' + score + ",stem,", 1);
        return line.isEmpty() ? std::nan("") : line.section(',', 1, 1).toDouble();
    }
};

}  // namespace

class FiguresTest : public QObject {
    Q_OBJECT

private slots:
    void thumbnails() {
        const Songs songs;
        songs.add("BACADA");
        songs.add("AABAC");
        songs.add("ABC");  // Repeats nothing, and is left out.
        const Table table = songs.table("thumbnails");
        // The mean of 2/7 and 2/6, and 12.706 times half their difference.
        QCOMPARE(table.text("Entire song", "Thumbnail F"), "0.310 ± 0.303 (0.263)");
        QCOMPARE(table.text("Entire song", "Songs"), "2");
        QCOMPARE(table.mean("Entire song", "Accuracy Total"), 0.0);
        // The second sixths are the first A, and 16.7 to 33.3 s, which has an F of 8/11 with the second A.
        QCOMPARE(table.mean("Second sixth", "Thumbnail F"), 0.864);
        QCOMPARE(table.text("Second sixth", "Accuracy A"), "0.500 (0.17)");
        const auto byBatch = [&](const char* measure, std::vector<std::string> options = {}) {
            options.insert(options.end(), {"--preset", "paper", "--measure", measure});
            return songs.batchMean("Thumbnail F-measure", options);
        };
        VERIFY_NEAR(table.mean("Fitness", "Thumbnail F"), byBatch("fitness"), kRounding);
        VERIFY_NEAR(table.mean("Normalized score", "Thumbnail F"), byBatch("normalized-score"), kRounding);
        VERIFY_NEAR(table.mean("Normalized coverage", "Thumbnail F"), byBatch("normalized-coverage"),
                    kRounding);
        VERIFY_NEAR(table.mean("Average score", "Thumbnail F"), byBatch("average"), kRounding);
        const std::vector<std::string> trueLength = {"--min-length", "20", "--max-length", "20"};
        VERIFY_NEAR(table.mean("Fitness, true length", "Thumbnail F"), byBatch("fitness", trueLength),
                    kRounding);
        VERIFY_NEAR(table.mean("Average score, true length", "Thumbnail F"), byBatch("average", trueLength),
                    kRounding);
    }

    void collectionClassicalAndLengths() {
        const Songs songs;
        songs.add("BACADA");
        songs.add("AABAC");
        const Table sizes = songs.table("collection");
        QCOMPARE(sizes.mean("Mean", "Seconds"), 110.0);
        QCOMPARE(sizes.mean("Mean", "Seconds of the shortest"), 20.0);
        QCOMPARE(sizes.mean("Mean", "Share of all"), 0.55);
        QCOMPARE(songs.table("classical").text("Entire song", "Thumbnail F"), "0.310 ± 0.303 (0.240)");
        const Table lengths = songs.table("lengths");
        for (const auto& [length, keep] : {std::pair("0", "0.3"), {"30", "0.1"}}) {
            VERIFY_NEAR(lengths.mean(length + QString(" s"), QString("keep ") + keep),
                        songs.batchMean("Thumbnail F-measure",
                                        {"--preset", "paper", "--min-length", length, "--keep", keep}),
                        kRounding);
        }
    }

    void sectionsOfOneSong() {
        const Songs songs;
        songs.add("BACADA");
        songs.add("AABAC");
        const Table table = songs.table("sections", {"only=BACA"});
        QVERIFY(table.outcome.out.find("AABAC") == std::string::npos);
        VERIFY_CONTAINS(
            runCli({"analyze", songs.path("chroma/BACADA.csv"), "--preset", "paper", "--segment", "60:80"})
                .out,
            "fitness " + table.text("BACADA, 1:00.0, A", "Fitness").left(4));
        QVERIFY(table.mean("BACADA, 1:00.0, A", "Fitness") > 2 * table.mean("BACADA, 0:40.0, C", "Fitness"));
    }

    void doubleThumbnails() {
        const Songs songs;
        songs.add("AABBACD");
        const Table table = songs.table("double");
        // C and D are both unexplained, so 17 pairs of sections share a label where 15 should.
        QCOMPARE(table.text("upper bound", "Precision"), "0.882 (0.97)");
        QCOMPARE(table.mean("upper bound", "Recall"), 1.0);
        for (const char* method : {"serra", "iterative", "joint", "double"}) {
            VERIFY_NEAR(table.mean(method, "Pairwise F"),
                        songs.batchMean("Pairwise F-measure", {"--method", method}), kRounding);
        }
        QCOMPARE(table.mean("better of both", "Pairwise F"),
                 std::max(table.mean("iterative", "Pairwise F"), table.mean("joint", "Pairwise F")));
        // After one round B is unexplained too, which makes 25 pairs.
        VERIFY_NEAR(songs.table("double", {"rounds=1"}).mean("iterative", "Precision"), 15.0 / 25, 0.04);
    }

    void bartsch() {
        const Songs songs;
        songs.add("BACADA");
        const Table table = songs.table("bartsch");
        const auto scores = [&](const char* row) {
            return std::pair(table.mean(row, "Precision"), table.mean(row, "Recall"));
        };
        QCOMPARE(scores("10 s, chroma, uniform"), std::pair(1.0, 0.5));
        QCOMPARE(scores("23 s, chroma, uniform"), std::pair(0.870, 1.0));
        QCOMPARE(table.mean("23 s, chroma, uniform", "P > 0.8"), 1.0);
        QCOMPARE(table.mean("10 s, chroma, uniform", "R > 0.6"), 0.0);
        // A window that starts anywhere in the first 110 s holds 5 s of an A on average.
        QCOMPARE(scores("10 s, random"), std::pair(0.5, 0.25));
    }

    void choruses() {
        const Songs songs;
        songs.add("BACADA");
        songs.add("AABAC");
        songs.write("functions/BACADA.lab",
                    "0 20 verse\n20 40 chorus\n40 60 bridge\n60 80 chorus\n80 120 outro\n");
        songs.write("functions/AABAC.lab", "0 20 verse\n20 40 verse\n40 100 chorus\n");
        const Table table = songs.table("bartsch", {"references=functions", "with=chorus"});
        QCOMPARE(table.text("10 s, random", "Songs"), "1");
        QCOMPARE(table.mean("10 s, random", "Precision"), 0.364);  // 40 s of chorus for 110 s of starts.
    }

    void chaiBoundaries() {
        const Songs songs;
        songs.add("AABABA");
        const Table table = songs.table("chai-boundaries");
        QCOMPARE(table.mean("3 s, chroma", "Precision"), 0.833);  // As in chaiForms().
        QVERIFY(table.mean("0.5 s, chroma", "Recall") < table.mean("3 s, chroma", "Recall"));
        VERIFY_NEAR(table.mean("1 s, random", "Recall"), 1 - std::pow(1 - 2.0 / 120, 5), 0.015);
    }

    void chaiForms() {
        const Songs songs;
        songs.add("AABABA");
        const Table table = songs.table("chai-forms");
        QCOMPARE(table.mean("by shift", "Structural inaccuracy"), 0.0);
        QCOMPARE(table.text("by shift", "At most 2"), "1.000 (0.65)");
        // The method trims its sections, so the first begins after 1.2 s: a sixth boundary beside the five.
        QCOMPARE(table.mean("by shift", "Boundary precision"), 0.833);
        VERIFY_NEAR(table.mean("by length", "Pairwise F"),
                    songs.batchMean("Pairwise F-measure", {"--method", "chai", "--chai-order", "length"}),
                    kRounding);
        QCOMPARE(table.mean("by length", "Boundary recall"), 1.0);
        QCOMPARE(table.mean("one section", "Structural inaccuracy"), 6.0);
        QCOMPARE(table.mean("one section", "At most 2"), 0.0);
        QCOMPARE(table.mean("one section", "Boundary inaccuracy"), 0.167);
        QCOMPARE(table.mean("one section", "Pairwise F"), 0.714);  // Precision is 20/36.
        // Each of five draws hits a boundary's window with a chance of 6 in 120.
        VERIFY_NEAR(table.mean("random boundaries", "Boundary recall"), 1 - std::pow(0.95, 5), 0.015);
    }

    void chaiThumbnails() {
        const Songs songs;
        songs.add("AABABA");
        songs.add("AAA");  // Has no transition.
        const Table table = songs.table("chai-thumbnails");
        QCOMPARE(table.mean("start", "Begins a section"), 1.0);
        QCOMPARE(table.mean("start", "Spans a transition"), 0.0);
        QCOMPARE(table.mean("transition", "Begins a section"), 0.5);
        QCOMPARE(table.text("transition", "Spans a transition"), "1.000 (0.68)");
        QCOMPARE(table.text("transition", "Songs"), "1 to 2");
        QCOMPARE(table.mean("hybrid", "Begins a section"), 1.0);
        QCOMPARE(songs.table("chai-thumbnails", {"every=2"}).text("hybrid", "Songs"), "1");
    }

    void stanzas() {
        const Songs songs;
        songs.add("AA.AA", "AAZAZ");  // Three of the four stanzas are in the reference, so F is 6/7.
        const Table table = songs.table("stanzas");
        QCOMPARE(table.text("keep 0.4", "Diagonal"), "0.857 (0.674)");
        QCOMPARE(table.text("first stanza given", "Diagonal"), "0.857");
        QCOMPARE(table.text("first stanza given", "Warping, transposed"), "0.857 (0.926)");
    }

    void stanzasWithoutAFolderAreSynthetic() {
        const Table table{run(builtProgram("refrain-figures"), {"stanzas", "every=20"})};
        QCOMPARE(table.text("keep 0.4", "Songs"), "1");
        QVERIFY(table.mean("keep 0.4", "Warping, transposed") >= 0.87);
    }

    void wrongCallsAndEmptyFoldersAreToldApart() {
        const Songs none;
        QCOMPARE(none.table("nonesuch").outcome.status, 2);
        QCOMPARE(none.table("double", {"keep=7"}).outcome.status, 2);
        VERIFY_CONTAINS(run(builtProgram("refrain-figures"), {"double"}).err, "needs a FOLDER");
        QCOMPARE(none.table("double").outcome.status, 1);
        none.add("ABC");
        VERIFY_CONTAINS(none.table("thumbnails").outcome.err, "repeats");
    }
};

QTEST_GUILESS_MAIN(FiguresTest)
#include "figures_test.moc"
