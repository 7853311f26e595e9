// Pairs recordings with the annotations of a collection as it is published.

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "engine/annotations/reading.h"
#include "engine/audio/audio_format.h"
#include "engine/batch/collection.h"
#include "engine/core/files.h"
#include "engine/text/numbers.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

namespace fs = std::filesystem;

/// Collections keep each kind of annotation in a folder of its own, with the same names in each.
constexpr std::string_view kFormFolders = "seglab seg segments segmentation sections structure jams parsed";
constexpr std::string_view kOtherFolders =
    "all beat beatlab beats beatsanddownbeats downbeats chord chordlab chords key keylab keys lyrics melody "
    "onsets";

/// Whether the number that begins a name counts, and what else is added to a title.
enum class Numbers { Kept, Dropped };

/// In lower case, without accents, and with a space for each punctuation mark.
std::string wordsOfName(std::string_view name) {
    std::string text = lowerCase(simplified(name));
    // Unicode's dashes and quotation marks begin with these two bytes.
    for (std::size_t at = 0; (at = text.find("\xE2\x80", at)) != std::string::npos;) {
        text.replace(at, 3, " ");
    }
    std::ranges::replace_if(
        text,
        [](unsigned char c) { return c < 0x80 && !isDigit(static_cast<char>(c)) && (c < 'a' || c > 'z'); },
        ' ');
    return text;
}

/// Without what shops and rippers add: "The Beatles - 01 - Help! (Remastered 2009)" gives "01 - help! ".
std::string withoutAdditions(std::string_view name) {
    std::string text = lowerCase(name);
    if (const std::size_t note = text.rfind("remaster"); note != std::string::npos) {
        text.resize(std::min(text.size(), text.find_last_of("([-", note)));
    }
    for (std::size_t at = 0; (at = text.find(" - ", at)) != std::string::npos; ++at) {
        if (const std::size_t end = text.find(" - ", at + 3);
            end != std::string::npos && allDigits(text.substr(at + 3, end - at - 3))) {
            return text.substr(at + 3);
        }
    }
    return text.starts_with("salami_") ? text.substr(text.find('_')) : text;
}

/// Such as "03", "cd1" and "10cd2".
bool isNumbering(std::string_view word) {
    return word.find_first_not_of("0123456789") >= word.find("cd") &&
           word.find_first_not_of("0123456789cd") == std::string_view::npos;
}

/// The letters and digits of a name: "01_-_It's_Me" gives "01itsme", or "itsme". A name that is only a number
/// drops no more than its leading zeros.
std::string plainName(std::string_view name, Numbers numbers) {
    bool leading = numbers == Numbers::Dropped;
    const std::string text = wordsOfName(leading ? withoutAdditions(name) : std::string(name));
    if (const std::string_view number = trimmed(text); leading && !number.empty() && allDigits(number)) {
        return std::string(number.substr(std::min(number.find_first_not_of('0'), number.size() - 1)));
    }
    std::string plain;
    for (const std::string_view word : split(text, ' ')) {
        leading = leading && isNumbering(word);
        if (!leading && !word.empty()) {
            plain.append(!plain.empty() && isDigit(plain.back()) && isDigit(word.front()) ? " " : "")
                .append(word);
        }
    }
    return plain.empty() && numbers == Numbers::Dropped ? plainName(name, Numbers::Kept)
           : plain.empty()                              ? std::string(name)
                                                        : plain;
}

std::string folderName(const fs::path& folder) {
    return plainName(utf8Of(folder.filename()), Numbers::Dropped);
}

/// The last two digits of the numbers that begin the file's name: "12" for "2-12 Song" and for "212 Song".
std::string trackOf(const fs::path& file) {
    std::string track;
    const std::string text = wordsOfName(withoutAdditions(utf8Of(file.stem())));
    for (const std::string_view word : split(text, ' ')) {
        if (!isNumbering(word)) {
            break;
        }
        if (!word.empty() && allDigits(word)) {
            track = ('0' + std::string(word)).substr(word.size() - 1);
        }
    }
    return track;
}

/// Whether two files of one title may be by different artists: their tracks differ, and from where their
/// paths part, no folder of one has the name of a folder of the other.
bool mayBeStrangers(const fs::path& one, const fs::path& other) {
    const fs::path first = identityOf(one).parent_path();
    const fs::path second = identityOf(other).parent_path();
    const auto [ofFirst, ofSecond] = std::mismatch(first.begin(), first.end(), second.begin(), second.end());
    const auto alike = [](const fs::path& a, const fs::path& b) { return folderName(a) == folderName(b); };
    return !trackOf(one).empty() && !trackOf(other).empty() && trackOf(one) != trackOf(other) &&
           first != second &&
           std::find_first_of(ofFirst, first.end(), ofSecond, second.end(), alike) == first.end();
}

/// SALAMI names a folder after the song, and the files in it "textfile1.txt" and so on.
bool isNamedByFolder(const fs::path& file) {
    return lowerCase(utf8Of(file.filename())).starts_with("textfile");
}

/// The song, then that with each further folder above the file: "song", "song/album", "song/album/music".
/// "song.mp3.lab", RWC's "song.CHORUS.TXT" and Sonic Annotator's "song_vamp_....csv" all belong to "song".
std::vector<std::string> trailOf(const fs::path& file, Numbers numbers) {
    fs::path stem = file.stem();
    if (const std::string inner = extensionOf(stem);
        isOneOf(inner, ".chorus .chapters") || isOneOf(inner, kAudioExtensions)) {
        stem = stem.stem();
    }
    const std::string song = utf8Of(stem);
    std::vector<std::string> trail;
    // SALAMI's own recordings are "audio.mp3" in such a folder.
    if (!isNamedByFolder(file) &&
        !(song == "audio" && allDigits(utf8Of(identityOf(file).parent_path().filename())))) {
        trail.push_back(plainName(song.substr(0, song.find("_vamp_")), numbers));
    }
    for (fs::path folder = identityOf(file).parent_path(); folder.has_filename();
         folder = folder.parent_path()) {
        if (!isOneOf(folderName(folder), kFormFolders)) {
            trail.push_back(trail.empty() ? folderName(folder) : trail.back() + '/' + folderName(folder));
        }
    }
    return trail.empty() ? std::vector<std::string>(1) : trail;
}

/// Less is better: the file as it was written before its parsed layers, the most telling extension, the first
/// annotator.
auto rankOf(const fs::path& annotation) {
    const std::string name = utf8Of(annotation.stem());
    return std::tuple(
        folderName(annotation.parent_path()) == "parsed",
        isNamedByFolder(annotation) && !name.ends_with("uppercase"),
        std::ranges::find(kAnnotationExtensions, extensionOf(annotation)) - kAnnotationExtensions.begin(),
        annotation);
}

/// Files under each step of their trails.
class Namesakes {
public:
    explicit Namesakes(Numbers numbers) : numbers_(numbers) {}

    void add(const fs::path& file) {
        const std::vector<std::string> trail = trailOf(file, numbers_);
        const std::string place = trailOf(file, Numbers::Kept).back();
        for (const std::string& step : trail) {
            Group& group = byStep_.try_emplace(step, Group{file, place}).first->second;
            group.ofOneSong = group.ofOneSong && place == group.place;
            group.best = std::ranges::min(group.best, file, {}, rankOf);
        }
    }

    [[nodiscard]] bool has(const std::string& step) const { return byStep_.contains(step); }
    [[nodiscard]] bool hasSongOf(const fs::path& file) const { return has(trailOf(file, numbers_).front()); }

    /// Of the files with the song's name, the one in the most alike folders, then of the best rank. Empty if
    /// two folders fit alike, or if it fits one of the `recordings` better. A title without its number must
    /// also be that of only one recording, and not of a stranger.
    [[nodiscard]] fs::path bestFor(const fs::path& recording, const Namesakes& recordings) const {
        const std::vector<std::string> trail = trailOf(recording, numbers_);
        const std::size_t shared =
            std::ranges::count_if(trail, [&](const std::string& step) { return has(step); });
        if (shared == 0) {
            return {};
        }
        const Group& group = byStep_.at(trail[shared - 1]);
        const std::vector<std::string> itsTrail = trailOf(group.best, numbers_);
        const bool taken =
            (shared < itsTrail.size() && recordings.has(itsTrail[shared])) ||
            (numbers_ == Numbers::Dropped &&
             (!recordings.byStep_.at(trail[shared - 1]).ofOneSong || mayBeStrangers(recording, group.best)));
        return group.ofOneSong && !taken ? group.best : fs::path();
    }

private:
    struct Group {
        fs::path best;
        std::string place;
        bool ofOneSong = true;
    };

    Numbers numbers_;
    std::map<std::string, Group> byStep_;
};

/// The annotations below `root`, without chords, beats and the like that stand beside a folder of forms, and
/// without the subtitles and CUE sheets that lie beside a recording.
std::vector<fs::path> formsBelow(const fs::path& root, Collection& collection, const Ledger& outputs,
                                 const Task& task) {
    std::set<fs::path> inputs;
    for (const Member& member : collection.members) {
        inputs.insert({identityOf(member.file), identityOf(member.file).parent_path()});
    }
    std::vector<fs::path> files = filesBelow(root, outputs, collection, task);
    const auto parentsOfFolders = [&](const fs::path& file, std::string_view names) {
        std::vector<fs::path> parents;
        fs::path folder;
        for (const fs::path& part : file.lexically_relative(root).parent_path()) {
            parents.insert(parents.end(), isOneOf(folderName(part), names) ? 1 : 0, folder);
            folder /= part;
        }
        return parents;
    };
    std::set<fs::path> holdForms;
    for (const fs::path& file : files) {
        std::ranges::copy(parentsOfFolders(file, kFormFolders), std::inserter(holdForms, holdForms.end()));
    }
    std::erase_if(files, [&](const fs::path& file) {
        const std::string extension = extensionOf(file);
        return std::ranges::count(kAnnotationExtensions, extension) == 0 ||
               inputs.contains(identityOf(file)) ||
               ((isOneOf(extension, kSubtitleExtensions) || extension == ".cue") &&
                inputs.contains(identityOf(file).parent_path())) ||
               std::ranges::any_of(parentsOfFolders(file, kOtherFolders),
                                   [&](const fs::path& parent) { return holdForms.contains(parent); });
    });
    return files;
}

}  // namespace

void pairReferences(Collection& collection, const fs::path& folder, const Ledger& outputs, const Task& task) {
    if (std::error_code ignored; !fs::is_directory(folder, ignored)) {
        throw InputError(folder, "there is no such folder");
    }
    std::vector<fs::path> files = formsBelow(folder, collection, outputs, task);
    std::vector<Member*> unpaired;
    for (Member& member : collection.members) {
        member.reference.clear();
        unpaired.push_back(&member);
    }
    const auto warn = [&](const Member& member, std::string_view cause) {
        collection.warnings.push_back(
            fmt::format("\"{}\" is not scored: {} in \"{}\".", utf8Of(member.file), cause, utf8Of(folder)));
    };
    // Names that have no equal are tried again without the number of their track.
    for (const Numbers numbers : {Numbers::Kept, Numbers::Dropped}) {
        Namesakes recordings(numbers);
        Namesakes references(numbers);
        std::ranges::for_each(unpaired, [&](const Member* member) { recordings.add(member->file); });
        std::ranges::for_each(files, [&](const fs::path& file) { references.add(file); });
        std::erase_if(unpaired, [&](Member* member) {
            task.check();
            member->reference = references.bestFor(member->file, recordings);
            if (member->reference.empty() && references.hasSongOf(member->file)) {
                warn(*member, "its folder does not tell which is its reference");
            }
            return references.hasSongOf(member->file);
        });
        std::erase_if(files, [&](const fs::path& file) { return recordings.hasSongOf(file); });
    }
    for (const Member* member : unpaired) {
        warn(*member, "no reference has its name");
    }
    std::set<std::string> songs;
    std::vector<std::string> unused;
    for (const fs::path& file : files) {
        if (songs.insert(trailOf(file, Numbers::Kept).front()).second) {
            unused.push_back(utf8Of(file.lexically_relative(folder)));
        }
    }
    if (!unused.empty()) {
        collection.warnings.push_back(
            fmt::format("These references have no recording: {}.", shortList(unused)));
    }
}

}  // namespace refrain
