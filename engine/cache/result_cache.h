#pragma once

#include <map>
#include <mutex>

#include "engine/analysis/analysis.h"
#include "engine/cache/cache_folder.h"
#include "engine/project/fingerprint.h"

namespace refrain {

/// One input's view of a CacheFolder: its features, thresholded matrices, scape tiles and analyses, by its
/// content and their parameters. Give it to the input's Pipeline. What it gives back is bit for bit what was
/// computed. Storing is a step of its own, so that results can be shown first.
///
/// Safe from any thread. The calls block, and throw Cancelled.
class ResultCache final : public StageCache {
public:
    /// Reads all of the file for its fingerprint. Throws InputError.
    ResultCache(CacheFolder folder, Input input, const Task& task);

    [[nodiscard]] const Fingerprint& fingerprint() const { return fingerprint_; }

    /// refrain::analyze(), unless its result is kept. The observer is then told of all of it at once, and
    /// after that of its parts.
    [[nodiscard]] Analysis analyze(Pipeline& pipeline, const Request& request, const Task& task,
                                   const AnalysisObserver& observer = {});
    /// Stores what is not yet kept of `analysis`, of the stages of its settings, and of the features in
    /// memory; nothing if the file has changed since its fingerprint was taken. Of the stages of pieces it
    /// stores those that are still in use.
    void keep(Pipeline& pipeline, const Analysis& analysis, const Task& task);
    /// Stores the tiles of `plot` and its relatives, if there are more than are kept.
    void keep(const ScapePlot& plot, const Task& task);

    std::optional<FeatureSeries> feature(const std::string& key, const Task& task) override;
    std::optional<Similarity> matrix(const std::string& scope, const Settings& settings,
                                     const Task& task) override;
    void addTiles(ScapeStore& store, const Task& task) override;

private:
    template <class Entry>
    [[nodiscard]] std::optional<Entry> load(const std::string& key, const Task& task);
    /// Stores what `make` gives, unless as many as `items` are kept under `key`.
    template <class Make>
    void store(const std::string& key, std::int64_t items, const Make& make, const Task& task);
    void keepFeatures(const Pipeline& pipeline, const Task& task);
    void note(const std::string& key, std::int64_t items);
    [[nodiscard]] std::filesystem::file_time_type changeTime() const;

    CacheFolder folder_;
    Input input_;
    std::filesystem::file_time_type fingerprinted_;
    Fingerprint fingerprint_;
    std::string inputKey_;

    std::mutex mutex_;
    /// How many items each entry held when it was last read or written: its tiles, or else 1.
    std::map<std::string, std::int64_t> items_;
};

}  // namespace refrain
