#include <QTest>
#include <fstream>
#include <numeric>
#include <random>

#include <ogg/ogg.h>

#include "engine/audio/mono_stream.h"
#include "engine/core/parallel.h"
#include "tests/audio/signals.h"
#include "tests/support/error_capture.h"

using namespace refrain;
using namespace refrain::test;
namespace fs = std::filesystem;

namespace {

StreamSummary streamFile(const std::filesystem::path& file, const Excerpt& excerpt, int rate,
                         const SampleSink& sink, const Task& task) {
    return streamMono({file, excerpt}, {{rate, sink}}, task);
}

constexpr int kRate = 22'050;
constexpr int kLength = 6;  // Seconds: 440 Hz in the first half, 660 Hz in the second.

struct Decoded {
    std::vector<float> samples;
    StreamSummary summary;

    [[nodiscard]] double seconds() const { return static_cast<double>(samples.size()) / kRate; }
    [[nodiscard]] double amplitude(double hertz, double at) const {
        return amplitudeAt(std::span(samples).subspan(std::lround(at * kRate), kRate / 5), hertz, kRate);
    }
    [[nodiscard]] QString warnings() const {
        QString all;
        for (const std::string& warning : summary.warnings) {
            all += asQString(warning);
        }
        return all;
    }
};

Decoded decode(const fs::path& file, const Excerpt& excerpt = {}) {
    Decoded decoded;
    const auto keep = [&](std::span<const float> block) {
        decoded.samples.insert(decoded.samples.end(), block.begin(), block.end());
    };
    decoded.summary = streamFile(file, excerpt, kRate, keep, {});
    return decoded;
}

QString refusalOf(const fs::path& file, const Excerpt& excerpt = {}) {
    return messageOf<InputError>([&] { return decode(file, excerpt); });
}

}  // namespace

class DecodingTest : public QObject {
    Q_OBJECT

    Scratch scratch_;
    fs::path tones_;
    std::optional<ErrorCapture> printed_;

    /// The tones as ffmpeg writes them with `options`, in a file whose name says nothing of its format.
    std::string encoded(const QString& options) const {
        const fs::path file = scratch_.path(std::to_string(qHash(options)));
        return contentOf(fs::exists(file) ? file : transcode(tones_, options.toStdString(), file));
    }
    fs::path fileOf(const std::string& bytes) const { return scratch_.write("input", bytes); }
    fs::path wavOf(AudioFormat format, std::span<const float> samples) const {
        return fileOf(wavBytes(format, samples));
    }

    static void verifyWhole(const Decoded& decoded, int copies, double tolerance) {
        VERIFY_NEAR(decoded.seconds(), copies * kLength, tolerance);
        VERIFY_NEAR(decoded.summary.extent.end.count(), decoded.seconds(), 1e-3);
        QCOMPARE(decoded.warnings(), "");
        for (int copy = 0; copy < copies; ++copy) {
            QVERIFY(decoded.amplitude(440, copy * kLength + 0.3) > 0.05);
            QVERIFY(decoded.amplitude(660, copy * kLength + 5.5) > 0.05);
            QVERIFY(decoded.amplitude(440, copy * kLength + 5.5) < 0.01);
        }
    }

private slots:
    void initTestCase() {
        std::vector<float> tones = sine(440, kLength / 2.0, 44'100);
        std::ranges::copy(sine(660, kLength / 2.0, 44'100), std::back_inserter(tones));
        tones_ = scratch_.write("tones.wav", wavBytes({44'100, 2}, interleaved({tones, tones})));
    }
    void init() { printed_.emplace(); }
    void cleanup() {
        const QString printed = printed_->text();
        printed_.reset();
        QCOMPARE(printed, "");
    }

    void givesTheWholeAudio_data() {
        QTest::addColumn<QString>("options");
        QTest::addColumn<double>("tolerance");
        for (const char* exact : {"-f wav",
                                  "-f wav -c:a pcm_u8 -ar 8000 -ac 1",
                                  "-f wav -c:a pcm_s24le -ar 96000 -ac 6",
                                  "-f wav -c:a pcm_f64le -ar 192000",
                                  "-f wav -rf64 always",
                                  "-f wav -seekable 0",
                                  "-f w64",
                                  "-f w64 -seekable 0",
                                  "-f caf",
                                  "-f caf -seekable 0",
                                  "-f aiff",
                                  "-f aiff -seekable 0",
                                  "-f caf -c:a alac",
                                  "-f flac",
                                  "-f flac -seekable 0",
                                  "-f flac -sample_fmt s32 -ar 88200 -ac 8",
                                  "-f ogg -c:a libvorbis",
                                  "-f ogg -c:a flac",
                                  "-f ogg -c:a libvorbis -ar 11025 -ac 1",
                                  "-f ogg -c:a libvorbis -ac 6",
                                  "-f opus",
                                  "-f mp3",
                                  "-f mp3 -q:a 5 -ar 48000",
                                  "-f mp3 -ar 22050 -ac 1",
                                  "-f mp3 -ar 8000 -b:a 8k",
                                  "-f ipod -c:a alac"}) {
            QTest::newRow(exact) << exact << 1e-3;
        }
        for (const char* padded :
             {"-f ipod", "-f ipod -movflags faststart", "-f mp4 -movflags frag_keyframe+empty_moov",
              "-f adts", "-f webm", "-f webm -seekable 0", "-f webm -c:a libvorbis", "-f mp2",
              "-f mp3 -q:a 2 -write_xing 0", "-f wav -c:a libmp3lame", "-f wav -c:a adpcm_ms"}) {
            QTest::newRow(padded) << padded << 0.07;
        }
        QTest::newRow("MP3 with cover art and no Xing header")
            << "-f lavfi -i testsrc=d=1:r=1 -map 0 -map 1 -c:v png -f mp3 -q:a 2 -write_xing 0" << 0.07;
        QTest::newRow("film that outlasts its sound")
            << "-f lavfi -i testsrc=d=9:r=1 -c:v mpeg4 -f matroska" << 0.07;
    }
    void givesTheWholeAudio() {
        QFETCH(QString, options);
        QFETCH(double, tolerance);
        verifyWhole(decode(fileOf(encoded(options))), 1, tolerance);
    }

    void headerlessMp3IsWholeWhateverItsFirstBitRate() {
        std::vector<float> samples = noise(kRate);
        samples.resize(10 * kRate);
        for (int turn = 0; turn < 2; ++turn) {
            const fs::path file =
                transcode(wavOf({kRate, 1}, samples), "-q:a 0 -write_xing 0", scratch_.path("vbr.mp3"));
            VERIFY_NEAR(decode(file).seconds(), 10, 0.1);
            std::ranges::reverse(samples);
        }
    }

    void readsJoinedFiles_data() {
        QTest::addColumn<QString>("first");
        QTest::addColumn<QString>("second");
        QTest::newRow("MP3") << "-f mp3"
                             << "-f mp3";
        QTest::newRow("MP3 that changes") << "-f mp3 -ar 22050 -ac 1"
                                          << "-f mp3 -q:a 5 -ar 48000";
        QTest::newRow("MP3 with tags at the seam") << "-f mp3 -write_id3v1 1 -metadata title=A"
                                                   << "-f mp3";
        QTest::newRow("FLAC") << "-f flac"
                              << "-f flac";
        QTest::newRow("FLAC that changes") << "-f flac"
                                           << "-f flac -ar 22050 -ac 1";
        QTest::newRow("Vorbis") << "-f ogg -c:a libvorbis"
                                << "-f ogg -c:a libvorbis";
        QTest::newRow("Vorbis that changes") << "-f ogg -c:a libvorbis"
                                             << "-f ogg -c:a libvorbis -ar 11025 -ac 1";
        QTest::newRow("Opus and Vorbis") << "-f opus"
                                         << "-f ogg -c:a libvorbis -ac 6";
    }
    void readsJoinedFiles() {
        QFETCH(QString, first);
        QFETCH(QString, second);
        verifyWhole(decode(fileOf(encoded(first) + encoded(second) + encoded(first))), 3, 1e-3);
    }

    void readsPastAWavSizeThatIsTooSmall() {
        for (const char thirdByte : {'\0', '\1'}) {
            std::string bytes = contentOf(tones_);
            bytes.replace(40, 4, {0, 0, thirdByte, 0});
            verifyWhole(decode(fileOf(bytes)), 1, 1e-3);
        }
    }

    void sizeOfTheSamplesIsNotBelieved_data() {
        QTest::addColumn<QString>("options");
        QTest::addColumn<QString>("chunk");
        QTest::addColumn<int>("offset");
        QTest::addColumn<int>("width");
        QTest::addColumn<bool>("bigEndian");
        QTest::newRow("WAV") << "-f wav"
                             << "data" << 4 << 4 << false;
        QTest::newRow("RF64") << "-f wav -rf64 always"
                              << "ds64" << 16 << 8 << false;
        QTest::newRow("W64") << "-f w64"
                             << "data" << 16 << 8 << false;
        QTest::newRow("AIFF") << "-f aiff"
                              << "SSND" << 4 << 4 << true;
        QTest::newRow("CAF") << "-f caf"
                             << "data" << 4 << 8 << true;
    }
    void sizeOfTheSamplesIsNotBelieved() {
        QFETCH(QString, options);
        QFETCH(QString, chunk);
        QFETCH(int, offset);
        QFETCH(int, width);
        QFETCH(bool, bigEndian);
        const auto decodedWith = [&](std::size_t size) {
            std::string field = littleEndianBytes(size, width);
            if (bigEndian) {
                std::ranges::reverse(field);
            }
            std::string bytes = encoded(options);
            return decode(fileOf(bytes.replace(bytes.find(chunk.toStdString()) + offset, width, field)));
        };
        verifyWhole(decodedWith(0), 1, 1e-3);
        verifyWhole(decodedWith(100'000), 1, 1e-3);
        const Decoded huge = decodedWith(std::size_t{0x3F} << (8 * width - 8));
        VERIFY_NEAR(huge.seconds(), kLength, 1e-3);
        VERIFY_CONTAINS(huge.warnings(), "truncated");
    }

    void whatFollowsTheSamplesIsNoSound() {
        const std::string odd = encoded("-f wav -c:a pcm_u8 -ar 8000 -ac 1 -af atrim=end_sample=44105");
        const std::string filler(2000, 'x');
        const std::size_t length = decode(fileOf(odd)).samples.size();
        QCOMPARE(littleEndianBytes(8001, 4), odd.substr(odd.find("data") + 4, 4));
        for (const std::string& tail : {"cue " + littleEndianBytes(filler.size(), 4), std::string("ID3"),
                                        std::string("APETAGEX"), std::string("LIST")}) {
            for (const std::string& start : {odd, odd.substr(0, odd.size() - 1)}) {
                QCOMPARE(decode(fileOf(std::string(start).append(tail).append(filler))).samples.size(),
                         length);
            }
        }
    }

    void timeOfTheLastOggPageIsNotBelieved() {
        for (const std::size_t time : {std::size_t{0}, std::size_t{1000}, std::size_t{1} << 45}) {
            std::string bytes = encoded("-f ogg -c:a libvorbis -page_duration 50000");
            const std::size_t start = bytes.rfind("OggS");
            bytes.replace(start + 6, 8, littleEndianBytes(time, 8));
            ogg_page page{.header = reinterpret_cast<unsigned char*>(&bytes[start]),
                          .header_len = static_cast<long>(bytes.size() - start)};
            ogg_page_checksum_set(&page);
            VERIFY_NEAR(decode(fileOf(bytes)).seconds(), kLength, 0.1);
        }
    }

    void lyingHeadersNeitherRefuseNorCut() {
        const auto secondsWith = [&](std::string bytes, std::size_t offset, const std::string& lie) {
            return decode(fileOf(bytes.replace(offset, lie.size(), lie))).seconds();
        };
        const std::string huge = "\xF0\xFF\xFF\xFF";
        const std::string tiny{0, 0, 0, 100};
        const std::string mp3 = encoded("-f mp3");
        const std::string webm = encoded("-f webm");
        for (const std::string& lie : {huge, tiny}) {
            VERIFY_NEAR(secondsWith(encoded("-f flac"), 22, lie), kLength, 1e-3);
            VERIFY_NEAR(secondsWith(mp3, mp3.find("Info") + 8, lie), kLength, 0.05);
        }
        VERIFY_NEAR(secondsWith(contentOf(tones_), 40, huge), kLength, 1e-3);
        VERIFY_NEAR(secondsWith(webm, webm.find("\x44\x89\x88") + 3, "\x42"), kLength, 0.05);
        const std::string m4a = encoded("-f ipod");
        for (const std::string& lie : {huge, tiny}) {
            VERIFY_NEAR(secondsWith(m4a, m4a.find("mdhd") + 20, lie), kLength, 0.05);
        }
    }

    void truncatedFileIsReadWithAWarning_data() {
        QTest::addColumn<QString>("options");
        for (const char* options :
             {"-f wav", "-f wav -rf64 always", "-f w64", "-f caf", "-f aiff", "-f flac",
              "-f flac -seekable 0", "-f ogg -c:a libvorbis", "-f opus", "-f mp3",
              "-f mp3 -q:a 2 -write_xing 0", "-f ipod -movflags faststart", "-f webm"}) {
            QTest::newRow(options) << options;
        }
    }
    void truncatedFileIsReadWithAWarning() {
        QFETCH(QString, options);
        const std::string bytes = encoded(options);
        const Decoded decoded = decode(fileOf(bytes.substr(0, bytes.size() * 2 / 3 + 1)));
        VERIFY_NEAR(decoded.seconds(), 3.5, 1.6);
        VERIFY_CONTAINS(decoded.warnings(), "input\" is truncated");
    }

    void damageInTheMiddleIsSkippedWithAWarning_data() {
        QTest::addColumn<QString>("options");
        for (const char* options : {"-f flac", "-f ogg -c:a libvorbis", "-f opus", "-f mp3", "-f ipod",
                                    "-f webm -cluster_time_limit 2500"}) {
            QTest::newRow(options) << options;
        }
    }
    void damageInTheMiddleIsSkippedWithAWarning() {
        QFETCH(QString, options);
        std::string bytes = encoded(options);
        const std::size_t count = bytes.size() / 30;
        const Decoded decoded = decode(fileOf(bytes.replace(bytes.size() / 2, count, count, 'x')));
        QVERIFY2(decoded.seconds() > 3.9, qPrintable(QString::number(decoded.seconds())));
        VERIFY_CONTAINS(decoded.warnings(), "is damaged");
    }

    void readsOnAfterADemuxerHasLostItsWay() {
        std::string bytes = encoded("-f mpegts -c:a aac");
        const Decoded decoded = decode(fileOf(bytes.insert(bytes.size() / 2, 200'000, 'x')));
        VERIFY_NEAR(decoded.seconds(), kLength, 0.5);
        VERIFY_CONTAINS(decoded.warnings(), "is damaged");
    }

    void followsAFormatThatChangesInsideOneStream() {
        const std::string stereo = encoded("-f adts");
        verifyWhole(decode(fileOf(stereo + encoded("-f adts -ar 32000 -ac 1") + stereo)), 3, 0.2);
    }

    void mp3StretchesJoinAsOneDecoderWouldHaveThem_data() {
        QTest::addColumn<QString>("options");
        for (const char* options : {"-b:a 320k", "-b:a 32k", "-q:a 9 -ac 1", "-ar 24000 -b:a 8k"}) {
            QTest::newRow(options) << options;
        }
    }
    void mp3StretchesJoinAsOneDecoderWouldHaveThem() {
        QFETCH(QString, options);
        const fs::path file = transcode(wavOf({44'100, 2}, noise(2 * 12 * 44'100)), options.toStdString(),
                                        scratch_.path("a.mp3"));
        const std::vector<float> samples = samplesOf(Recording(file, {}));
        const Recording reference(transcode(file, "-c:a pcm_f32le", scratch_.path("a.wav")), {});
        VERIFY_NEAR(largestDifference(samples, samplesOf(reference)), 0, 1e-4);
        setThreadCount(1);
        const std::vector<float> alone = samplesOf(Recording(file, {}));
        setThreadCount(0);
        QVERIFY(alone == samples);
    }

    void monoAtTheWantedRatePassesUnchanged() {
        const std::vector<float> samples = noise(300'001);
        QVERIFY(decode(wavOf({kRate, 1}, samples)).samples == samples);
    }

    void resamplingKeepsTimeAndDropsWhatWouldAlias() {
        const Decoded low = decode(wavOf({48'000, 1}, sine(1000, 2, 48'000)));
        const std::vector<float> expected = sine(1000, 2, kRate);
        QCOMPARE(low.samples.size(), expected.size());
        VERIFY_NEAR(largestDifference(std::span(low.samples).subspan(500, kRate),
                                      std::span(expected).subspan(500, kRate)),
                    0, 1e-4);
        QVERIFY(decode(wavOf({48'000, 1}, sine(12'050, 2, 48'000))).amplitude(10'000, 1) < 1e-5);
    }

    void ordinaryStereoGetsTheMean() {
        const std::vector<float> samples = noise(400'000);
        std::vector<float> mean;
        for (std::size_t i = 0; i < samples.size(); i += 2) {
            mean.push_back((samples[i] + samples[i + 1]) / 2);
        }
        QVERIFY(decode(wavOf({kRate, 2}, samples)).samples == mean);
    }

    void surroundSoundGetsTheMeanToo() {
        const std::vector<float> samples = noise(6 * 1000);
        std::vector<float> mean;
        for (auto frame = samples.begin(); frame != samples.end(); frame += 6) {
            mean.push_back(std::accumulate(frame, frame + 6, 0.0F) * (1.0F / 6));
        }
        QVERIFY(decode(wavOf({kRate, 6}, samples)).samples == mean);
    }

    void oppositePhaseDoesNotCancel() {
        const std::vector<float> left = noise(200'000);
        std::vector<float> right = left;
        std::ranges::transform(right, right.begin(), std::negate());
        QVERIFY(decode(wavOf({kRate, 2}, interleaved({left, right}))).samples == left);
    }

    void excerptIsARangeOfOneChannel() {
        const std::vector<float> samples = noise(3 * 10 * kRate);
        const fs::path file = wavOf({kRate, 3}, samples);
        const std::vector<float> third = channelOf(samples, 2, 3);
        const Decoded middle = decode(file, {TimeSpan{Seconds(3), Seconds(7)}, 3});
        QVERIFY(std::ranges::equal(middle.samples, std::span(third).subspan(3 * kRate, 4 * kRate)));
        QCOMPARE(middle.summary.extent, (TimeSpan{Seconds(3), Seconds(7)}));
        QCOMPARE(decode(file, {TimeSpan{Seconds(8), Seconds(1e300)}, {}}).summary.extent.end, Seconds(10));
        VERIFY_CONTAINS(refusalOf(file, {TimeSpan{Seconds(10), Seconds(12)}, {}}),
                        "the recording ends at 0:10.0");
        VERIFY_CONTAINS(refusalOf(file, {{}, 4}), "no channel 4");
    }

    void nonFiniteSamplesAreZeroed() {
        const Decoded decoded = decode(wavOf({kRate, 1}, std::vector<float>{0.5F, NAN, -INFINITY, 3e38F, 2}));
        QCOMPARE(decoded.samples, (std::vector<float>{0.5F, 0, 0, 0, 2}));
        VERIFY_CONTAINS(decoded.warnings(), "NaN or infinite samples (3)");
    }

    void namesDoNotMatter() {
        for (const char* name : {"take:1.m4a", "Veränderung 音.m4a", "really an m4a.mp3", "-", "100%d.wav"}) {
            verifyWhole(decode(scratch_.write(name, encoded("-f ipod"))), 1, 0.07);
        }
    }

    void mangledFilesGiveFiniteSoundOrAnInputError_data() {
        QTest::addColumn<QString>("options");
        for (const char* options : {"-f wav", "-f wav -rf64 always", "-f w64", "-f caf", "-f aiff", "-f flac",
                                    "-f ogg -c:a libvorbis", "-f opus", "-f mp3", "-f ipod", "-f webm"}) {
            QTest::newRow(options) << options;
        }
    }
    void mangledFilesGiveFiniteSoundOrAnInputError() {
        QFETCH(QString, options);
        const std::string sound = encoded("-t 0.3 -metadata title=A " + options);
        std::mt19937 random(1);
        for (int round = 0; round < 200; ++round) {
            std::string bytes = sound.substr(0, round % 4 == 0 ? 1 + random() % sound.size() : sound.size());
            const std::size_t reach =
                std::min<std::size_t>(bytes.size(), round % 2 == 0 ? bytes.size() : 100);
            for (int change = 0; change <= round % 5; ++change) {
                bytes[random() % reach] = std::array{'\0', '\xFF', static_cast<char>(random())}[round % 3];
            }
            try {
                QVERIFY(std::ranges::all_of(decode(fileOf(bytes)).samples,
                                            [](float x) { return std::isfinite(x); }));
            } catch (const InputError& error) {
                VERIFY_CONTAINS(error.what(), "input\": ");
            }
        }
    }

    void refusesWhatIsNoRecording() {
        VERIFY_CONTAINS(refusalOf(scratch_.path("absent.wav")), "absent.wav\": there is no such file");
        VERIFY_CONTAINS(refusalOf(fileOf("")), "empty");
        VERIFY_CONTAINS(refusalOf(fileOf("Only words.\n")), "not a recording");
        VERIFY_CONTAINS(refusalOf(fileOf(wavBytes({kRate, 1}, noise(50'000)).substr(45))), "not a recording");
        VERIFY_CONTAINS(refusalOf(wavOf({kRate, 1}, {})), "no sound");
        VERIFY_CONTAINS(refusalOf(fileOf(contentOf(tones_).substr(0, 30))), "header is damaged");
        VERIFY_CONTAINS(refusalOf(fileOf(encoded("-f ipod").substr(0, 20'000))), "index is missing");
        VERIFY_CONTAINS(
            refusalOf(fileOf(encoded("-f lavfi -i testsrc=d=1:r=1 -map 1 -f matroska -c:v mpeg4"))),
            "no sound track");
    }

    void neverFollowsAPlaylist() {
        const std::string stream =
            "#EXTM3U\n#EXT-X-TARGETDURATION:6\n#EXTINF:6,\n" + tones_.string() + "\n#EXT-X-ENDLIST\n";
        VERIFY_CONTAINS(refusalOf(scratch_.write("list.m3u8", stream)), "playlist");
        VERIFY_CONTAINS(refusalOf(scratch_.write("list.mp3", "ffconcat version 1.0\nfile tones.wav\n")),
                        "playlist");
    }

    void refusesWhatIsPastTheLimits() {
        VERIFY_CONTAINS(refusalOf(wavOf({kRate, 65}, noise(650))), "65 channels");
        VERIFY_CONTAINS(refusalOf(wavOf({kRate, 2000}, noise(20'000))), "2000 channels");
        VERIFY_CONTAINS(refusalOf(wavOf({999, 1}, noise(650))), "999 Hz");
        VERIFY_CONTAINS(refusalOf(wavOf({800'000, 1}, noise(650))), "800000 Hz");

        const fs::path silence = wavOf({1000, 1}, std::vector<float>(1000));
        const fs::path flac =
            transcode(silence, "-af apad=whole_dur=43300:packet_size=60000 -frame_size 16384",
                      scratch_.path("long.flac"));
        const fs::path matroska = transcode(flac, "-c copy", scratch_.path("long.mka"));
        const std::string frames = encoded("-f mp3 -ar 8000 -b:a 8k -write_xing 0 -id3v2_version 0");
        std::string mp3;
        for (int copy = 0; copy < 43'300 / kLength; ++copy) {
            mp3 += frames;
        }
        const fs::path wav = scratch_.path("long.wav");
        writeSilentWav(wav, {1000, 1}, Seconds(43'300));
        const fs::path interrupted = scratch_.write("interrupted.wav", wavBytes({1000, 1}, {}));
        fs::resize_file(interrupted, fs::file_size(wav));
        for (const fs::path& file : {flac, matroska, fileOf(mp3), wav, interrupted}) {
            const auto neverCalled = [](std::span<const float>) { throw Error("Decoding began."); };
            VERIFY_CONTAINS(messageOf([&] { return streamFile(file, {}, 1000, neverCalled, {}); }),
                            "limit of 12 hours");
        }
        const fs::path unstated =
            transcode(flac, "-c:a flac -frame_size 16384 -seekable 0", scratch_.path("piped.flac"));
        VERIFY_CONTAINS(messageOf([&] { return streamFile(unstated, {}, 1000, [](auto) {}, {}); }),
                        "limit of 12 hours");
    }

    void fileThatShrinksWhileOpenGetsAWarning() {
        const fs::path file = wavOf({kRate, 1}, noise(2'000'000));
        const StreamSummary summary =
            streamFile(file, {}, kRate, [&](auto) { fs::resize_file(file, 100); }, {});
        QCOMPARE(summary.warnings.size(), 1U);
        VERIFY_CONTAINS(summary.warnings[0], "truncated");
    }

    void fileThatIsOverwrittenWhileOpenGetsAWarning() {
        const fs::path file = wavOf({kRate, 1}, noise(2'000'000));
        fs::last_write_time(file, fs::last_write_time(file) - std::chrono::minutes(1));
        const auto overwrite = [&](auto) { std::fstream(file).seekp(7'000'000) << "new!"; };
        const StreamSummary summary = streamFile(file, {}, kRate, overwrite, {});
        QCOMPARE(summary.warnings.size(), 1U);
        VERIFY_CONTAINS(summary.warnings[0], "input\" changed while it was read");
    }

    void fileThatVanishesWhileOpenIsReadWhole() {
        const fs::path file = wavOf({kRate, 1}, noise(100 * kRate));
        const StreamSummary summary = streamFile(file, {}, kRate, [&](auto) { fs::remove(file); }, {});
        QCOMPARE(summary.extent.end, Seconds(100));
        QVERIFY(summary.warnings.empty());
    }

    void stopsWhenAsked() {
        std::stop_source stop;
        const auto sink = [&](std::span<const float>) { stop.request_stop(); };
        QVERIFY_THROWS_EXCEPTION(Cancelled, streamFile(tones_, {}, kRate, sink, {stop.get_token(), {}}));
    }

    void realRecordingsAgreeWithFfmpeg() {
        SKIP_WITHOUT_DATA("audio/Veränderung.mp3", "audio/de-bonne-humeur.mp3", "audio/fantasma.mp3");
        for (const char* name : {"Veränderung.mp3", "de-bonne-humeur.mp3", "fantasma.mp3"}) {
            const fs::path file = dataPath("audio") / name;
            const Recording ours(file, {});
            const Recording theirs(transcode(file, "-c:a pcm_f32le", scratch_.path("real.wav")), {});
            QVERIFY2(ours.warnings().empty(), name);
            QCOMPARE(ours.length().count(), theirs.length().count());
            VERIFY_NEAR(largestDifference(samplesOf(ours), samplesOf(theirs)), 0, 1e-4);
            QCOMPARE(ours.tags().title(), theirs.tags().title());
            QCOMPARE(ours.tags().artist(), theirs.tags().artist());
        }
    }
};

QTEST_GUILESS_MAIN(DecodingTest)
#include "decoding_test.moc"
