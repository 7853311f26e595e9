#include "engine/methods/auto/outline.h"

#include <map>

#include "engine/evaluation/overlap.h"
#include "engine/methods/auto/roles.h"
#include "engine/methods/auto/song.h"

namespace refrain::automatic {
namespace {

TimeSpan spanOf(const Song& song, Segment own, const TimeAxis& axis) {
    return TimeAxis{axis.extent, kFrameRate, song.frames.back() + 1}.spanOf(song.inRecording(own));
}

void addSong(Outline& outline, const Song& song, const TimeAxis& axis) {
    const int number = outline.sections.empty() ? 0 : outline.sections.back().song + 1;
    const int firstPart = number * kLongestSong;
    const Roles roles = rolesOf(song);
    for (int index = 0; index < song.sections(); ++index) {
        Segment frames = axis.segmentOf(spanOf(song, song.layout.sections[index], axis));
        if (!outline.sections.empty()) {
            frames.first = std::max(frames.first, outline.sections.back().frames.last + 1);
        }
        // At a low frame rate a short section may have no frame of its own.
        if (frames.length() < 1) {
            continue;
        }
        outline.sections.push_back(
            {.frames = frames,
             .song = number,
             .part = firstPart + song.layout.parts[index],
             .role = roles.names[index],
             .merit = song.evidence.repeats ? song.merit(index, Merit::ThumbnailF) : 0});
        if (index == roles.chorus && (!outline.chorus || roles.confidence > outline.chorus->confidence)) {
            outline.chorus = {axis.spanOf(frames), roles.confidence};
        }
    }
}

float meanAlong(const SimilarityMatrix& matrix, const Path& path) {
    float sum = 0;
    for (const Cell cell : path.cells) {
        sum += matrix(cell.row, cell.column);
    }
    return sum / static_cast<float>(path.cells.size());
}

/// The section of another song that `path` finds to be a close repetition of `source`.
const OutlineSection* repeatedAs(const Outline& outline, const OutlineSection& source, const Path& path,
                                 const Similarity& similarity) {
    constexpr float kLeastSimilarity = 0.8F;
    constexpr double kLeastOverlap = 0.8;
    if (meanAlong(similarity.matrix, path) < kLeastSimilarity) {
        return nullptr;
    }
    const TimeSpan span = similarity.axis.spanOf(path.induced());
    const auto found = std::ranges::find_if(outline.sections, [&](const OutlineSection& section) {
        return section.song != source.song &&
               overlapScore(similarity.axis.spanOf(section.frames), span).f() >= kLeastOverlap;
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
        if (source->part != part || source->frames.length() < similarity.axis.framesIn(kShortest)) {
            continue;
        }
        for (const Path& path :
             optimalPathFamily(similarity.matrix, source->frames, Steps::Warping, task).paths) {
            const OutlineSection* other = repeatedAs(outline, *source, path, similarity);
            const int joined = other != nullptr ? other->part : part;
            for (OutlineSection& section : outline.sections) {
                section.part = section.part == joined ? part : section.part;
            }
        }
    }
}

}  // namespace

Outline outlineOf(const Chromagram& chromagram, const Similarity& similarity, const Models& models,
                  const Task& task) {
    Outline outline;
    forEachSong(chromagram, models, task, [&](const Song& song) { addSong(outline, song, similarity.axis); });
    if (!outline.sections.empty() && outline.sections.back().song > 0) {
        joinSongs(outline, similarity, task);
    }
    return outline;
}

}  // namespace refrain::automatic
