#include "engine/methods/auto/thumbnails.h"

#include <map>
#include <set>

namespace refrain::automatic {
namespace {

struct Candidate {
    Segment segment;
    int part = 0;
    double merit = 0;
};

double overlapF(Segment a, Segment b) { return 2.0 * overlap(a, b) / (a.length() + b.length()); }

/// The section at `index` brought within `lengths`, unless the recording ends too soon for that.
std::optional<Segment> fitted(std::span<const OutlineSection> sections, std::size_t index, Segment lengths) {
    Segment segment = sections[index].frames;
    while (segment.length() < lengths.first) {
        if (++index == sections.size()) {
            return std::nullopt;
        }
        segment.last = sections[index].frames.last;
    }
    return Segment::ofLength(segment.first, std::min(segment.length(), lengths.last));
}

/// How well `segment` agrees with a member of the family of greatest fitness.
double agreement(Segment segment, std::span<const PathFamily> favourites) {
    double best = 0;
    if (!favourites.empty()) {
        for (const Path& path : favourites.front().paths) {
            best = std::max(best, overlapF(segment, path.induced()));
        }
    }
    return best;
}

std::vector<Candidate> rankedCandidates(const Outline& outline, std::span<const PathFamily> favourites,
                                        Segment lengths) {
    constexpr double kSecondOpinion = 0.05;
    std::map<int, int> occurrences;
    for (const OutlineSection& section : outline.sections) {
        ++occurrences[section.part];
    }
    std::vector<Candidate> candidates;
    for (std::size_t index = 0; index < outline.sections.size(); ++index) {
        const OutlineSection& section = outline.sections[index];
        const std::optional<Segment> segment = fitted(outline.sections, index, lengths);
        if (segment && section.merit > 0 && occurrences[section.part] > 1) {
            const double own = section.merit * overlapF(*segment, section.frames);
            candidates.push_back(
                {*segment, section.part, own + kSecondOpinion * agreement(*segment, favourites)});
        }
    }
    std::ranges::stable_sort(candidates, std::greater(), &Candidate::merit);
    return candidates;
}

}  // namespace

std::vector<PathFamily> sectionThumbnails(const Outline& outline, const SimilarityMatrix& matrix,
                                          std::span<const PathFamily> favourites, const ThumbnailRules& rules,
                                          const Task& task) {
    std::vector<PathFamily> families;
    std::set<int> shown;
    for (const Candidate& candidate : rankedCandidates(outline, favourites, rules.lengths)) {
        const auto overlaps = [&](const PathFamily& family) {
            return overlap(family.segment, candidate.segment) > 0;
        };
        if (std::ssize(families) == rules.count) {
            break;
        }
        if (shown.contains(candidate.part) || std::ranges::any_of(families, overlaps)) {
            continue;
        }
        PathFamily family = optimalPathFamily(matrix, candidate.segment, rules.steps, task);
        if (family.fitness.value > 0) {
            shown.insert(candidate.part);
            families.push_back(std::move(family));
        }
    }
    return families;
}

}  // namespace refrain::automatic
