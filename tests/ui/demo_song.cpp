#include "tests/ui/demo_song.h"

#include "engine/audio/recording.h"
#include "engine/audio/sound_writer.h"
#include "engine/demo/demo.h"
#include "tests/support/fixtures.h"

namespace refrain::test {

Layer writeSong(const std::filesystem::path& file) {
    const Scratch scratch;
    const Recording demo(writeDemo(scratch.path("demo.wav"), {}).audio, {});
    const auto [rate, channels] = demo.format();
    Layer form{"song"};
    std::vector<float> samples;
    const auto length = [&samples, format = demo.format()] {
        return Samples(std::ssize(samples) / format.channels);
    };
    for (const int index : {0, 1, 2, 3, 4, 5, 7, 8}) {
        const Section section = demoForm().sections.at(index);
        const Samples start = length();
        samples.resize((start + Samples::at(section.span.length(), rate)).count() * channels);
        demo.read(Samples::at(section.span.start, rate),
                  std::span(samples).subspan(start.count() * channels));
        form.sections.push_back({{start.time(rate), length().time(rate)}, section.label});
    }
    SoundWriter writer(file, {demo.format(), length()});
    writer.write(samples);
    writer.finish();
    writer.commit();
    return form;
}

}  // namespace refrain::test
