#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <mutex>
#include <random>
#include <set>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/files.h"

#ifdef _WIN32
#include <io.h>
#else
#include <fcntl.h>
#include <unistd.h>
#endif

namespace refrain {
namespace fs = std::filesystem;
namespace {

constexpr std::string_view kWorkingPrefix = ".refrain-";
constexpr std::string_view kWorkingSuffix = ".part";

/// The working files that have a name. They get it with the mutex held.
struct NamedFiles {
    std::mutex mutex;
    std::set<fs::path> paths;
};

NamedFiles& namedFiles() {
    static NamedFiles files;
    return files;
}

std::FILE* openForWriting(const fs::path& file) {
#ifdef _WIN32
    return ::_wfopen(file.c_str(), L"wb");
#else
    return std::fopen(file.c_str(), "wb");
#endif
}

/// Without this, a power cut soon after the rename can leave an empty file in place of the old one.
bool flushToDisk(std::FILE* stream) {
#ifdef _WIN32
    return ::_commit(::_fileno(stream)) == 0;
#else
    return ::fsync(fileno(stream)) == 0 || errno == EINVAL;
#endif
}

struct NamelessFile {
    std::FILE* stream = nullptr;  ///< Null where the system or the file system has no such files.
    fs::path path;                ///< Leads to it while it is open.
};

#ifdef O_TMPFILE

NamelessFile openNameless(const fs::path& folder) {
    const int descriptor = ::open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor < 0) {
        return {};
    }
    NamelessFile file{.path = fmt::format("/proc/self/fd/{}", descriptor)};
    file.stream = ::access(file.path.c_str(), F_OK) == 0 ? ::fdopen(descriptor, "wb") : nullptr;
    if (file.stream == nullptr) {
        ::close(descriptor);
    }
    return file;
}

bool giveName(const fs::path& nameless, const fs::path& name) {
    return ::linkat(AT_FDCWD, nameless.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

#else

NamelessFile openNameless(const fs::path& /*folder*/) { return {}; }

bool giveName(const fs::path& /*nameless*/, const fs::path& /*name*/) { return false; }

#endif

}  // namespace

void requireWritable(const fs::path& target, Overwrite overwrite, std::span<const fs::path> inputs) {
    std::error_code code;
    if (std::ranges::any_of(inputs,
                            [&](const fs::path& input) { return fs::equivalent(target, input, code); })) {
        throw OutputError(target, "it is an input, and an input is never replaced");
    }
    if (fs::is_directory(target, code)) {
        throw OutputError(target, "it is a folder");
    }
    if (overwrite == Overwrite::No && fs::is_regular_file(target, code)) {
        throw OutputError(target, "it exists already (" + mention("force") + " replaces it)");
    }
    if (const fs::file_status folder = fs::status(target.parent_path(), code);
        target.has_parent_path() && fs::status_known(folder) && !fs::is_directory(folder)) {
        throw OutputError(target, "its folder does not exist");
    }
    // Only a trial tells what permissions, mounts and quotas allow. A pipe would take it for the output.
    if (!fs::is_other(target, code)) {
        static_cast<void>(OutputFile(target));
    }
}

void makeFolder(const fs::path& folder) {
    std::error_code code;
    fs::create_directories(folder, code);
    if (code) {
        throw OutputError(folder, causeOf(code));
    }
}

OutputFile::OutputFile(fs::path target) : target_(std::move(target)), working_(target_) {
    std::error_code code;
    if (fs::is_other(target_, code)) {
        stream_.reset(openForWriting(working_));
        require(stream_ != nullptr);
        return;
    }
    if (const fs::path whole = fs::absolute(target_, code); !code) {
        destination_ = fs::weakly_canonical(whole, code);
    }
    if (code) {
        throw OutputError(target_, causeOf(code));
    }
    std::random_device random;
    hidden_ = destination_.parent_path() /
              fmt::format("{}{:08x}{:08x}{}", kWorkingPrefix, random(), random(), kWorkingSuffix);
    if (NamelessFile nameless = openNameless(destination_.parent_path()); nameless.stream != nullptr) {
        stream_.reset(nameless.stream);
        working_ = std::move(nameless.path);
        return;
    }
    working_ = hidden_;
    const std::scoped_lock lock(namedFiles().mutex);
    stream_.reset(openForWriting(working_));
    require(stream_ != nullptr);
    namedFiles().paths.insert(hidden_);
}

OutputFile::~OutputFile() {
    stream_.reset();
    const std::scoped_lock lock(namedFiles().mutex);
    if (std::error_code ignored; namedFiles().paths.erase(hidden_) > 0) {
        fs::remove(hidden_, ignored);
    }
}

void OutputFile::write(std::string_view bytes) {
    require(bytes.empty() || std::fwrite(bytes.data(), 1, bytes.size(), stream_.get()) == bytes.size());
}

void OutputFile::commit() {
    require(std::fflush(stream_.get()) == 0);
    if (hidden_.empty()) {
        return;
    }
    require(flushToDisk(stream_.get()));
    std::error_code code;
    if (const fs::file_status old = fs::status(destination_, code); fs::exists(old)) {
        fs::permissions(working_, old.permissions(), code);
    }
    const std::scoped_lock lock(namedFiles().mutex);
    namedFiles().paths.insert(hidden_);
    // A link cannot replace a file, so a nameless one too has the hidden name for an instant.
    require(working_ == hidden_ || giveName(working_, hidden_));
    require(std::fclose(stream_.release()) == 0);
    fs::rename(hidden_, destination_, code);
    if (code) {
        throw OutputError(target_, causeOf(code));
    }
    namedFiles().paths.erase(hidden_);
}

void OutputFile::require(bool done) const {
    if (!done) {
        throw OutputError(target_, causeOf({errno, std::generic_category()}));
    }
}

void writeFile(const fs::path& target, std::string_view bytes) {
    OutputFile file(target);
    file.write(bytes);
    file.commit();
}

bool isWorkingFile(const fs::path& file) {
    const std::string name = utf8Of(file.filename());
    return name.starts_with(kWorkingPrefix) && name.ends_with(kWorkingSuffix);
}

void quitWithoutWorkingFiles(int status) {
    const std::scoped_lock lock(namedFiles().mutex);
    for (const fs::path& file : namedFiles().paths) {
        std::error_code ignored;
        fs::remove(file, ignored);
    }
    std::_Exit(status);
}

}  // namespace refrain
