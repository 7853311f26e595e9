#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "engine/core/files.h"

namespace refrain {

/// Remembers which files of an output folder a batch wrote, and from what. It keeps a small stamp for each
/// below a hidden folder, so processes that write different files need no lock, and a kill at
/// any moment leaves at worst a file that counts as stale. Safe from any thread.
class Ledger {
public:
    static constexpr std::string_view kFolder = ".refrain";

    explicit Ledger(std::filesystem::path folder) : folder_(std::move(folder)) {}

    /// Whether a batch wrote, or began to write, `file` (which may lie anywhere).
    [[nodiscard]] bool owns(const std::filesystem::path& file) const;
    /// Whether `file` is as it was made from `recipe`.
    [[nodiscard]] bool isFresh(const std::filesystem::path& file, std::string_view recipe) const;

    /// Lets `write` make `file`, below the folder, and stamps it. Throws OutputError before that if a file
    /// of someone else's is in the way and may not be replaced.
    void make(const std::filesystem::path& file, std::string_view recipe, Overwrite foreign,
              const std::function<void()>& write) const;

    /// Removes what killed runs left half written before `time`.
    void sweep(std::filesystem::file_time_type time) const;

private:
    [[nodiscard]] std::filesystem::path stampOf(const std::filesystem::path& file) const;

    std::filesystem::path folder_;
};

/// Changes with the size, the time of change or the first bytes of `file`. Throws InputError.
[[nodiscard]] std::string versionOf(const std::filesystem::path& file);

}  // namespace refrain
