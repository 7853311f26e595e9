#include "engine/pieces/returns.h"

#include "engine/core/notes.h"
#include "engine/methods/auto/eigen_views.h"
#include "engine/methods/auto/sound.h"

namespace refrain::pieces {

Signature::Signature(const Chromagram& chroma)
    : axis_{chroma.axis.extent, automatic::kFrameRate, runLengthFor(chroma.axis.frames, automatic::kHop)},
      frames_(axis_.frames, kPitchClasses) {
    using automatic::kHop;
    constexpr int kContext = 20;  // Rows to each side. Songs share their chords, but less how they move.
    const int perPitch = chroma.values.columns() / kPitchClasses;
    Grid<float> rows(chroma.axis.frames, kPitchClasses);
    for (Frame row = 0; row < rows.rows(); ++row) {
        for (int bin = 0; bin < chroma.values.columns() && !chroma.silent[row]; ++bin) {
            rows(row, (bin + perPitch / 2) / perPitch % kPitchClasses) +=
                std::sqrt(std::max(chroma.values(row, bin), 0.0F));
        }
        normalise(rows.row(row));
    }
    for (Frame frame = 0; frame < axis_.frames; ++frame) {
        const Frame centre = frame * kHop + kHop / 2;
        std::ranges::transform(automatic::meanRow(rows, {centre - kHop + 1, centre + kHop - 1}),
                               automatic::meanRow(rows, {centre - kContext, centre + kContext}),
                               frames_.row(frame).begin(), std::minus());
        normalise(frames_.row(frame));
    }
}

std::vector<Repetition> Signature::returnsOf(const Signature& other, TimeSpan passage) const {
    constexpr Seconds kShortest{12};
    constexpr float kLeastSimilarity = 0.75F;  // Unrelated pop songs on one piano reach 0.7.
    if (passage.length() < kShortest) {
        return {};
    }
    const Segment source = other.axis_.segmentOf(passage);
    Grid<float> scores =
        automatic::innerProducts(automatic::mapped(frames_),
                                 automatic::mapped(other.frames_).middleRows(source.first, source.length()));
    automatic::mapped(scores).array() -= kLeastSimilarity;
    std::vector<Repetition> returns;
    for (const Path& path : optimalPathFamily(scores, {0, source.length() - 1}).paths) {
        // A path that skips much of the passage may pick out what happens to match.
        constexpr double kLeastShare = 0.8;
        const Frame length = path.induced().length();
        if (static_cast<double>(path.cells.size()) >= kLeastShare * std::max(source.length(), length)) {
            returns.push_back(
                {.span = axis_.spanOf(path.induced()),
                 .tempo = static_cast<double>(source.length()) / length,
                 .semitones = 0,
                 .confidence = std::min(meanAlong(scores, path.cells) + kLeastSimilarity, 1.0F)});
        }
    }
    return returns;
}

}  // namespace refrain::pieces
