#include <QTest>
#include <numeric>

#include "engine/features/chroma_table.h"
#include "engine/features/kinds.h"
#include "engine/features/matrix_file.h"
#include "engine/stages/pipeline.h"
#include "engine/stages/stage_parameters.h"
#include "tests/audio/signals.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::test;

namespace {

Chromagram chromagramOfSamples(const std::vector<float>& samples, const Settings& settings = {}) {
    return *Pipeline(SampleBuffer{{kChromaSampleRate, 1}, samples}, "samples").chroma(settings, {});
}

Chromagram chromagramOfRows(const std::vector<float>& cells, double rate = kChromaRate) {
    return *Pipeline(ChromaBuffer{Grid<float>::fromRows(cells, 12), rate}, "chroma").chroma({}, {});
}

std::string numpyBytes(const std::string& dictionary, std::string_view values) {
    return std::string("\x93NUMPY\x01\x00", 8) + static_cast<char>(dictionary.size()) + '\0' + dictionary +
           std::string(values);
}

std::string numpyBytes(const char* type, const char* shape, std::string_view values,
                       const char* fortran = "False") {
    return numpyBytes(std::string("{'descr': '") + type + "', 'fortran_order': " + fortran +
                          ", 'shape': " + shape + ", }\n",
                      values);
}

}  // namespace

class ChromaTest : public QObject {
    Q_OBJECT

private slots:
    void framesAreCentredHoweverTheSamplesArrive() {
        for (const StftParameters parameters :
             {StftParameters{8, 4}, StftParameters{4, 8}, StftParameters{8, 4, 32}}) {
            for (const std::size_t block : {1U, 3U, 100U}) {
                std::vector<float> click(33);
                click[16] = 1;
                std::vector<float> heights;
                Stft stft(parameters, [&](std::span<const float> power) { heights.push_back(power.back()); });
                for (std::size_t at = 0; at < click.size(); at += block) {
                    stft.push(std::span(click).subspan(at, std::min(block, click.size() - at)));
                }
                stft.finish();
                QCOMPARE(std::ssize(heights), 1 + 33 / parameters.hop);
                VERIFY_NEAR(heights[16 / parameters.hop], 1, 1e-6);
                VERIFY_NEAR(std::accumulate(heights.begin(), heights.end(), 0.0), 1, 1e-6);
            }
        }
    }

    void aDetunedNoteFallsIntoItsPitchClass_data() {
        QTest::addColumn<bool>("gaussian");
        QTest::addColumn<double>("cents");
        for (const double cents : {0.0, 45.0, -30.0}) {
            QTest::addRow("bands %+g", cents) << false << cents;
            QTest::addRow("gaussian %+g", cents) << true << cents;
        }
    }

    void aDetunedNoteFallsIntoItsPitchClass() {
        QFETCH(bool, gaussian);
        QFETCH(double, cents);
        const Chromagram chroma =
            chromagramOfSamples(sine(880 * std::exp2(cents / 1200), 2, kChromaSampleRate),
                                {{parameter::kChroma, std::string_view(gaussian ? "stft" : "pitch")}});
        VERIFY_NEAR(chroma.tuningCents, cents, 1);
        const auto frame = chroma.values.row(10);
        QVERIFY(frame[9] > (gaussian ? 0.7 : 0.98) * std::accumulate(frame.begin(), frame.end(), 0.0));
        VERIFY_NEAR(frame[8] / frame[9], frame[10] / frame[9], 0.02);
    }

    void noiseHasNoTuning() { QCOMPARE(chromagramOfSamples(noise(200'000)).tuningCents, 0.0); }

    void silenceIsJudgedAgainstTheRecording() {
        for (const float level : {1.0F, 1e-4F}) {
            std::vector<float> samples = sine(440, 9, kChromaSampleRate);
            for (std::size_t i = 0; i < samples.size(); ++i) {
                samples[i] *= level * std::array{1.0F, 1e-2F, 1e-4F}.at(3 * i / samples.size());
            }
            const SmoothedChroma features = featuresOf(chromagramOfSamples(samples), featureParameters({}));
            QVERIFY(!features.silent[3] && !features.silent[9] && features.silent[15]);
            VERIFY_NEAR(features.values(9, 9), 1, 1e-6);
            QCOMPARE(features.values(15, 9), 0.0F);
        }
    }

    void censCountsTheThresholdsThatEachShareReaches() {
        const SmoothedChroma features =
            featuresOf(chromagramOfRows({45, 25, 15, 7, 4, 4, 0, 0, 0, 0, 0, 0}), featureParameters({}));
        for (int bin = 0; bin < 6; ++bin) {
            VERIFY_NEAR(features.values(0, bin), std::max(4 - bin, 0) / std::sqrt(30.0), 1e-6);
        }
    }

    void aTableAtAnyRateIsAveragedToTenHertz() {
        std::vector<float> cells(10 * 12);
        for (int row = 0; row < 10; ++row) {
            cells[12 * row] = static_cast<float>(row);
        }
        const Chromagram faster = chromagramOfRows(cells, 25);
        QCOMPARE(faster.axis.frames, 4);
        VERIFY_NEAR(faster.values(0, 0), (0 + 1 + 0.5 * 2) / 2.5, 1e-6);
        const Chromagram slower = chromagramOfRows(cells, 2);
        QCOMPARE(slower.axis.frames, 50);
        QCOMPARE(slower.values(14, 0), 2.0F);
        QCOMPARE(slower.values(15, 0), 3.0F);
    }

    void matricesReadBackInEveryLayout() {
        const Scratch scratch;
        const auto expected = Grid<float>::fromRows({1, -2, 3, 4}, 2);
        writeMatrix(scratch.path("own.npy"), expected);
        QCOMPARE(readSquareMatrix(scratch.path("own.npy")), expected);
        QCOMPARE(
            readSquareMatrix(scratch.write("f.npy", numpyBytes("|i1", "(2, 2)", "\x01\x03\xFE\x04", "True"))),
            expected);
        QCOMPARE(readSquareMatrix(
                     scratch.write("b.npy", numpyBytes(">i2", "(2,2)", {"\0\x01\xFF\xFE\0\x03\0\x04", 8}))),
                 expected);
        writeMatrix(scratch.path("own.csv"), expected);
        QCOMPARE(contentOf(scratch.path("own.csv")), "1,-2\n3,4\n");
    }

    void badMatricesAreRefusedWithTheirCause_data() {
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QString>("cause");
        const auto add = [](const std::string& bytes, const char* cause) {
            QTest::newRow(cause) << QByteArray::fromStdString(bytes) << cause;
        };
        add("1,2\n3,4 and some more", "not a NumPy");
        add(numpyBytes("{'descr'", "abcd"), "damaged");
        add(numpyBytes("<c8", "(1, 1)", "12345678"), "not 32-bit or 64-bit floats");
        add(numpyBytes("|u1", "(4,)", "1234"), "2 dimensions, and it has 1");
        add(numpyBytes("|u1", "(1, 4)", "1234"), "square, and this one is 1 x 4");
        add(numpyBytes("<f4", "(0, 0)", ""), "empty");
        add(numpyBytes("<f8", "(16000, 16000)", "1234"), "ends before");
        add(numpyBytes("<f4", "(99999999999999999999, 99999999999999999999)", ""), "the limit is 16384");
        add(numpyBytes("<f4", "(2, 2)", std::string(8, '\0') + "\xFF\xFF\xFF\x7F" + std::string(4, '\0')),
            "row 1, column 0 (counted from 0) is NaN");
    }

    void badMatricesAreRefusedWithTheirCause() {
        QFETCH(QByteArray, bytes);
        QFETCH(QString, cause);
        const Scratch scratch;
        const QString message = messageOf<InputError>(
            [&] { return readSquareMatrix(scratch.write("m.npy", bytes.toStdString())); });
        VERIFY_CONTAINS(message, "m.npy");
        VERIFY_CONTAINS(message, cause);
    }
};

QTEST_GUILESS_MAIN(ChromaTest)
#include "chroma_test.moc"
