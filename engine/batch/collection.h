#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "engine/batch/ledger.h"
#include "engine/core/task.h"

namespace refrain {

/// By which recordings are told among other files, with spaces between them.
inline constexpr std::string_view kAudioExtensions =
    ".wav .w64 .rf64 .bwf .aif .aiff .aifc .au .caf .flac .ogg .oga .opus .mp2 .mp3 .m4a .m4b .mp4 .aac .wma "
    ".wv .ape .mka .webm";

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
};

/// Each file of `inputs`, and the recordings and chroma tables in and below each folder. Hidden files,
/// annotations and what `outputs` owns are passed over. Throws Cancelled.
[[nodiscard]] Collection findCollection(std::span<const std::filesystem::path> inputs, const Ledger& outputs,
                                        const Task& task);

/// Gives each member the annotation of its name in or below `folder`, whatever its case and extension.
/// Warnings name what stays unpaired on either side. Throws InputError if `folder` is none.
void pairReferences(Collection& collection, const std::filesystem::path& folder, const Ledger& outputs,
                    const Task& task);

}  // namespace refrain
