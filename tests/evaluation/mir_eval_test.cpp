#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>
#include <random>

#include "engine/evaluation/hierarchy.h"
#include "engine/evaluation/scores.h"
#include "tests/support/fixtures.h"

using namespace refrain;

namespace {

/// One to three levels of about 25 s, with slivers, gaps, overlaps and boundaries on the grid of the samples.
Levels randomForm(std::mt19937& random) {
    const std::array labels{"A", "a", "B", "b'", "None", "silence"};
    const std::array<double, 10> gaps{0, 0, 0, 0, 0, 0, 0, 0.001, -0.5, 0.6};
    const double end = 20 + random() % 10'000 / 1000.0;
    Levels levels(1 + random() % 3);
    for (unsigned longest = 14'000; std::vector<Section> & sections : levels) {
        for (double start = random() % 4 == 0 ? 0.7 : 0; start < end;) {
            const unsigned kind = random() % 10;
            const double length = kind == 0 ? 0.0004 : (1500 + random() % longest) / 1000.0;
            const double stop =
                std::min(end, kind < 4 && kind > 0 ? std::round(10 * (start + length)) / 10 : start + length);
            sections.push_back({{Seconds(start), Seconds(stop)}, labels.at(random() % labels.size())});
            start = stop + (stop + 1 > end ? 0 : gaps.at(kind));
        }
        longest /= 2;
    }
    return levels;
}

QJsonArray jsonOf(const Levels& levels) {
    QJsonArray form;
    for (const std::vector<Section>& sections : levels) {
        QJsonArray rows;
        for (const auto& [span, label, role, comment] : sections) {
            rows.append(QJsonArray{span.start.count(), span.end.count(), QString::fromStdString(label)});
        }
        form.append(rows);
    }
    return form;
}

}  // namespace

class MirEvalTest : public QObject {
    Q_OBJECT

private slots:
    void exactLabelsGiveItsValues() {
        std::mt19937 random(1);
        std::vector<std::pair<Levels, Levels>> pairs(20);
        QJsonArray listed;
        for (auto& [reference, estimate] : pairs) {
            reference = randomForm(random);
            estimate = randomForm(random);
            listed.append(QJsonArray{jsonOf(reference), jsonOf(estimate)});
        }
        const test::Scratch scratch;
        const test::Outcome python =
            test::run("/usr/bin/python3",
                      {test::sourcePath("tests/evaluation/mir_eval_scores.py").string(),
                       scratch.write("pairs.json", QJsonDocument(listed).toJson().toStdString()).string()});
        if (python.err.find("No module named") != std::string::npos ||
            !std::filesystem::exists("/usr/bin/python3")) {
            QSKIP("The system's Python has no mir_eval.");
        }
        QVERIFY2(python.status == 0, python.err.c_str());
        const QJsonArray theirs = QJsonDocument::fromJson(python.out.c_str()).array();
        QCOMPARE(theirs.size(), std::ssize(pairs));
        for (qsizetype index = 0; const auto& [reference, estimate] : pairs) {
            const Scores ours = compare(reference[0], {.form = estimate[0], .levels = estimate},
                                        LabelMatch::Exact, reference);
            const QJsonObject expected = theirs[index++].toObject();
            QVERIFY(expected.size() >= 28);
            for (const QString& name : expected.keys()) {
                const double value = valueOf(ours, name.toStdString()).value_or(-9);
                // Where one form has a single part, mir_eval divides its rounding error by 1e-10.
                const double tolerance = name == "Normalized Mutual Information" && value == 0 ? 1e-4 : 1e-9;
                QVERIFY2(std::abs(value - expected[name].toDouble()) < tolerance,
                         qPrintable(QString("%1 of pair %2: %3, not %4")
                                        .arg(name)
                                        .arg(index)
                                        .arg(value)
                                        .arg(expected[name].toDouble())));
            }
        }
    }

    void levelsBeyondTheLimitsAreNotScored() {
        const std::vector<Section> one{{{Seconds(0), Seconds(9)}, "A"}};
        QVERIFY(hierarchyScores(Levels(kMostScoredLevels, one), {one}, LabelMatch::Stem));
        QVERIFY(!hierarchyScores(Levels(kMostScoredLevels + 1, one), {one}, LabelMatch::Stem));
        QVERIFY(!hierarchyScores({one}, {std::vector(kMostScoredSections + 1, one[0])}, LabelMatch::Stem));
    }
};

QTEST_GUILESS_MAIN(MirEvalTest)
#include "mir_eval_test.moc"
