#include "engine/methods/auto/steps.h"

#include <QTest>
#include <numeric>
#include <random>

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
    Chromagram chroma{.values = Grid<float>(rows, 12), .silent = std::vector<bool>(rows)};
    for (Frame row = 0; row < rows; ++row) {
        for (int bin = 0; bin < 12; ++bin) {
            chroma.values(row, bin) =
                row < period ? static_cast<float>(1 + random() % 1000) : chroma.values(row - period, bin);
        }
    }
    return chroma;
}

Evidence evidenceOf(const Chromagram& chroma) {
    return automatic::evidenceOf(chroma, audibleFrames(chroma), {});
}

struct Opinion {
    int part;
    Merit role;
    float probability;
};

/// A song of equal sections, of each of which the models say one thing.
Song songWith(const std::vector<Opinion>& opinions) {
    const auto count = static_cast<int>(opinions.size());
    Song song{.merits = Grid<float>(count, static_cast<int>(Merit::Outro) + 1)};
    for (int index = 0; index < count; ++index) {
        const auto [part, role, probability] = opinions[index];
        song.layout.sections.push_back(Segment::ofLength(40 * index, 40));
        song.layout.parts.push_back(part);
        song.merits(index, static_cast<int>(role)) = probability;
        song.merits(index, static_cast<int>(Merit::ChorusF)) = song.merit(index, Merit::Chorus);
    }
    return song;
}

}  // namespace

class StepsTest : public QObject {
    Q_OBJECT

private slots:
    void networkRectifiesItsHiddenLayer() {
        // Two hidden units, x - y and y - x + 1, weighted 2 and 3, with a bias of 10.
        const std::vector<float> numbers = {2, 2, 1, 1, -1, -1, 1, 0, 1, 2, 3, 10};
        const Grid<float> answer = Network(numbers).logOdds(Grid<float>::fromRows({5, 1, 1, 5}, 2));
        QCOMPARE(answer, Grid<float>::fromRows({18, 25}, 1));
        VERIFY_CONTAINS(test::messageOf([&] { return Network(numbers).logOdds(Grid<float>(1, 3)); }),
                        "other inputs");
        VERIFY_CONTAINS(test::messageOf([&] { return Network(std::span(numbers).first(11)); }), "weights");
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
        QCOMPARE(partsOf(sections, same), (std::vector{0, 1, 0, 1}));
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

    void rolesFollowTheChorus() {
        using enum Merit;
        const Roles roles = rolesOf(songWith({{0, Intro, 0.9F},
                                              {1, Verse, 0.9F},
                                              {2, Chorus, 0.3F},
                                              {3, Bridge, 0.6F},
                                              {4, Bridge, 0.1F},
                                              {2, Chorus, 0.35F},
                                              {2, Outro, 0.8F}}));
        QCOMPARE(roles.chorus, 5);
        QCOMPARE(roles.confidence, 0.35F);
        QCOMPARE(roles.names, (std::vector<std::string_view>{"intro", "verse", "chorus", "bridge", "",
                                                             "chorus", "outro"}));
    }

    void noRolesWithoutGroundsForAChorus() {
        using enum Merit;
        const Song doubtful =
            songWith({{0, Intro, 0.9F}, {1, Chorus, 0.35F}, {2, Bridge, 0.9F}, {1, Chorus, 0.35F}});
        const Song heardOnce =
            songWith({{0, Verse, 0.9F}, {1, Chorus, 0.9F}, {0, Verse, 0.9F}, {3, Outro, 0.9F}});
        for (const Song* song : {&doubtful, &heardOnce}) {
            const Roles roles = rolesOf(*song);
            QVERIFY(!roles.chorus);
            QCOMPARE(roles.names, std::vector<std::string_view>(4));
        }
    }

    void anUnsureChorusWithoutAVerseNamesNoSection() {
        using enum Merit;
        const Roles unsure = rolesOf(songWith({{0, Intro, 0.9F}, {1, Chorus, 0.55F}, {1, Chorus, 0.5F}}));
        QCOMPARE(unsure.chorus, 1);
        QCOMPARE(unsure.names, std::vector<std::string_view>(3));
        const Roles sure = rolesOf(songWith({{0, Intro, 0.9F}, {1, Chorus, 0.8F}, {1, Chorus, 0.5F}}));
        QCOMPARE(sure.names, (std::vector<std::string_view>{"intro", "chorus", "chorus"}));
    }
};

QTEST_APPLESS_MAIN(StepsTest)
#include "steps_test.moc"
