#include "engine/cache/result_cache.h"

#include <fmt/format.h>

#include "engine/cache/entries.h"
#include "engine/stages/stage_parameters.h"

namespace refrain {
namespace {

std::string keyOf(const std::optional<TimeSpan>& span) {
    return span ? fmt::format("{}:{}", span->start.count(), span->end.count()) : "none";
}

std::string keyOf(const Input& input, const Fingerprint& fingerprint) {
    // Structured bindings, so that a new member cannot be left out.
    const auto& [file, excerpt, rate, text] = input;
    const auto& [range, channel] = excerpt;
    const auto& [encoding, decimal] = text;
    return fmt::format("{} {} {} {} {} {}\n", fingerprint.hash, keyOf(range), channel.value_or(0),
                       rate.value_or(0), static_cast<int>(decimal), encoding);
}

std::string matrixKey(const Settings& settings) {
    std::string key = "matrix";
    for (const Parameter* parameter : stageParameters()) {
        if (parameter->group != parameter::kSearch.group) {
            key += ' ' + textOf(settings.value(*parameter));
        }
    }
    return key;
}

std::string resultKey(const Analysis& analysis, InputKind kind) {
    const auto& [method, settings] = analysis.plan;
    std::string key =
        fmt::format("result {} {} {}", method->name, keyOf(analysis.request.passage), analysis.tracks.key());
    for (const Parameter* parameter : allParameters()) {
        key += ' ' + textOf(settings.value(*parameter));
    }
    // These depend on which settings the user gave.
    for (const std::string& warning : ignoredSettings(analysis.request, kind)) {
        key += ' ' + warning;
    }
    return key;
}

/// Tiles follow from the matrix and the steps alone, whatever input and settings led there.
std::string tilesKey(const ScapeStore& store) {
    const std::span cells = store.similarity()->matrix.cells();
    return fmt::format("tiles {} {}", static_cast<int>(store.steps()),
                       hashOfBytes({reinterpret_cast<const char*>(cells.data()), cells.size_bytes()}));
}

/// The same content may come again under another name.
void rename(Warnings& warnings, const std::string& before, const std::string& after) {
    const std::string quoted = '"' + before + '"';
    for (std::string& warning : warnings) {
        if (const std::size_t found = warning.find(quoted); found != std::string::npos) {
            warning.replace(found + 1, before.size(), after);
        }
    }
}

}  // namespace

ResultCache::ResultCache(CacheFolder folder, Input input, const Task& task)
    : folder_(std::move(folder)),
      input_(std::move(input)),
      fingerprinted_(changeTime()),
      fingerprint_(fingerprintOf(input_.file, task)),
      inputKey_(keyOf(input_, fingerprint_)) {}

std::filesystem::file_time_type ResultCache::changeTime() const {
    std::error_code ignored;
    return std::filesystem::last_write_time(input_.file, ignored);
}

void ResultCache::note(const std::string& key, std::int64_t items) {
    const std::scoped_lock lock(mutex_);
    items_[key] = items;
}

template <class Entry>
std::optional<Entry> ResultCache::load(const std::string& key, const Task& task) {
    std::optional<std::string> bytes = folder_.load(key);
    std::optional<Entry> entry = bytes ? unpacked<Entry>(std::move(*bytes), task) : std::nullopt;
    note(key, entry ? 1 : 0);
    return entry;
}

template <class Make>
void ResultCache::store(const std::string& key, std::int64_t items, const Make& make, const Task& task) {
    if (const std::scoped_lock lock(mutex_); items_[key] >= items) {
        return;
    }
    try {
        folder_.store(key, packed(make(), task));
        note(key, items);
    } catch (const std::bad_alloc&) {
        // The results themselves have fitted into memory, and matter more.
    }
}

std::optional<FeatureSeries> ResultCache::feature(const std::string& key, const Task& task) {
    std::optional<CachedFeature> cached = load<CachedFeature>(inputKey_ + key, task);
    if (!cached) {
        return {};
    }
    rename(cached->series.warnings, cached->file, utf8Of(input_.file));
    return std::move(cached->series);
}

std::optional<Similarity> ResultCache::matrix(const std::string& scope, const Settings& settings,
                                              const Task& task) {
    return load<Similarity>(inputKey_ + scope + matrixKey(settings), task);
}

void ResultCache::addTiles(ScapeStore& store, const Task& task) {
    const std::string key = tilesKey(store);
    if (const std::optional<KnownTiles> tiles = load<KnownTiles>(key, task)) {
        store.adopt(*tiles);
        note(key, store.size());
    }
}

Analysis ResultCache::analyze(Pipeline& pipeline, const Request& request, const Task& task,
                              const AnalysisObserver& observer) {
    const Plan plan = planOf(request, pipeline.kind());
    Analysis analysis{.input = input_,
                      .request = request,
                      .plan = plan,
                      .tracks = trackListFor(input_, plan, pipeline.kind())};
    std::optional<CachedResult> kept =
        load<CachedResult>(inputKey_ + resultKey(analysis, pipeline.kind()), task);
    if (!kept) {
        return refrain::analyze(pipeline, request, task, observer);
    }
    rename(kept->result.warnings, kept->file, utf8Of(input_.file));
    analysis.axis = kept->axis;
    analysis.result = std::move(kept->result);
    if (observer.grows && !analysis.result.pieces.empty()) {
        observer.grows(analysis);
    }
    if (observer.begins) {
        std::vector<Pipeline> parts;
        std::ranges::transform(analysis.result.pieces, std::back_inserter(parts),
                               [&](const Piece& piece) { return pipeline.piece(piece.span); });
        std::ranges::for_each(parts.empty() ? std::span(&pipeline, 1) : std::span(parts), observer.begins);
    }
    return analysis;
}

void ResultCache::keep(Pipeline& pipeline, const Analysis& analysis, const Task& task) {
    const Settings& settings = analysis.plan.settings;
    const std::vector<Piece>& pieces = analysis.result.pieces;
    std::vector<Pipeline> parts = pieces.empty() ? std::vector{pipeline} : pipeline.pieces();
    std::erase_if(parts, [&](const Pipeline& part) {
        return part.isPiece() &&
               std::ranges::count(pieces, part.input().excerpt.range.value(), &Piece::span) == 0;
    });
    // All that reads the file comes before the look at its time.
    std::vector<ScapePlot> plots;
    std::ranges::transform(parts, std::back_inserter(plots),
                           [&](Pipeline& part) { return part.scape(settings, task); });
    if (changeTime() != fingerprinted_) {
        return;
    }
    const auto result = [&] { return CachedResult{analysis.axis, analysis.result, utf8Of(input_.file)}; };
    store(inputKey_ + resultKey(analysis, pipeline.kind()), 1, result, task);
    keepFeatures(pipeline, task);
    for (std::size_t index = 0; index < parts.size(); ++index) {
        keep(plots[index], task);
        keepFeatures(parts[index], task);
        if (pipeline.kind() != InputKind::Matrix) {
            const auto matrix = [&]() -> const Similarity& { return *plots[index].similarity(); };
            store(inputKey_ + parts[index].scope() + matrixKey(settings), 1, matrix, task);
        }
    }
}

void ResultCache::keepFeatures(const Pipeline& pipeline, const Task& task) {
    for (const auto& feature : pipeline.extracted()) {
        const auto named = [&] { return CachedFeature{*feature.second, utf8Of(input_.file)}; };
        store(inputKey_ + pipeline.scope() + feature.first, 1, named, task);
    }
}

void ResultCache::keep(const ScapePlot& plot, const Task& task) {
    const ScapeStore& tiles = plot.store();
    const auto known = [&] { return tiles.known(); };
    store(tilesKey(tiles), tiles.size(), known, task);
}

}  // namespace refrain
