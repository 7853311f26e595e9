#include "engine/features/melody_chroma.h"

#include "engine/features/stft.h"
#include "engine/features/tuning.h"

namespace refrain {

Chromagram melodyChromagram(const std::filesystem::path& recording, const Excerpt& excerpt,
                            const Task& task) {
    constexpr int kBins = 36;
    constexpr StftParameters kSpectra{.window = 2205, .hop = 2205, .size = 16384};
    constexpr double kHertzPerBin = static_cast<double>(kChromaSampleRate) / kSpectra.size;
    std::vector<float> cells;
    Stft stft(kSpectra, [&](std::span<const float> power) {
        const auto peak = std::max_element(power.begin() + static_cast<int>(80 / kHertzPerBin),
                                           power.begin() + static_cast<int>(1000 / kHertzPerBin));
        const double pitch = pitchOf(static_cast<double>(peak - power.begin()) * kHertzPerBin);
        cells.insert(cells.end(), kBins, 0)[std::lround(3 * pitch) % kBins] = *peak;
    });
    StreamSummary summary = streamMono(
        recording, excerpt, kChromaSampleRate, [&](std::span<const float> samples) { stft.push(samples); },
        task);
    stft.finish();
    const auto values = Grid<float>::fromRows(std::move(cells), kBins);
    return {{summary.extent, kChromaRate, values.rows()}, values, silentFrames(values), 0, summary.warnings};
}

}  // namespace refrain
