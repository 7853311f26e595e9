#include "engine/similarity/similarity.h"

namespace refrain {

std::vector<float> noveltyOf(const Similarity& similarity, const Task& task) {
    constexpr Seconds kReach{10};
    constexpr Frame kMostFramesInReach = 100;
    const Frame frames = similarity.axis.frames;
    const Frame usualReach = std::clamp(similarity.axis.framesIn(kReach), 2, kMostFramesInReach);
    std::vector<float> novelty(frames);
    std::vector<float> weights;
    for (Frame frame = 1; frame < frames; ++frame) {
        task.check();
        // The kernel is the product of these weights along the rows and along the columns. Near an end both
        // its sides are cut short, so that the end itself is no change.
        const Frame reach = std::min({usualReach, frame, frames - frame});
        weights.clear();
        float total = 0;
        for (Frame offset = -reach; offset < reach; ++offset) {
            const auto distance = static_cast<float>((offset + 0.5) / usualReach);
            weights.push_back(std::copysign(std::exp(-2 * distance * distance), distance));
            total += std::abs(weights.back());
        }
        float sum = 0;
        for (Frame row = 0; row < 2 * reach; ++row) {
            const float* cells = &similarity.matrix(frame - reach + row, frame - reach);
            for (Frame column = 0; column < 2 * reach; ++column) {
                sum += weights[row] * weights[column] * std::max(cells[column], 0.0F);
            }
        }
        // A short kernel would take every change of chord for a boundary.
        const float trust = static_cast<float>(reach) / static_cast<float>(usualReach);
        novelty[frame] = std::max(0.0F, 2 * trust * trust * sum / (total * total));
    }
    return novelty;
}

}  // namespace refrain
