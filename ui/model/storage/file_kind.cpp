#include "ui/model/storage/file_kind.h"

#include <algorithm>

#include "engine/annotations/reading.h"
#include "engine/core/files.h"
#include "engine/features/chroma_table.h"
#include "engine/project/project.h"

namespace refrain::ui {

FileKind fileKindOf(const std::filesystem::path& file) {
    if (std::error_code ignored; std::filesystem::is_directory(file, ignored)) {
        return FileKind::Folder;
    }
    if (isProjectFile(file)) {
        return FileKind::Project;
    }
    const std::string extension = extensionOf(file);
    if (extension == ".npy") {
        return looksLikeChroma(file) ? FileKind::Input : FileKind::Matrix;
    }
    if (std::ranges::count(kAnnotationExtensions, extension) == 0) {
        return FileKind::Input;
    }
    const bool table = extension == ".csv" || extension == ".tsv" || extension == ".txt";
    return table && looksLikeChroma(file) ? FileKind::Input : FileKind::Annotation;
}

bool needsRate(const std::filesystem::path& file) {
    return fileKindOf(file) == FileKind::Matrix || lacksTimes(file);
}

}  // namespace refrain::ui
