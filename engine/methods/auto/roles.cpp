#include "engine/methods/auto/roles.h"

namespace refrain::automatic {
namespace {

constexpr float kLeastConfidence = 0.2F;

/// Whether a section's part comes back after something else.
bool returns(const Layout& layout, int section) {
    const int part = layout.parts[section];
    const auto afterFirstRun = std::find_if(layout.parts.begin() + part, layout.parts.end(),
                                            [&](int other) { return other != part; });
    return std::find(afterFirstRun, layout.parts.end(), part) != layout.parts.end();
}

std::optional<int> bestChorus(const Song& song) {
    std::optional<int> best;
    for (int section = 0; section < song.sections(); ++section) {
        if (returns(song.layout, section) &&
            (!best || song.merit(section, Merit::ChorusF) > song.merit(*best, Merit::ChorusF))) {
            best = section;
        }
    }
    return best;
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
    constexpr float kLikelyBridge = 0.35F;
    const int part = song.layout.parts[section];
    if (section != chorus && section == 0 && song.merit(section, Merit::Intro) > kLikely) {
        return "intro";
    }
    if (section != chorus && section + 1 == song.sections() && song.merit(section, Merit::Outro) > kLikely) {
        return "outro";
    }
    if (part == song.layout.parts[chorus]) {
        return "chorus";
    }
    const float verse = meanOfPart(song, part, Merit::Verse);
    if (song.merit(section, Merit::Bridge) > std::max(verse, kLikelyBridge)) {
        return "bridge";
    }
    return verse > 0.4F ? "verse" : "";
}

}  // namespace

Roles rolesOf(const Song& song) {
    Roles roles{.names = std::vector<std::string_view>(song.sections())};
    const std::optional<int> chorus = bestChorus(song);
    if (!chorus || song.merit(*chorus, Merit::Chorus) < kLeastConfidence) {
        return roles;
    }
    roles.chorus = chorus;
    roles.confidence = song.merit(*chorus, Merit::Chorus);
    for (int section = 0; section < song.sections(); ++section) {
        roles.names[section] = roleOf(song, section, *chorus);
    }
    return roles;
}

}  // namespace refrain::automatic
