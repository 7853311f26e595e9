#include <QTest>

#include "engine/audio/clip.h"
#include "engine/audio/sound_writer.h"
#include "engine/demo/demo.h"
#include "tests/audio/signals.h"
#include "tests/support/fixtures.h"
#include "tests/support/space_limit.h"

using namespace refrain;
using namespace refrain::test;
using namespace std::chrono_literals;
namespace fs = std::filesystem;

namespace {

constexpr int kRate = 44'100;

WrittenClips cut(const fs::path& source, TimeSpan span, const fs::path& file,
                 const ClipOptions& options = {}) {
    return writeClips(source, std::vector<Clip>{{span, file}}, options, {});
}

std::ptrdiff_t filesIn(const Scratch& folder) {
    return std::distance(fs::directory_iterator(folder.path()), {});
}

void addFormatRows() {
    QTest::addColumn<QString>("name");
    for (const char* name : {"clip.wav", "clip.flac", "clip.ogg", "clip.MP3"}) {
        QTest::newRow(name) << name;
    }
}

}  // namespace

class WritingTest : public QObject {
    Q_OBJECT

    Scratch scratch_;
    std::vector<float> samples_ = noise(2 * 10 * kRate);
    fs::path source_ = scratch_.write("noise.wav", wavBytes({kRate, 2}, samples_));

    /// The fourth channel is the subwoofer of 5.1, from which Vorbis removes all but the bass.
    static int hertzIn(int channel) { return channel == 3 ? 60 : 200 * (channel + 1); }

    /// Two seconds with a tone of its own in each channel, and no layout.
    [[nodiscard]] fs::path chord(AudioFormat format) const {
        std::vector<std::vector<float>> channels;
        channels.reserve(format.channels);
        for (int channel = 0; channel < format.channels; ++channel) {
            channels.push_back(sine(hertzIn(channel), 2, format.sampleRate));
        }
        return scratch_.write("chord.wav", wavBytes(format, interleaved(channels)));
    }

    /// The same channels in one of FFmpeg's layouts.
    [[nodiscard]] fs::path chordAs(int channels, const std::string& layout, const std::string& name) const {
        return transcode(chord({48'000, channels}), layoutOptions(channels, layout), scratch_.path(name));
    }

private slots:
    void keepsRateChannelsAndLength_data() { addFormatRows(); }
    void keepsRateChannelsAndLength() {
        QFETCH(QString, name);
        const fs::path file = scratch_.path(name.toStdString());
        for (const AudioFormat format : {AudioFormat{48'000, 2}, {22'050, 1}}) {
            const fs::path source =
                transcode(chord(format), "-metadata title=Ländler音", scratch_.path("tagged.flac"));
            QVERIFY(cut(source, {0.75s, 1.25s}, file, {.length = 1s}).warnings.empty());
            const Recording clip(file, {});
            QCOMPARE(clip.format(), format);
            QCOMPARE(clip.length().count(), format.sampleRate);
            QVERIFY(clip.warnings().empty());
            const std::vector<float> last = channelOf(samplesOf(clip), format.channels - 1, format.channels);
            VERIFY_NEAR(amplitudeAt(last, 200 * format.channels, format.sampleRate), 0.475, 0.02);
        }
        // With noise, as FFmpeg does not trim the end of an Ogg stream so small that it fits in one page.
        cut(source_, {4s, 5s}, file, {.length = 3s});
        QCOMPARE(Recording(transcode(file, "", scratch_.path("theirs.wav")), {}).length().count(), 3 * kRate);
    }

    void losslessClipsHoldTheSourcesSamplesBetweenTheFades() {
        for (const char* codec : {"-c:a pcm_s16le", "-af volume=0.7 -c:a pcm_s24le"}) {
            const fs::path source = transcode(source_, codec, scratch_.path("source.wav"));
            const std::vector<float> whole = samplesOf(Recording(source, {}));
            for (const char* name : {"clip.wav", "clip.flac"}) {
                cut(source, {6s, 9s}, scratch_.path(name), {.fade = 1s});
                const std::vector<float> clip = samplesOf(Recording(scratch_.path(name), {}));
                QVERIFY(std::ranges::equal(std::span(clip).subspan(2 * kRate, 2 * kRate),
                                           std::span(whole).subspan(14 * kRate, 2 * kRate)));
                VERIFY_NEAR(clip[kRate], whole[13 * kRate] / 2, 1e-4);
                QCOMPARE(clip.front(), 0);
                QCOMPARE(clip.back(), 0);
            }
        }
    }

    void previewIsCentredAndMovedToFit() {
        const fs::path file = scratch_.path("preview.wav");
        for (const auto& [section, start] :
             {std::pair{TimeSpan{4s, 6s}, 3}, {{0s, 1s}, 0}, {{9s, 20s}, 6}, {{1s, 9s}, 3}}) {
            QCOMPARE(cut(source_, section, file, {4s, 0s}).clips[0].span,
                     (TimeSpan{Seconds(start), Seconds(start + 4)}));
            QVERIFY(std::ranges::equal(samplesOf(Recording(file, {})),
                                       std::span(samples_).subspan(2 * start * kRate, 8 * kRate)));
        }
        const WrittenClips tooLong = cut(source_, {4s, 6s}, file, {.length = 30s});
        QCOMPARE(tooLong.clips[0].span, (TimeSpan{0s, 10s}));
        VERIFY_CONTAINS(tooLong.warnings.at(0), "lasts only 0:10.0");
    }

    void surroundChannelsKeepTheirPlaces() {
        for (const char* name : {"clip.wav", "clip.flac", "clip.ogg"}) {
            cut(chord({48'000, 6}), {0s, 1s}, scratch_.path(name));
            const std::vector<float> clip = samplesOf(Recording(scratch_.path(name), {}));
            for (int channel = 0; channel < 6; ++channel) {
                QVERIFY2(amplitudeAt(channelOf(clip, channel, 6), hertzIn(channel), 48'000) > 0.4, name);
            }
        }
    }

    void wavClipNamesTheLoudspeakersOfItsSource_data() {
        QTest::addColumn<int>("channels");
        QTest::addColumn<QString>("layout");
        QTest::addColumn<QString>("source");
        QTest::addColumn<int>("mask");
        const auto row = [](int channels, const char* layout, const char* source, int mask) {
            QTest::addRow("%d %s %s", channels, layout, source) << channels << layout << source << mask;
        };
        row(3, "", "", 0x7);
        row(6, "", "", 0x3F);
        row(8, "", "", 0x63F);
        row(10, "", "", 0);
        row(3, "2.1", "a.wav", 0xB);
        row(6, "5.1(side)", "a.wav", 0x60F);
        row(6, "6.0", "a.flac", 0x707);
        row(4, "4.0", "a.aiff", 0x107);
        row(4, "3.1", "a.wv", 0xF);
        row(7, "6.1", "a.ogg", 0x70F);
    }
    void wavClipNamesTheLoudspeakersOfItsSource() {
        QFETCH(int, channels);
        QFETCH(QString, layout);
        QFETCH(QString, source);
        QFETCH(int, mask);
        const fs::path input = layout.isEmpty()
                                   ? chord({48'000, channels})
                                   : chordAs(channels, layout.toStdString(), source.toStdString());
        QVERIFY(cut(input, {0s, 1s}, scratch_.path("clip.wav")).warnings.empty());
        const std::string bytes = contentOf(scratch_.path("clip.wav"));
        QCOMPARE(bytes.substr(20, 2), littleEndianBytes(0xFFFE, 2));  // WAVE_FORMAT_EXTENSIBLE
        QCOMPARE(bytes.substr(40, 4), littleEndianBytes(mask, 4));
    }

    void warnsWhereAFormatAssumesOtherLoudspeakers() {
        SKIP_WITHOUT_TAGLIB();
        for (const char* name : {"clip.flac", "clip.ogg"}) {
            QVERIFY(cut(chordAs(6, "5.1(side)", "a.wav"), {0s, 1s}, scratch_.path(name)).warnings.empty());
        }
        const fs::path hexagon = chordAs(6, "6.0", "a.wav");
        VERIFY_CONTAINS(cut(hexagon, {0s, 1s}, scratch_.path("clip.ogg")).warnings.at(0),
                        "layout of 6 loudspeakers");
        QVERIFY(cut(hexagon, {0s, 1s}, scratch_.path("clip.flac")).warnings.empty());
        QVERIFY(Recording(scratch_.path("clip.flac"), {}).layout() == Recording(hexagon, {}).layout());
    }

    void mp3IsMixedToStereoByTheLayout() {
        cut(chordAs(3, "2.1", "a.wav"), {0s, 1s}, scratch_.path("clip.mp3"), {.fade = 0s});
        const std::vector<float> left = channelOf(samplesOf(Recording(scratch_.path("clip.mp3"), {})), 0, 2);
        VERIFY_NEAR(amplitudeAt(left, hertzIn(0), 48'000), 0.5, 0.01);
        VERIFY_NEAR(amplitudeAt(left, hertzIn(2), 48'000), 0, 0.01);
    }

    void convertsWhatAFormatCannotHold() {
        const auto formatAfter = [&](AudioFormat format, const char* name, std::size_t warnings) {
            const bool warned = cut(chord(format), {0s, 1s}, scratch_.path(name)).warnings.size() == warnings;
            const Recording clip(scratch_.path(name), {});
            return warned && clip.duration() == 1s ? clip.format() : AudioFormat{};
        };
        QCOMPARE(formatAfter({96'000, 6}, "a.mp3", 2), (AudioFormat{48'000, 2}));
        QCOMPARE(formatAfter({5'000, 1}, "a.mp3", 1), (AudioFormat{8'000, 1}));
        QCOMPARE(formatAfter({384'000, 1}, "a.ogg", 1), (AudioFormat{192'000, 1}));
        QCOMPARE(formatAfter({768'000, 1}, "a.flac", 1), (AudioFormat{384'000, 1}));
        QCOMPARE(formatAfter({8'000, 10}, "a.flac", 1), (AudioFormat{8'000, 2}));
    }

    void wavBeyondFourGibibytesIsRf64() {
        SKIP_WITHOUT_TAGLIB();
        const fs::path file = scratch_.path("long.wav");
        for (const auto& [hours, magic] : {std::pair{6h, "RIFF"}, {7h, "RF64"}}) {
            SoundWriter writer(
                file, {{kRate, 2}, Samples::at(hours, kRate), Depth::Ordinary, Tags{{{"TITLE", {"Long"}}}}});
            writer.write(samples_);
            writer.commit();
            QVERIFY(contentOf(file).starts_with(magic));
            const Recording ours(file, {});
            QVERIFY(samplesOf(ours) == samples_ && ours.warnings().empty());
            QCOMPARE(ours.tags().title(), "Long");
            QVERIFY(samplesOf(Recording(transcode(file, "", scratch_.path("theirs.flac")), {})) == samples_);
        }
    }

    void clipsInAnyOrderHoldTheirOwnSamples() {
        const std::vector<TimeSpan> spans{{8s, 10s}, {1s, 3s}, {5s, 6s}, {2s, 4s}, {0s, 1s}, {2s, 3s}};
        const std::vector<Clip> clips = numberedClips(spans, scratch_.path("many.flac"));
        writeClips(source_, clips, {.fade = 0s}, {});
        for (const auto& [span, file, tags] : clips) {
            const auto expected = std::span(samples_).subspan(2 * Samples::at(span.start, kRate).count(),
                                                              2 * Samples::at(span.length(), kRate).count());
            QVERIFY(std::ranges::equal(samplesOf(Recording(file, {})), expected));
        }
    }

    void whatLiesBetweenClipsTakesNoRoom() {
        const fs::path source = scratch_.path("quarter.wav");
        writeSilentWav(source, {kRate, 1}, 15min);
        const std::vector<Clip> clips =
            numberedClips(std::vector<TimeSpan>{{0s, 1s}, {899s, 900s}}, scratch_.path("apart.wav"));
        const SpaceLimit limit(1 << 20);
        writeClips(source, clips, {}, {});
        QCOMPARE(Recording(clips[1].file, {}).duration(), Seconds(1));
    }

    void numbersSortInOrder() {
        QCOMPARE(numberedClips(std::vector<TimeSpan>(2), "x/a.b.wav")[1].file, fs::path("x/a.b-2.wav"));
        QCOMPARE(numberedClips(std::vector<TimeSpan>(10), "a.wav")[1].file, fs::path("a-02.wav"));
    }

    void fullDiskLeavesNothingAndHarmsNothing_data() { addFormatRows(); }
    void fullDiskLeavesNothingAndHarmsNothing() {
        QFETCH(QString, name);
        const Scratch folder;
        const std::vector<Clip> clips =
            numberedClips(std::vector<TimeSpan>{{0s, 0.1s}, {1s, 3s}}, folder.path(name.toStdString()));
        writeClips(source_, clips, {}, {});
        const std::uintmax_t size = fs::file_size(clips[1].file);
        fs::remove(clips[0].file);
        folder.write(clips[1].file.filename().string(), "earlier");
        for (const std::uintmax_t room : {std::uintmax_t{0}, size / 2, size - 1}) {
            const QString message = messageOf<OutputError>([&] {
                const SpaceLimit limit(room);
                return writeClips(source_, clips, {}, {});
            });
            VERIFY_CONTAINS(message, "file too large");
            QCOMPARE(filesIn(folder), 1);
            QCOMPARE(contentOf(clips[1].file), "earlier");
        }
    }

    void cancellingLeavesNothing() {
        const Scratch folder;
        std::stop_source stop;
        const Task task{stop.get_token(), [&](std::string_view, double done) {
                            if (done > 0.7) {
                                stop.request_stop();
                            }
                        }};
        QVERIFY_THROWS_EXCEPTION(
            Cancelled, writeClips(source_, std::vector<Clip>{{{0s, 9s}, folder.path("a.wav")}}, {}, task));
        QVERIFY_THROWS_EXCEPTION(Cancelled, writeDemo(folder.path("b.wav"), task));
        QCOMPARE(filesIn(folder), 0);
    }

    void refusesWhatCannotBeCut() {
        const fs::path file = scratch_.path("refused.wav");
        VERIFY_CONTAINS(messageOf([&] { return cut(source_, {11s, 12s}, file); }), "ends at 0:10.0");
        VERIFY_CONTAINS(messageOf([&] { return cut(source_, {2s, 2s}, file); }), "no length");
        VERIFY_CONTAINS(messageOf([&] { return cut(source_, {1s, 2s}, source_); }), "never replaced");
        VERIFY_CONTAINS(messageOf<UsageError>([&] {
                            return cut(source_, {1s, 2s}, "a.m4a");
                        }),
                        "must end in");
        QVERIFY(!fs::exists(file));
    }

    void demoFillsItsFormAndNeverClips() {
        const DemoFiles files = writeDemo(scratch_.path("demo.wav"), {});
        const Recording demo(files.audio, {});
        const Layer form = demoForm();
        VERIFY_NEAR(demo.duration().count(), form.sections.back().span.end.count(), 1e-4);
        QVERIFY(contentOf(files.annotation).starts_with("0.000\t9.600\tintro\n9.600\t28.800\tverse\n"));
        for (const Section& section : form.sections) {
            const Peak peak = demo.waveform(section.span, 1)[0];
            VERIFY_NEAR(std::max(peak.high, -peak.low), 0.65, 0.3);
        }
        QVERIFY(contentOf(writeDemo(scratch_.path("again.wav"), {}).audio) == contentOf(files.audio));
    }
};

QTEST_GUILESS_MAIN(WritingTest)
#include "writing_test.moc"
