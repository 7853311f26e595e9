#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "engine/audio/audio_format.h"
#include "engine/audio/decoders/byte_source.h"
#include "engine/core/task.h"
#include "engine/core/time.h"

namespace refrain {

/// About how many samples, of all channels together, a decoder gives at a time.
inline constexpr std::size_t kBlockSamples = 1 << 17;

struct AudioBlock {
    AudioFormat format;
    std::vector<float> samples;
    ChannelLayout layout = ChannelLayout::Unknown;  ///< If the block itself states it.
};

struct StreamInfo {
    AudioFormat format;                   ///< Of the whole. In a joined file, single blocks may have another.
    std::optional<Seconds> statedLength;  ///< A header's word, which may be false.
    Depth depth = Depth::Ordinary;
    ChannelLayout layout = ChannelLayout::Unknown;
    std::vector<int> order;     ///< For reorderChannels(), if the blocks do not have the order of `layout`.
    bool alwaysFinite = false;  ///< Whether the format rules out NaN and huge samples.
};

struct Damage {
    bool cutShort = false;  ///< Known once the end has been read.
    bool gaps = false;
    bool goesOn = false;  ///< Whether the file holds more than its index lists.
};

/// One library's way to read a recording from its start.
class Decoder {
public:
    virtual ~Decoder() = default;

    [[nodiscard]] const StreamInfo& info() const { return info_; }

    /// Replaces `block` with the next samples. False at the end.
    virtual bool read(AudioBlock& block) = 0;
    [[nodiscard]] virtual double fractionRead() const = 0;
    [[nodiscard]] virtual Damage damage() const = 0;
    /// Whether there is sound after `time`, found out without decoding what comes before.
    [[nodiscard]] virtual bool reallyOutlasts(Seconds time, const Task& task) const = 0;
    /// Moves to a little before `time`, and returns where the next block begins. Nothing if it cannot. That
    /// place may be some milliseconds off, and damage() no longer holds, so this is only for listening.
    [[nodiscard]] virtual std::optional<Seconds> seek(Seconds time) = 0;

    /// Replaces what the library makes of the layout by the loudspeaker of each channel, as the number of its
    /// bit.
    void setSpeakers(std::span<const int> speakers);

protected:
    StreamInfo info_;
};

/// The cause in the InputError for a film that is whole but silent.
inline constexpr std::string_view kNoSoundTrack = "it has no sound track";

/// Chooses the decoder by the file's content. Throws InputError.
[[nodiscard]] std::unique_ptr<Decoder> openDecoder(const ByteSource& source, const Task& task);

/// Throws InputError, naming `file`, for a rate or a number of channels beyond the limits.
void requireWithinLimits(const std::filesystem::path& file, AudioFormat format);

/// These give null for bytes that they cannot read.
[[nodiscard]] std::unique_ptr<Decoder> openMp3(const ByteSource& source, const Task& task);
[[nodiscard]] std::unique_ptr<Decoder> openOgg(const ByteSource& source, const Task& task);
[[nodiscard]] std::unique_ptr<Decoder> openFlac(const ByteSource& source, const Task& task);
/// Also for their relatives RF64, W64 and CAF.
[[nodiscard]] std::unique_ptr<Decoder> openWavOrAiff(const ByteSource& source);
[[nodiscard]] std::unique_ptr<Decoder> openMp4(ByteSource source);
/// `known` is what the container has shown already.
[[nodiscard]] std::unique_ptr<Decoder> openSndfile(const ByteSource& source, Damage known = {});

/// What follows this many links of a file is not read.
inline constexpr std::size_t kMostLinks = 100'000;

/// One of several whole streams that stand end to end in a file.
struct Link {
    std::int64_t begin = 0;
    std::int64_t end = 0;
    /// Gets the link's bytes, and never gives null. Throws InputError.
    std::function<std::unique_ptr<Decoder>(const ByteSource& bytes)> open;
};

/// Where `magic` next stands at or after `from`; or else the end of `source`. So that opening stays quick, it
/// looks no further than a long song goes.
[[nodiscard]] std::int64_t findHeader(ByteSource& source, std::string_view magic, std::int64_t from);

/// Reads `links` one after another, with the format of the first. A later one that cannot be opened
/// is a gap. Null without links. Throws InputError.
[[nodiscard]] std::unique_ptr<Decoder> openChain(const ByteSource& source, std::vector<Link> links);

/// Whether the samples end where a WAV file's header or an MP4 file's edit list says, or with the file.
enum class DataEnd { AsStated, WithFile };

/// The last resort. An index should list packets up to the byte `mediaEnd`. Throws InputError.
[[nodiscard]] std::unique_ptr<Decoder> openFfmpeg(const ByteSource& source, Damage known = {},
                                                  DataEnd dataEnd = DataEnd::AsStated,
                                                  std::int64_t mediaEnd = 0);

}  // namespace refrain
