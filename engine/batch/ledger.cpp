#include "engine/batch/ledger.h"

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/project/fingerprint.h"

namespace refrain {
namespace {

namespace fs = std::filesystem;

std::string digestOf(const fs::path& file) {
    constexpr std::size_t kHeadBytes = 1 << 16;
    InputFile input(file);
    return fmt::format("{} {}", input.size(), hashOfBytes(input.head(kHeadBytes)));
}

std::string stampFor(const fs::path& file, std::string_view recipe) {
    return fmt::format("{} {}\n", hashOfBytes(recipe), digestOf(file));
}

}  // namespace

fs::path Ledger::stampOf(const fs::path& file) const {
    const fs::path relative =
        fs::absolute(file).lexically_normal().lexically_relative(fs::absolute(folder_).lexically_normal());
    return relative.empty() || *relative.begin() == ".." ? fs::path()
                                                         : (folder_ / kFolder / relative).concat(".stamp");
}

bool Ledger::owns(const fs::path& file) const {
    std::error_code ignored;
    return fs::exists(stampOf(file), ignored);
}

bool Ledger::isFresh(const fs::path& file, std::string_view recipe) const {
    constexpr std::size_t kLongestStamp = 100;
    try {
        return owns(file) && readHead(stampOf(file), kLongestStamp) == stampFor(file, recipe);
    } catch (const InputError&) {
        return false;
    }
}

void Ledger::make(const fs::path& file, std::string_view recipe, Overwrite foreign,
                  const std::function<void()>& write) const {
    const fs::path stamp = stampOf(file);
    makeFolder(file.parent_path());
    if (!owns(file)) {
        requireWritable(file, foreign);
        makeFolder(stamp.parent_path());
        writeFile(stamp, "begun\n");
    }
    write();
    writeFile(stamp, stampFor(file, recipe));
}

void Ledger::sweep(fs::file_time_type time) const {
    std::error_code code;
    for (fs::recursive_directory_iterator entry(folder_, fs::directory_options::skip_permission_denied, code);
         !code && entry != fs::recursive_directory_iterator(); entry.increment(code)) {
        if (std::error_code ignored; isWorkingFile(entry->path()) && entry->last_write_time(ignored) < time) {
            fs::remove(entry->path(), ignored);
        }
    }
}

std::string versionOf(const fs::path& file) {
    const std::string digest = digestOf(file);
    std::error_code ignored;
    return fmt::format("{} {}", digest, fs::last_write_time(file, ignored).time_since_epoch().count());
}

}  // namespace refrain
