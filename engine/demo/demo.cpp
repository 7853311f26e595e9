#include "engine/demo/demo.h"

#include <array>

#include "engine/annotations/writing.h"
#include "engine/audio/fades.h"
#include "engine/audio/sound_writer.h"
#include "engine/core/parallel.h"
#include "engine/demo/synthesiser.h"

namespace refrain {
namespace {

using demo::kFormat;

constexpr std::size_t kSamplesAtOnce = 1 << 15;
constexpr float kGain = 0.8F;
constexpr double kFinalFadeSamples = 1 << 15;

std::size_t samplesIn(Seconds time) {
    return Samples::at(time, kFormat.sampleRate).count() * kFormat.channels;
}

}  // namespace

Layer demoForm() {
    Layer form{"Demo", {}};
    for (const demo::ScoreSection& section : demo::score()) {
        form.sections.push_back({section.span, std::string(section.name), {}});
    }
    return form;
}

DemoFiles demoFiles(const std::filesystem::path& audio) {
    return {audio, std::filesystem::path(audio).replace_extension(".lab")};
}

DemoFiles writeDemo(const std::filesystem::path& audio, const Task& task) {
    const std::vector<demo::ScoreSection> sections = demo::score();
    const Seconds duration = sections.back().span.end;
    SoundWriter writer(audio, {kFormat, Samples::at(duration, kFormat.sampleRate), Depth::Ordinary,
                               Tags{{{"TITLE", {"Round Again"}}, {"ARTIST", {"Refrain"}}}}});
    const std::size_t total = samplesIn(duration);
    std::size_t done = 0;
    demo::Reverb reverb;
    std::vector<float> dry;  // From `done` on. Between sections, what rings on into the next.
    const auto writeUntil = [&](Seconds end) {
        const std::size_t length = samplesIn(end) - done;
        dry.resize(std::max(dry.size(), length));
        for (std::size_t start = 0; start < length; start += kSamplesAtOnce) {
            task.report("Synthesising", static_cast<double>(done) / static_cast<double>(total));
            const auto block = std::span(dry).subspan(start, std::min(kSamplesAtOnce, length - start));
            reverb.process(block);
            for (float& sample : block) {
                sample *= kGain * fadeGain(static_cast<double>(total - done++) / kFinalFadeSamples);
            }
            writer.write(block);
        }
        dry.erase(dry.begin(), dry.begin() + static_cast<std::ptrdiff_t>(length));
    };
    for (const demo::ScoreSection& section : sections) {
        std::vector<float> next;
        parallelFor(2, [&](int job) {
            if (job == 0) {
                writeUntil(section.span.start);
            } else {
                next = demo::synthesise(section.notes);
            }
        });
        dry.resize(std::max(dry.size(), next.size()));
        std::transform(next.begin(), next.end(), dry.begin(), dry.begin(), std::plus());
    }
    writeUntil(duration);
    writer.finish();
    DemoFiles files = demoFiles(audio);
    writeAnnotation(files.annotation, annotationWriterNamed("lab"), std::array{demoForm()});
    writer.commit();
    return files;
}

}  // namespace refrain
