#include "engine/features/kinds.h"

#include <QTest>
#include <numbers>
#include <random>

#include "engine/features/mel.h"
#include "engine/stages/pipeline.h"
#include "tests/support/fixtures.h"

using namespace refrain;

namespace {

constexpr int kRate = kLowSampleRate;

/// Harmonics of a MIDI note, with these amplitudes.
std::vector<float> tone(double note, const std::vector<double>& amplitudes, int samples) {
    const double step = 2 * std::numbers::pi * 440 * std::exp2((note - 69) / 12) / kRate;
    std::vector<float> sound(samples);
    for (int sample = 0; sample < samples; ++sample) {
        for (int harmonic = 0; harmonic < std::ssize(amplitudes); ++harmonic) {
            sound[sample] +=
                static_cast<float>(amplitudes[harmonic] * std::sin((harmonic + 1) * step * sample));
        }
    }
    return sound;
}

FeatureSeries featureOf(const FeatureRecipe& recipe, const std::vector<float>& samples) {
    return *Pipeline(SampleBuffer{{kRate, 1}, samples}, "samples").extract({recipe}, {}).at(0);
}

std::vector<Seconds> beatsOf(const std::vector<float>& samples) {
    const FeatureSeries marks = featureOf(beatFeature(), samples);
    std::vector<Seconds> beats;
    for (Frame frame = 0; frame < marks.axis.frames; ++frame) {
        if (marks.values(frame, 0) > 0) {
            beats.push_back(marks.axis.timeOf(frame));
        }
    }
    return beats;
}

}  // namespace

class KindsTest : public QObject {
    Q_OBJECT

private slots:
    void beatsFollowTheDrum_data() {
        QTest::addColumn<double>("period");
        QTest::addColumn<double>("change");
        QTest::addColumn<double>("gain");
        QTest::newRow("fast") << 0.35 << 1.0 << 0.5;
        QTest::newRow("slow") << 0.7 << 1.0 << 0.5;
        QTest::newRow("slowing") << 0.45 << 1.002 << 0.5;
        QTest::newRow("faint") << 0.5 << 1.0 << 1e-5;
    }

    void beatsFollowTheDrum() {
        QFETCH(double, period);
        QFETCH(double, change);
        QFETCH(double, gain);
        std::mt19937 random(1);
        std::vector<float> samples(31 * kRate);
        std::vector<double> strokes;
        for (double time = 0.2; time < 30; time += period, period *= change) {
            strokes.push_back(time);
            const bool rest = strokes.size() % 7 == 0;
            for (int sample = 0; sample < kRate / 10 && !rest; ++sample) {
                const double noise = static_cast<double>(random() % 2001) / 1000 - 1;
                samples[std::lround(time * kRate) + sample] =
                    static_cast<float>(gain * noise * std::exp(-sample / 200.0));
            }
        }
        const std::vector<Seconds> beats = beatsOf(samples);
        // The beat carries on through the second after the last stroke.
        const double after = std::floor((31 - strokes.back()) / period);
        VERIFY_NEAR(static_cast<double>(beats.size()), static_cast<double>(strokes.size()) + after, 1);
        QVERIFY(beats.size() >= strokes.size());
        for (std::size_t index = 0; index < strokes.size(); ++index) {
            VERIFY_NEAR(beats[index].count(), strokes[index], 0.05);
        }
    }

    void silenceAndAMomentHaveNoBeats() {
        QVERIFY(beatsOf(std::vector<float>(5 * kRate)).empty());
        QVERIFY(beatsOf(tone(60, {1}, kRate)).empty());
    }

    void onsetsPeakWhereANoteBegins() {
        std::vector<float> samples = tone(60, {0.5}, 2 * kRate);
        std::fill_n(samples.begin(), kRate, 0.0F);
        const FeatureSeries onsets = featureOf(onsetFeature(), samples);
        const std::span<const float> values = onsets.values.cells();
        const auto peak = static_cast<Frame>(std::ranges::max_element(values) - values.begin());
        VERIFY_NEAR(onsets.axis.timeOf(peak).count(), 1, 0.025);
    }

    void loudnessIsTheMeanSquare() {
        VERIFY_NEAR(featureOf(loudnessFeature(), tone(69, {1}, kRate)).values(5, 0), 0.5, 1e-3);
        VERIFY_NEAR(featureOf(loudnessFeature(), tone(50, {0.1, 0.1}, kRate)).values(5, 0), 0.01, 1e-4);
    }

    void spectraBeyondTheLimitAreAddedUp() {
        const std::vector<float> samples = tone(69, {1}, 2 * kRate);
        const FeatureSeries single = featureOf(spectrumFeature(44), samples);
        const FeatureSeries joined = featureOf(spectrumFeature(43), samples);
        QCOMPARE(single.axis, (TimeAxis{{Seconds(0), Seconds(2)}, kSpectrumRate, 44}));
        QCOMPARE(joined.axis, (TimeAxis{single.axis.extent, kSpectrumRate / 2, 22}));
        const std::span<const float> row = joined.values.row(5);
        QCOMPARE(std::ranges::max_element(row) - row.begin(), 41);  // 440 Hz.
        QCOMPARE(row[41], single.values(10, 41) + single.values(11, 41));
    }

    void pitchIsTheFundamentalEvenIfThatIsWeak() {
        for (const double note : {45.0, 57.5, 69.0, 80.0}) {
            for (const std::vector<double>& amplitudes : {std::vector{1.0, 0.5, 0.3}, {0.2, 1, 0.8}}) {
                VERIFY_NEAR(featureOf(pitchFeature(100), tone(note, amplitudes, kRate)).values(9, 0), note,
                            0.26);
            }
        }
    }

    void timbreTellsDullFromBrightAndIgnoresLevel() {
        const auto mfcc = [](const std::vector<double>& amplitudes) {
            const FeatureSeries timbre = featureOf(timbreFeature(), tone(69, amplitudes, kRate));
            return std::vector(timbre.values.row(5).begin(), timbre.values.row(5).end());
        };
        const std::vector<float> dull = mfcc({1, 0.1});
        const std::vector<float> quiet = mfcc({1e-3, 1e-4});
        for (int index = 0; index < kCepstralCoefficients; ++index) {
            VERIFY_NEAR(quiet[index], dull[index], 0.01);
        }
        // The first coefficient weighs the bands below 2.2 kHz against those above.
        QVERIFY(mfcc({1, 0.1, 0, 0, 0, 1, 1, 1})[0] < dull[0] - 10);
    }

    void cepstrumOfACosineIsOneCoefficient() {
        std::vector<float> bands(MelBands::kCount);
        for (int band = 0; band < MelBands::kCount; ++band) {
            bands[band] = static_cast<float>(
                std::exp(2 * std::cos(3 * std::numbers::pi * (band + 0.5) / MelBands::kCount)));
        }
        const std::vector<float> coefficients = mfccOf(bands);
        for (int order = 1; order <= kCepstralCoefficients; ++order) {
            VERIFY_NEAR(coefficients[order - 1], order == 3 ? MelBands::kCount / 2.0 : 0, 1e-3);
        }
    }

    void melodyChromaKeepsTheFundamentalAlone() {
        // Two seconds each of a C sung a third of a semitone sharp, around a breath, and then of noise alone.
        const std::vector<float> sung = tone(60 + 1.0 / 3, {0.05, 0.2, 0.25, 0.1}, 2 * kRate);
        std::vector<float> samples = sung;
        samples.resize(samples.size() + kRate / 2);
        samples.insert(samples.end(), sung.begin(), sung.end());
        samples.resize(samples.size() + 2 * kRate);
        std::mt19937 random(1);
        for (float& sample : samples) {
            sample += static_cast<float>(random() % 2001) / 50000 - 0.02F;
        }
        const Chromagram chroma = featureOf(melodyChromaFeature(), samples);
        QCOMPARE(chroma.values.columns(), 36);
        const std::span<const float> frame = chroma.values.row(10);
        QCOMPARE(std::ranges::max_element(frame) - frame.begin(), 1);
        QCOMPARE(std::ranges::count(frame, 0.0F), 33);
        QCOMPARE(std::ranges::max(chroma.values.row(22)), 0.0F);
        QVERIFY(!chroma.silent[10] && !chroma.silent[22] && chroma.silent[55]);
    }
};

QTEST_APPLESS_MAIN(KindsTest)
#include "kinds_test.moc"
