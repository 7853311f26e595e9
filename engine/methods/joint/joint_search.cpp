#include "engine/methods/joint/joint_search.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <set>

#include "engine/core/parallel.h"

namespace refrain {
namespace {

/// Sampled segments lie a twelfth of their length apart, in both start and length.
constexpr int kSamplesPerLength = 12;
/// Pairs are formed among this many of the fittest samples.
constexpr std::size_t kMostSamples = 2500;
constexpr std::size_t kRefinedPairs = 24;

struct Pair {
    Segment first;
    Segment second;
    double fitness = 0;
};

/// A path, as far as the choice among paths needs it.
struct Stretch {
    Segment rows;
    FamilySums sums;
};

struct Sample {
    Segment segment;
    std::vector<Stretch> stretches;  ///< Of its own optimal path family, in order of time.
    double fitness = 0;
};

bool allowed(const Pair& pair, const PairBounds& bounds, Frame frames) {
    const auto fits = [&](Segment segment) {
        return segment.first >= 0 && segment.last < frames && segment.length() >= bounds.shortest &&
               segment.length() <= bounds.longest;
    };
    if (!fits(pair.second) || overlap(pair.first, pair.second) > 0) {
        return false;
    }
    if (bounds.fixed) {
        return pair.first == *bounds.fixed;
    }
    return fits(pair.first) && std::max(pair.first.length(), pair.second.length()) >= bounds.mainShortest;
}

/// Segments by rising length, then start. `stride` gives the distance to the next, for a length.
template <class Stride>
std::vector<Segment> segmentsWithin(const PairBounds& bounds, Frame frames, const Stride& stride) {
    std::vector<Segment> segments;
    for (Frame length = bounds.shortest; length <= std::min(bounds.longest, frames);
         length += stride(length)) {
        for (Frame start = 0; start + length <= frames; start += stride(length)) {
            segments.push_back(Segment::ofLength(start, length));
        }
    }
    return segments;
}

Frame samplingStride(Frame length) { return std::max(1, length / kSamplesPerLength); }

/// Calls `body` for every index on all threads, reporting `stage`.
void forEach(std::size_t count, std::string_view stage, const Task& task,
             const std::function<void(int)>& body) {
    std::atomic<int> begun = 0;
    parallelFor(static_cast<int>(count), [&](int index) {
        task.report(stage, begun++ / static_cast<double>(count));
        body(index);
    });
}

double jointFitness(const SimilarityMatrix& ssm, const Pair& pair, Steps steps, const Task& task) {
    return optimalJointFamily(ssm, pair.first, pair.second, steps, task)->fitness.value;
}

std::optional<JointFamily> familyOfBest(const SimilarityMatrix& ssm, const std::vector<Pair>& pairs,
                                        Steps steps, const Task& task) {
    const auto best = std::ranges::max_element(pairs, {}, &Pair::fitness);
    if (best == pairs.end() || best->fitness <= 0) {
        return std::nullopt;
    }
    return optimalJointFamily(ssm, best->first, best->second, steps, task);
}

Sample sampleOf(const SimilarityMatrix& ssm, Segment segment, Steps steps, const Task& task) {
    const PathFamily family = optimalPathFamily(ssm, segment, steps, task);
    Sample sample{segment, {}, family.fitness.value};
    for (const Path& path : family.paths) {
        sample.stretches.push_back({path.induced(), familyOf(ssm, segment, {path}).sums});
    }
    return sample;
}

/// The fittest samples, the best first.
std::vector<Sample> samplesOf(const SimilarityMatrix& ssm, const PairBounds& bounds, const Task& task) {
    PairBounds repeatable = bounds;
    // A repetition is at least half as long as its segment, and must fit beside it.
    repeatable.longest = std::min(bounds.longest, ssm.rows() * 2 / 3);
    std::vector<Segment> segments = segmentsWithin(repeatable, ssm.rows(), samplingStride);
    if (bounds.fixed) {
        std::erase_if(segments, [&](Segment segment) { return overlap(segment, *bounds.fixed) > 0; });
    }
    std::vector<Sample> samples(segments.size());
    forEach(segments.size(), "Sampling segments", task,
            [&](int index) { samples[index] = sampleOf(ssm, segments[index], bounds.steps, task); });
    std::ranges::stable_sort(samples, std::greater(), &Sample::fitness);
    samples.resize(std::min(samples.size(), kMostSamples));
    return samples;
}

/// Estimates joint fitness in O(paths): the joint family is taken to be the best choice, without overlap,
/// among the paths that each segment has when it is alone.
class Estimator {
public:
    explicit Estimator(Frame frames) : frames_(frames) {}

    [[nodiscard]] double fitness(const Sample& a, const Sample& b) {
        merged_.resize(a.stretches.size() + b.stretches.size());
        const auto end = [](const Stretch& stretch) { return stretch.rows.last; };
        std::ranges::merge(a.stretches, b.stretches, merged_.begin(), {}, end, end);
        best_.resize(merged_.size() + 1);
        for (std::size_t index = 0; index < merged_.size(); ++index) {
            std::size_t clear = index;
            while (clear > 0 && merged_[clear - 1].rows.last >= merged_[index].rows.first) {
                --clear;
            }
            const FamilySums with = best_[clear] + merged_[index].sums;
            best_[index + 1] = with.score > best_[index].score ? with : best_[index];
        }
        return fitnessOf(best_.back(), a.segment.length() + b.segment.length(), frames_).value;
    }

private:
    Frame frames_;
    std::vector<Stretch> merged_;
    std::vector<FamilySums> best_;  ///< Among the first so many stretches.
};

/// Each sample with the later one that promises most; a negative fitness where it has none.
std::vector<Pair> bestPartners(const std::vector<Sample>& samples, const PairBounds& bounds, Frame frames,
                               const Task& task) {
    std::vector<Pair> pairs(samples.size(), Pair{.fitness = -1});
    forEach(samples.size(), "Sampling pairs", task, [&](int index) {
        Estimator estimator(frames);
        for (const Sample& second : samples) {
            Pair pair{samples[index].segment, second.segment};
            if (pair.first < pair.second && allowed(pair, bounds, frames)) {
                pair.fitness = estimator.fitness(samples[index], second);
                pairs[index] = pair.fitness > pairs[index].fitness ? pair : pairs[index];
            }
        }
    });
    return pairs;
}

/// With one segment given, every sample is a partner to consider.
std::vector<Pair> partnersOf(const Sample& fixed, const std::vector<Sample>& samples, Frame frames) {
    Estimator estimator(frames);
    std::vector<Pair> pairs;
    pairs.reserve(samples.size());
    for (const Sample& sample : samples) {
        pairs.push_back({fixed.segment, sample.segment, estimator.fitness(fixed, sample)});
    }
    return pairs;
}

/// The best pairs, but for those so near to a better one that they would climb the same peak.
std::vector<Pair> distinctBest(std::vector<Pair> pairs) {
    const auto near = [](Segment a, Segment b) {
        return std::max(std::abs(a.first - b.first), std::abs(a.last - b.last)) <
               2 * samplingStride(a.length());
    };
    std::ranges::stable_sort(pairs, std::greater(), &Pair::fitness);
    std::vector<Pair> kept;
    for (const Pair& pair : pairs) {
        const auto covers = [&](const Pair& other) {
            return near(pair.first, other.first) && near(pair.second, other.second);
        };
        if (pair.fitness >= 0 && kept.size() < kRefinedPairs && std::ranges::none_of(kept, covers)) {
            kept.push_back(pair);
        }
    }
    return kept;
}

/// Climbs the exact joint fitness, in steps that halve from the sampling's down to one frame.
Pair refined(const SimilarityMatrix& ssm, Pair pair, const PairBounds& bounds, const Task& task) {
    // Which of the four ends move: each alone, a whole segment, two that may touch, and all.
    constexpr std::array<std::array<int, 4>, 9> kMoves = {{{1, 0, 0, 0},
                                                           {0, 1, 0, 0},
                                                           {0, 0, 1, 0},
                                                           {0, 0, 0, 1},
                                                           {1, 1, 0, 0},
                                                           {0, 0, 1, 1},
                                                           {0, 1, 1, 0},
                                                           {1, 0, 0, 1},
                                                           {1, 1, 1, 1}}};
    std::set<std::pair<Segment, Segment>> tried;
    pair.fitness = jointFitness(ssm, pair, bounds.steps, task);
    const auto improves = [&](const std::array<int, 4>& move, Frame by) {
        Pair next{{pair.first.first + by * move[0], pair.first.last + by * move[1]},
                  {pair.second.first + by * move[2], pair.second.last + by * move[3]}};
        if (!allowed(next, bounds, ssm.rows()) || !tried.emplace(next.first, next.second).second) {
            return false;
        }
        next.fitness = jointFitness(ssm, next, bounds.steps, task);
        if (next.fitness <= pair.fitness) {
            return false;
        }
        pair = next;
        return true;
    };
    for (Frame step = std::max(2, samplingStride(std::max(pair.first.length(), pair.second.length())));
         step >= 1;) {
        bool moved = false;
        for (const auto& move : kMoves) {
            moved = improves(move, step) || improves(move, -step) || moved;
        }
        step = moved ? step : step / 2;
    }
    return pair;
}

}  // namespace

std::optional<JointFamily> exactJointSearch(const SimilarityMatrix& ssm, const PairBounds& bounds,
                                            const Task& task) {
    const std::vector<Segment> segments = segmentsWithin(bounds, ssm.rows(), [](Frame) { return 1; });
    std::vector<Pair> best(segments.size());
    forEach(segments.size(), "Trying pairs", task, [&](int index) {
        for (const Segment first : bounds.fixed ? std::span(&*bounds.fixed, 1) : std::span(segments)) {
            Pair pair{first, segments[index]};
            if ((bounds.fixed || pair.first < pair.second) && allowed(pair, bounds, ssm.rows())) {
                pair.fitness = jointFitness(ssm, pair, bounds.steps, task);
                best[index] = pair.fitness > best[index].fitness ? pair : best[index];
            }
        }
    });
    return familyOfBest(ssm, best, bounds.steps, task);
}

std::optional<JointFamily> fastJointSearch(const SimilarityMatrix& ssm, const PairBounds& bounds,
                                           const Task& task) {
    const std::vector<Sample> samples = samplesOf(ssm, bounds, task);
    std::vector<Pair> pairs = distinctBest(
        bounds.fixed ? partnersOf(sampleOf(ssm, *bounds.fixed, bounds.steps, task), samples, ssm.rows())
                     : bestPartners(samples, bounds, ssm.rows(), task));
    forEach(pairs.size(), "Refining pairs", task,
            [&](int index) { pairs[index] = refined(ssm, pairs[index], bounds, task); });
    return familyOfBest(ssm, pairs, bounds.steps, task);
}

}  // namespace refrain
