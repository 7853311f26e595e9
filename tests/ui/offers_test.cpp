// How often what is offered to repetitions is what the annotators of a collection wrote.

#include <QTest>
#include <set>

#include "engine/annotations/reading.h"
#include "engine/evaluation/labels.h"
#include "tests/ui/model_fixtures.h"
#include "ui/model/annotations/counterparts.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;
using namespace std::chrono_literals;
namespace fs = std::filesystem;

namespace {

struct OfferCounts {
    double repetitions = 0;
    double labels = 0;
    double trueLabels = 0;
    std::vector<Seconds> boundaryErrors;

    [[nodiscard]] double movesWithin(Seconds tolerance) const {
        return static_cast<double>(std::ranges::count_if(
                   boundaryErrors, [tolerance](Seconds error) { return error <= tolerance; })) /
               static_cast<double>(boundaryErrors.size());
    }
};

/// The first section of each part is edited: in a lane without labels, and in one where every other start is
/// a second and a half off.
void countOffers(const fs::path& chroma, const Layer& truth, OfferCounts& counts) {
    Pipeline pipeline({.file = chroma});
    const Analysis analysis = analyze(pipeline, {}, {});
    const Part part{pipeline, analysis.axis.extent, pipeline.chroma(analysis.plan.settings, {}),
                    pipeline.scape(analysis.plan.settings, {})};
    std::set<std::string> seen;
    for (int index = 0; index < std::ssize(truth.sections); ++index) {
        const std::string stem = stemOf(truth.sections[index].label);
        const auto isSame = [&stem](const Section& each) { return stemOf(each.label) == stem; };
        if (!isMusic(stem) || !seen.insert(stem).second) {
            continue;
        }
        Layer blank = truth;
        Layer rough = truth;
        std::map<Seconds, Seconds> trueStarts;
        for (int other = 0; other < std::ssize(truth.sections); ++other) {
            blank.sections[other].label = other == index ? "part" : "";
            if (other != index && isSame(truth.sections[other])) {
                Seconds& start = rough.sections[other].span.start;
                start += std::fmod(++counts.repetitions, 2) == 0 ? 1.5s : -1.5s;
                trueStarts[start] = truth.sections[other].span.start;
            }
        }
        for (const Section& label :
             labelsForRepetitions(blank, index, "", analysis.result.sections, &part, {})) {
            const std::optional<int> hit = sectionAt(truth, label.span.centre());
            ++counts.labels;
            counts.trueLabels += hit && isSame(truth.sections[*hit]) ? 1 : 0;
        }
        for (const auto& [from, to] : movesForRepetitions(rough, index, Edge::Start, 4s, part, {})) {
            counts.boundaryErrors.push_back(std::chrono::abs(to - trueStarts.at(from)));
        }
    }
}

}  // namespace

/// REFRAIN_OFFER_SONGS names a collection to go through whole, in place of every twelfth song of billboard.
class OffersTest : public QObject {
    Q_OBJECT

private slots:
    void offersAgreeWithAnnotators() {
        const std::string collection = qEnvironmentVariable("REFRAIN_OFFER_SONGS", "billboard").toStdString();
        SKIP_WITHOUT_DATA(collection);
        const std::set<fs::path> songs(fs::directory_iterator(dataPath(collection) / "chroma"), {});
        OfferCounts counts;
        for (int number = 0; const fs::path& song : songs) {
            if (qEnvironmentVariableIsSet("REFRAIN_OFFER_SONGS") || number++ % 12 == 0) {
                countOffers(song,
                            readAnnotation(dataPath(collection) / "reference" / song.stem().concat(".lab"))
                                .layers.at(0),
                            counts);
            }
        }
        const double moved = static_cast<double>(counts.boundaryErrors.size()) / counts.repetitions;
        qInfo(
            "Of %.0f repetitions. Labels: precision %.3f, recall %.3f. Boundaries: %.3f offered; %.3f within "
            "0.1 s, %.3f within 0.5 s",
            counts.repetitions, counts.trueLabels / counts.labels, counts.trueLabels / counts.repetitions,
            moved, counts.movesWithin(0.1s), counts.movesWithin(0.5s));
        QVERIFY(counts.trueLabels / counts.repetitions > 0.6);
        if (collection == "beatles") {
            QEXPECT_FAIL("", "On the Beatles, more than 30 % of the offered labels are wrong.", Continue);
        }
        QVERIFY(counts.trueLabels / counts.labels > 0.7);
        QVERIFY(moved > 0.6 && counts.movesWithin(0.5s) > 0.75);
    }
};

QTEST_GUILESS_MAIN(OffersTest)
#include "offers_test.moc"
