#include "tests/figures/collection.h"

#include "engine/annotations/reading.h"
#include "engine/batch/collection.h"
#include "engine/core/parallel.h"
#include "engine/evaluation/families.h"
#include "engine/evaluation/scores.h"
#include "engine/methods/form.h"
#include "tests/figures/strophic_song.h"
#include "tests/support/fixtures.h"

namespace refrain::figures {

namespace fs = std::filesystem;

Song::Song(const fs::path& file, std::vector<Section> reference, const Trial& trial)
    : pipeline_(Input{.file = file}), reference_(std::move(reference)), settings_(trial.settings) {}

MethodResult Song::result(const std::string& method, const NamedSettings& settings,
                          std::optional<TimeSpan> passage) {
    Request request{.method = method, .settings = settings_, .passage = passage};
    for (const auto& [name, value] : settings) {
        setByName(request.settings, name, value);
    }
    return analyze(pipeline_, request, {}).result;
}

std::optional<TimeSpan> bestOf(const MethodResult& result) {
    return result.thumbnails.empty() ? std::nullopt : std::optional(result.thumbnails.front().span);
}

Sections oneSection(Song& song) { return {{song.extent(), std::string(kUnexplained), {}}}; }

Sections formIn(const MethodResult& result, Song& song) {
    return result.sections.empty() ? oneSection(song) : result.sections;
}

PrecisionRecall pairwise(const Song& song, const Sections& form) {
    const Scores scores = compare(song.reference(), {.form = form}, kDefaultLabelMatch);
    return {valueOf(scores, "Pairwise Precision").value_or(0),
            valueOf(scores, "Pairwise Recall").value_or(0)};
}

void setByName(Settings& settings, std::string_view name, std::string_view value) {
    const Parameter& parameter = parameterNamed(name);
    settings.set(parameter, parameter.parse(value));
}

void forEachSong(const Trial& trial, const std::function<void(Song&)>& visit) {
    if (trial.folder.empty()) {
        throw UsageError("This experiment needs a FOLDER.");
    }
    const bool tables = fs::is_directory(trial.folder / "chroma");
    const Ledger noOutputs(trial.folder);
    Collection collection =
        findCollection(std::array{tables ? trial.folder / "chroma" : trial.folder}, noOutputs, {});
    pairReferences(collection, tables ? trial.folder / trial.references : trial.folder, noOutputs, {});
    std::erase_if(collection.members, [&](const Member& member) {
        return member.reference.empty() ||
               utf8Of(member.file.filename()).find(trial.only) == std::string::npos;
    });
    if (collection.members.empty()) {
        throw InputError(trial.folder, "it holds no song with a reference");
    }
    parallelFor((static_cast<int>(collection.members.size()) - 1) / trial.every + 1, [&](int index) {
        const Member& member = collection.members[index * trial.every];
        Song song(member.file, readAnnotation(member.reference).layers.front().sections, trial);
        if (!trial.needsChorus || chorusesOf(song.reference()).size() >= 2) {
            visit(song);
        }
    });
}

void forEachStrophicSong(const Trial& trial, const std::function<void(Song&)>& visit) {
    constexpr int kSongs = 20;
    parallelFor((kSongs - 1) / trial.every + 1, [&](int index) {
        const StrophicSong sung = StrophicSong::ofSeed(trial.firstSeed + index * trial.every);
        const test::Scratch scratch;
        const fs::path file = scratch.path("song.wav");
        sung.write(file);
        std::vector<Section> stanzas;
        stanzas.reserve(sung.stanzas.size());
        for (const TimeSpan stanza : sung.stanzas) {
            stanzas.push_back({stanza, "A", {}});
        }
        Song song(file, std::move(stanzas), trial);
        visit(song);
    });
}

}  // namespace refrain::figures
