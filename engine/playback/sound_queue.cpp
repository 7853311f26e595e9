#include "engine/playback/sound_queue.h"

#include <thread>

#include "engine/audio/fades.h"

namespace refrain {
namespace {

using Clock = PlayProgress::Clock;

constexpr std::size_t kHeadStartsInLead = 4;
// A device's word on its latency jitters. Within this much it is averaged, so that the playhead moves evenly.
constexpr auto kJitter = std::chrono::milliseconds(60);
constexpr int kCallbacksAveraged = 16;

static_assert(std::atomic<Generation>::is_always_lock_free && std::atomic<float>::is_always_lock_free);

Clock::duration ticks(Seconds time) { return std::chrono::duration_cast<Clock::duration>(time); }

}  // namespace

SoundQueue::SoundQueue(int sampleRate)
    : sampleRate_(sampleRate),
      leadChunks_(Samples::at(kLead, sampleRate).count() / Chunk::kFrames + 1),
      fadeSteps_(static_cast<int>(Samples::at(kFadeTime, sampleRate).count())),
      chunks_(2 * leadChunks_) {}

void SoundQueue::begin(Generation generation) {
    generationBegin_ = pushed_;
    wanted_ = generation;
}

SoundQueue::Chunk* SoundQueue::freeChunk() {
    const std::size_t popped = popped_;
    const bool room =
        pushed_ - popped < chunks_.size() && pushed_ - std::max(popped, generationBegin_) < leadChunks_;
    return room ? &chunks_[pushed_ % chunks_.size()] : nullptr;
}

void SoundQueue::push() {
    chunks_[pushed_ % chunks_.size()].generation = wanted_;
    ++pushed_;
}

PlayProgress SoundQueue::progress() const {
    while (true) {
        const unsigned version = version_;
        const PlayProgress progress{publishedGeneration_, Samples(publishedFrames_).time(sampleRate_),
                                    Clock::time_point(Clock::duration(publishedEpoch_)), publishedEnd_};
        if (version % 2 == 0 && version == version_) {
            return progress;
        }
        std::this_thread::yield();
    }
}

void SoundQueue::deliver(std::span<float> output, int channels, Seconds latency, bool late) {
    const Clock::time_point startHeard = Clock::now() + ticks(latency);
    const Generation wanted = wanted_;
    const float volume = volume_;
    const float gainStep = 1 / static_cast<float>(4 * fadeSteps_);
    underruns_ += late && flowing_ ? 1 : 0;
    std::ranges::fill(output, 0);
    Samples sounded;
    for (std::size_t i = 0; i < output.size(); i += channels) {
        const float* frame = nextFrame(wanted);
        if (frame == nullptr) {
            gain_ = volume;
            break;
        }
        sounded += Samples(1);
        gain_ = std::clamp(volume, gain_ - gainStep, gain_ + gainStep);
        const float gain = gain_ * fadeGain(static_cast<double>(fadeStep_) / fadeSteps_);
        if (channels == 1) {
            output[i] = gain * (frame[0] + frame[1]) / 2;
        } else {
            output[i] = gain * frame[0];
            output[i + 1] = gain * frame[1];
        }
    }
    if (sounded > Samples(0) || generation_ != publishedGeneration_ || ended_ != publishedEnd_) {
        publish(startHeard + ticks(sounded.time(sampleRate_)));
    }
}

/// The chunk of the present generation that is next, once stale and spent ones are gone.
const SoundQueue::Chunk* SoundQueue::front() {
    for (; popped_ != pushed_; ++popped_, frameInChunk_ = 0) {
        const Chunk& chunk = chunks_[popped_ % chunks_.size()];
        if (chunk.generation > generation_) {
            return nullptr;
        }
        if (chunk.generation == generation_) {
            if (frameInChunk_ < chunk.frames) {
                return &chunk;
            }
            ended_ = chunk.last;
        }
    }
    return nullptr;
}

bool SoundQueue::hasHeadStart() const {
    const std::size_t pushed = pushed_;
    return pushed - popped_ >= leadChunks_ / kHeadStartsInLead || chunks_[(pushed - 1) % chunks_.size()].last;
}

const float* SoundQueue::nextFrame(Generation wanted) {
    const Chunk* chunk = front();
    if (generation_ != wanted && (chunk == nullptr || fadeStep_ == 0)) {
        generation_ = wanted;
        delivered_ = Samples(0);
        flowing_ = ended_ = false;
        fadeStep_ = 0;
        epoch_ = {};
        chunk = front();
    }
    if (chunk == nullptr) {
        underruns_ += flowing_ && !ended_ ? 1 : 0;
        flowing_ = false;
        fadeStep_ = 0;
        return nullptr;
    }
    if (!flowing_ && !hasHeadStart()) {
        return nullptr;
    }
    flowing_ = true;
    fadeStep_ = generation_ == wanted ? std::min(fadeStep_ + 1, fadeSteps_) : fadeStep_ - 1;
    delivered_ += Samples(1);
    return &chunk->stereo[2 * frameInChunk_++];
}

void SoundQueue::publish(Clock::time_point endHeard) {
    const Clock::duration error = endHeard - ticks(delivered_.time(sampleRate_)) - epoch_;
    epoch_ += std::chrono::abs(error) < kJitter ? error / kCallbacksAveraged : error;
    ++version_;
    publishedGeneration_ = generation_;
    publishedFrames_ = delivered_.count();
    publishedEpoch_ = epoch_.time_since_epoch().count();
    publishedEnd_ = ended_;
    ++version_;
}

}  // namespace refrain
