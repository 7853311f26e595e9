#include "engine/analysis/report.h"
#include "engine/cache/entries.h"
#include "engine/stages/stage_parameters.h"
#include "tests/fuzz/fuzzing.h"

using namespace refrain;
using test::require;

namespace {

SearchResult searched(const ScapePlot& plot) {
    return searchThumbnails(plot, searchParameters({{parameter::kMinLength, 0}}, plot.similarity()->axis),
                            {});
}

/// What is accepted must bear the stage that follows it.
void work(const CachedFeature& kept) {
    require(kept.series.silent.empty() || featuresOf(kept.series, featureParameters({})).axis.frames > 0);
}

void work(const Similarity& matrix) {
    const ScapePlot plot(std::make_shared<const Similarity>(matrix));
    for (const PathFamily& family : searched(plot).families) {
        require(!thumbnailOf(matrix, family).repetitions.empty());
    }
}

void work(const KnownTiles& tiles) {
    const ScapePlot plot(std::make_shared<const Similarity>(finishedSimilarity({10, 10, 0.5F}, 2)));
    plot.store().adopt(tiles);
    require(searched(plot).plot.exact());
}

void work(const CachedResult& kept) {
    const Analysis analysis{
        .plan = planOf({}, InputKind::Recording), .axis = kept.axis, .result = kept.result};
    require(!jsonReport(analysis).empty() && !textReport(analysis).empty());
}

template <class Entry>
void tryAs(const std::string& bytes) {
    if (const std::optional<Entry> entry = unpacked<Entry>(bytes, {})) {
        require(unpacked<Entry>(packed(*entry, {}), {}).has_value());
        work(*entry);
    }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string bytes(reinterpret_cast<const char*>(data), size);
    tryAs<CachedFeature>(bytes);
    tryAs<Similarity>(bytes);
    tryAs<KnownTiles>(bytes);
    tryAs<CachedResult>(bytes);
    return 0;
}
