#include <QTest>
#include <random>

#include "engine/fitness/path_family.h"
#include "engine/stages/stage_parameters.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::parameter;
using namespace refrain::test;

namespace {

SmoothedChroma featuresFrom(std::vector<float> cells, int bins = 12) {
    auto values = Grid<float>::fromRows(std::move(cells), bins);
    const Frame frames = values.rows();
    return {{{Seconds(0), Seconds(frames)}, 1, frames}, std::move(values), std::vector<bool>(frames)};
}

/// Peaky frames of unit length.
SmoothedChroma randomFeatures(Frame frames, int bins = 12) {
    std::mt19937 random(frames);
    std::vector<float> cells(static_cast<std::size_t>(frames) * bins);
    std::ranges::generate(cells,
                          [&] { return std::pow(static_cast<float>(1 + random() % 100) / 100, 6.0F); });
    SmoothedChroma features = featuresFrom(std::move(cells), bins);
    for (Frame frame = 0; frame < frames; ++frame) {
        const auto row = features.values.row(frame);
        const float length = std::sqrt(std::inner_product(row.begin(), row.end(), row.begin(), 0.0F));
        std::ranges::for_each(row, [&](float& value) { value /= length; });
    }
    return features;
}

/// The mean similarity along the diagonal from a cell in `direction`, from the definition.
double diagonalMean(const Grid<float>& frames, Cell cell, int direction, int length, int shift) {
    double sum = 0;
    for (int i = 0; i < length; ++i, cell = {cell.row + direction, cell.column + direction}) {
        const bool inside =
            std::min(cell.row, cell.column) >= 0 && std::max(cell.row, cell.column) < frames.rows();
        for (int bin = 0; inside && bin < frames.columns(); ++bin) {
            sum += frames(cell.row, (bin + shift) % frames.columns()) * frames(cell.column, bin);
        }
    }
    return sum / length;
}

ThresholdParameters atLeast(double level) {
    return thresholdParameters({{kThreshold, "absolute"sv}, {kMinSimilarity, level}});
}

}  // namespace

class SimilarityTest : public QObject {
    Q_OBJECT

private slots:
    void smoothingAndShiftsFollowTheDefinition_data() {
        QTest::addColumn<int>("frames");
        QTest::addColumn<int>("bins");
        QTest::addColumn<int>("length");
        QTest::newRow("one frame") << 1 << 12 << 12;
        QTest::newRow("shorter than the smoothing") << 7 << 12 << 40;
        QTest::newRow("several blocks") << 171 << 12 << 5;
        QTest::newRow("no smoothing") << 30 << 12 << 1;
        QTest::newRow("36 bins") << 33 << 36 << 3;
    }

    void smoothingAndShiftsFollowTheDefinition() {
        QFETCH(int, frames);
        QFETCH(int, bins);
        QFETCH(int, length);
        const SmoothedChroma features = randomFeatures(frames, bins);
        const Similarity similarity =
            enhancedSimilarity(features, enhancementParameters({{kPathSmoothing, length}, {kTempi, 1}}), {});
        for (int index = 0; index < frames * frames; ++index) {
            const Cell cell{index / frames, index % frames};
            const auto smoothed = [&](int shift) {
                return std::max(diagonalMean(features.values, cell, 1, length, shift),
                                diagonalMean(features.values, cell, -1, length, shift));
            };
            double best = 0;
            for (int shift = 0; shift < bins; ++shift) {
                best = std::max(best, smoothed(shift));
            }
            VERIFY_NEAR(similarity.matrix(cell.row, cell.column), best, 1e-5);
            VERIFY_NEAR(smoothed(similarity.shifts(cell.row, cell.column)), best, 1e-5);
        }
    }

    void aFasterAndHigherRepeatIsFoundAsSuch() {
        // 120 frames that change every third, then the same in 80 frames and two semitones up.
        const SmoothedChroma chords = randomFeatures(40);
        std::vector<float> cells;
        for (Frame frame = 0; frame < 200; ++frame) {
            const bool repeat = frame >= 120;
            const auto chord = chords.values.row(repeat ? (frame - 120) / 2 : frame / 3);
            std::rotate_copy(chord.begin(), chord.end() - (repeat ? 2 : 0), chord.end(),
                             std::back_inserter(cells));
        }
        const SmoothedChroma features = featuresFrom(cells);
        const auto pathsWith = [&](const Settings& settings) {
            const Similarity ssm = thresholded(
                enhancedSimilarity(features, enhancementParameters(settings), {}), atLeast(0.75), {});
            return std::pair(optimalPathFamily(ssm.matrix, {0, 119}).paths, ssm);
        };
        const auto [paths, ssm] = pathsWith({});
        QCOMPARE(paths.size(), 2U);
        VERIFY_NEAR(paths[1].induced().length(), 80, 2);
        QCOMPARE(semitonesAlong(ssm, paths[1]), 2.0);
        QCOMPARE(semitonesAlong(ssm, optimalPathFamily(ssm.matrix, {120, 199}).paths.front()), -2.0);
        QCOMPARE(pathsWith({{kTranspose, false}}).first.size(), 1U);
        QCOMPARE(pathsWith({{kTempi, 1}}).first.size(), 1U);
    }

    void aRelativeThresholdKeepsItsShareOfTheAudibleCells() {
        Similarity similarity = finishedSimilarity(SimilarityMatrix(11, 11, 1), 1);
        similarity.silent[10] = true;
        for (int index = 0; index < 100; ++index) {
            similarity.matrix(index / 10, index % 10) = static_cast<float>(index + 1) / 128;
        }
        const SimilarityMatrix kept =
            thresholded(similarity, thresholdParameters({{kKeep, 0.2}, {kPenalty, -3}}), {}).matrix;
        QCOMPARE(kept(7, 9), -3.0F);
        QCOMPARE(kept(8, 0), 0.0F);
        VERIFY_NEAR(kept(9, 8), 18.0 / 19, 1e-6);
        QCOMPARE(kept(0, 0), 1.0F);
        QCOMPARE(kept(10, 10), 1.0F);
        QCOMPARE(kept(10, 3), -3.0F);
        QCOMPARE(kept(3, 10), -3.0F);
    }

    void exactCopiesScoreOneAndNothingKeptIsAllPenalty() {
        Similarity similarity = finishedSimilarity(SimilarityMatrix(4, 4, 0.95F), 1);
        QCOMPARE(thresholded(similarity, thresholdParameters({}), {}).matrix(0, 1), 1.0F);
        QCOMPARE(thresholded(similarity, atLeast(0.96), {}).matrix(0, 1), -2.0F);
        similarity.silent.assign(4, true);
        QCOMPARE(thresholded(similarity, thresholdParameters({}), {}).matrix(0, 1), -2.0F);
    }

    void timbreTellsSoundsApartAndLeavesSilenceOut() {
        // Ten seconds of one sound, ten of another, ten of the first, and ten of silence.
        FeatureSeries mfcc{axisFromZero(400, 10), {400, 12}};
        SmoothedChroma frames{axisFromZero(40, 1), {40, 12}, std::vector<bool>(40)};
        for (Frame row = 0; row < 300; ++row) {
            mfcc.values(row, 0) = row / 100 == 1 ? 80 : 90;
            mfcc.values(row, 5) = row / 100 == 1 ? 0.2F : 0.1F;
        }
        std::fill(frames.silent.begin() + 29, frames.silent.end(), true);
        const SimilarityMatrix timbre = timbreSimilarity(mfcc, frames, 5, {}).matrix;
        VERIFY_NEAR(timbre(25, 5), 1, 1e-6);
        VERIFY_NEAR(timbre(15, 5), 0, 1e-6);
        QCOMPARE(timbre(35, 36), 0.0F);
        QCOMPARE(timbre(35, 35), 1.0F);
    }

    void noveltyPeaksBetweenBlocksAndNotAtTheEnds() {
        SimilarityMatrix blocks(100, 100);
        for (Frame row = 0; row < 100; ++row) {
            std::ranges::fill(row < 40 ? blocks.row(row).first(40) : blocks.row(row).subspan(40), 1.0F);
        }
        const std::vector<float> novelty = noveltyOf(finishedSimilarity(blocks, 2), {});
        QCOMPARE(std::ranges::max_element(novelty) - novelty.begin(), 40);
        VERIFY_NEAR(novelty[40], 1, 1e-5);
        for (const Frame frame : {0, 1, 19, 61, 99}) {
            VERIFY_NEAR(novelty[frame], 0, 1e-5);
        }
    }
};

QTEST_GUILESS_MAIN(SimilarityTest)
#include "similarity_test.moc"
