#include "engine/audio/chapters.h"

#include "engine/audio/decoders/ffmpeg_container.h"
#include "engine/audio/taglib_files.h"
#include "engine/text/encoding.h"

namespace refrain {

bool mayHoldChapters(const std::filesystem::path& recording) {
    try {
        ByteSource source(recording);
        return !looksLikeText(source.peek(0, kTextHeadBytes)) && mayHoldChapters(source);
    } catch (const InputError&) {
        return false;
    }
}

std::optional<Chapters> readChapters(const std::filesystem::path& recording) {
    const ByteSource source(recording);
    try {
        const FfmpegContainer container(source, DataEnd::AsStated);
        const int rate = container.track().codecpar->sample_rate;
        return Chapters{container.chapters(), container.tags().text("CUESHEET"), container.length(),
                        rate > 0 ? std::optional(rate) : std::nullopt};
    } catch (const InputError&) {
        return std::nullopt;
    }
}

}  // namespace refrain
