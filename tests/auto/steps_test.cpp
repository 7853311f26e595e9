#include "engine/methods/auto/steps.h"

#include <QTest>
#include <numeric>
#include <random>

#include "engine/methods/auto/levels.h"
#include "engine/methods/auto/network.h"
#include "engine/methods/auto/roles.h"
#include "engine/methods/auto/song.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::automatic;

namespace {

/// Random chroma in which the first `period` chroma frames return for ever.
Chromagram loop(Frame rows, Frame period) {
    std::mt19937 random(1);
    Chromagram chroma{.axis = axisFromZero(rows, kChromaRate),
                      .values = Grid<float>(rows, 12),
                      .silent = std::vector<bool>(rows)};
    for (Frame row = 0; row < rows; ++row) {
        for (int bin = 0; bin < 12; ++bin) {
            chroma.values(row, bin) =
                row < period ? static_cast<float>(1 + random() % 1000) : chroma.values(row - period, bin);
        }
    }
    return chroma;
}

Evidence evidenceOf(const Chromagram& chroma) {
    return automatic::evidenceOf({chroma}, audibleFrames(chroma), {});
}

struct Opinion {
    int part;
    Merit role;
    float probability;
};

/// A song of equal sections, of each of which the models say one thing.
Song songWith(const std::vector<Opinion>& opinions, float isSong = 1) {
    const auto count = static_cast<int>(opinions.size());
    Song song{.repeats = true, .merits = Grid<float>(count, static_cast<int>(Merit::Outro) + 1)};
    for (int index = 0; index < count; ++index) {
        const auto [part, role, probability] = opinions[index];
        song.layout.sections.push_back(Segment::ofLength(40 * index, 40));
        song.layout.parts.push_back(part);
        song.merits(index, static_cast<int>(Merit::Song)) = isSong;
        song.merits(index, static_cast<int>(role)) = probability;
        song.merits(index, static_cast<int>(Merit::ChorusF)) = song.merit(index, Merit::Chorus);
    }
    return song;
}

/// Two units, x - y and y - x + 1. The first then gains the second unit of the row before, and the second the
/// mean of the first. They are weighted 2 and 3, with a bias of 10. Each row of weights has the scale 1.
const std::vector<std::string_view> kModel = {"input 2 place: x and y",
                                              "member",
                                              "layer 3 2",
                                              "10000000 1 -1",
                                              "10000000 -1 1",
                                              "10000000 0 1",
                                              "link 1 before",
                                              "link all",
                                              "layer 7 2",
                                              "1 0 0",
                                              "1 0 0",
                                              "1 0 0",
                                              "10000000 1 0",
                                              "10000000 0 1",
                                              "1 0 0",
                                              "1 0 0",
                                              "layer 3 1",
                                              "10000000 2",
                                              "10000000 3",
                                              "10000000 10"};

Inputs twoPlaces(std::string_view name, int step = 1) {
    Inputs rows;
    for (const auto& [x, y] : {std::pair(1, 5), std::pair(5, 1)}) {
        rows.under("place");
        rows.add(name, x, y);
        rows.endRow();
    }
    rows.linkNeighbours(step, 2);
    return rows;
}

}  // namespace

class StepsTest : public QObject {
    Q_OBJECT

private slots:
    void aNetworkHearsTheLinkedRows() {
        // The units begin as (0, 5) and (4, 0), and become (0, 7) and (9, 2).
        QCOMPARE(Network("test", kModel).logOdds(twoPlaces("x and y")), Grid<float>::fromRows({31, 34}, 1));
    }

    void aNetworkRefusesOtherInputs() {
        const Network network("test", kModel);
        VERIFY_CONTAINS(test::messageOf([&] { return network.logOdds(twoPlaces("y and x")); }),
                        "input \"place: x and y\"");
        VERIFY_CONTAINS(test::messageOf([&] { return network.logOdds(twoPlaces("x and y", 2)); }),
                        "link \"1 before\"");
    }

    void aModelWithALineMissingIsRefused() {
        for (std::ptrdiff_t missing = 0; missing < std::ssize(kModel); ++missing) {
            std::vector<std::string_view> lines = kModel;
            lines.erase(lines.begin() + missing);
            VERIFY_CONTAINS(test::messageOf([&] { return Network("test", lines); }), "The model \"test\"");
        }
    }

    void aBoundaryGoesToTheBeatNearItsBestPlace() {
        Curve scores(kPlaces);
        scores[kPlacementReach + 10] = 2;
        scores[kPlacementReach - 5] = 1;
        const std::vector<Seconds> beats = {Seconds(9.6), Seconds(10.8), Seconds(11.3)};
        const auto placed = [&](double latest, std::span<const Seconds> times) {
            return bestPlace(scores, Seconds(10), {Seconds(0), Seconds(latest)}, times).count();
        };
        QCOMPARE(placed(20, {}), 11);
        QCOMPARE(placed(20, beats), 10.8);
        QCOMPARE(placed(10.5, beats), 9.6);
    }

    void evidenceIgnoresLevelAndPower() {
        const Chromagram plain = loop(600, 200);
        Chromagram squared = plain;
        for (Frame row = 0; row < squared.values.rows(); ++row) {
            for (float& value : squared.values.row(row)) {
                value *= value * (row % 7 == 0 ? 1e-3F : 50.0F);
            }
        }
        const Evidence expected = evidenceOf(plain);
        const Evidence actual = evidenceOf(squared);
        QVERIFY(expected.repeats);
        VERIFY_NEAR(expected.harmony.paths(20, 60), 1, 0.2);
        for (std::size_t cell = 0; cell < expected.harmony.paths.cells().size(); ++cell) {
            VERIFY_NEAR(actual.harmony.paths.cells()[cell], expected.harmony.paths.cells()[cell], 0.02);
            VERIFY_NEAR(actual.detail.paths.cells()[cell], expected.detail.paths.cells()[cell], 0.02);
        }
    }

    void pathsAreFollowedAtAnotherTempo() {
        Grid<float> cells(100, 100);
        for (Frame step = 0; step < 40; ++step) {
            cells(step, 50 + step * 5 / 4) = 1;
        }
        QVERIFY(alongPaths(cells, Direction::Forward, 8)(0, 50) > 0.85F);
        QVERIFY(alongPaths(cells, Direction::Backward, 8)(0, 50) < 0.15F);
        QVERIFY(alongPaths(cells, Direction::Backward, 8)(36, 95) > 0.85F);
    }

    void candidatesJoinPeaksAndStopAtBreaks() {
        Curve logOdds(100, -10);
        logOdds[20] = logOdds[80] = 0;
        const std::vector<Segment> expected = {{0, 19}, {0, 49}, {20, 49}, {50, 79}, {50, 99}, {80, 99}};
        QCOMPARE(candidateSections(logOdds, std::array{50}), expected);
        QCOMPARE(candidateSections(Curve(1000, -10), {}), (std::vector<Segment>{{0, 999}}));
    }

    void tilingIsTheBestAndNotTheGreedy() {
        const std::vector<Segment> candidates = {{0, 9}, {0, 19}, {10, 19}, {10, 29}, {20, 29}};
        QCOMPARE(bestTiling(candidates, std::array{3.0F, 5.0F, 0.0F, 3.0F, 0.0F}), (std::vector{0, 3}));
        QCOMPARE(bestTiling(candidates, std::array{-3.0F, -1.0F, -1.0F, -1.0F, -1.0F}), (std::vector{1, 4}));
    }

    void oneLikenessDoesNotChainTwoParts() {
        const std::vector<Segment> sections = {{0, 9}, {10, 19}, {20, 29}, {30, 39}};
        const auto same =
            Grid<float>::fromRows({1, 0, 0.9F, 0, 0, 1, 0.6F, 0.8F, 0.9F, 0.6F, 1, 0, 0, 0.8F, 0, 1}, 4);
        QCOMPARE(partsOf(sections, same, 0.37F), (std::vector{0, 1, 0, 1}));
    }

    void largerPartsJoinWhatBelongsTogether_data() {
        QTest::addColumn<QString>("form");
        QTest::addColumn<QString>("parts");
        QTest::newRow("stanzas") << "ABCABCDABC"
                                 << "A+B+C A+B+C D A+B+C";
        QTest::newRow("long stanzas") << "ABCDABCD"
                                      << "A–D A–D";
        QTest::newRow("a song") << "ABBCBCDCC"
                                << "A B C B C D C";
        QTest::newRow("a sonata") << "AABC"
                                  << "A B+C";
        QTest::newRow("nothing repeats") << "ABC"
                                         << "A B C";
        QTest::newRow("a pause") << "AB.ABA.B"
                                 << "A B Z A B A Z B";
    }
    void largerPartsJoinWhatBelongsTogether() {
        QFETCH(QString, form);
        QFETCH(QString, parts);
        Outline outline;
        for (int index = 0; index < form.size(); ++index) {
            if (form[index] != '.') {
                outline.sections.push_back(
                    {.span = {Seconds(index), Seconds(index + 1)}, .part = form[index].unicode()});
            }
        }
        const std::vector<Layer> levels =
            levelsOf(outline, sectionsOf(outline, {Seconds(0), Seconds(form.size())}));
        QStringList names;
        for (const Section& part : levels.front().sections) {
            names << test::asQString(part.label);
        }
        QCOMPARE(names.join(' '), parts);
    }

    void restsStayAndPausesGo() {
        Chromagram chroma = loop(200, 200);
        for (const Segment silence : {Segment{0, 9}, {50, 59}, {100, 149}, {190, 199}}) {
            std::fill_n(chroma.silent.begin() + silence.first, silence.length(), true);
        }
        std::vector<Frame> expected(26);
        std::iota(expected.begin(), expected.begin() + 18, 2);
        std::iota(expected.begin() + 18, expected.end(), 30);
        QCOMPARE(audibleFrames(chroma), expected);
    }

    void aSoundAtTheVeryEndIsNoFrame() {
        Chromagram chroma = loop(101, 101);
        chroma.axis.extent.end = Seconds(10);
        std::fill_n(chroma.silent.begin() + 50, 50, true);
        QCOMPARE(audibleFrames(chroma).back(), 9);
    }

    void rolesFollowTheChorus() {
        using enum Merit;
        const Roles roles = rolesOf(songWith({{0, Intro, 0.9F},
                                              {1, Verse, 0.9F},
                                              {2, Chorus, 0.3F},
                                              {3, Bridge, 0.6F},
                                              {4, Bridge, 0.1F},
                                              {2, Chorus, 0.35F},
                                              {2, Outro, 0.8F}}),
                                    RoleChoice::Auto);
        QCOMPARE(roles.chorus, 5);
        QCOMPARE(roles.confidence, 0.35F);
        QCOMPARE(roles.names, (std::vector<std::string_view>{"intro", "verse", "chorus", "bridge", "",
                                                             "chorus", "outro"}));
    }

    void onlySongsGetRolesUnlessAsked() {
        using enum Merit;
        const auto dance = songWith({{0, Intro, 0.9F}, {1, Chorus, 0.8F}, {1, Chorus, 0.5F}}, 0.25F);
        const Roles unasked = rolesOf(dance, RoleChoice::Auto);
        QCOMPARE(unasked.song, 0.25F);
        QVERIFY(!unasked.chorus);
        QCOMPARE(unasked.names, std::vector<std::string_view>(3));
        QCOMPARE(rolesOf(dance, RoleChoice::On).names,
                 (std::vector<std::string_view>{"intro", "chorus", "chorus"}));
    }

    void noRolesWithoutGroundsForAChorus() {
        using enum Merit;
        const auto heardOnce =
            songWith({{0, Verse, 0.9F}, {1, Chorus, 0.9F}, {0, Verse, 0.9F}, {3, Outro, 0.9F}});
        const Roles roles = rolesOf(heardOnce, RoleChoice::Auto);
        QVERIFY(!roles.chorus);
        QCOMPARE(roles.names, std::vector<std::string_view>(4));
    }
};

QTEST_APPLESS_MAIN(StepsTest)
#include "steps_test.moc"
