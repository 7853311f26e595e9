#include <fmt/format.h>

#include "engine/methods/double_thumbnails.h"
#include "engine/methods/form.h"
#include "engine/methods/method.h"
#include "engine/methods/pictures.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {
namespace {

constexpr Parameter kRounds{.name = "rounds",
                            .label = "Rounds",
                            .group = "Double thumbnails",
                            .fallback = 2,
                            .least = 1,
                            .most = 12,
                            .help = "How many parts to find, each in what the earlier ones left",
                            .advice = "Higher finds more parts, and more chance matches"};

/// So low that a path gains nothing by crossing a deleted section.
constexpr float kDeleted = -100;

/// Deletes the rows and columns of the induced segments of `family`.
void deleteFamily(Similarity& similarity, const PathFamily& family, const Task& task) {
    SimilarityMatrix& ssm = similarity.matrix;
    for (const Path& path : family.paths) {
        const Segment gone = path.induced();
        task.check();
        for (Frame row = 0; row < ssm.rows(); ++row) {
            std::ranges::fill(
                gone.contains(row) ? ssm.row(row) : ssm.row(row).subspan(gone.first, gone.length()),
                kDeleted);
        }
        std::fill_n(similarity.silent.begin() + gone.first, gone.length(), true);
    }
}

Frame longestStretchLeft(const SimilarityMatrix& ssm) {
    Frame longest = 0;
    for (Frame frame = 0, stretch = 0; frame < ssm.rows(); ++frame) {
        stretch = ssm(frame, frame) == kDeleted ? 0 : stretch + 1;
        longest = std::max(longest, stretch);
    }
    return longest;
}

FoundFamilies firstRound(const MethodCall& call, const ScapePlot& plot, const SearchParameters& bounds) {
    if (call.passage) {
        return call.families();
    }
    SearchParameters longer = bounds;
    longer.shortest = mainLengthOf(call.settings, plot.similarity()->axis, bounds);
    SearchResult found = searchThumbnails(plot, longer, call.task);
    if (found.families.empty() && longer.shortest > bounds.shortest) {
        found = searchThumbnails(found.plot, bounds, call.task);
    }
    return {std::move(found.families), found.kind};
}

MethodResult runIterative(const MethodCall& call) {
    const ScapePlot plot = call.pipeline.scape(call.settings, call.task);
    const Similarity& similarity = *plot.similarity();
    SearchParameters bounds = searchParameters(call.settings, similarity.axis);
    bounds.count = 1;

    auto [families, search] = firstRound(call, plot, bounds);
    std::vector<Picture> pictures{matrixPicture("Round 1", similarity.matrix, similarity.axis.extent, 0)};
    const auto left = std::make_shared<Similarity>(Similarity{.axis = similarity.axis,
                                                              .matrix = similarity.matrix,
                                                              .silent = similarity.silent,
                                                              .columnMeans = similarity.columnMeans});
    for (int round = 2; round <= call.settings.count(kRounds) && std::ssize(families) == round - 1; ++round) {
        deleteFamily(*left, families.back(), call.task);
        pictures.push_back(matrixPicture(fmt::format("Round {}", round), left->matrix, left->axis.extent, 0));
        bounds.longest = std::min(bounds.longest, longestStretchLeft(left->matrix));
        SearchResult found = searchThumbnails(ScapePlot(left, plot.steps()), bounds, call.task);
        std::ranges::move(found.families, std::back_inserter(families));
        search = found.kind == SearchKind::Fast ? found.kind : search.value_or(found.kind);
    }

    MethodResult result = resultWithForm(similarity, families, call.settings.count(parameter::kTop));
    result.search = search;
    result.pictures = std::move(pictures);
    return result;
}

}  // namespace

Method iterativeMethod() {
    using namespace parameter;
    return {
        .name = "iterative",
        .summary = "Thumbnails one after another, each from what is left, and their form (Jiang and Müller)",
        .parameters = {&kRounds, &kMainLength},
        .settings = {{kMainLength, 15.0}, {kMinLength, 8.0}},
        .run = runIterative};
}

}  // namespace refrain
