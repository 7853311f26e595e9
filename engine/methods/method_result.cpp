#include "engine/methods/method_result.h"

namespace refrain {

Thumbnail thumbnailOf(const Similarity& similarity, const PathFamily& family) {
    Thumbnail thumbnail{
        .span = similarity.axis.spanOf(family.segment), .frames = family.segment, .fitness = family.fitness};
    for (const Path& path : family.paths) {
        const Segment induced = path.induced();
        thumbnail.repetitions.push_back(
            {.span = similarity.axis.spanOf(induced),
             .frames = induced,
             .tempo = static_cast<double>(family.segment.length()) / induced.length(),
             .semitones = semitonesAlong(similarity, path)});
    }
    return thumbnail;
}

}  // namespace refrain
