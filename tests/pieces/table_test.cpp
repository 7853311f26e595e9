#include <QTest>
#include <set>

#include <nlohmann/json.hpp>

#include "engine/analysis/report.h"
#include "engine/core/parallel.h"
#include "engine/methods/auto/auto_method.h"
#include "engine/pieces/piece_finder.h"
#include "engine/stages/stage_parameters.h"
#include "tests/support/chord_table.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::parameter;
using namespace refrain::test;
using namespace std::chrono_literals;

namespace {

constexpr Seconds kStep{kAlbumStepSeconds};

int songAt(TimeSpan span) { return static_cast<int>(span.centre() / kStep); }

std::set<int> songsOf(const Thumbnail& thumbnail) {
    std::set<int> songs;
    for (const Repetition& repetition : thumbnail.repetitions) {
        songs.insert(songAt(repetition.span));
    }
    return songs;
}

std::set<std::string> labelsIn(const MethodResult& result, int song) {
    std::set<std::string> labels;
    for (const Section& section : result.sections) {
        if (songAt(section.span) == song && section.label != "Z") {
            labels.insert(section.label);
        }
    }
    return labels;
}

}  // namespace

/// Albums of made-up songs, as chroma tables.
class TableTest : public QObject {
    Q_OBJECT

    Scratch scratch_;
    std::filesystem::path album_ = scratch_.write("album.csv", albumTable({1, 2, 3, 4}));

    static Analysis analysisOf(const Input& input, const Request& request = {}) {
        Pipeline pipeline(input);
        return analyze(pipeline, request, {});
    }

private slots:
    void anAlbumFallsIntoItsSongs() {
        const Analysis analysis = analysisOf({album_});
        const MethodResult& result = analysis.result;
        QCOMPARE(result.pieces.size(), 4U);
        for (int song = 0; song < 4; ++song) {
            VERIFY_NEAR(result.pieces[song].span.start.count(), song * kAlbumStepSeconds, 0.5);
            VERIFY_NEAR(result.pieces[song].span.end.count(), (song + 1) * kAlbumStepSeconds,
                        kAlbumGapSeconds);
            QVERIFY(!labelsIn(result, song).empty());
            for (const std::string& label : labelsIn(result, song)) {
                QVERIFY2(label.starts_with(std::to_string(song + 1)), label.c_str());
            }
        }
        QCOMPARE(analysis.axis, Pipeline({album_}).axis(analysis.plan.settings, {}));
        for (const auto& sections :
             {result.sections, result.levels.at(0).sections, result.levels.at(1).sections}) {
            QVERIFY(covers(sections, analysis.axis.extent));
        }
        QCOMPARE(result.thumbnails.size(), 3U);
        for (const Thumbnail& thumbnail : result.thumbnails) {
            QCOMPARE(songsOf(thumbnail), std::set{songAt(thumbnail.span)});
            VERIFY_NEAR(analysis.axis.spanOf(thumbnail.frames.value()).start.count(),
                        thumbnail.span.start.count(), 0.5);
        }
    }

    void eachPieceIsAnalysedAsIfAlone() {
        const MethodResult result = analysisOf({album_}).result;
        for (const Piece& piece : result.pieces) {
            const MethodResult alone = analysisOf({album_, {piece.span}}).result;
            QVERIFY(alone.pieces.empty());
            QCOMPARE(piece.thumbnails.size(), alone.thumbnails.size());
            VERIFY_NEAR(piece.thumbnails.at(0).span.start.count(), alone.thumbnails.at(0).span.start.count(),
                        0.2);
            VERIFY_NEAR(piece.thumbnails.at(0).fitness->value, alone.thumbnails.at(0).fitness->value, 0.01);
            VERIFY_NEAR(piece.song.value(), alone.song.value(), 0.05);
        }
    }

    void aSongThatReturnsKeepsItsLabelsAndCountsAsARepetition() {
        const MethodResult result =
            analysisOf({scratch_.write("reprise.csv", albumTable({1, 2, 3, 4, 1}))}).result;
        QCOMPARE(result.pieces.size(), 5U);
        QCOMPARE(labelsIn(result, 4), labelsIn(result, 0));
        QCOMPARE(songsOf(result.thumbnails.at(0)), (std::set{0, 4}));
        QCOMPARE(songsOf(result.thumbnails.at(1)).size(), 1U);
        QCOMPARE(songsOf(result.pieces[0].thumbnails.at(0)), std::set{0});
    }

    void aGeneralPauseDividesNothing() {
        const std::string table = albumTable({1, 1, 1});
        QVERIFY(analysisOf({scratch_.write("movement.csv", table)}).result.pieces.empty());
    }

    void onlyAutoDividesAndOnlyIfAllowed() {
        QVERIFY(analysisOf({album_}, {.settings = {{kPieces, "off"sv}}}).result.pieces.empty());
        QVERIFY(analysisOf({album_}, {.preset = "paper", .settings = {{kSearch, "fast"sv}}})
                    .result.pieces.empty());
        QCOMPARE(analysisOf({album_}, {.settings = {{kPieces, "on"sv}}}).result.pieces.size(), 4U);
    }

    void aLengthThatLeavesNoThumbnailIsNamed() {
        const MethodResult result = analysisOf({album_}, {.settings = {{kMinLength, 100}}}).result;
        QVERIFY(result.thumbnails.empty());
        VERIFY_CONTAINS(result.warnings.back(), "at least 100 s is heard again within its piece");
    }

    void aSegmentIsTheOnlyThumbnail_data() {
        QTest::addColumn<double>("start");
        QTest::newRow("within a piece") << 123.0;
        QTest::newRow("across a join") << 110.0;
    }
    void aSegmentIsTheOnlyThumbnail() {
        QFETCH(double, start);
        const TimeSpan passage{Seconds(start), Seconds(start + 20)};
        const MethodResult result = analysisOf({album_}, {.passage = passage}).result;
        QCOMPARE(result.thumbnails.size(), 1U);
        QCOMPARE(result.thumbnails[0].span, passage);
        QCOMPARE(result.sections, analysisOf({album_}).result.sections);
        VERIFY_CONTAINS(messageOf([&] {
                            return analysisOf({album_}, {.passage = TimeSpan{1h, 2h}});
                        }),
                        "lies outside");
    }

    void aRangeKeepsTheTimesOfTheRecording() {
        const MethodResult result = analysisOf({album_, {TimeSpan{kStep + 0.3s, 3 * kStep}}}).result;
        QCOMPARE(result.pieces.size(), 2U);
        VERIFY_NEAR(result.pieces[1].span.start.count(), 2 * kAlbumStepSeconds, 0.5);
        QVERIFY(covers(result.sections, {kStep + 0.3s, 3 * kStep}));
    }

    void theReportListsPiecesOnlyWhereThereAreSeveral() {
        const Analysis analysis = analysisOf({album_});
        const auto piece = nlohmann::json::parse(jsonReport(analysis)).at("pieces").at(1);
        QCOMPARE(piece.at("start").get<double>(), analysis.result.pieces[1].span.start.count());
        QVERIFY(piece.contains("end") && piece.contains("song") && !piece.at("thumbnails").empty());
        VERIFY_CONTAINS(textReport(analysis), "Pieces:\n   1  0:00.0");
        const Analysis song = analysisOf({scratch_.write("song.csv", albumTable({1}))});
        QVERIFY(!nlohmann::json::parse(jsonReport(song)).contains("pieces"));
    }

    void theResultDoesNotDependOnTheThreads() {
        const std::string expected = jsonReport(analysisOf({album_}));
        setThreadCount(1);
        const std::string alone = jsonReport(analysisOf({album_}));
        setThreadCount(0);
        QCOMPARE(alone, expected);
    }

    void piecesAreFoundBeforeTheEnd() {
        const auto chroma =
            Pipeline({scratch_.write("long.csv", albumTable({1, 2, 3, 4, 5, 6}))}).chroma({}, {});
        pieces::PieceFinder finder(0s, pieces::PieceChoice::Auto);
        const std::size_t early = finder.add({*chroma}, chroma->axis.frames).size();
        QVERIFY(early >= 3);
        QCOMPARE(early + finder.finish(chroma->axis.extent.end).size(), 6U);
    }
};

QTEST_APPLESS_MAIN(TableTest)
#include "table_test.moc"
