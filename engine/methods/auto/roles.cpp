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

float songProbability(const Song& song) {
    float sum = 0;
    for (int section = 0; section < song.sections(); ++section) {
        sum += song.merit(section, Merit::Song) * static_cast<float>(song.layout.sections[section].length());
    }
    return sum / static_cast<float>(song.layout.sections.back().last + 1);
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

Roles rolesOf(const Song& song, RoleChoice choice) {
    constexpr float kLeastChorus = 0.1F;
    const std::optional<int> chorus = bestChorus(song);
    Roles roles{.song = song.repeats ? songProbability(song) : 0,
                .names = std::vector<std::string_view>(song.sections())};
    const bool asked = choice == RoleChoice::On;
    const float confidence = chorus ? song.merit(*chorus, Merit::Chorus) * (asked ? 1 : roles.song) : 0;
    if (!chorus || choice == RoleChoice::Off ||
        (!asked && (roles.song < kLeastSong || confidence < kLeastChorus))) {
        return roles;
    }
    roles.chorus = chorus;
    roles.confidence = confidence;
    for (int section = 0; section < song.sections(); ++section) {
        roles.names[section] = roleOf(song, section, *chorus);
    }
    return roles;
}

}  // namespace refrain::automatic
