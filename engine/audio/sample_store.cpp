#include "engine/audio/sample_store.h"

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <random>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/files.h"

namespace refrain {
namespace fs = std::filesystem;
namespace {

constexpr std::size_t kPageSamples = 1 << 18;

/// The temporary folder comes last, because on many systems it lives in memory.
std::vector<fs::path> spoolFolders() {
    const auto variable = [](const char* name) {
        const char* value = std::getenv(name);
        return fs::path(value != nullptr ? value : "");
    };
    const fs::path cache = variable("XDG_CACHE_HOME");
    std::error_code ignored;
    std::vector<fs::path> folders{(cache.is_absolute() ? cache : variable("HOME") / ".cache") / "refrain",
                                  "/var/tmp", fs::temp_directory_path(ignored)};
    std::erase_if(folders, [](const fs::path& folder) { return !folder.is_absolute(); });
    return folders;
}

}  // namespace

SampleStore::SampleStore(std::size_t memoryBytes) : mostPages_(memoryBytes / sizeof(float) / kPageSamples) {}

SampleStore::~SampleStore() {
    spool_.close();
    if (stillNamed_) {
        fs::remove_all(folder_, stillNamed_);
    }
}

void SampleStore::append(std::span<const float> samples) {
    const std::scoped_lock lock(mutex_);
    const std::int64_t size = size_ + std::ssize(samples);
    const std::size_t fitting = std::min<std::size_t>(samples.size(), mostPages_ * kPageSamples - inMemory_);
    if (fitting < samples.size()) {
        spool(samples.subspan(fitting));
    }
    for (samples = samples.first(fitting); !samples.empty();) {
        if (inMemory_ % kPageSamples == 0) {
            pages_.emplace_back().reserve(kPageSamples);
        }
        std::vector<float>& page = pages_.back();
        const auto part = samples.first(std::min(samples.size(), kPageSamples - page.size()));
        page.insert(page.end(), part.begin(), part.end());
        inMemory_ += std::ssize(part);
        samples = samples.subspan(part.size());
    }
    size_ = size;
}

void SampleStore::spool(std::span<const float> samples) {
    if (!spool_.is_open()) {
        openSpool();
    }
    spool_.clear();
    spool_.seekp((size_ - inMemory_) * std::streamoff{sizeof(float)})
        .write(reinterpret_cast<const char*>(samples.data()), std::ssize(std::as_bytes(samples)));
    if (!spool_.flush()) {
        const std::string cause = causeOf({errno, std::generic_category()});
        throw Error(fmt::format("Cannot keep the decoded sound of a long recording in \"{}\" ({}).",
                                utf8Of(folder_.parent_path()), cause));
    }
}

void SampleStore::openSpool() {
    std::random_device random;
    for (const fs::path& parent : spoolFolders()) {
        folder_ = parent / fmt::format("refrain-sound-{:08x}{:08x}", random(), random());
        std::error_code failure;
        if (fs::create_directories(folder_, failure)) {
            fs::permissions(folder_, fs::perms::owner_all, failure);
            spool_.open(folder_ / "samples",
                        std::ios::in | std::ios::out | std::ios::trunc | std::ios::binary);
            fs::remove_all(folder_, stillNamed_);
        }
        if (spool_.is_open()) {
            return;
        }
    }
}

bool SampleStore::read(std::int64_t start, std::span<float> samples) const {
    std::ranges::fill(samples, 0.0F);
    const std::scoped_lock lock(mutex_);
    const std::int64_t before = std::clamp<std::int64_t>(-start, 0, std::ssize(samples));
    start += before;
    samples =
        samples.subspan(before, std::clamp<std::int64_t>(size_ - start, 0, std::ssize(samples) - before));
    while (!samples.empty() && start < inMemory_) {
        const auto rest = std::span(pages_[start / kPageSamples]).subspan(start % kPageSamples);
        const std::size_t count = std::min(rest.size(), samples.size());
        std::copy_n(rest.begin(), count, samples.begin());
        samples = samples.subspan(count);
        start += static_cast<std::int64_t>(count);
    }
    if (samples.empty()) {
        return true;
    }
    spool_.clear();
    spool_.seekg((start - inMemory_) * std::streamoff{sizeof(float)});
    spool_.read(reinterpret_cast<char*>(samples.data()), std::ssize(std::as_bytes(samples)));
    return !spool_.fail();
}

}  // namespace refrain
