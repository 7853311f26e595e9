#include "engine/methods/auto/roles.h"

namespace refrain::automatic {
namespace {

std::optional<int> bestChorus(const Song& song) {
    std::optional<int> best;
    for (int section = 0; section < song.sections(); ++section) {
        if (std::ranges::count(song.layout.parts, song.layout.parts[section]) > 1 &&
            (!best || song.merit(section, Merit::ChorusF) > song.merit(*best, Merit::ChorusF))) {
            best = section;
        }
    }
    return best;
}

/// A doubtful chorus stands if another part is likely to be its verse.
bool hasGrounds(const Song& song, int chorus) {
    constexpr float kLeastSum = 0.5F;
    constexpr float kLeastConfidence = 0.2F;
    float verse = 0;
    for (int section = 0; section < song.sections(); ++section) {
        if (song.layout.parts[section] != song.layout.parts[chorus]) {
            verse = std::max(verse, song.merit(section, Merit::Verse));
        }
    }
    return song.merit(chorus, Merit::Chorus) >= std::max(kLeastSum - verse, kLeastConfidence);
}

float meanOfPart(const Song& song, int part, Merit merit) {
    float sum = 0;
    float frames = 0;
    for (int section = 0; section < song.sections(); ++section) {
        if (song.layout.parts[section] == part) {
            const auto length = static_cast<float>(song.layout.sections[section].length());
            sum += length * song.merit(section, merit);
            frames += length;
        }
    }
    return sum / frames;
}

std::string_view roleOf(const Song& song, int section, int chorus) {
    constexpr float kLikely = 0.5F;
    constexpr float kLikelyVerse = 0.4F;
    constexpr float kLikelyBridge = 0.35F;
    const int part = song.layout.parts[section];
    if (section != chorus && section == 0 && song.merit(section, Merit::Intro) > kLikely) {
        return "intro";
    }
    const bool heardOnce = std::ranges::count(song.layout.parts, part) == 1;
    if (section != chorus && section + 1 == song.sections() &&
        (heardOnce || song.merit(section, Merit::Outro) > kLikely)) {
        return "outro";
    }
    if (part == song.layout.parts[chorus]) {
        return "chorus";
    }
    const float verse = meanOfPart(song, part, Merit::Verse);
    if (song.merit(section, Merit::Bridge) > std::max(verse, kLikelyBridge)) {
        return "bridge";
    }
    return verse > kLikelyVerse ? "verse" : "";
}

}  // namespace

Roles rolesOf(const Song& song) {
    constexpr float kSure = 0.6F;
    Roles roles{.names = std::vector<std::string_view>(song.sections())};
    const std::optional<int> chorus = bestChorus(song);
    if (!chorus || !hasGrounds(song, *chorus)) {
        return roles;
    }
    roles.chorus = chorus;
    roles.confidence = song.merit(*chorus, Merit::Chorus);
    for (int section = 0; section < song.sections(); ++section) {
        roles.names[section] = roleOf(song, section, *chorus);
    }
    if (roles.confidence < kSure && std::ranges::find(roles.names, "verse") == roles.names.end()) {
        std::ranges::fill(roles.names, "");
    }
    return roles;
}

}  // namespace refrain::automatic
