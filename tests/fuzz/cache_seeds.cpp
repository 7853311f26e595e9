// fuzz_cache_seeds FOLDER: writes a small entry of each kind.

#include <iostream>

#include "engine/cache/entries.h"
#include "engine/core/files.h"
#include "engine/methods/pictures.h"
#include "engine/stages/stage_parameters.h"

using namespace refrain;
using namespace refrain::parameter;
using namespace std::chrono_literals;

namespace {

template <class Entry>
void writeSeed(const std::filesystem::path& file, const Entry& entry) {
    const std::string bytes = packed(entry, {});
    if (!unpacked<Entry>(bytes, {})) {
        throw OutputError(file, "the cache would refuse it");
    }
    writeFile(file, bytes);
}

void writeSeeds(const std::filesystem::path& folder) {
    constexpr Frame kFrames = 10;
    constexpr int kBins = 12;
    Chromagram chroma{
        {{0s, 1s}, kChromaRate, kFrames}, {kFrames, kBins}, std::vector(kFrames, false), 3, {"!"}};
    for (Frame frame = 0; frame < kFrames; ++frame) {
        chroma.values(frame, frame % 5) = chroma.values(frame, frame % 5 * 2) = 1;
    }
    const SmoothedChroma features =
        featuresOf(chroma, featureParameters({{kSmoothing, 1}, {kDownsampling, 1}}));
    const auto matrix = std::make_shared<const Similarity>(
        thresholded(enhancedSimilarity(features, enhancementParameters({{kPathSmoothing, 2}}), {}),
                    thresholdParameters({}), {}));
    const SearchResult found =
        searchThumbnails(ScapePlot(matrix), searchParameters({{parameter::kMinLength, 0}}, matrix->axis), {});
    const Section section{{0s, 1s}, "A", "verse"};
    const MethodResult result{
        {thumbnailOf(*matrix, found.families.at(0))},
        {section},
        {{"fine", {section}}},
        Chorus{section.span, 0.5},
        0.9,
        found.kind,
        {{section.span, {thumbnailOf(*matrix, found.families.at(0))}, Chorus{section.span, 0.5}, 0.9}},
        {familiesPicture("Paths", *matrix, found.families)},
        {"!"}};

    std::filesystem::create_directories(folder);
    writeSeed(folder / "chroma", CachedFeature{chroma, "a.wav"});
    writeSeed(folder / "matrix", *matrix);
    writeSeed(folder / "tiles", found.plot.store().known());
    writeSeed(folder / "result", CachedResult{matrix->axis, result, "a.wav"});
}

}  // namespace

int main(int count, char** arguments) {
    try {
        writeSeeds(count == 2 ? arguments[1] : throw UsageError("Name one folder."));
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
    return 0;
}
