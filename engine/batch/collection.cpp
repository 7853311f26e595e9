#include "engine/batch/collection.h"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/annotations/reading.h"
#include "engine/audio/audio_reader.h"
#include "engine/core/files.h"
#include "engine/features/chroma_table.h"
#include "engine/features/chromagram.h"
#include "engine/text/encoding.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

namespace fs = std::filesystem;

/// The same on file systems that fold case or take accents apart.
std::string keyOf(const fs::path& name) { return composed(lowerCase(utf8Of(name.generic_u8string()))); }

/// Whether a table has sections with words as labels, or would with some option. A broken chroma table has
/// none, and gets its error.
bool isAnnotation(const fs::path& file) {
    constexpr std::uintmax_t kLargest = 1 << 16;
    if (std::error_code code; fs::file_size(file, code) > kLargest) {
        return false;
    }
    try {
        const Annotation annotation = readAnnotation(file, {.duration = kLatestTime});
        return !annotation.layers.empty() &&
               std::ranges::any_of(annotation.layers.front().sections, [](const Section& section) {
                   return !section.label.empty() && !numberOf(section.label);
               });
    } catch (const InputError& error) {
        return (mentions(error.what(), "time-unit") || mentions(error.what(), "columns")) &&
               !looksLikeChroma(file);
    }
}

/// Whether the first line of a table names a column such as the title.
bool isCatalogue(const fs::path& file) {
    try {
        const std::string head = readHead(file, kTextHeadBytes);
        std::string names = lowerCase(head.substr(0, head.find_first_of("\r\n")));
        std::ranges::replace_if(
            names, [](char c) { return c < 'a' || c > 'z'; }, ' ');
        const auto isUsual = [](std::string_view name) {
            return isOneOf(name, "album artist song title track");
        };
        return std::ranges::any_of(split(names, ' '), isUsual) && !looksLikeChroma(file);
    } catch (const InputError&) {
        return false;
    }
}

bool isSilentFilm(const fs::path& file, const Task& task) {
    try {
        const AudioReader reader(file, task);
        return false;
    } catch (const InputError& error) {
        return std::string_view(error.what()).find(kNoSoundTrack) != std::string_view::npos;
    }
}

/// A title may begin with three dots.
bool isHidden(const std::string& name) { return name.starts_with('.') && !name.starts_with("..."); }

/// A broken file with a usual extension counts, so that the user hears what is wrong with it.
bool isInput(const fs::path& file, const Task& task) {
    const std::string extension = extensionOf(file);
    if (isOneOf(extension, kAudioExtensions)) {
        return !isOneOf(extension, ".mp4 .webm") || !isSilentFilm(file, task.quiet());
    }
    if (isOneOf(extension, ".csv .tsv") && !isCatalogue(file) && !isAnnotation(file)) {
        return true;
    }
    if (!looksLikeChroma(file)) {
        return sampleRateOf(file, task.quiet()).has_value();
    }
    try {
        return !readChromaTable(file, {}, kChromaRate).values.empty();
    } catch (const InputError&) {
        return false;  // Logs and drawings have lines of numbers too.
    }
}

/// The last `count` parts of the member's path.
fs::path tailOf(const Member& member, std::size_t count) {
    const fs::path whole = identityOf(member.file).relative_path();
    const std::vector<fs::path> parts(whole.begin(), whole.end());
    fs::path tail;
    for (std::size_t index = parts.size() - std::min(count, parts.size()); index < parts.size(); ++index) {
        tail /= parts[index];
    }
    return tail;
}

/// Names that clash get their extension back, then one folder after another, and in the end a number.
void tellApart(std::vector<Member>& members) {
    constexpr std::size_t kMostFolders = 6;
    for (std::size_t round = 0;; ++round) {
        std::map<std::string, std::vector<Member*>> byKey;
        for (Member& member : members) {
            byKey[keyOf(member.name)].push_back(&member);
        }
        if (byKey.size() == members.size()) {
            return;
        }
        for (const auto& [key, clashing] : byKey) {
            const bool inOneFolder = std::ranges::all_of(
                clashing, [folder = clashing[0]->file.parent_path()](const Member* member) {
                    return member->file.parent_path() == folder;
                });
            for (std::size_t index = 0; clashing.size() > 1 && index < clashing.size(); ++index) {
                Member& member = *clashing[index];
                const std::size_t depth = std::distance(member.name.begin(), member.name.end());
                if (round > kMostFolders || (round > 0 && inOneFolder)) {
                    member.name += fmt::format("-{}", index + 1);
                } else {
                    member.name = tailOf(member, round == 0 ? depth : depth + 1);
                }
            }
        }
    }
}

}  // namespace

fs::path identityOf(const fs::path& file) { return fs::absolute(file).lexically_normal(); }

std::vector<fs::path> filesBelow(const fs::path& root, const Ledger& outputs, Collection& collection,
                                 const Task& task) {
    std::vector<fs::path> files;
    for (std::vector<fs::path> folders = {root}; !folders.empty();) {
        task.check();
        const fs::path folder = folders.back();
        folders.pop_back();
        std::error_code code;
        for (fs::directory_iterator entry(folder, code); !code && entry != fs::directory_iterator();
             entry.increment(code)) {
            std::error_code ignored;
            if (isHidden(utf8Of(entry->path().filename())) || outputs.owns(entry->path())) {
                continue;
            }
            if (!entry->is_directory(ignored)) {
                files.push_back(entry->path());
            } else if (!entry->is_symlink(ignored)) {
                folders.push_back(entry->path());
            } else {
                collection.warnings.push_back(
                    fmt::format("The link \"{}\" to a folder was not followed.", utf8Of(entry->path())));
            }
        }
        if (code) {
            collection.errors.emplace_back(InputError(folder, causeOf(code)).what());
        }
    }
    std::ranges::sort(files);
    return files;
}

Collection findCollection(std::span<const fs::path> inputs, const Ledger& outputs, const Task& task) {
    Collection collection;
    std::set<fs::path> seen;
    const auto add = [&](const fs::path& file, fs::path name) {
        if (seen.insert(identityOf(file)).second) {
            collection.members.push_back({file, name.replace_extension(), {}});
        }
    };
    for (const fs::path& input : inputs) {
        if (std::error_code ignored; !fs::is_directory(input, ignored)) {
            add(input, identityOf(input / "").parent_path().filename());
            continue;
        }
        for (const fs::path& file : filesBelow(input, outputs, collection, task)) {
            task.check();
            if (isInput(file, task)) {
                add(file, file.lexically_relative(input));
            } else {
                collection.passedOver.push_back(file);
            }
        }
    }
    std::ranges::sort(collection.members, {}, &Member::file);
    tellApart(collection.members);
    std::ranges::sort(collection.members, {}, &Member::name);
    return collection;
}

std::string shortList(std::span<const std::string> names) {
    constexpr std::size_t kMostNamed = 20;
    const std::string more =
        names.size() > kMostNamed ? fmt::format(" and {} more", names.size() - kMostNamed) : "";
    return fmt::format("{}{}", fmt::join(names.first(std::min(names.size(), kMostNamed)), ", "), more);
}

Warnings Collection::allWarnings() const {
    std::set<fs::path> references;
    for (const Member& member : members) {
        references.insert(member.reference.empty() ? fs::path() : identityOf(member.reference));
    }
    std::vector<std::string> names;
    for (const fs::path& file : passedOver) {
        if (!references.contains(identityOf(file))) {
            names.push_back(utf8Of(file.filename()));
        }
    }
    Warnings all = warnings;
    if (!names.empty()) {
        all.push_back(fmt::format("{} {} passed over, holding neither sound nor chroma: {}.", names.size(),
                                  names.size() == 1 ? "file was" : "files were", shortList(names)));
    }
    return all;
}

}  // namespace refrain
