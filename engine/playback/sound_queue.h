#pragma once

#include <array>
#include <atomic>
#include <chrono>
#include <span>
#include <vector>

#include "engine/core/time.h"

namespace refrain {

/// The length of every fade and crossfade in playing.
inline constexpr Seconds kFadeTime{0.005};

/// Counts the starts, stops and jumps of a player. Sound that was made for an earlier generation is stale.
using Generation = std::uint64_t;

/// How far the sound of one generation has come.
struct PlayProgress {
    using Clock = std::chrono::steady_clock;

    Generation generation = 0;
    Seconds delivered{};      ///< To the device.
    Clock::time_point epoch;  ///< When its start was heard, had there been no gap since.
    bool ended = false;       ///< Whether all of it has been delivered.

    [[nodiscard]] Seconds heard() const {
        return std::clamp<Seconds>(Clock::now() - epoch, Seconds(0), delivered);
    }
};

/// Carries stereo sound from one feeding thread to a device's callback, which fades between generations and
/// applies the volume. The callback's side never allocates, locks or waits.
class SoundQueue {
public:
    /// How far the feeding thread works ahead, and so how long it may be kept from running without a gap in
    /// the sound.
    static constexpr Seconds kLead{0.6};

    struct Chunk {
        static constexpr std::size_t kFrames = 256;

        Generation generation = 0;
        std::size_t frames = 0;
        bool last = false;  ///< Of its generation.
        std::array<float, 2 * kFrames> stereo{};
    };

    explicit SoundQueue(int sampleRate);

    // For the feeding thread.

    /// Fades out whatever sounds, and plays the chunks of `generation` as they come.
    void begin(Generation generation);
    /// The chunk to fill and then push(); null while enough are waiting.
    [[nodiscard]] Chunk* freeChunk();
    void push();
    void setVolume(float volume) { volume_ = volume; }
    [[nodiscard]] PlayProgress progress() const;
    /// The number of gaps since the last call.
    [[nodiscard]] int collectUnderruns() { return underruns_.exchange(0); }

    // For the callback.

    /// Fills all of `output`, which has one or two channels and will be heard after `latency`. `late` says
    /// that the device ran dry before it.
    void deliver(std::span<float> output, int channels, Seconds latency, bool late);

private:
    [[nodiscard]] const Chunk* front();
    [[nodiscard]] bool hasHeadStart() const;
    [[nodiscard]] const float* nextFrame(Generation wanted);
    void publish(PlayProgress::Clock::time_point endHeard);

    const int sampleRate_;
    const std::size_t leadChunks_;
    const int fadeSteps_;
    std::vector<Chunk> chunks_;

    // Written by the feeding thread.
    std::atomic<std::size_t> pushed_ = 0;
    std::atomic<Generation> wanted_ = 0;
    std::atomic<float> volume_ = 1;
    std::size_t generationBegin_ = 0;

    // Written by the callback. The progress is whole while its version is even and unchanged.
    std::atomic<std::size_t> popped_ = 0;
    std::atomic<int> underruns_ = 0;
    std::atomic<unsigned> version_ = 0;
    std::atomic<Generation> publishedGeneration_ = 0;
    std::atomic<std::int64_t> publishedFrames_ = 0;
    std::atomic<PlayProgress::Clock::rep> publishedEpoch_ = 0;
    std::atomic<bool> publishedEnd_ = false;

    // The callback's own.
    Generation generation_ = 0;
    Samples delivered_;
    std::size_t frameInChunk_ = 0;
    int fadeStep_ = 0;
    float gain_ = 1;
    bool flowing_ = false;
    bool ended_ = false;
    PlayProgress::Clock::time_point epoch_;
};

}  // namespace refrain
