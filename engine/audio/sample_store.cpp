#include "engine/audio/sample_store.h"

#include <algorithm>
#include <cerrno>
#include <cstdlib>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include "engine/core/error.h"
#include "engine/core/files.h"

namespace refrain {
namespace fs = std::filesystem;
namespace {

constexpr std::size_t kPageSamples = 1 << 18;

/// The temporary folder comes last, because on many systems it lives in memory.
std::vector<fs::path> spoolFolders() {
    std::vector<fs::path> folders;
    if (const char* cache = std::getenv("XDG_CACHE_HOME"); cache != nullptr && *cache == '/') {
        folders.push_back(fs::path(cache) / "refrain");
    } else if (const char* home = std::getenv("HOME"); home != nullptr && *home == '/') {
        folders.push_back(fs::path(home) / ".cache" / "refrain");
    }
    folders.emplace_back("/var/tmp");
    std::error_code ignored;
    folders.push_back(fs::temp_directory_path(ignored));
    return folders;
}

Error spoolError(const fs::path& folder) {
    const std::string cause = causeOf({errno, std::generic_category()});
    return Error(fmt::format("Cannot keep the decoded sound of a long recording in \"{}\" ({}).",
                             utf8Of(folder), cause));
}

}  // namespace

SampleStore::SampleStore(std::size_t memoryBytes) : mostPages_(memoryBytes / sizeof(float) / kPageSamples) {}

SampleStore::~SampleStore() {
    if (descriptor_ >= 0) {
        ::close(descriptor_);
    }
}

void SampleStore::append(std::span<const float> samples) {
    while (!samples.empty()) {
        if (inMemory_ % kPageSamples == 0) {
            if (pages_.size() == mostPages_) {
                return spool(samples);
            }
            pages_.emplace_back().reserve(kPageSamples);
        }
        std::vector<float>& page = pages_.back();
        const auto part = samples.first(std::min(samples.size(), kPageSamples - page.size()));
        page.insert(page.end(), part.begin(), part.end());
        inMemory_ += std::ssize(part);
        samples = samples.subspan(part.size());
    }
}

void SampleStore::openSpool() {
    for (const fs::path& folder : spoolFolders()) {
        std::error_code ignored;
        fs::create_directories(folder, ignored);
        folder_ = folder;
        std::string name = utf8Of(folder / "refrain-sound-XXXXXX");
        descriptor_ = ::mkostemp(name.data(), O_CLOEXEC);
        if (descriptor_ >= 0) {
            ::unlink(name.c_str());
            return;
        }
    }
    throw spoolError(folder_);
}

void SampleStore::spool(std::span<const float> samples) {
    if (descriptor_ < 0) {
        openSpool();
    }
    for (std::span<const std::byte> bytes = std::as_bytes(samples); !bytes.empty();) {
        const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) {
            throw spoolError(folder_);
        }
        bytes = bytes.subspan(std::max<ssize_t>(written, 0));
    }
}

bool SampleStore::read(std::int64_t start, std::span<float> samples) const {
    std::ranges::fill(samples, 0);
    const std::int64_t before = std::clamp<std::int64_t>(-start, 0, std::ssize(samples));
    samples = samples.subspan(before);
    start += before;
    while (!samples.empty() && start < inMemory_) {
        const auto rest = std::span(pages_[start / kPageSamples]).subspan(start % kPageSamples);
        const std::size_t count = std::min(rest.size(), samples.size());
        std::copy_n(rest.begin(), count, samples.begin());
        samples = samples.subspan(count);
        start += static_cast<std::int64_t>(count);
    }
    std::span<std::byte> bytes = std::as_writable_bytes(samples);
    for (off_t offset = (start - inMemory_) * off_t{sizeof(float)}; descriptor_ >= 0 && !bytes.empty();) {
        const ssize_t count = ::pread(descriptor_, bytes.data(), bytes.size(), offset);
        if (count > 0) {
            bytes = bytes.subspan(count);
            offset += count;
        } else if (count == 0 || errno != EINTR) {
            return count == 0;
        }
    }
    return true;
}

}  // namespace refrain
