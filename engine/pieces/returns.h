#pragma once

#include "engine/features/chromagram.h"
#include "engine/methods/method_result.h"

namespace refrain::pieces {

/// How the harmony of a piece moves, in few enough numbers to keep those of a whole day's pieces.
class Signature {
public:
    explicit Signature(const Chromagram& chroma);

    /// The places at which `passage` of another piece is heard in this one, nearly unchanged and in the same
    /// key. The confidence of each is its mean similarity. O(frames of the passage × frames of this piece).
    [[nodiscard]] std::vector<Repetition> returnsOf(const Signature& other, TimeSpan passage) const;

private:
    TimeAxis axis_;
    Grid<float> frames_;
};

}  // namespace refrain::pieces
