#pragma once

#include <deque>

#include "engine/audio/audio_reader.h"

namespace refrain {

/// Reads any place of a file by seeking, so that it can be heard before the decoding gets there. It keeps the
/// latest blocks, for loops and for two ears. One thread at a time.
class LookAhead {
public:
    /// Throws InputError.
    explicit LookAhead(const std::filesystem::path& file) : reader_(file, {}) {}

    /// Fills `interleaved` from `start` on. What cannot be reached is left as it is.
    void read(Samples start, std::span<float> interleaved);

private:
    struct Block {
        Samples first;
        Samples end;
        std::vector<float> samples;
    };

    /// Null if there is none.
    [[nodiscard]] const Block* blockAt(Samples position);

    AudioReader reader_;
    bool lost_ = false;  ///< A seek has failed, and may have left the reader anywhere.
    std::deque<Block> blocks_;
};

}  // namespace refrain
