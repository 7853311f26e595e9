#include "engine/audio/look_ahead.h"

namespace refrain {

const LookAhead::Block* LookAhead::blockAt(Samples position) {
    constexpr std::size_t kMostBlocks = 16;
    const auto holds = [position](const Block& block) {
        return block.first <= position && position < block.end;
    };
    if (const auto kept = std::ranges::find_if(blocks_, holds); kept != blocks_.end()) {
        return &*kept;
    }
    const auto [rate, channels] = reader_.format();
    lost_ = (lost_ || position != reader_.position()) && !reader_.seek(position.time(rate));
    if (lost_) {
        return nullptr;
    }
    for (Block block{reader_.position()}; reader_.read(block.samples); block.first = block.end) {
        block.end = reader_.position();
        if (block.end > position) {
            // Silence stands in where a seek has gone too far.
            const Samples missing = std::clamp(block.first - position, Samples(0), Samples(rate));
            block.samples.insert(block.samples.begin(), missing.count() * channels, 0.0F);
            block.first = block.first - missing;
            blocks_.resize(std::min(blocks_.size(), kMostBlocks - 1));
            return holds(block) ? &blocks_.emplace_front(std::move(block)) : nullptr;
        }
    }
    return nullptr;
}

void LookAhead::read(Samples start, std::span<float> interleaved) {
    const int channels = reader_.format().channels;
    try {
        while (const Block* block = std::ssize(interleaved) < channels ? nullptr : blockAt(start)) {
            const auto rest = std::span(block->samples).subspan((start - block->first).count() * channels);
            const std::size_t count = std::min(rest.size(), interleaved.size());
            std::copy_n(rest.begin(), count, interleaved.begin());
            interleaved = interleaved.subspan(count);
            start = block->end;
        }
    } catch (const Error&) {
        return;  // The decoding will meet the same fault, and report it.
    }
}

}  // namespace refrain
