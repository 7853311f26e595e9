#include "engine/methods/auto/repetitions.h"
#include "engine/methods/auto/thumbnails.h"

namespace refrain::automatic {
namespace {

/// The proposal that is most like `span`, with its figures lowered by how far it differs.
Proposal nearestProposal(const OutlineSong& song, TimeSpan span) {
    Proposal nearest;
    float best = 0;
    for (const Proposal& proposal : song.proposals) {
        if (const float share = std::pow(overlapF(proposal.span, span), 4.0F); share > best) {
            best = share;
            nearest = {proposal.span, share * proposal.wholeness, share * proposal.fit};
        }
    }
    return nearest;
}

/// The sections that lie under a candidate.
void addSectionsUnder(Inputs& rows, const Outline& outline, TimeSpan span) {
    const int first = outline.sectionAt(span.start);
    const int last = outline.sectionAt(span.end);
    float best = 0;
    float bestMerit = 0;
    float meanMerit = 0;
    float covered = 0;
    for (int index = first; index <= last; ++index) {
        const OutlineSection& section = outline.sections[index];
        best = std::max(best, overlapF(section.span, span));
        bestMerit = std::max(bestMerit, section.merit * overlapF(section.span, span));
        meanMerit += section.merit * static_cast<float>(overlap(section.span, span) / span.length());
        covered += static_cast<float>(overlap(section.span, span) / section.span.length());
    }
    const int early = outline.sectionAt(span.start + span.length() / 4);
    const int late = outline.sectionAt(span.end - span.length() / 4);
    rows.add("sections under it", best, std::log1p(covered), early != late ? outline.same(early, late) : 0);
    rows.add("their merit", bestMerit, meanMerit);
}

/// How much its repetitions cover, plainly and by how likely each is to be a whole section of the same part.
void addFamily(Inputs& rows, const Outline& outline, const OutlineSong& song, const Similarity& similarity,
               const Candidate& candidate) {
    float count = 0;
    float believed = 0;
    float whole = 0;
    float exact = 0;
    for (const Path& path : candidate.family.paths) {
        const TimeSpan span = similarity.axis.spanOf(path.induced());
        if (!span.contains(candidate.span.centre()) && song.span.contains(span.centre())) {
            const auto share = static_cast<float>(span.length() / song.span.length());
            const float same = meanSame(outline, candidate.span, span);
            count += same;
            believed += share * same;
            whole += share * same * nearestProposal(song, span).fit;
            exact += share * std::max(meanAlong(similarity.matrix, path.cells), 0.0F);
        }
    }
    const Fitness& fitness = candidate.family.fitness;
    rows.add("repetitions", std::log1p(candidate.family.paths.size()), std::log1p(count));
    rows.add("normalised score", std::max(fitness.normalizedScore, 0.0));
    rows.add(
        "coverage",
        std::min(fitness.normalizedCoverage * (similarity.axis.extent.length() / song.span.length()), 1.0),
        believed, whole, exact);
    rows.add("wholeness of the repetitions", whole / (believed + 0.01F));
}

/// Its best overlap F with a member of `family`, and the greatest share of it that one holds.
std::array<float, 2> agreement(TimeSpan span, const TimeAxis& axis, const PathFamily& family) {
    std::array<float, 2> best{};
    for (const Path& path : family.paths) {
        const TimeSpan member = axis.spanOf(path.induced());
        best = {std::max(best[0], overlapF(span, member)),
                std::max(best[1], static_cast<float>(overlap(span, member) / span.length()))};
    }
    return best;
}

void addFavourites(Inputs& rows, const Candidate& candidate, const TimeAxis& axis,
                   std::span<const PathFamily> favourites) {
    const PathFamily none{.segment = candidate.family.segment};
    const PathFamily& first = favourites.empty() ? none : favourites[0];
    rows.addAll("first peak", agreement(candidate.span, axis, first));
    rows.addAll("second peak", agreement(candidate.span, axis, favourites.size() < 2 ? none : favourites[1]));
    rows.add("against the first peak", logRatio(candidate.family.segment.length(), first.segment.length()),
             candidate.family.fitness.value /
                 std::max({first.fitness.value, candidate.family.fitness.value, 1e-6}));
}

}  // namespace

Inputs thumbnailInputs(const Outline& outline, const OutlineSong& song, const Similarity& similarity,
                       std::span<const Candidate> candidates, std::span<const PathFamily> favourites) {
    float bestMerit = 0;
    for (const OutlineSection& section :
         std::span(outline.sections).subspan(song.firstSection, song.same.rows())) {
        bestMerit = std::max(bestMerit, section.merit);
    }
    Inputs rows;
    for (const Candidate& candidate : candidates) {
        const TimeSpan span = candidate.span;
        const Proposal proposal = nearestProposal(song, span);
        rows.add("piece", song.probability, logRatio(song.span.length().count(), 200), bestMerit);
        rows.add("length", logRatio(span.length().count(), 20),
                 logRatio(span.length() / song.span.length(), 0.1));
        rows.add("place", (span.start - song.span.start) / song.span.length(),
                 (song.span.end - span.end) / song.span.length());
        rows.add("wholeness", candidate.isSection, proposal.wholeness, proposal.fit);
        addSectionsUnder(rows, outline, span);
        addFamily(rows, outline, song, similarity, candidate);
        addFavourites(rows, candidate, similarity.axis, favourites);
        rows.subjects.push_back({span});
        rows.endRow();
    }
    return rows;
}

}  // namespace refrain::automatic
