#include "engine/cache/cache_folder.h"

#include <algorithm>
#include <vector>

#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/project/fingerprint.h"

namespace refrain {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kEngineDigest =
#include "engine_digest.inc"
    ;
constexpr std::string_view kExtension = ".entry";
constexpr std::size_t kChecksumBytes = 32;

fs::path fileOf(const CacheFolder& folder, std::string_view key) {
    return (folder.path / hashOfBytes(std::string(kEngineDigest).append(key))).concat(kExtension);
}

/// It covers the name too, so that an entry in another's place counts as damaged.
std::string checksumOf(const fs::path& file, std::string_view entry) {
    return hashOfBytes(utf8Of(file.filename()) + hashOfBytes(entry));
}

void trim(const CacheFolder& folder) {
    std::vector<std::pair<fs::file_time_type, fs::path>> files;
    std::error_code code;
    std::error_code ignored;
    for (fs::directory_iterator found(folder.path, code); !code && found != fs::directory_iterator();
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
        if (total > folder.limit) {
            fs::remove(file, ignored);
        }
    }
}

}  // namespace

std::optional<std::string> CacheFolder::load(std::string_view key) const {
    const fs::path file = fileOf(*this, key);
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
    bytes.resize(entry.size());
    return bytes;
}

void CacheFolder::store(std::string_view key, std::string_view entry) const {
    if (entry.size() + kChecksumBytes > limit) {
        return;
    }
    const fs::path file = fileOf(*this, key);
    try {
        std::error_code ignored;
        fs::create_directories(path, ignored);
        OutputFile output(file);
        output.write(entry);
        output.write(checksumOf(file, entry));
        output.commit();
    } catch (const OutputError&) {
        return;
    }
    trim(*this);
}

}  // namespace refrain
