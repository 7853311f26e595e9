#include "ui/model/storage/file_kind.h"

#include <QRegularExpression>
#include <algorithm>

#include "engine/annotations/reading.h"
#include "engine/core/files.h"
#include "engine/project/project.h"

namespace refrain::ui {
namespace {

/// A chroma table has rows of a time and twelve values, which no annotation has.
bool hasChromaRow(const std::filesystem::path& file) {
    constexpr std::size_t kHead = 8192;
    static const QRegularExpression row(R"((?:[-+]?\d[\d.eE+-]*+"?[,;\t ]++"?){12}[-+]?\d)");
    try {
        std::string head = readHead(file, kHead);
        std::erase(head, '\0');  // Digits in UTF-16 then read as in any other encoding.
        return row.match(QString::fromLatin1(head.c_str())).hasMatch();
    } catch (const Error&) {
        return false;
    }
}

}  // namespace

FileKind fileKindOf(const std::filesystem::path& file) {
    if (std::error_code ignored; std::filesystem::is_directory(file, ignored)) {
        return FileKind::Folder;
    }
    if (isProjectFile(file)) {
        return FileKind::Project;
    }
    const std::string extension = extensionOf(file);
    if (extension == ".npy") {
        return FileKind::Matrix;
    }
    if (std::ranges::count(kAnnotationExtensions, extension) == 0) {
        return FileKind::Input;
    }
    const bool table = extension == ".csv" || extension == ".tsv" || extension == ".txt";
    return table && hasChromaRow(file) ? FileKind::Input : FileKind::Annotation;
}

}  // namespace refrain::ui
