#include "engine/demo/demo.h"

#include <utility>

#include <fmt/format.h>

#include "engine/audio/fades.h"
#include "engine/audio/sound_writer.h"
#include "engine/core/files.h"
#include "engine/core/parallel.h"
#include "engine/demo/synthesiser.h"

namespace refrain {
namespace {

using demo::kFormat;

constexpr std::size_t kBlockSamples = 1 << 15;
constexpr float kGain = 0.8F;
constexpr double kFinalFadeSamples = 1 << 15;

std::size_t samplesIn(Seconds time) {
    return Samples::at(time, kFormat.sampleRate).count() * kFormat.channels;
}

std::string labText(const Layer& form) {
    std::string text;
    for (const Section& section : form.sections) {
        text += fmt::format("{:.3f}\t{:.3f}\t{}\n", section.span.start.count(), section.span.end.count(),
                            section.label);
    }
    return text;
}

/// Puts the dry sounds of the passages together, one after another, and sends them through the hall.
class Mixdown {
public:
    Mixdown(SoundWriter& writer, Seconds duration, const Task& task)
        : writer_(writer), task_(task), total_(samplesIn(duration)) {}

    /// What `sound` has beyond `end` rings on into the next passage.
    void add(std::vector<float> sound, Seconds end) {
        const std::size_t length = samplesIn(end) - done_;
        sound.resize(std::max({sound.size(), tail_.size(), length}));
        std::transform(tail_.begin(), tail_.end(), sound.begin(), sound.begin(), std::plus());
        tail_.assign(sound.begin() + static_cast<std::ptrdiff_t>(length), sound.end());
        for (std::size_t start = 0; start < length; start += kBlockSamples) {
            task_.report("Synthesising", static_cast<double>(done_) / static_cast<double>(total_));
            const auto block = std::span(sound).subspan(start, std::min(kBlockSamples, length - start));
            hall_.process(block);
            for (float& sample : block) {
                sample *= kGain * fadeGain(static_cast<double>(total_ - done_++) / kFinalFadeSamples);
            }
            writer_.write(block);
        }
    }

private:
    SoundWriter& writer_;
    const Task& task_;
    std::size_t total_;
    std::size_t done_ = 0;
    demo::Hall hall_;
    std::vector<float> tail_;
};

}  // namespace

Layer demoForm() {
    Layer form{"Demo", {}};
    for (const demo::Passage& passage : demo::score()) {
        form.sections.push_back({passage.span, std::string(passage.name), {}});
    }
    return form;
}

DemoFiles demoFiles(const std::filesystem::path& audio) {
    return {audio, std::filesystem::path(audio).replace_extension(".lab")};
}

DemoFiles writeDemo(const std::filesystem::path& audio, const Task& task) {
    const std::vector<demo::Passage> passages = demo::score();
    const Seconds duration = passages.back().span.end;
    SoundWriter writer(
        audio,
        {kFormat, Samples::at(duration, kFormat.sampleRate), Depth::Ordinary, {"Round Again", "Refrain"}});
    Mixdown mixdown(writer, duration, task);
    std::vector<float> next = demo::synthesise(passages.front().notes);
    for (std::size_t i = 0; i < passages.size(); ++i) {
        std::vector<float> current = std::exchange(next, {});
        parallelFor(2, [&](int job) {
            if (job == 0) {
                mixdown.add(std::move(current), passages[i].span.end);
            } else if (i + 1 < passages.size()) {
                next = demo::synthesise(passages[i + 1].notes);
            }
        });
    }
    writer.finish();
    DemoFiles files = demoFiles(audio);
    writeFile(files.annotation, labText(demoForm()));
    writer.commit();
    return files;
}

}  // namespace refrain
