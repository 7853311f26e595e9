#include "engine/project/project.h"

#include "engine/annotations/reading.h"
#include "engine/core/files.h"

namespace refrain {
namespace {

namespace fs = std::filesystem;

bool matches(const fs::path& file, const Fingerprint& fingerprint, const Task& task) {
    try {
        std::error_code ignored;
        return fs::file_size(file, ignored) == fingerprint.bytes && fingerprintOf(file, task) == fingerprint;
    } catch (const InputError&) {
        return false;
    }
}

}  // namespace

bool isProjectFile(const fs::path& file) { return extensionOf(file) == kProjectExtension; }

std::optional<fs::path> projectBeside(const fs::path& input) {
    const fs::path file = fs::path(input).replace_extension(kProjectExtension);
    std::error_code ignored;
    return fs::is_regular_file(file, ignored) ? std::optional(file) : std::nullopt;
}

Project readProject(const fs::path& file) { return parseProject(readBytes(file, kMaxAnnotationBytes), file); }

std::optional<fs::path> locateInput(const Project& project, const fs::path& file, const Task& task) {
    const fs::path& last = project.state.input.file;
    std::error_code code;
    if (fs::exists(last, code)) {
        return last;
    }
    for (const fs::path& folder : {last.parent_path(), fs::absolute(file, code).parent_path()}) {
        for (fs::directory_iterator found(folder, code); !code && found != fs::directory_iterator();
             found.increment(code)) {
            task.check();
            if (matches(found->path(), project.fingerprint, task)) {
                return found->path();
            }
        }
    }
    return {};
}

}  // namespace refrain
