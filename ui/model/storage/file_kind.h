#pragma once

#include <filesystem>

namespace refrain::ui {

enum class FileKind { Input, Matrix, Annotation, Project, Folder };

/// What the user means by opening or dropping `file`, from its name and its first lines. Whatever cannot be
/// read counts as its name suggests, and is refused by the reader of that kind.
[[nodiscard]] FileKind fileKindOf(const std::filesystem::path& file);

/// Whether the user has to say how many frames a second `file` has.
[[nodiscard]] bool needsRate(const std::filesystem::path& file);

}  // namespace refrain::ui
