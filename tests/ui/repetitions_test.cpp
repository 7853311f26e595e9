#include <QSignalSpy>
#include <QTreeWidget>

#include "engine/evaluation/families.h"
#include "tests/ui/window_fixture.h"
#include "ui/model/document/repetition_text.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;
using namespace std::chrono_literals;

/// What the window claims about repetitions and roles.
class RepetitionsTest : public WindowFixture {
    Q_OBJECT

private slots:
    void aFaintRepetitionIsDoubtfulAndHasNoTempo() {
        // The first 20 s return clearly at 0:30, and faintly and faster at 1:00.
        SimilarityMatrix matrix(200, 200, -2);
        for (Frame frame = 0; frame < 40; ++frame) {
            matrix(frame, frame) = matrix(60 + frame, frame) = 1;
            matrix(120 + frame * 2 / 3, frame) = 0.1F;
        }
        const Similarity similarity = finishedSimilarity(matrix, 2);
        const Passage passage = passageOf({0s, 20s}, similarity, optimalPathFamily(matrix, {0, 39}));
        QCOMPARE(passage.repetitions.size(), 3U);
        QVERIFY(!isDoubtful(passage.repetitions[1]));
        QCOMPARE(passage.repetitions[1].tempo, 1);
        QVERIFY(isDoubtful(passage.repetitions[2]));
        QVERIFY(!passage.repetitions[2].tempo);
        QCOMPARE(countText(passage), "Heard 2 times, perhaps 3 times");
        QCOMPARE(captionsOf(passage.repetitions[2]), (QStringList{"doubtful", "?"}));
    }

    void aRepetitionWithoutAPathIsDoubtful() {
        SimilarityMatrix matrix(200, 200, -2);
        for (Frame frame = 0; frame < 200; ++frame) {
            matrix(frame, frame) = 1;
        }
        const Passage passage =
            passageOf({0s, 20s}, finishedSimilarity(matrix, 2), optimalPathFamily(matrix, {0, 39}),
                      {{.span = {0s, 20s}}, {.span = {50s, 70s}}});
        QVERIFY(!isDoubtful(passage.repetitions.at(0)));
        QVERIFY(isDoubtful(passage.repetitions.at(1)));
    }

    void everyMethodsRepetitionsShowHowSureTheyAre() {
        QVERIFY(user->openForm("ABCADBEA"));
        const auto& list = user->find<QTreeWidget>("repetitions");
        for (const char* method : {"method-auto", "method-fitness", "method-chai"}) {
            user->trigger(method);
            QVERIFY(user->settle());
            const Passage& passage = workspace().selection.passage().value();
            QVERIFY(passage.repetitions.size() > 1);
            for (int row = 0; row < list.topLevelItemCount(); ++row) {
                QCOMPARE(list.topLevelItem(row)->text(3).endsWith('%'), row != passage.ownRepetition());
                QCOMPARE(list.topLevelItem(row)->font(0).italic(), isDoubtful(passage.repetitions[row]));
            }
        }
    }

    void onlyTheSelectionIsCalledSoAndJKeepsTheMoment() {
        QVERIFY(user->openForm("AABAABAAAC"));
        const auto& list = user->find<QTreeWidget>("repetitions");
        Playback& playback = workspace().playback;
        int withoutOwnRow = 0;
        for (Seconds start = 0s; start < 150s; start += 13s) {
            for (const Seconds length : {7s, 24s, 33s, 50s}) {
                const TimeSpan span{start, start + length};
                workspace().selection.select(span);
                QVERIFY(user->settle());
                const auto own = list.findItems("selection", Qt::MatchExactly, 1);
                QVERIFY(own.isEmpty() || (own.size() == 1 && own.front()->text(0) == spanText(span)));
                withoutOwnRow += own.isEmpty() ? 1 : 0;
                playback.seek(span.centre());
                user->press("J");
                const TimeSpan next = workspace()
                                          .selection.passage()
                                          ->repetitions.at(workspace().selection.repetition().value())
                                          .span;
                VERIFY_NEAR((playback.position() - next.start) / next.length(), 0.5, 0.3);
            }
        }
        QVERIFY(withoutOwnRow > 0);
    }

    void withoutRolesTheChorusKeyGivesTheThumbnail() {
        QVERIFY(user->openForm("ABABCB"));
        const auto choruses = [this] { return chorusesOf(workspace().document.analysis()->result.sections); };
        user->trigger("roles-on");
        QVERIFY(user->settle());
        QVERIFY(!choruses().empty());

        user->trigger("roles-off");
        QVERIFY(user->settle());
        QVERIFY(choruses().empty());
        workspace().selection.select({5s, 12s});
        const QSignalSpy said(&workspace().notices, &Notices::confirmed);
        user->press("C");
        QCOMPARE(workspace().selection.thumbnail(), 0);
        QCOMPARE(said.size(), 1);
        VERIFY_CONTAINS(said.front().front().toString(), "No chorus");
    }
};

QTEST_MAIN(RepetitionsTest)
#include "repetitions_test.moc"
