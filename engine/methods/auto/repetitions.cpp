#include "engine/methods/auto/repetitions.h"

#include <utility>

#include "engine/fitness/path_tempo.h"

namespace refrain::automatic {
namespace {

constexpr int kInstants = 20;

/// The mean of `valueOf` the two sections that hold the same place in `a` and in `b`.
template <class Value>
float meanOverInstants(const Outline& outline, TimeSpan a, TimeSpan b, const Value& valueOf) {
    float sum = 0;
    for (int instant = 0; instant < kInstants; ++instant) {
        const double place = (instant + 0.5) / kInstants;
        sum += valueOf(outline.sectionAt(a.start + place * a.length()),
                       outline.sectionAt(b.start + place * b.length()));
    }
    return sum / kInstants;
}

bool isOwn(const Path& path, Segment segment) {
    return 2 * overlap(path.induced(), segment) > segment.length();
}

void addPath(Inputs& rows, const Similarity& similarity, const PathFamily& family, const Path& path) {
    const std::span<const Cell> cells = path.cells;
    const std::size_t third = std::max<std::size_t>(cells.size() / 3, 1);
    // Penalties differ between presets, so all are taken as one.
    const auto mean = [&](std::span<const Cell> some) {
        return std::max(meanAlong(similarity.matrix, some), -1.0F);
    };
    float best = 0;
    for (const Path& other : family.paths) {
        best = isOwn(other, family.segment) ? best : std::max(best, mean(other.cells));
    }
    const auto below =
        std::ranges::count_if(cells, [&](Cell cell) { return similarity.matrix(cell.row, cell.column) < 0; });
    const Segment induced = path.induced();
    const PathCourse course = courseOf(similarity.matrix, path);
    rows.add("similarity", mean(cells), mean(cells.first(third)), mean(cells.last(third)),
             best - mean(cells));
    rows.add("gaps", static_cast<double>(below) / static_cast<double>(cells.size()));
    rows.add("tempo", logRatio(induced.length(), family.segment.length()),
             std::abs(logRatio(induced.length(), family.segment.length())),
             std::abs(logRatio(course.tempo, 1)));
    rows.add("straightness", std::log1p(course.deviation), std::max(course.alongDiagonal, -1.0F),
             1 - static_cast<double>(cells.size()) / std::max(induced.length(), family.segment.length()));
    rows.add("another key", semitonesAlong(similarity, path) != 0);
    rows.add("length", logRatio(family.segment.length() / similarity.axis.rate, 20));
    rows.add("adjoins", overlap(induced, Segment{family.segment.first - 4, family.segment.last + 4}) > 0);
    rows.add("paths", logRatio(std::min<double>(std::ssize(family.paths), 20), 4));
}

void addForm(Inputs& rows, const Outline* outline, TimeSpan own, TimeSpan other) {
    if (outline == nullptr || outline->sections.empty()) {
        rows.addAll("form", std::array<float, 8>{});
        return;
    }
    const auto& sections = outline->sections;
    const OutlineSection& holder = sections[outline->sectionAt(other.centre())];
    rows.add("form", 1, meanSame(*outline, own, other),
             meanOverInstants(*outline, own, other,
                              [&](int a, int b) { return sections[a].part == sections[b].part; }),
             meanOverInstants(*outline, own, other, [](int a, int b) { return a == b; }),
             overlapF(holder.span, other), holder.merit, sections[outline->sectionAt(own.centre())].merit,
             outline->songs[holder.song].probability);
}

}  // namespace

float meanSame(const Outline& outline, TimeSpan a, TimeSpan b) {
    return meanOverInstants(outline, a, b, [&](int one, int other) { return outline.same(one, other); });
}

std::vector<double> confidencesOf(const Similarity& similarity, const PathFamily& family,
                                  const Outline* outline, const Models& models) {
    const TimeSpan own = similarity.axis.spanOf(family.segment);
    Inputs rows;
    for (const Path& path : family.paths) {
        if (!isOwn(path, family.segment)) {
            const TimeSpan other = similarity.axis.spanOf(path.induced());
            addPath(rows, similarity, family, path);
            addForm(rows, outline, own, other);
            rows.subjects.push_back({own, other});
            rows.endRow();
        }
    }
    const Grid<float> answers = probabilitiesOf(models(Step::Repetition, rows));
    std::vector<double> confidences;
    confidences.reserve(family.paths.size());
    for (int row = 0; const Path& path : family.paths) {
        confidences.push_back(isOwn(path, family.segment) ? 1 : answers(row++, 0));
    }
    return confidences;
}

Thumbnail believedThumbnail(TimeSpan span, const PathFamily& family, const Outline& outline,
                            const Similarity& similarity, const Models& models) {
    constexpr double kLeastConfidence = 0.4;
    const std::vector<double> confidences = confidencesOf(similarity, family, &outline, models);
    Thumbnail thumbnail = thumbnailOf(similarity, family);
    thumbnail.span = span;
    std::vector<Repetition> all = std::exchange(thumbnail.repetitions, {});
    Seconds reached = similarity.axis.extent.start;
    for (std::size_t index = 0; index < all.size(); ++index) {
        Repetition& repetition = all[index];
        const Path& path = family.paths[index];
        TimeSpan moved = isOwn(path, family.segment) ? span : outline.onTheBeat(repetition.span);
        moved.start = std::max(moved.start, reached);
        if (!isOwn(path, family.segment) && repetition.span.centre() < span.centre()) {
            moved.end = std::min(moved.end, span.start);
        }
        if (confidences[index] >= kLeastConfidence && moved.length() > Seconds(0)) {
            repetition.span = moved;
            repetition.confidence = confidences[index];
            repetition.tempo = supportedTempo(similarity.matrix, path).value_or(repetition.tempo.value_or(1));
            thumbnail.repetitions.push_back(repetition);
            reached = moved.end;
        }
    }
    return thumbnail;
}

}  // namespace refrain::automatic
