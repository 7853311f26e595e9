// MP3 frames depend only on the few before them, so stretches of a file are decoded on all cores at once. The
// stretches depend on the file alone, and so the samples do not depend on the number of threads.

#include <algorithm>
#include <cstring>
#include <map>

#include <fmt/format.h>
#include <mpg123.h>

#include "engine/audio/decoders/mp3_frames.h"
#include "engine/audio/handle.h"
#include "engine/audio/mono_stream.h"
#include "engine/core/parallel.h"

namespace refrain {
namespace {

// Larger blocks cost more in fresh pages and cache misses than they save in lead-ins.
constexpr std::size_t kFramesInStretch = 64;
constexpr std::size_t kFramesInBlock = 3 * kFramesInStretch;
constexpr std::size_t kFilterFrames = 2;  // That reach into a frame through the overlap and the filter bank.
constexpr int kReservoirBytes = 511;      // How far back a frame's data may begin.
constexpr int kMostOverheadBytes = 38;    // Header, checksum and side information.

/// A libmpg123 decoder that is fed from memory, gives floats at the stream's own rate, and prints nothing.
class Mpg123 {
public:
    /// `freeBytes` is that of the frames to come.
    explicit Mpg123(int freeBytes) : handle_(mpg123_new(nullptr, nullptr)) {
        constexpr long kFlags =
            MPG123_QUIET | MPG123_FORCE_FLOAT | MPG123_IGNORE_INFOFRAME | MPG123_NO_READAHEAD;
        if (!handle_) {
            throw std::bad_alloc();
        }
        require(mpg123_param(handle_.get(), MPG123_FLAGS, kFlags, 0));
        if (constexpr int kHeaderBytes = 4; freeBytes > 0) {
            require(mpg123_param(handle_.get(), MPG123_FREEFORMAT_SIZE, freeBytes - kHeaderBytes, 0));
        }
        require(mpg123_open_feed(handle_.get()));
    }

    /// The samples of one whole frame, as bytes; none if it cannot be decoded.
    std::span<const unsigned char> decode(std::string_view frame) {
        if (frame.empty()) {
            return {};
        }
        require(
            mpg123_feed(handle_.get(), reinterpret_cast<const unsigned char*>(frame.data()), frame.size()));
        unsigned char* audio = nullptr;
        std::size_t bytes = 0;
        int status = MPG123_NEW_FORMAT;
        while (status == MPG123_NEW_FORMAT) {
            status = mpg123_decode_frame(handle_.get(), nullptr, &audio, &bytes);
        }
        return {audio, status == MPG123_OK ? bytes : 0};
    }

private:
    void require(int status) const {
        if (status != MPG123_OK) {
            throw Error(fmt::format("The MP3 decoder failed: {}.", mpg123_strerror(handle_.get())));
        }
    }

    Handle<mpg123_handle, mpg123_delete> handle_;
};

Seconds lengthOf(const Mp3Frame& frame) {
    return Samples(frame.keepTo - frame.keepFrom).time(frame.format.sampleRate);
}

/// Counts the frames, up to just past the longest input. The format is the one that lasts longest.
StreamInfo survey(const ByteSource& source, const Task& task) {
    Mp3Frames frames(source);
    std::map<std::pair<int, int>, Seconds> lengths;
    StreamInfo info{.statedLength = Seconds(0), .alwaysFinite = true};
    while (info.statedLength <= kLongestInput + Seconds(1)) {
        const std::optional<Mp3Frame> frame = frames.next(task);
        if (!frame) {
            break;
        }
        const Seconds length = lengthOf(*frame);
        lengths[{frame->format.sampleRate, frame->format.channels}] += length;
        *info.statedLength += length;
    }
    if (!lengths.empty()) {
        const auto longest =
            std::ranges::max_element(lengths, {}, [](const auto& entry) { return entry.second; });
        info.format = {longest->first.first, longest->first.second};
    }
    return info;
}

class Mp3Decoder : public Decoder {
public:
    Mp3Decoder(const ByteSource& source, StreamInfo info, const Task& task)
        : source_(source), frames_(source), task_(task.quiet()), upcoming_(frames_.next(task_)) {
        info_ = std::move(info);
    }

    bool read(AudioBlock& block) override {
        if (!upcoming_) {
            return false;
        }
        block.format = upcoming_->format;
        const auto isAlike = [opening = *upcoming_](const Mp3Frame& frame) {
            return frame.format == opening.format && frame.freeBytes == opening.freeBytes;
        };
        const bool continues = !queue_.empty() && isAlike(queue_.back().frame);
        queue_.erase(queue_.begin(), continues ? queue_.begin() + leadIn(queue_.size()) : queue_.end());
        const std::size_t first = queue_.size();
        std::size_t total = 0;
        while (upcoming_ && isAlike(*upcoming_) && queue_.size() < first + kFramesInBlock) {
            queue_.push_back({*upcoming_, std::string(frames_.bytesOf(*upcoming_)), total});
            total += (upcoming_->keepTo - upcoming_->keepFrom) * block.format.channels;
            upcoming_ = frames_.next(task_);
        }
        block.samples.resize(total);
        const std::size_t stretches = (queue_.size() - first + kFramesInStretch - 1) / kFramesInStretch;
        parallelFor(static_cast<int>(stretches),
                    [&](int index) { decodeStretch(first + index * kFramesInStretch, block.samples); });
        return true;
    }

    [[nodiscard]] double fractionRead() const override { return frames_.fractionRead(); }
    [[nodiscard]] Damage damage() const override { return frames_.damage(); }
    [[nodiscard]] bool reallyOutlasts(Seconds time, const Task& /*task*/) const override {
        return info_.statedLength > time;
    }

    std::optional<Seconds> seek(Seconds time) override {
        constexpr Seconds kLeadIn{1};
        frames_ = Mp3Frames(source_);
        queue_.clear();
        Seconds reached{};
        for (upcoming_ = frames_.next(task_); upcoming_ && reached + lengthOf(*upcoming_) <= time;
             upcoming_ = frames_.next(task_)) {
            reached += lengthOf(*upcoming_);
            if (reached + kLeadIn > time) {
                queue_.push_back({*upcoming_, std::string(frames_.bytesOf(*upcoming_))});
            }
        }
        return reached;
    }

private:
    struct Queued {
        Mp3Frame frame;
        std::string bytes;
        std::size_t place = 0;  ///< Of its samples in the block.
    };

    /// Where a fresh decoder must begin, so as to be in the right state at frame `index` of the queue.
    [[nodiscard]] std::size_t leadIn(std::size_t index) const {
        index -= std::min(index, kFilterFrames);
        for (int reservoir = 0; index > 0 && reservoir < kReservoirBytes;) {
            reservoir += std::max(queue_[--index].frame.bytes - kMostOverheadBytes, 1);
        }
        return index;
    }

    void decodeStretch(std::size_t first, std::span<float> samples) const {
        Mpg123 decoder(queue_[first].frame.freeBytes);
        for (std::size_t i = leadIn(first); i < std::min(first + kFramesInStretch, queue_.size()); ++i) {
            const auto& [frame, bytes, place] = queue_[i];
            const std::span<const unsigned char> audio = decoder.decode(bytes);
            const std::size_t channels = frame.format.channels;
            if (i < first || frame.keepFrom == frame.keepTo) {
                continue;
            }
            const std::span<float> kept = samples.subspan(place, (frame.keepTo - frame.keepFrom) * channels);
            if (audio.size() == frame.samples * channels * sizeof(float)) {
                std::memcpy(kept.data(), &audio[frame.keepFrom * channels * sizeof(float)],
                            kept.size_bytes());
            } else {
                std::ranges::fill(kept, 0);
            }
        }
    }

    ByteSource source_;
    Mp3Frames frames_;
    Task task_;
    std::optional<Mp3Frame> upcoming_;
    std::vector<Queued> queue_;  ///< The frames of a block, after those that lead in to it.
};

}  // namespace

std::unique_ptr<Decoder> openMp3(const ByteSource& source, const Task& task) {
    if (!Mp3Frames(source).beginsFile()) {
        return nullptr;
    }
    StreamInfo info = survey(source, task);
    return info.format == AudioFormat{} ? nullptr
                                        : std::make_unique<Mp3Decoder>(source, std::move(info), task);
}

}  // namespace refrain
