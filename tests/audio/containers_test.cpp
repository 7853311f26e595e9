#include <QTest>

#include "engine/audio/audio_reader.h"
#include "engine/audio/clip.h"
#include "engine/audio/mono_stream.h"
#include "tests/audio/signals.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::test;
using namespace std::chrono_literals;
using namespace std::string_literals;
namespace fs = std::filesystem;

namespace {

double amplitudeIn(const Recording& recording, double hertz, int channel = 0) {
    const auto [rate, channels] = recording.format();
    return amplitudeAt(channelOf(samplesOf(recording), channel, channels), hertz, rate);
}

fs::path caseOf(const std::string& name) { return sourcePath("tests/cases") / name; }

}  // namespace

class ContainersTest : public QObject {
    Q_OBJECT

    static constexpr int kRate = 48'000;
    Scratch scratch_;
    fs::path tone_ = scratch_.write("tone.wav", wavBytes({kRate, 1}, sine(440, 2, kRate)));

    [[nodiscard]] std::string encoded(const std::string& options) const {
        return contentOf(transcode(tone_, options, scratch_.path("encoded")));
    }

    /// Channel n has 100 (n + 1) Hz.
    [[nodiscard]] fs::path sixTones() const {
        std::vector<std::vector<float>> channels;
        for (const double hertz : {100, 200, 300, 400, 500, 600}) {
            channels.push_back(sine(hertz, 1, kRate));
        }
        return scratch_.write("six.wav", wavBytes({kRate, 6}, interleaved(channels)));
    }

private slots:
    void readsWhatFfmpegWrites() {
        for (const char* options :
             {"-f flv -c:a aac", "-f mpeg", "-f vob", "-f nut", "-f dts -strict -2", "-f tta", "-f voc",
              "-f ircam", "-f sox", "-f rm", "-f mxf_opatom", "-f truehd -strict -2", "-f latm -c:a aac",
              "-f mp2", "-f wtv", "-f 3gp -c:a aac"}) {
            const Recording recording(scratch_.write("input", encoded(options)), {});
            QVERIFY2(std::chrono::abs(recording.duration() - 2s) < 0.1s && amplitudeIn(recording, 440) > 0.3,
                     options);
            QVERIFY2(recording.warnings().empty(), options);
        }
    }

    void readsTheSoundOfFilms() {
        for (const std::string format : {"mpg", "vob", "flv", "mxf"}) {
            const Recording recording(caseOf("films/film." + format), {});
            VERIFY_NEAR(recording.duration().count(), 1, 0.2);
            QVERIFY(amplitudeIn(recording, 440) > 20 * amplitudeIn(recording, 660) &&
                    recording.warnings().empty());
        }
    }

    void readsFreeFormatMp3() {
        const Recording recording(caseOf("audio/free-format.mp3"), {});
        VERIFY_NEAR(recording.duration().count(), 2, 0.06);
        QVERIFY(amplitudeIn(recording, 440) > 20 * amplitudeIn(recording, 660) &&
                recording.warnings().empty());
        const std::string bytes = contentOf(caseOf("audio/free-format.mp3"));
        const Recording joined(scratch_.write("input", bytes + encoded("-f mp3") + bytes), {});
        VERIFY_NEAR(joined.duration().count(), 2 + 2 * recording.duration().count(), 0.06);
    }

    void readsJoinedFilesWhole() {
        std::string piped = encoded("-f wav");
        piped.replace(piped.find("data") + 4, 4, 4, '\xFF');
        const std::string tag = "TAG" + std::string(125, ' ');
        for (const std::string& bytes :
             {encoded("-f wav") + encoded("-f wav -ar 22050 -ac 2"),
              encoded("-f aiff -write_id3v2 1 -metadata title=x") + encoded("-f aiff"),
              encoded("-f wav -c:a pcm_u8 -af atrim=end_sample=95999") + tag + encoded("-f aiff"),
              encoded("-f w64") + encoded("-f caf"), piped + encoded("-f wav -ar 22050 -ac 2"),
              encoded("-f wav") + encoded("-f mp3"), encoded("-f wav") + encoded("-f mp3 -id3v2_version 0"),
              encoded("-f wav") + encoded("-f flac"), encoded("-f tta") + encoded("-f tta"),
              encoded("-f ipod") + encoded("-f ipod -movflags +faststart")}) {
            const Recording recording(scratch_.write("input", bytes), {});
            VERIFY_NEAR(recording.duration().count(), 4, 0.05);
            QVERIFY(recording.warnings().empty());
        }
    }

    void readsJoinedFilesThatFfmpegPads() {
        for (const char* options : {"-f asf", "-f flv -c:a aac"}) {
            const Seconds once = Recording(scratch_.write("input", encoded(options)), {}).duration();
            const Recording twice(scratch_.write("input", encoded(options) + encoded(options)), {});
            VERIFY_NEAR(twice.duration().count(), 2 * once.count(), 0.001);
        }
    }

    void findsAWavFileAfterATruncatedOne() {
        const std::string first = encoded("-f wav");
        const Recording recording(
            scratch_.write("input", first.substr(0, first.size() - 2UL * kRate) + encoded("-f wav -ac 2")),
            {});
        VERIFY_NEAR(recording.duration().count(), 3, 0.001);
        VERIFY_CONTAINS(recording.warnings().at(0), "damaged");
    }

    void whatAnEditListTrimsOffIsNotMissing() {
        std::string bytes = contentOf(transcode(tone_, "-af aloop=3:96000 -f ipod", scratch_.path("long")));
        bytes.replace(bytes.find("elst") + 12, 4, "\0\0\1\xF4"s);  // 500 ms
        const Recording recording(scratch_.write("input", bytes), {});
        VERIFY_NEAR(recording.duration().count(), 0.5, 0.1);
        QVERIFY(recording.warnings().empty());
    }

    void aPartInSurroundSoundIsMixedByItsLayout() {
        const std::string stated =
            contentOf(transcode(sixTones(), layoutOptions(6, "5.1") + " -f ac3", scratch_.path("part")));
        for (const std::string& bytes :
             {encoded("-ac 2 -f ac3") + stated, encoded("-ac 2 -f wav") + contentOf(sixTones())}) {
            const Recording recording(scratch_.write("input", bytes), {});
            const std::vector<float> left = channelOf(samplesOf(recording), 0, 2);
            const std::vector<float> part(left.end() - kRate * 3 / 4, left.end() - kRate / 4);
            for (const auto& [hertz, gain] :
                 {std::pair(100, 1.0), {200, 0}, {300, 0.707}, {400, 0}, {500, 0.707}, {600, 0}}) {
                VERIFY_NEAR(amplitudeAt(part, hertz, kRate), 0.5 * gain / 2.414, 0.01);
            }
        }
    }

    void warnsOfSoundPastTheIndexOfAnM4a() {
        const std::string sound = encoded("-f ipod -movflags +faststart");
        const std::size_t media = sound.find("mdat") - 4;
        const std::string more = sound.substr(media + 8);
        std::string openEnded = sound + more;
        openEnded.replace(media, 4, 4, '\0');
        for (const std::string& bytes : {sound + more, openEnded, sound + sound.substr(media)}) {
            VERIFY_CONTAINS(Recording(scratch_.write("input", bytes), {}).warnings().at(0),
                            "goes on past its index");
        }
        for (const std::string& bytes :
             {sound + std::string(9000, '\0'), sound + "TAG" + std::string(125, ' '),
              encoded("-f ipod -movflags frag_keyframe+empty_moov -frag_duration 300000")}) {
            QVERIFY(Recording(scratch_.write("input", bytes), {}).warnings().empty());
        }
    }

    void clipsKeepDepthAndLayout() {
        const auto clipOf = [&](const fs::path& source, const char* name) {
            return AudioReader(
                writeClips(source, std::vector<Clip>{{{0.1s, 0.9s}, scratch_.path(name)}}, {}, {})
                    .clips.at(0)
                    .file,
                {});
        };
        for (const std::string name : {"float.caf", "float.w64", "24-bit.caf"}) {
            QVERIFY(clipOf(caseOf("audio/" + name), "clip.flac").depth() == Depth::Deep);
        }
        QVERIFY(clipOf(caseOf("audio/id3.aiff"), "clip.flac").depth() == Depth::Ordinary);
        for (const char* name : {"clip.wav", "clip.flac"}) {
            QVERIFY(clipOf(caseOf("audio/surround-5.1.wav"), name).statedLayout() == ChannelLayout{0x60F});
        }
    }

    void applesOrderOfChannelsBecomesThatOfWav() {
        for (const char* format : {"caf", "aiff"}) {
            std::string bytes = contentOf(
                transcode(sixTones(), layoutOptions(6, "5.1") + " -f " + format, scratch_.path("encoded")));
            bytes[bytes.find("\0\x79\0\6"s) + 1] = 123;  // L C R Ls Rs LFE
            const Recording recording(scratch_.write("input", bytes), {});
            for (int channel = 0; const double hertz : {100, 300, 200, 600, 400, 500}) {
                VERIFY_NEAR(amplitudeIn(recording, hertz, channel++), 0.5, 0.01);
            }
        }
    }

    void theAnalysisHearsSurroundSoundByItsLayout() {
        const auto heard = [](const fs::path& file, double hertz) {
            std::vector<float> mono;
            streamMono({file},
                       {{kRate,
                         [&](std::span<const float> block) {
                             mono.insert(mono.end(), block.begin(), block.end());
                         }}},
                       {});
            return amplitudeAt(mono, hertz, kRate);
        };
        const fs::path surround =
            transcode(sixTones(), layoutOptions(6, "5.1"), scratch_.path("surround.wav"));
        VERIFY_NEAR(heard(surround, 300) / heard(surround, 100), 1.414, 0.01);
        VERIFY_NEAR(heard(surround, 500) / heard(surround, 100), 0.707, 0.01);
        VERIFY_NEAR(heard(surround, 400), 0, 0.001);
        VERIFY_NEAR(heard(sixTones(), 400), 0.5 / 6, 0.001);
    }
};

QTEST_GUILESS_MAIN(ContainersTest)
#include "containers_test.moc"
