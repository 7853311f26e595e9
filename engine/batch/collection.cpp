#include "engine/batch/collection.h"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/annotations/reading.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

namespace fs = std::filesystem;

fs::path identityOf(const fs::path& file) { return fs::absolute(file).lexically_normal(); }

/// The same on file systems that fold case or take accents apart.
std::string keyOf(const fs::path& name) { return composed(lowerCase(utf8Of(name.generic_u8string()))); }

/// In order of path. Links to folders are not followed, since they may lead in a circle.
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
            if (utf8Of(entry->path().filename()).starts_with('.') || outputs.owns(entry->path())) {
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

/// Whether a table has sections with words as labels. A broken chroma table has none, and gets its error.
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
    } catch (const InputError&) {
        return false;
    }
}

bool isInput(const fs::path& file) {
    const std::string extension = extensionOf(file);
    return isOneOf(extension, kAudioExtensions) || (isOneOf(extension, ".csv .tsv") && !isAnnotation(file));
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

/// "song" for "song.mp3", "song.mp3.lab", RWC's "song.CHORUS.TXT" and Sonic Annotator's "song_vamp_....csv".
std::string songOf(const fs::path& file) {
    fs::path stem = file.stem();
    if (const std::string inner = extensionOf(stem); inner == ".chorus" || isOneOf(inner, kAudioExtensions)) {
        stem = stem.stem();
    }
    const std::string key = keyOf(stem);
    return key.substr(0, key.find("_vamp_"));
}

std::ptrdiff_t rankOf(const fs::path& annotation) {
    return std::ranges::find(kAnnotationExtensions, extensionOf(annotation)) - kAnnotationExtensions.begin();
}

/// Its song, then that with each further folder above the file: "song", "song/album", "song/album/music".
std::vector<std::string> trailOf(const fs::path& file) {
    std::vector<std::string> trail = {songOf(file)};
    for (fs::path folder = identityOf(file).parent_path(); folder.has_filename();
         folder = folder.parent_path()) {
        trail.push_back(trail.back() + '/' + keyOf(folder.filename()));
    }
    return trail;
}

/// Files under each step of their trails.
class Namesakes {
public:
    void add(const fs::path& file) {
        for (const std::string& step : trailOf(file)) {
            Group& group = byStep_.try_emplace(step, Group{file}).first->second;
            group.inOneFolder = group.inOneFolder && file.parent_path() == group.best.parent_path();
            if (rankOf(file) < rankOf(group.best)) {
                group.best = file;
            }
        }
    }

    [[nodiscard]] bool has(const std::string& step) const { return byStep_.contains(step); }

    /// Of the files with the song's name, the one in the most alike folders, then with the most telling
    /// extension. Empty if two folders fit alike, or if it fits one of the `recordings` better.
    [[nodiscard]] fs::path bestFor(const fs::path& recording, const Namesakes& recordings) const {
        const std::vector<std::string> trail = trailOf(recording);
        const std::size_t shared =
            std::ranges::count_if(trail, [&](const std::string& step) { return has(step); });
        if (shared == 0) {
            return {};
        }
        const auto& [best, inOneFolder] = byStep_.at(trail[shared - 1]);
        const std::vector<std::string> itsTrail = trailOf(best);
        const bool taken = shared < itsTrail.size() && recordings.has(itsTrail[shared]);
        return inOneFolder && !taken ? best : fs::path();
    }

private:
    struct Group {
        fs::path best;
        bool inOneFolder = true;
    };

    std::map<std::string, Group> byStep_;
};

}  // namespace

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
            if (isInput(file)) {
                add(file, file.lexically_relative(input));
            }
        }
    }
    std::ranges::sort(collection.members, {}, &Member::file);
    tellApart(collection.members);
    std::ranges::sort(collection.members, {}, &Member::name);
    return collection;
}

void pairReferences(Collection& collection, const fs::path& folder, const Ledger& outputs, const Task& task) {
    if (std::error_code ignored; !fs::is_directory(folder, ignored)) {
        throw InputError(folder, "there is no such folder");
    }
    std::set<fs::path> inputs;
    Namesakes recordings;
    for (const Member& member : collection.members) {
        inputs.insert(identityOf(member.file));
        recordings.add(member.file);
    }
    Namesakes references;
    std::vector<std::string> unused;
    for (const fs::path& file : filesBelow(folder, outputs, collection, task)) {
        if (rankOf(file) < std::ssize(kAnnotationExtensions) && !inputs.contains(identityOf(file))) {
            if (const std::string song = songOf(file); !recordings.has(song) && !references.has(song)) {
                unused.push_back(utf8Of(file.lexically_relative(folder)));
            }
            references.add(file);
        }
    }
    for (Member& member : collection.members) {
        member.reference = references.bestFor(member.file, recordings);
        if (member.reference.empty()) {
            collection.warnings.push_back(fmt::format(
                "\"{}\" is not scored: {} in \"{}\".", utf8Of(member.file),
                references.has(songOf(member.file)) ? "its folder does not tell which is its reference"
                                                    : "no reference has its name",
                utf8Of(folder)));
        }
    }
    if (!unused.empty()) {
        collection.warnings.push_back(
            fmt::format("These references have no recording: {}.", fmt::join(unused, ", ")));
    }
}

}  // namespace refrain
