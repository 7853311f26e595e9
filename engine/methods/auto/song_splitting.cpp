#include <limits>

#include "engine/methods/auto/song.h"

namespace refrain::automatic {
namespace {

constexpr Frame kLeastPause = 5;
/// The stretches of a long recording last from a minute and a half to seven minutes.
constexpr Frame kShortestStretch = 180;
constexpr Frame kLongestStretch = 840;

bool isSilent(const Chromagram& chromagram, Frame frame) {
    const auto rows = static_cast<Frame>(chromagram.silent.size());
    const auto first = chromagram.silent.begin() + frame * kHop;
    const auto last = chromagram.silent.begin() + std::min((frame + 1) * kHop, rows);
    return std::count(first, last, true) >= std::min<std::ptrdiff_t>(2, last - first);
}

/// The start of the section across which the parts of `song` are least alike.
Frame weakestLink(const Song& song) {
    constexpr int kReach = 5;  // Sections to each side.
    const Layout& layout = song.layout;
    Frame cut = static_cast<Frame>(song.frames.size());
    float weakest = std::numeric_limits<float>::max();
    for (int next = 1; next + 2 < song.sections(); ++next) {
        float link = 0;
        for (int a = std::max(next - kReach, 0); a < next; ++a) {
            for (int b = next; b < std::min(next + kReach, song.sections()); ++b) {
                link = std::max(link, layout.same(a, b));
            }
        }
        if (layout.sections[next].first >= kShortestStretch && link < weakest) {
            weakest = link;
            cut = layout.sections[next].first;
        }
    }
    return cut;
}

/// How many of `frames`, which are more than kLongestStretch, form the next song.
Frame nextStretch(const Music& music, std::span<const Frame> frames, const Models& models, const Task& task) {
    const Frame most = std::min(kLongestStretch, static_cast<Frame>(frames.size()) - kShortestStretch);
    for (Frame count = kShortestStretch; count <= most; ++count) {
        if (frames[count] != frames[count - 1] + 1) {
            return count;
        }
    }
    return weakestLink(songOf(music, {frames.begin(), frames.begin() + most}, models, task));
}

}  // namespace

std::vector<Frame> audibleFrames(const Chromagram& chromagram) {
    std::vector<Frame> frames;
    for (Frame frame = 0; frame * kHop < chromagram.values.rows(); ++frame) {
        // The last row may stand at the very end, where its frame has no length.
        if (isSilent(chromagram, frame) ||
            chromagram.axis.timeOf(frame * kHop) >= chromagram.axis.extent.end) {
            continue;
        }
        const bool endsRest = !frames.empty() && frame - frames.back() <= kLeastPause;
        for (Frame kept = endsRest ? frames.back() + 1 : frame; kept <= frame; ++kept) {
            frames.push_back(kept);
        }
    }
    return frames;
}

void forEachSong(const Music& music, const Models& models, const Task& task,
                 const std::function<void(const Song& song)>& take) {
    const std::vector<Frame> all = audibleFrames(music.chroma);
    // Each pause ends a section, and the time to group sections grows with the cube of their number.
    constexpr int kMostPauses = 100;
    int pauses = 0;
    for (std::size_t index = 1; index < all.size(); ++index) {
        pauses += all[index] != all[index - 1] + 1 ? 1 : 0;
    }
    const bool isOneSong = std::ssize(all) <= kLongestSong && pauses <= kMostPauses;
    for (std::span<const Frame> rest = all; !rest.empty();) {
        task.report("Form", 1 - static_cast<double>(rest.size()) / static_cast<double>(all.size()));
        const bool whole = isOneSong || std::ssize(rest) <= kLongestStretch;
        const auto count = whole ? std::ssize(rest) : nextStretch(music, rest, models, task);
        take(songOf(music, {rest.begin(), rest.begin() + count}, models, task));
        rest = rest.subspan(count);
    }
}

}  // namespace refrain::automatic
