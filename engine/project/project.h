#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "engine/analysis/analysis.h"
#include "engine/project/fingerprint.h"
#include "engine/project/lane_traits.h"
#include "engine/project/view_state.h"

/// The file that keeps the work on one input. docs/projects.md describes it.
namespace refrain {

inline constexpr int kProjectVersion = 2;
inline constexpr std::string_view kProjectExtension = ".refrain";

/// All that the user has chosen, as plain values. Everything else can be computed from it.
struct WorkspaceState {
    Input input;
    Request request;
    std::vector<StoredLane> annotations;
    int reference = 0;               ///< Among the annotations.
    std::vector<Section> bookmarks;  ///< Ordered by start.
    std::optional<TimeSpan> selection;
    std::optional<TimeSpan> second;
    Zoom zoom;
    ViewOptions options;
    std::vector<std::string> hiddenResults;  ///< The names of computed lanes.

    friend bool operator==(const WorkspaceState&, const WorkspaceState&) = default;
};

struct Project {
    WorkspaceState state;
    Fingerprint fingerprint;  ///< Of the input.
    /// In a copy that is kept against a crash: the project that it belongs to, if it has one.
    std::filesystem::path original;

    friend bool operator==(const Project&, const Project&) = default;
};

[[nodiscard]] bool isProjectFile(const std::filesystem::path& file);

/// The project that lies beside `input` under its name, if there is one.
[[nodiscard]] std::optional<std::filesystem::path> projectBeside(const std::filesystem::path& input);

/// Writes `project` whole or not at all, with its paths relative to `file`. Throws OutputError.
void writeProject(const std::filesystem::path& file, const Project& project);

/// Its paths are absolute, and need not exist. Throws InputError, also for a later version of the format.
[[nodiscard]] Project readProject(const std::filesystem::path& file);
/// The same for the bytes of `file`.
[[nodiscard]] Project parseProject(std::string bytes, const std::filesystem::path& file);

/// Where the input of the project in `file` is now: where it was, or else under any name in its old folder or
/// in the project's, known by its fingerprint. Throws Cancelled.
[[nodiscard]] std::optional<std::filesystem::path> locateInput(const Project& project,
                                                               const std::filesystem::path& file,
                                                               const Task& task);

}  // namespace refrain
