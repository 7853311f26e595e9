#include "engine/methods/auto/outline.h"

#include <map>

namespace refrain::automatic {
namespace {

void addSong(Outline& outline, const Song& song, RoleChoice choice) {
    const auto number = static_cast<int>(outline.songs.size());
    const int firstPart = number * kLongestSong;
    const Roles roles = rolesOf(song, choice);
    outline.songs.push_back({{song.spans.front().start, song.spans.back().end},
                             static_cast<int>(outline.sections.size()),
                             roles.song,
                             song.layout.same,
                             song.proposals});
    for (int index = 0; index < song.sections(); ++index) {
        outline.sections.push_back({.span = song.spans[index],
                                    .song = number,
                                    .part = firstPart + song.layout.parts[index],
                                    .role = roles.names[index],
                                    .wholeness = song.layout.wholeness[index],
                                    .merit = song.repeats ? song.merit(index, Merit::ThumbnailF) : 0});
    }
    for (const auto& [span, part] : song.phrases) {
        outline.phrases.push_back({span, firstPart + part});
    }
    if (roles.chorus && (!outline.chorus || roles.confidence > outline.chorus->confidence)) {
        outline.chorus = {song.spans[*roles.chorus], roles.confidence};
    }
}

double meanProbability(std::span<const OutlineSong> songs) {
    Seconds sum{};
    Seconds length{};
    for (const OutlineSong& song : songs) {
        sum += song.probability * song.span.length();
        length += song.span.length();
    }
    return length > Seconds(0) ? sum / length : 0;
}

/// The section of another song that `path` finds to be a close repetition of `source`.
const OutlineSection* repeatedAs(const Outline& outline, const OutlineSection& source, const Path& path,
                                 const Similarity& similarity) {
    constexpr float kLeastSimilarity = 0.8F;
    constexpr double kLeastOverlap = 0.8;
    if (meanAlong(similarity.matrix, path.cells) < kLeastSimilarity) {
        return nullptr;
    }
    const TimeSpan span = similarity.axis.spanOf(path.induced());
    const auto found = std::ranges::find_if(outline.sections, [&](const OutlineSection& section) {
        return section.song != source.song && overlapF(section.span, span) >= kLeastOverlap;
    });
    return found == outline.sections.end() ? nullptr : &*found;
}

void joinSongs(Outline& outline, const Similarity& similarity, const Task& task) {
    constexpr Seconds kShortest{10};
    std::map<int, const OutlineSection*> bestOfPart;
    for (const OutlineSection& section : outline.sections) {
        const OutlineSection*& best = bestOfPart.try_emplace(section.part, &section).first->second;
        best = section.merit > best->merit ? &section : best;
    }
    for (const auto& [part, source] : bestOfPart) {
        // A part that was joined to an earlier one is spoken for, which keeps chains of likenesses short.
        if (source->part != part || source->span.length() < kShortest) {
            continue;
        }
        for (const Path& path : optimalPathFamily(similarity.matrix, similarity.axis.segmentOf(source->span),
                                                  Steps::Warping, task)
                                    .paths) {
            const OutlineSection* other = repeatedAs(outline, *source, path, similarity);
            const int joined = other != nullptr ? other->part : part;
            for (OutlineSection& section : outline.sections) {
                section.part = section.part == joined ? part : section.part;
            }
        }
    }
}

}  // namespace

int Outline::sectionAt(Seconds time) const {
    const auto endOf = [](const OutlineSection& section) { return section.span.end; };
    return static_cast<int>(std::ranges::upper_bound(sections.begin(), sections.end() - 1, time, {}, endOf) -
                            sections.begin());
}

float Outline::same(int a, int b) const {
    if (sections[a].song != sections[b].song) {
        return sections[a].part == sections[b].part ? 1 : 0;
    }
    const OutlineSong& both = songs[sections[a].song];
    return both.same(a - both.firstSection, b - both.firstSection);
}

TimeSpan Outline::onTheBeat(TimeSpan span) const {
    constexpr Seconds kToBoundary{0.8};
    constexpr Seconds kToBeat{0.35};
    const auto moved = [&](Seconds time) {
        const TimeSpan holder = sections[sectionAt(time)].span;
        const Seconds nearer = time < holder.centre() ? holder.start : holder.end;
        return abs(nearer - time) <= kToBoundary ? nearer : snapped(time, beats, kToBeat);
    };
    return span.length() > 4 * kToBoundary && !sections.empty() ? TimeSpan{moved(span.start), moved(span.end)}
                                                                : span;
}

Outline outlineOf(const Music& music, const Similarity& similarity, RoleChoice roles, const Models& models,
                  const Task& task) {
    Outline outline{.beats = music.beats};
    forEachSong(music, models, task, [&](const Song& song) { addSong(outline, song, roles); });
    outline.song = meanProbability(outline.songs);
    // One stretch of a long recording may seem to be a song by chance.
    if (roles == RoleChoice::Auto && outline.song < kLeastSong) {
        outline.chorus.reset();
        for (OutlineSection& section : outline.sections) {
            section.role = {};
        }
    }
    if (outline.songs.size() > 1) {
        joinSongs(outline, similarity, task);
    }
    return outline;
}

}  // namespace refrain::automatic
