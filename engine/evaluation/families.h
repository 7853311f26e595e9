#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/core/section.h"
#include "engine/evaluation/labels.h"
#include "engine/evaluation/overlap.h"

namespace refrain {

/// The sections of one part.
struct Family {
    std::string part;
    std::vector<TimeSpan> spans;  ///< In order of time.
};

/// The parts that occur at least twice, by falling total length less the shortest section; of equals the
/// earlier comes first. Silence, "z", "end" and the empty label are no parts. The first is the family of
/// the reference thumbnail (Müller, Jiang and Grosche 2013, section V.A).
[[nodiscard]] std::vector<Family> repeatedFamilies(std::span<const Section> sections, LabelMatch match);

/// The sections whose label or role begins with "chorus" or "refrain".
[[nodiscard]] std::vector<TimeSpan> chorusesOf(std::span<const Section> sections);

/// The overlap of `estimate` with the member of `family` that gives the best F-measure.
[[nodiscard]] PrecisionRecall bestOverlap(std::span<const TimeSpan> family, TimeSpan estimate);

/// How much of `estimate` lies in the member of `family` that it overlaps most, and how much of that member
/// it holds (Bartsch and Wakefield 2005, section IV).
[[nodiscard]] PrecisionRecall frameScore(std::span<const TimeSpan> family, TimeSpan estimate);

/// What a thumbnail may rightly be (Müller, Jiang and Grosche 2013, Table III).
enum class ThumbnailCase {
    A,              ///< A section of the first repeated family.
    B,              ///< One of the second.
    HalfA,          ///< Half a section of the first.
    HalfB,          ///< Half a section of the second.
    Superordinate,  ///< A run of two or three parts that occurs at least twice without overlap.
};

/// The first case in which `estimate` reaches an F-measure of 0.8, if any.
[[nodiscard]] std::optional<ThumbnailCase> thumbnailCase(std::span<const Section> reference,
                                                         TimeSpan estimate, LabelMatch match);

}  // namespace refrain
