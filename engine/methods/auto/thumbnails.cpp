#include "engine/methods/auto/thumbnails.h"

#include <set>

#include "engine/core/parallel.h"

namespace refrain::automatic {
namespace {

struct Ranked {
    Candidate candidate;
    float merit = 0;
};

/// The song's sections, its likeliest other proposals and the favourites' members. No two are all but equal.
std::vector<Candidate> candidatesOf(const Outline& outline, int song, const TimeAxis& axis,
                                    std::span<const PathFamily> favourites) {
    constexpr std::size_t kMostProposals = 24;
    constexpr std::size_t kMostMembers = 6;
    constexpr float kAllButEqual = 0.93F;
    std::vector<Candidate> candidates;
    for (const OutlineSection& section : outline.sections) {
        if (section.song == song && section.merit > 0) {
            candidates.push_back({section.span, true});
        }
    }
    const auto offer = [&](TimeSpan span, std::size_t most) {
        const auto equals = [&](const Candidate& other) { return overlapF(span, other.span) > kAllButEqual; };
        if (!candidates.empty() && candidates.size() < most &&
            outline.songs[song].span.contains(span.centre()) && std::ranges::none_of(candidates, equals)) {
            candidates.push_back({span});
        }
    };
    std::vector<Proposal> proposals = outline.songs[song].proposals;
    std::ranges::stable_sort(proposals, std::greater(),
                             [](const Proposal& each) { return each.fit + each.wholeness; });
    for (const std::size_t most = candidates.size() + kMostProposals; const Proposal& proposal : proposals) {
        offer(proposal.span, most);
    }
    for (const PathFamily& family : favourites) {
        const std::size_t most = candidates.size() + kMostMembers;
        offer(axis.spanOf(family.segment), most);
        for (const Path& path : family.paths) {
            offer(axis.spanOf(path.induced()), most);
        }
    }
    return candidates;
}

std::vector<Ranked> rankedCandidates(const Outline& outline, const Similarity& similarity,
                                     std::span<const PathFamily> favourites, Steps steps,
                                     const Models& models, const Task& task) {
    // Between near equals, users are better served by a section of the form that they see, if it is surely
    // one.
    constexpr float kSectionBonus = 0.05F;
    std::vector<Ranked> ranked;
    for (int song = 0; song < std::ssize(outline.songs); ++song) {
        std::vector<Candidate> candidates = candidatesOf(outline, song, similarity.axis, favourites);
        parallelFor(static_cast<int>(candidates.size()), [&](int index) {
            Candidate& candidate = candidates[index];
            candidate.family =
                optimalPathFamily(similarity.matrix, similarity.axis.segmentOf(candidate.span), steps, task);
        });
        const Grid<float> merits =
            probabilitiesOf(models(Step::Thumbnail, thumbnailInputs(outline, outline.songs[song], similarity,
                                                                    candidates, favourites)));
        for (int index = 0; index < merits.rows(); ++index) {
            const OutlineSection& holder =
                outline.sections[outline.sectionAt(candidates[index].span.centre())];
            const float bonus = candidates[index].isSection ? kSectionBonus * holder.wholeness : 0;
            // The families of a long recording would fill much memory, so the winners' are computed again.
            ranked.push_back(
                {{candidates[index].span, candidates[index].isSection}, merits(index, 0) + bonus});
        }
    }
    return ranked;
}

/// `span` brought within `lengths`, unless the recording ends too soon for that.
std::optional<TimeSpan> fitted(TimeSpan span, const Outline& outline, const TimeAxis& axis, Segment lengths) {
    for (auto next = outline.sections.begin() + outline.sectionAt(span.end);
         axis.segmentOf(span).length() < lengths.first; ++next) {
        if (next == outline.sections.end()) {
            return std::nullopt;
        }
        span.end = std::max(span.end, next->span.end);
    }
    const Segment frames = axis.segmentOf(span);
    const double exact = span.length().count() * axis.rate;
    return exact >= lengths.first && exact <= lengths.last
               ? span
               : axis.spanOf(Segment::ofLength(frames.first, std::min(frames.length(), lengths.last)));
}

}  // namespace

std::vector<Candidate> bestPassages(const Outline& outline, const Similarity& similarity,
                                    std::span<const PathFamily> favourites, const ThumbnailRules& rules,
                                    const Models& models, const Task& task) {
    std::vector<Ranked> ranked = rankedCandidates(outline, similarity, favourites, rules.steps, models, task);
    for (auto& [candidate, merit] : ranked) {
        const std::optional<TimeSpan> span =
            fitted(candidate.isSection ? candidate.span : outline.onTheBeat(candidate.span), outline,
                   similarity.axis, rules.lengths);
        merit *= span ? overlapF(*span, candidate.span) : 0;
        candidate.span = span.value_or(candidate.span);
    }
    std::ranges::stable_sort(ranked, std::greater(), &Ranked::merit);

    std::vector<Candidate> best;
    std::set<int> shown;
    for (auto& [candidate, merit] : ranked) {
        const TimeSpan span = candidate.span;
        const int part = outline.sections[outline.sectionAt(span.centre())].part;
        const auto overlaps = [&](const Candidate& other) { return overlap(other.span, span) > Seconds(0); };
        const bool isAnotherPart = candidate.isSection && !shown.contains(part) &&
                                   std::ranges::count(outline.sections, part, &OutlineSection::part) > 1 &&
                                   std::ranges::none_of(best, overlaps);
        if (merit == 0 || std::ssize(best) == rules.count || (!best.empty() && !isAnotherPart)) {
            continue;
        }
        candidate.family =
            optimalPathFamily(similarity.matrix, similarity.axis.segmentOf(span), rules.steps, task);
        if (candidate.family.fitness.value > 0) {
            shown.insert(part);
            best.push_back(std::move(candidate));
        }
    }
    if (best.empty() && !ranked.empty() && !favourites.empty()) {
        best.push_back({similarity.axis.spanOf(favourites.front().segment), false, favourites.front()});
    }
    return best;
}

}  // namespace refrain::automatic
