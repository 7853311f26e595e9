#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "engine/batch/ledger.h"
#include "engine/core/task.h"

namespace refrain {

/// A recording or a chroma table of a collection.
struct Member {
    std::filesystem::path file;
    /// Its path below the folder that was given, without the extension. Where two would be the same, more
    /// of the path tells them apart.
    std::filesystem::path name;
    std::filesystem::path reference;  ///< Empty if it has none.
};

struct Collection {
    std::vector<Member> members;  ///< In order of name.
    Warnings warnings;
    std::vector<std::string> errors;  ///< A sentence for each folder that could not be read.
    std::vector<std::filesystem::path> passedOver;

    /// With one on the files that were passed over and are no member's reference.
    [[nodiscard]] Warnings allWarnings() const;
};

/// Each file of `inputs`, and the recordings and chroma tables in and below each folder, whatever their
/// names. Hidden files and what `outputs` owns are not looked at. Throws Cancelled.
[[nodiscard]] Collection findCollection(std::span<const std::filesystem::path> inputs, const Ledger& outputs,
                                        const Task& task);

/// Gives each member the annotation of its name in or below `folder`, whatever its case, punctuation and
/// extension. Warnings name what stays unpaired on either side. Throws InputError if `folder` is none.
void pairReferences(Collection& collection, const std::filesystem::path& folder, const Ledger& outputs,
                    const Task& task);

/// In order of path. Links to folders are not followed, since they may lead in a circle; `collection` notes
/// that.
[[nodiscard]] std::vector<std::filesystem::path> filesBelow(const std::filesystem::path& root,
                                                            const Ledger& outputs, Collection& collection,
                                                            const Task& task);

/// The same for two names of a file, unless one is a link.
[[nodiscard]] std::filesystem::path identityOf(const std::filesystem::path& file);

/// The first few `names`, and how many more there are.
[[nodiscard]] std::string shortList(std::span<const std::string> names);

}  // namespace refrain
