#pragma once

#include "engine/pieces/returns.h"

namespace refrain::pieces {

/// `thumbnail` with its frames, which count on the axis `own`, counted on `whole`.
[[nodiscard]] Thumbnail onAxis(Thumbnail thumbnail, const TimeAxis& own, const TimeAxis& whole);

/// Joins the results of a recording's pieces into one. A label gets the number of its piece, as in "3A",
/// unless its part has been heard in an earlier piece.
class Programme {
public:
    /// The next piece, with what it gives alone on `axis`.
    void add(MethodResult result, const TimeAxis& axis, const Chromagram& chroma, const Task& task);

    /// Of the pieces so far, on the `axis` of the whole. Its thumbnails are the best of `count` pieces at
    /// most, with their returns in the others. With a `passage`, only the piece that holds all of it has one.
    [[nodiscard]] MethodResult result(const TimeAxis& axis, int count, std::optional<TimeSpan> passage) const;

private:
    struct Entry {
        MethodResult result;
        TimeAxis axis;
        Signature signature;
        std::vector<Repetition> returns;  ///< Of its best thumbnail.
    };

    void label(Entry& entry, const Task& task) const;
    [[nodiscard]] std::string earlierLabel(const Entry& entry, TimeSpan section) const;
    [[nodiscard]] std::vector<Thumbnail> bestThumbnails(const TimeAxis& axis, int count,
                                                        std::optional<TimeSpan> passage) const;

    std::vector<Entry> entries_;
};

}  // namespace refrain::pieces
