#include "engine/audio/audio_reader.h"
#include "engine/audio/chapters.h"
#include "engine/audio/tags.h"
#include "engine/text/encoding.h"
#include "tests/fuzz/fuzzing.h"

using namespace refrain;
using test::require;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const test::FuzzedFile file(data, size);
    try {
        if (mayHoldChapters(file.path())) {
            static_cast<void>(readChapters(file.path()));
        }
        AudioReader reader(file.path(), {});
        Warnings warnings;
        require(isUtf8(readTags(reader.source(), "", warnings).title()));
        std::vector<float> block;
        for (int count = 0; count < 4 && reader.read(block); ++count) {
            require(block.size() % reader.format().channels == 0);
        }
    } catch (const InputError&) {
    }
    return 0;
}
