#include "engine/methods/serra/structure_features.h"

#include <numeric>

#include "engine/core/parallel.h"
#include "engine/similarity/matrix_product.h"

namespace refrain::serra {
namespace {

/// The mean of each cell and its neighbours along the diagonal, `embedding` in all or as many as there are.
/// For rows of unit length, it falls as the distance between the embedded frames grows.
Grid<float> embedded(const Grid<float>& products, Frame embedding, const Task& task) {
    const Frame frames = products.rows();
    Grid<float> means(frames, frames);
    parallelFor(frames, [&](Frame row) {
        task.check();
        std::vector<float> counts(frames);
        const std::span<float> sums = means.row(row);
        const Frame before = embedding / 2;
        for (Frame offset = -std::min(before, row); offset < std::min(embedding - before, frames - row);
             ++offset) {
            const std::span<const float> cells = products.row(row + offset);
            for (Frame column = std::max(0, -offset); column < std::min(frames, frames - offset); ++column) {
                sums[column] += cells[column + offset];
                ++counts[column];
            }
        }
        std::ranges::transform(sums, counts, sums.begin(), std::divides());
    });
    return means;
}

/// The most recurrences on any path within the rectangle, by the steps (1,1), (2,1) and (1,2).
int longestTrace(const RecurrencePlot& plot, Segment rows, Segment columns) {
    Grid<int> recent(3, columns.length() + 2);
    int most = 0;
    for (Frame row = 0; row < rows.length(); ++row) {
        const std::span<int> now = recent.row((row + 2) % 3);
        const std::span<const int> before = recent.row((row + 1) % 3);
        const std::span<const int> twoBefore = recent.row(row % 3);
        const std::uint8_t* cells = &plot(rows.first + row, columns.first);
        for (Frame column = 0; column < columns.length(); ++column) {
            now[column + 2] =
                cells[column] + std::max({before[column + 1], before[column], twoBefore[column + 1]});
            most = std::max(most, now[column + 2]);
        }
    }
    return most;
}

}  // namespace

RecurrencePlot recurrencePlotOf(const Grid<float>& frames, Frame embedding, double share, const Task& task) {
    const Frame count = frames.rows();
    const Grid<float> nearness = embedded(innerProducts(frames, task), embedding, task);
    const Frame neighbours = std::clamp(static_cast<Frame>(std::lround(share * count)), 1, count);
    std::vector<float> least(count);
    parallelFor(count, [&](Frame row) {
        std::vector<float> sorted(nearness.row(row).begin(), nearness.row(row).end());
        std::ranges::nth_element(sorted, sorted.begin() + neighbours - 1, std::greater());
        const bool silent = std::ranges::count(frames.row(row), 0.0F) == frames.columns();
        least[row] = silent ? std::numeric_limits<float>::max() : sorted[neighbours - 1];
    });
    RecurrencePlot plot(count, count);
    for (Frame row = 0; row < count; ++row) {
        task.check();
        for (Frame column = 0; column < count; ++column) {
            plot(row, column) = nearness(row, column) >= std::max(least[row], least[column]) ? 1 : 0;
        }
    }
    return plot;
}

Grid<float> structureFeaturesOf(const RecurrencePlot& plot, Frame kernel, const Task& task) {
    constexpr float kNextLag = 0.5F;
    constexpr double kDeviation = 0.4;  // Of half the window.
    const Frame frames = plot.rows();
    Grid<float> lags(frames, frames);
    for (Frame row = 0; row < frames; ++row) {
        task.check();
        for (Frame column = 0; column < frames; ++column) {
            if (plot(row, column) != 0) {
                const Frame lag = column - row + 2 * frames;
                lags(row, lag % frames) += 1;
                lags(row, (lag - 1) % frames) += kNextLag;
                lags(row, (lag + 1) % frames) += kNextLag;
            }
        }
    }
    Grid<float> features(frames, frames);
    const Frame reach = std::max(1, kernel / 2);
    parallelFor(frames, [&](Frame row) {
        task.check();
        const Segment window{std::max(0, row - reach), std::min(frames - 1, row + reach)};
        std::vector<float> weights;
        for (Frame other = window.first; other <= window.last; ++other) {
            weights.push_back(
                static_cast<float>(std::exp(-std::pow((other - row) / (kDeviation * reach), 2) / 2)));
        }
        const float total = std::accumulate(weights.begin(), weights.end(), 0.0F) * (1 + 2 * kNextLag);
        std::ranges::for_each(weights, [total](float& weight) { weight /= total; });
        multiply(weights, std::span<const float>(&lags(window.first, 0), weights.size() * frames),
                 window.length(), features.row(row));
    });
    return features;
}

std::vector<float> changesOf(const Grid<float>& features) {
    constexpr float kRounding = 1e-8F;
    std::vector<float> changes(features.rows());
    for (int row = 1; row < features.rows(); ++row) {
        for (int column = 0; column < features.columns(); ++column) {
            const float step = features(row, column) - features(row - 1, column);
            changes[row] += step * step;
        }
    }
    const float greatest = std::ranges::max(changes);
    std::ranges::for_each(
        changes, [greatest](float& change) { change = greatest > kRounding ? change / greatest : 0; });
    return changes;
}

std::vector<Frame> peaksOf(std::span<const float> novelty, double least, Frame reach) {
    std::vector<Frame> peaks;
    for (Frame frame = reach; frame + reach < std::ssize(novelty); ++frame) {
        const std::span<const float> around = novelty.subspan(frame - reach, 2 * reach + 1);
        if (novelty[frame] > least && std::ranges::max_element(around) == around.begin() + reach) {
            peaks.push_back(frame);
        }
    }
    return peaks;
}

Grid<float> sectionLikenessOf(const RecurrencePlot& plot, std::span<const Segment> sections,
                              const Task& task) {
    const auto count = static_cast<int>(sections.size());
    Grid<float> likeness(count, count);
    parallelFor(count, [&](int one) {
        task.check();
        for (int other = 0; other <= one; ++other) {
            likeness(one, other) = likeness(other, one) =
                static_cast<float>(longestTrace(plot, sections[one], sections[other])) /
                static_cast<float>(std::min(sections[one].length(), sections[other].length()));
        }
    });
    return likeness;
}

std::vector<int> groupsOf(const Grid<float>& likeness, double surelyAlike) {
    const std::span<const float> cells = likeness.cells();
    const auto count = static_cast<double>(cells.size());
    const double mean = std::accumulate(cells.begin(), cells.end(), 0.0) / count;
    const double squares = std::inner_product(cells.begin(), cells.end(), cells.begin(), 0.0) / count;
    const double least = std::min(mean + std::sqrt(std::max(0.0, squares - mean * mean)), surelyAlike);
    std::vector<int> groups(likeness.rows());
    std::iota(groups.begin(), groups.end(), 0);
    for (int one = 0; one < likeness.rows(); ++one) {
        for (int other = 0; other < one; ++other) {
            if (const int joining = groups[one]; likeness(one, other) > least) {
                std::ranges::replace(groups, joining, static_cast<int>(groups[other]));
            }
        }
    }
    return groups;
}

}  // namespace refrain::serra
