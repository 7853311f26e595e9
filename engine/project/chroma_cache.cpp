#include "engine/project/chroma_cache.h"

#include <algorithm>
#include <cstring>

#include <fmt/core.h>

#include "engine/core/files.h"
#include "engine/core/version.h"

namespace refrain {
namespace {

namespace fs = std::filesystem;

/// Raise it when an entry's layout changes, or the chroma themselves do between releases.
constexpr int kEntryFormat = 1;
constexpr std::string_view kExtension = ".chroma";
constexpr std::size_t kChecksumBytes = 32;

/// The values follow it, and then a byte for each frame that says whether it is silent.
struct Head {
    double start;
    double end;
    double rate;
    double tuningCents;
    std::int32_t frames;
    std::int32_t bins;
};

std::string keyOf(const Fingerprint& fingerprint, const Excerpt& excerpt,
                  const ChromaParameters& parameters) {
    const auto& [range, channel] = excerpt;
    const auto& [kind, estimateTuning] = parameters;
    const TimeSpan span = range.value_or(TimeSpan{});
    return hashOfBytes(fmt::format("{} {} {} {} {} {} {} {} {}", kEntryFormat, version(), fingerprint.hash,
                                   range.has_value(), span.start.count(), span.end.count(),
                                   channel.value_or(0), static_cast<int>(kind), estimateTuning));
}

/// It covers the name too, so that an entry in another's place counts as damaged.
std::string checksumOf(const fs::path& file, std::string_view entry) {
    return hashOfBytes(file.filename().string() + hashOfBytes(entry));
}

std::optional<Chromagram> load(const fs::path& file, std::uintmax_t limit) {
    std::string bytes;
    try {
        bytes = readBytes(file, limit);
    } catch (const InputError&) {
        return {};
    }
    const std::string_view entry(bytes.data(), bytes.size() - std::min(bytes.size(), kChecksumBytes));
    if (!bytes.ends_with(checksumOf(file, entry))) {
        return {};
    }
    std::error_code ignored;
    fs::last_write_time(file, fs::file_time_type::clock::now(), ignored);
    return parseCacheEntry(entry);
}

void trim(const ChromaCache& cache) {
    std::vector<std::pair<fs::file_time_type, fs::path>> files;
    std::error_code code;
    std::error_code ignored;
    for (fs::directory_iterator found(cache.folder, code); !code && found != fs::directory_iterator();
         found.increment(code)) {
        // What a killed process left half written grows old and goes like the rest.
        if (const std::string extension = extensionOf(found->path());
            extension == kExtension || extension == ".part") {
            files.emplace_back(found->last_write_time(ignored), found->path());
        }
    }
    std::ranges::sort(files, std::greater());
    std::uintmax_t total = 0;
    for (const auto& [used, file] : files) {
        const std::uintmax_t size = fs::file_size(file, code);
        total += code ? 0 : size;
        if (total > cache.limit) {
            fs::remove(file, ignored);
        }
    }
}

void store(const ChromaCache& cache, const fs::path& file, const Chromagram& chroma) {
    const std::string entry = cacheEntryOf(chroma);
    if (entry.size() + kChecksumBytes > cache.limit) {
        return;
    }
    try {
        std::error_code ignored;
        fs::create_directories(cache.folder, ignored);
        writeFile(file, entry + checksumOf(file, entry));
    } catch (const OutputError&) {
        return;
    }
    trim(cache);
}

}  // namespace

std::string cacheEntryOf(const Chromagram& chroma) {
    const TimeAxis& axis = chroma.axis;
    const Head head{
        axis.extent.start.count(), axis.extent.end.count(), axis.rate, chroma.tuningCents, axis.frames,
        chroma.values.columns()};
    const std::span values = chroma.values.cells();
    std::string entry(reinterpret_cast<const char*>(&head), sizeof head);
    entry.append(reinterpret_cast<const char*>(values.data()), values.size_bytes());
    entry.append(chroma.silent.begin(), chroma.silent.end());
    return entry;
}

std::optional<Chromagram> parseCacheEntry(std::string_view entry) {
    Head head{};
    if (entry.size() < sizeof head) {
        return {};
    }
    std::memcpy(&head, entry.data(), sizeof head);
    entry.remove_prefix(sizeof head);
    const bool timed = head.rate == kChromaRate && head.start >= 0 && head.end > head.start &&
                       head.end <= Seconds(kLongestInput).count() &&
                       std::abs((head.end - head.start) * head.rate - head.frames) <= 2;
    if (!timed || !std::isfinite(head.tuningCents) || head.frames < 1 ||
        (head.bins != 12 && head.bins != 36) ||
        entry.size() != head.frames * (head.bins * sizeof(float) + 1)) {
        return {};
    }
    Chromagram chroma{.axis = {{Seconds(head.start), Seconds(head.end)}, head.rate, head.frames},
                      .values = {head.frames, head.bins},
                      .tuningCents = head.tuningCents};
    const std::span values = chroma.values.cells();
    std::memcpy(values.data(), entry.data(), values.size_bytes());
    entry.remove_prefix(values.size_bytes());
    chroma.silent.assign(entry.begin(), entry.end());
    if (!std::ranges::all_of(values, [](float value) { return std::isfinite(value) && value >= 0; })) {
        return {};
    }
    return chroma;
}

ChromaKeeper ChromaCache::keeperFor(const fs::path& file, const Fingerprint& fingerprint) const {
    const auto changeTime = [file] {
        std::error_code ignored;
        return fs::last_write_time(file, ignored);
    };
    return [cache = *this, fingerprint, changeTime, fingerprinted = changeTime()](
               const Excerpt& excerpt, const ChromaParameters& parameters,
               const std::function<Chromagram()>& compute) {
        const fs::path entry = (cache.folder / keyOf(fingerprint, excerpt, parameters)).concat(kExtension);
        if (std::optional<Chromagram> kept = load(entry, cache.limit)) {
            return std::move(*kept);
        }
        Chromagram chroma = compute();
        // Warnings name the file, and the same content may come again under another name.
        if (chroma.warnings.empty() && changeTime() == fingerprinted) {
            store(cache, entry, chroma);
        }
        return chroma;
    };
}

}  // namespace refrain
