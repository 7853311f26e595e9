#include <QTest>

#include "engine/methods/chai/labelling.h"
#include "engine/methods/chai/thumbnails.h"
#include "engine/methods/form.h"
#include "tests/methods/known_forms.h"
#include "tests/support/chord_table.h"

using namespace refrain;
using namespace refrain::chai;
using namespace refrain::test;

namespace {

/// The lengths of the sections A and B in the paper's idealised examples.
constexpr Frame kT1 = 30;
constexpr Frame kT2 = 20;

Tuple tuple(Frame start, Frame end, Frame shift) { return {{start, end - 1}, shift}; }

/// Such as "A30 B20": each section's letter, in the order of first hearing, and length.
QString describe(const Structure& structure) {
    std::map<int, char> letters;
    QStringList parts;
    for (const Labelled& section : structure) {
        const char letter =
            letters.try_emplace(section.symbol, static_cast<char>('A' + letters.size())).first->second;
        parts << letter + QString::number(section.frames.length());
    }
    return parts.join(' ');
}

Structure structureOf(std::string_view symbols) {
    Structure structure;
    for (const char symbol : symbols) {
        const auto frame = static_cast<Frame>(structure.size());
        structure.push_back({{frame, frame}, symbol});
    }
    return structure;
}

/// Sections of 30 s.
std::vector<Section> sectionsOf(std::string_view letters) {
    std::vector<Section> form;
    for (const char letter : letters) {
        const Seconds start(30 * form.size());
        form.push_back({{start, start + Seconds(30)}, std::string(1, letter), {}});
    }
    return form;
}

TimeSpan span(double start, double end) { return {Seconds(start), Seconds(end)}; }

}  // namespace

class ChaiTest : public QObject {
    Q_OBJECT

private slots:
    void labelsTheFirstIdealisedExampleAlikeInBothOrders() {
        const std::vector tuples = {tuple(0, kT1, kT1), tuple(kT1, 2 * kT1 + kT2, kT1 + kT2),
                                    tuple(0, kT1, 2 * kT1 + kT2)};
        for (const TupleOrder order : {TupleOrder::Shift, TupleOrder::Length}) {
            QCOMPARE(describe(labelTuples(tuples, {0, 3 * kT1 + 2 * kT2 - 1}, 5, order)),
                     "A30 A30 B20 A30 B20");
        }
    }

    void labelsTheSecondIdealisedExampleByTheOrder() {
        const std::vector tuples = {tuple(2 * kT1 + kT2, 2 * kT1 + 2 * kT2, kT2),
                                    tuple(0, kT1 + kT2, kT1 + kT2), tuple(kT1, kT1 + kT2, kT1 + 2 * kT2)};
        const Segment whole{0, 2 * kT1 + 3 * kT2 - 1};
        QCOMPARE(describe(labelTuples(tuples, whole, 5, TupleOrder::Shift)), "A50 A50 A20");
        QCOMPARE(describe(labelTuples(tuples, whole, 5, TupleOrder::Length)), "A30 B20 A30 B20 B20");
    }

    void cutsASectionThatFollowsItself() {
        QCOMPARE(describe(labelTuples({tuple(0, 90, 30)}, {0, 119}, 5, TupleOrder::Shift)),
                 "A30 A30 A30 A30");
    }

    void dropsWhatAConflictLeavesTooShort() {
        const std::vector tuples = {tuple(0, 30, 40), tuple(0, 34, 80)};
        QCOMPARE(describe(labelTuples(tuples, {0, 119}, 5, TupleOrder::Shift)), "A30 A30 A30");
        QCOMPARE(describe(labelTuples(tuples, {0, 119}, 4, TupleOrder::Shift)), "A30 B4 A30 A30 B4");
    }

    void mergesRunsAcrossADropAndDiscardsStrays() {
        const std::vector<Match> matches = {{0, 400},   {50, 404},  {50, 900}, {150, 398},
                                            {200, 402}, {250, 401}, {700, 400}};
        const std::vector<Tuple> tuples = mergeMatches(matches, {.length = 200, .hop = 50});
        QCOMPARE(tuples.size(), 1U);
        QCOMPARE(tuples[0].shift, 401);
        QCOMPARE(tuples[0].source, (Segment{25, 424}));
    }

    void matchesASlowerRestatement() {
        // Forty rising pitches, a falling scale, and the forty again with every fifth held twice as long.
        std::vector<float> pitches(100);
        for (int note = 0; note < 100; ++note) {
            pitches[note] = static_cast<float>(note < 40 ? 5 * note : -5 * note);
        }
        for (int note = 0; note < 40; ++note) {
            pitches.insert(pitches.end(), note % 5 == 4 ? 2 : 1, pitches[note]);
        }
        const Sequence sequence{.values = Grid<float>::fromRows(pitches, 1),
                                .silent = std::vector<bool>(pitches.size())};
        const MatchingParameters parameters{
            .length = 20, .hop = 20, .gapCost = 0.5, .repetitions = 2, .leastDepth = 0.25};
        const std::vector<Match> matches = detectRepetitions(
            matchSegments(sequence, {0, sequence.values.rows() - 1}, parameters, {}), parameters);
        QCOMPARE(matches.size(), 2U);
        QCOMPARE(std::pair(matches[0].start, matches[0].shift), std::pair(0, 100));
        QCOMPARE(std::pair(matches[1].start, matches[1].shift), std::pair(20, 104));
    }

    void rollsYesterdayUpTheNaturalWay() {
        const std::vector<Structure> levels = rollUp(structureOf("AACDCEACDCEA"));
        QCOMPARE(levels.size(), 2U);
        QCOMPARE(describe(levels[0]), "A1 A1 B4 A1 B4 A1");
        QCOMPARE(describe(levels[1]), "A1 B5 B5 A1");
        QVERIFY(rollUp(structureOf("ABCA")).empty());
    }

    void drillsDownToThePhrasesOfASection() {
        const Scratch scratch;
        const MethodResult result = resultOf(writeTable(scratch, "aabcdefghaabcd", 5), "chai");
        QCOMPARE(lettersOf(result.sections, Seconds(5)), "AZA");
        QCOMPARE(result.levels.back().name, "Drill-down");
        QCOMPARE(lettersOf(result.levels.back().sections, Seconds(3)), "A.AA.AA.ZZA.AA.AA.Z");
    }

    void startBeginsTheMostRepeatedSection() {
        const auto thumbnails = thumbnailsOf(sectionsOf("ZABBAZB"), Strategy::Start, Seconds(20));
        QCOMPARE(thumbnails.size(), 2U);
        QCOMPARE(thumbnails[0].span, span(60, 80));
        QCOMPARE(thumbnails[0].repetitions.size(), 3U);
        QCOMPARE(thumbnails[1].span, span(30, 50));
    }

    void transitionStraddlesTwoParts() {
        const auto thumbnails = thumbnailsOf(sectionsOf("AABABA"), Strategy::Transition, Seconds(20));
        QCOMPARE(thumbnails.size(), 1U);
        QCOMPARE(thumbnails[0].span, span(50, 70));
        QCOMPARE(thumbnails[0].repetitions.back().span, span(110, 130));
        QVERIFY(thumbnailsOf(sectionsOf("AAZA"), Strategy::Transition, Seconds(20)).empty());
    }

    void hybridJoinsTwoBeginnings() {
        const auto thumbnails = thumbnailsOf(sectionsOf("AABABA"), Strategy::Hybrid, Seconds(20));
        QCOMPARE(thumbnails.size(), 1U);
        QCOMPARE(thumbnails[0].parts, (std::vector{span(0, 10), span(60, 70)}));
    }

    void aStrategyThatLacksASecondPartSaysSo() {
        const Scratch scratch;
        const MethodResult result = resultOf(writeTable(scratch, "AAA", 24), "chai", "chai-strategy=hybrid");
        QCOMPARE(result.thumbnails.size(), 1U);
        QVERIFY(result.thumbnails[0].parts.empty());
        VERIFY_CONTAINS(result.warnings.at(0), "two repeated parts");
    }

    void theCostOfASegmentFallsAtItsRepetitions() {
        const Scratch scratch;
        const MethodResult result = resultOf(writeTable(scratch, "ABACA", 20), "chai");
        const TimeCurve& first = result.pictures.at(0).curves.at(0);
        QCOMPARE(first.about->start, Seconds(0));
        const auto costAt = [&first](Seconds time) {
            return first.values.at(static_cast<std::size_t>((time - first.x.start) / first.x.length() *
                                                            static_cast<double>(first.values.size())));
        };
        std::vector<Seconds> marks = first.marks;
        std::ranges::sort(marks);
        QCOMPARE(marks.size(), 2U);
        for (const auto& [mark, start] : {std::pair(marks[0], 40), {marks[1], 80}}) {
            VERIFY_NEAR(mark.count(), start + first.about->length().count(), 0.1);
            VERIFY_NEAR(costAt(mark), 0, 1e-4);
        }
        QVERIFY(costAt(Seconds(32)) > 0.6);
    }

    void theFloorOnTheDepthIsBlamedAndNotTheMusic() {
        SKIP_WITHOUT_DATA("audio/sugar-plum-fairy.ogg", "audio/vibe-ace.ogg");
        const std::filesystem::path faint = dataPath("audio/sugar-plum-fairy.ogg");
        const QString warning =
            asQString(withFlags(resultOf(faint, "chai", "chai-feature=pitch").warnings.at(0)));
        VERIFY_CONTAINS(
            warning, "finds nothing: Refrain's floor on the depth of a match, --chai-min-pitch-depth 0.25,");
        const QString advised = warning.section("With --", 1)
                                    .section(" it finds", 0, 0)
                                    .replace(" and --", ",")
                                    .replace(' ', '=')
                                    .replace(',', ' ');
        QVERIFY(!resultOf(faint, "chai", "chai-feature=pitch " + advised).thumbnails.empty());

        const std::filesystem::path mix = dataPath("audio/vibe-ace.ogg");
        VERIFY_CONTAINS(withFlags(resultOf(mix, "chai", "chai-feature=pitch").warnings.at(0)),
                        "try --chai-feature chroma");
        QVERIFY(!resultOf(mix, "chai").thumbnails.empty());
    }

    void aFloorThatTheUserHasRaisedIsBlamedToo() {
        const Scratch scratch;  // An exact copy lies deeper than any floor.
        QVERIFY(!resultOf(scratch.write("piece.csv", chordTable("ABA")), "chai", "chai-min-depth=0.7")
                     .thumbnails.empty());
        SKIP_WITHOUT_DATA("audio/sugar-plum-fairy.ogg");
        const MethodResult result =
            resultOf(dataPath("audio/sugar-plum-fairy.ogg"), "chai", "chai-min-depth=0.7");
        QVERIFY(result.thumbnails.empty());
        VERIFY_CONTAINS(withFlags(result.warnings.back()), "--chai-min-depth 0.7, rules out");
    }
};

QTEST_APPLESS_MAIN(ChaiTest)
#include "chai_test.moc"
