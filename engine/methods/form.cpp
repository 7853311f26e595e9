#include "engine/methods/form.h"

#include <algorithm>

namespace refrain {
namespace {

/// Boundaries from repetition are not more exact than this, so a shorter gap is no section.
constexpr Seconds kNegligibleGap{1.001};

}  // namespace

std::string partName(int index) {
    constexpr int kLetters = 25;
    std::string name;
    for (; index >= 0; index = index / kLetters - 1) {
        name.insert(name.begin(), static_cast<char>('A' + index % kLetters));
    }
    return name;
}

Form formOf(TimeSpan extent, std::vector<Occurrence> occurrences) {
    std::ranges::stable_sort(occurrences, {}, [](const Occurrence& each) { return each.span.start; });
    Form form;
    Seconds reached = extent.start;
    const auto fillUpTo = [&](Seconds time) {
        if (time - reached > kNegligibleGap) {
            form.sections.push_back({{reached, time}, std::string(kUnexplained), {}});
            reached = time;
        } else if (time > reached && !form.sections.empty()) {
            form.sections.back().span.end = reached = time;
        }
    };
    for (const auto& [span, part] : occurrences) {
        if (span.end <= std::max(reached, span.start)) {
            continue;
        }
        fillUpTo(span.start);
        const auto label =
            form.labels.try_emplace(part, partName(static_cast<int>(form.labels.size()))).first;
        form.sections.push_back({{reached, span.end}, label->second, {}});
        reached = span.end;
    }
    if (!form.sections.empty()) {
        fillUpTo(extent.end);
    }
    return form;
}

Thumbnail thumbnailOf(const Similarity& similarity, const PathFamily& family) {
    Thumbnail thumbnail{
        .span = similarity.axis.spanOf(family.segment), .frames = family.segment, .fitness = family.fitness};
    for (const Path& path : family.paths) {
        const Segment induced = path.induced();
        thumbnail.repetitions.push_back(
            {.span = similarity.axis.spanOf(induced),
             .frames = induced,
             .tempo = static_cast<double>(family.segment.length()) / induced.length(),
             .semitones = semitonesAlong(similarity, path),
             .score = scoreAlong(similarity.matrix, path.cells)});
    }
    return thumbnail;
}

std::vector<Thumbnail> thumbnailsOf(const Similarity& similarity, const std::vector<PathFamily>& families) {
    std::vector<Thumbnail> thumbnails;
    thumbnails.reserve(families.size());
    for (const PathFamily& family : families) {
        thumbnails.push_back(thumbnailOf(similarity, family));
    }
    return thumbnails;
}

MethodResult resultWithForm(const Similarity& similarity, const std::vector<PathFamily>& families, int top) {
    const int count = static_cast<int>(families.size());
    std::vector<Occurrence> occurrences;
    for (int part = 0; part < count; ++part) {
        for (const Path& path : families[part].paths) {
            occurrences.push_back({similarity.axis.spanOf(path.induced()), part});
        }
    }
    Form form = formOf(similarity.axis.extent, std::move(occurrences));
    MethodResult result{.sections = std::move(form.sections)};
    for (int part = 0; part < std::min(count, top); ++part) {
        result.thumbnails.push_back(thumbnailOf(similarity, families[part]));
        result.thumbnails.back().label = form.labels[part];
    }
    return result;
}

}  // namespace refrain
