#include <QTest>
#include <future>

#include "engine/refrain/refrain.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::test;

namespace {

template <class Call>
std::optional<Exception::Cause> causeOf(const Call& call) {
    try {
        static_cast<void>(call());
    } catch (const Exception& error) {
        return error.cause();
    }
    return {};
}

}  // namespace

/// What only a caller in C++ meets. The tests of the Python module cover the rest of the library.
class LibraryTest : public QObject {
    Q_OBJECT

    Scratch scratch_;
    std::filesystem::path song_ = scratch_.path("song.wav");

private slots:
    void initTestCase() { QCOMPARE(runCli({"demo", "--out", utf8Of(song_)}).status, 0); }

    void aReportHasTheFieldsOfItsJson() {
        const Report report = analyze(song_, {.flags = {{"top", 2}, {"roles", true}, {"min-length", 9.5}}});
        QCOMPARE(
            toJson(report),
            runCli({"analyze", utf8Of(song_), "--json", "--top=2", "--roles=on", "--min-length=9.5"}).out);
        QCOMPARE(report.method, "auto");
        QCOMPARE(report.frameRate, 2.0);
        QCOMPARE(report.thumbnails.size(), 2U);
        VERIFY_NEAR(report.thumbnails[0].start, 28.8, 0.1);
        VERIFY_NEAR(report.chorus.value().end, 48, 0.1);
        QCOMPARE(report.thumbnails[0].repetitions.size(), 4U);
        QVERIFY(report.thumbnails[0].repetitions[2].tempo.value() > 1.1);
        QCOMPARE(report.sections.at(2).role, "chorus");
        QCOMPARE(report.sections.at(2).label, report.thumbnails[0].label);
        QCOMPARE(report.sections.back().end, report.duration);
        QCOMPARE(report.levels.at(1).name, "Phrases");
        QVERIFY(report.song.value() > 0.5 && report.pieces.empty());

        const Layers reference = readAnnotation(scratch_.path("song.lab"));
        QVERIFY(compare(reference, Report(toJson(report))).at("Thumbnail F-measure") > 0.99);
    }

    void stagesFollowFromEachOtherInMemory() {
        const Matrix chroma = features(song_, {.flags = {{"stage", "chroma"}}});
        const Matrix matrix = ssm(Chroma{chroma.values, 10});
        const Matrix plot = scape(Ssm{matrix.values});
        QCOMPARE(plot.rows, 301);
        const OptimalFamily family = pathFamily({matrix.values}, 58, 95);
        QCOMPARE(family.paths.size(), 4U);
        VERIFY_NEAR(family.fitness, plot.values.at((95 - 58) * plot.columns + 58), 1e-5);
    }

    void eachFailureHasItsCause() {
        using enum Exception::Cause;
        const std::vector<float> ten(10, 1);
        QCOMPARE(causeOf([&] { return analyze(scratch_.path("none.wav")); }), BadInput);
        QCOMPARE(causeOf([&] { return analyze(Audio{ten, 8000, 0}); }), BadInput);
        QCOMPARE(causeOf([&] { return analyze(Audio{ten, 8000, 3}); }), BadInput);
        QCOMPARE(causeOf([&] { return analyze(Chroma{ten, 10}); }), BadInput);
        QCOMPARE(causeOf([&] { return analyze(Ssm{ten}); }), BadInput);
        QCOMPARE(causeOf([&] { return analyze(Ssm{}); }), BadInput);
        QCOMPARE(causeOf([&] { return compare(Report(), Report()); }), BadInput);
        const Layers misled{{{"", {{0, 1, "a"}}}}, {{0, 1}}};
        QCOMPARE(causeOf([&] { return compare(misled, misled); }), BadInput);
        QCOMPARE(causeOf([&] { return analyze(song_, {.preset = "none"}); }), WrongCall);
        QCOMPARE(causeOf([&] { return analyze(song_, {.flags = {{"out", "x"}}}); }), WrongCall);
        QCOMPARE(messageOf<Exception>([&] {
                     return analyze(song_, {.flags = {{"top", 0}}});
                 }),
                 R"(--top takes a whole number from 1 to 100, not "0".)");

        std::stop_source source;
        const auto stop = [&](std::string_view /*stage*/, double /*fraction*/) { source.request_stop(); };
        QCOMPARE(causeOf([&] { return analyze(song_, {.stop = source.get_token(), .progress = stop}); }),
                 Stopped);
    }

    void callsRunBesideEachOtherAndEachReportsInTurn() {
        const auto call = [this] {
            int reports = 0;
            const Report report = analyze(
                song_, {.flags = {{"threads", 3}}, .progress = [&](std::string_view, double) { ++reports; }});
            return reports > 0 ? toJson(report) : "no progress";
        };
        auto other = std::async(std::launch::async, call);
        const std::string json = call();
        QCOMPARE(other.get(), json);
        QCOMPARE(json, toJson(analyze(song_, {.flags = {{"threads", 1}}})));
    }
};

QTEST_GUILESS_MAIN(LibraryTest)
#include "library_test.moc"
