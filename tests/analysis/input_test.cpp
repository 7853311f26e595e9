#include <QTest>
#include <atomic>
#include <random>

#include "engine/analysis/report.h"
#include "engine/features/kinds.h"
#include "engine/features/matrix_file.h"
#include "tests/audio/signals.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::test;
using namespace std::chrono_literals;

namespace {

/// Twenty random notes, three times, the second channel softer. Every sample is exact in 16 bits.
SampleBuffer tune(int sampleRate) {
    SampleBuffer sound{{sampleRate, 2}};
    for (int verse = 0; verse < 3; ++verse) {
        std::mt19937 random(1);
        for (int note = 0; note < 20; ++note) {
            for (const float sample :
                 sine(220 * std::exp2(static_cast<double>(random() % 24) / 12), 1, sampleRate)) {
                sound.samples.push_back(std::round(sample * 1024) / 2048);
                sound.samples.push_back(std::round(sample * 256) / 2048);
            }
        }
    }
    return sound;
}

/// Counts how often the sound is decoded to its end.
struct PassCounter {
    std::atomic<int> passes = 0;
    std::atomic<bool> decoding = false;
    Task task{{}, [this](std::string_view stage, double fraction) {
                  if (stage == "Decoding" && !decoding.exchange(fraction < 1) && fraction < 1) {
                      ++passes;
                  }
              }};
};

Request requestOf(const QString& words) {
    const QStringList list = words.split(' ');
    Request request{list[0].toStdString()};
    for (int index = 1; index < list.size(); index += 2) {
        const Parameter& parameter = parameterNamed(list[index].toStdString());
        request.settings.set(parameter, parameter.parse(list[index + 1].toStdString()));
    }
    return request;
}

std::string reportOf(Pipeline&& pipeline, const Request& request = {}) {
    const Analysis analysis = analyze(pipeline, request, {});
    return analysis.result.thumbnails.empty() ? throw Error("The tune must repeat.") : jsonReport(analysis);
}

QString refusalOf(InputData data, const Excerpt& excerpt = {}) {
    return messageOf<InputError>([&] { return Pipeline(std::move(data), "mine", excerpt).axis({}, {}); });
}

}  // namespace

class InputTest : public QObject {
    Q_OBJECT

    Scratch scratch_;
    SampleBuffer tune_ = tune(16000);
    std::filesystem::path file_ = scratch_.write("tune.wav", wavBytes(tune_.format, tune_.samples));

private slots:
    void everyMethodDecodesOnceAndGivesTheSameFromMemory_data() {
        QTest::addColumn<QString>("words");
        QStringList rows = {"bartsch bartsch-feature mfcc", "bartsch bartsch-frames uniform",
                            "chai chai-feature pitch", "chai chai-feature spectrum", "fitness chroma stft"};
        for (const Method& method : methods()) {
            rows << asQString(std::string(method.name));
        }
        for (const QString& row : rows) {
            QTest::newRow(qPrintable(row)) << row;
        }
    }
    void everyMethodDecodesOnceAndGivesTheSameFromMemory() {
        QFETCH(QString, words);
        PassCounter counter;
        Pipeline pipeline({file_});
        const Analysis analysis = analyze(pipeline, requestOf(words), counter.task);
        QCOMPARE(counter.passes.load(), 1);
        QCOMPARE(reportOf(Pipeline(tune_, utf8Of(file_)), requestOf(words)), jsonReport(analysis));
    }

    void kindsAskedForTogetherShareOnePassAndAreKept() {
        const std::vector kinds = {chromaFeature({ChromaKind::Stft, true}),
                                   melodyChromaFeature(),
                                   timbreFeature(),
                                   loudnessFeature(),
                                   onsetFeature(),
                                   beatFeature(),
                                   pitchFeature(500),
                                   spectrumFeature(500)};
        PassCounter counter;
        Pipeline pipeline({file_});
        const FeatureList together = pipeline.extract(kinds, counter.task);
        for (std::size_t index = 0; index < kinds.size(); ++index) {
            QCOMPARE(pipeline.extract({kinds[index]}, counter.task).at(0), together.at(index));
            QCOMPARE(Pipeline({file_}).extract({kinds[index]}, {}).at(0)->values, together[index]->values);
        }
        QCOMPARE(counter.passes.load(), 1);
    }

    void aLongRecordingIsDecodedAgainRatherThanKept() {
        PassCounter counter;
        Pipeline pipeline(SampleBuffer{{4000, 1}, sine(440, 15 * 60 + 1, 4000)}, "long");
        const auto pitch = pipeline.extract({pitchFeature(100)}, counter.task).at(0);
        QCOMPARE(counter.passes.load(), 2);
        QCOMPARE(pitch->values, Grid<float>(100, 1, 69));
    }

    void anExcerptOfSamplesIsThatOfTheirFile() {
        const Excerpt excerpt{TimeSpan{3.3s, 55s}, 2};
        QCOMPARE(reportOf(Pipeline(tune_, utf8Of(file_), excerpt)), reportOf(Pipeline({file_, excerpt})));
    }

    void chromaAndAMatrixGiveTheSameAsTheirFiles() {
        Pipeline source({file_});
        const auto chroma = source.chroma({}, {});
        const SimilarityMatrix matrix = source.similarity({}, {})->matrix;
        const auto table = scratch_.path("chroma.csv");
        const auto numpy = scratch_.path("matrix.npy");
        writeMatrix(table, chroma->values, chroma->axis);
        writeMatrix(numpy, matrix);
        for (const Excerpt& excerpt : {Excerpt{}, Excerpt{TimeSpan{4s, 58s}}}) {
            QCOMPARE(reportOf(Pipeline(ChromaBuffer{chroma->values, kChromaRate}, utf8Of(table), excerpt)),
                     reportOf(Pipeline({table, excerpt})));
            QCOMPARE(reportOf(Pipeline(MatrixBuffer{matrix, 2}, utf8Of(numpy), excerpt)),
                     reportOf(Pipeline({numpy, excerpt, 2})));
        }
        VERIFY_CONTAINS(messageOf([&] { return Pipeline({table}).extract({beatFeature()}, {}); }),
                        "needs a recording");
    }

    void badDataIsRefusedWithItsCause() {
        constexpr float kNan = std::numeric_limits<float>::quiet_NaN();
        QCOMPARE(refusalOf(SampleBuffer{{8000, 2}, {0, 0, 0, kNan}}),
                 "Cannot read \"mine\": the value in row 1, column 1 (counted from 0) is NaN.");
        VERIFY_CONTAINS(refusalOf(SampleBuffer{{8000, 2}, {0, 0, 0}}), "do not divide into 2 channels");
        VERIFY_CONTAINS(refusalOf(SampleBuffer{{8000, 0}, {0}}), "channels");
        VERIFY_CONTAINS(refusalOf(SampleBuffer{{10, 1}, {0}}), "Hz");
        VERIFY_CONTAINS(refusalOf(SampleBuffer{{8000, 1}, {}}), "empty");
        VERIFY_CONTAINS(refusalOf(tune_, {.channel = 3}), "no channel 3");
        VERIFY_CONTAINS(refusalOf(tune_, {TimeSpan{70s, 80s}}), "1:00");
        VERIFY_CONTAINS(refusalOf(ChromaBuffer{{12, 50}, 10}), "12 values, and not 50");
        VERIFY_CONTAINS(refusalOf(ChromaBuffer{{50, 12, -1}, 10}), "below the limit of 0");
        VERIFY_CONTAINS(refusalOf(ChromaBuffer{{50, 12}, kNan}), "its rate is nan");
        VERIFY_CONTAINS(refusalOf(ChromaBuffer{{5000, 12}, 0.1}), "longer than 12:00:00");
        VERIFY_CONTAINS(refusalOf(ChromaBuffer{{50, 12}, 10}, {.channel = 1}), "no channels");
        VERIFY_CONTAINS(refusalOf(MatrixBuffer{{3, 4}, 2}), "square");
        VERIFY_CONTAINS(refusalOf(MatrixBuffer{{3, 3, HUGE_VALF}, 2}), "infinite");
        VERIFY_CONTAINS(refusalOf(MatrixBuffer{{3, 3}, 0}), "its rate is 0");
        VERIFY_CONTAINS(refusalOf(MatrixBuffer{{3, 3}, 2}, {TimeSpan{5s, 6s}}), "range lies outside");
    }
};

QTEST_GUILESS_MAIN(InputTest)
#include "input_test.moc"
