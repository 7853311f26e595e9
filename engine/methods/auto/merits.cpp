#include "engine/methods/auto/steps.h"

namespace refrain::automatic {
namespace {

/// The columns of traitsOf().
enum Trait {
    Coverage,
    Count,
    Length,
    Exactness,
    Match,
    Looping,
    Peakiness,
    Flux,
    Tonic,
    Onset,
    Motion,
    Entry,
    Energy,
    AsChorus,
    AsVerse,
    Loudness,
    Darkness,
    Attacks,
    Traits
};
constexpr std::array<std::string_view, Traits> kTraitNames = {"coverage",
                                                              "count",
                                                              "length",
                                                              "exactness",
                                                              "match",
                                                              "looping",
                                                              "peakiness",
                                                              "flux",
                                                              "nearness to the key",
                                                              "opening chord",
                                                              "motion",
                                                              "first entry",
                                                              "energy",
                                                              "first opinion: chorus",
                                                              "first opinion: verse",
                                                              "sound: loudness",
                                                              "sound: darkness",
                                                              "sound: onsets"};

/// The mean over a section of the best match of each frame outside it.
float bestElsewhere(const Recurrence& recurrence, Segment section) {
    float sum = 0;
    for (Frame frame = section.first; frame <= section.last; ++frame) {
        const auto row = recurrence.paths.row(frame);
        sum +=
            maxOver(row, {0, section.first - 1}, maxOver(row, {section.last + 1, recurrence.paths.rows()}));
    }
    return sum / static_cast<float>(section.length());
}

/// A row a section, with what sets a chorus or a verse apart from the rest of its song.
Grid<float> traitsOf(const Evidence& evidence, const Opinions& opinions, const Layout& layout) {
    const auto count = static_cast<int>(layout.sections.size());
    const auto frames = static_cast<float>(evidence.frames());
    const std::vector<float> key = meanRow(evidence.chroma, Segment::ofLength(0, evidence.frames()));
    Grid<float> traits(count, Traits);
    for (int index = 0; index < count; ++index) {
        const Segment section = layout.sections[index];
        const auto row = traits.row(index);
        row[Entry] = static_cast<float>(section.first) / frames;
        for (int other = 0; other < count; ++other) {
            const float same = other == index ? 0 : layout.same(index, other);
            row[Coverage] += 3 * same * static_cast<float>(layout.sections[other].length()) / frames;
            row[Count] += same;
            if (layout.parts[other] == layout.parts[index]) {
                row[Entry] = std::min(row[Entry], static_cast<float>(layout.sections[other].first) / frames);
            }
        }
        row[Count] = std::log1p(row[Count]);
        row[Length] = logRatio(section.length(), 40);
        row[Exactness] = bestElsewhere(evidence.detail, section);
        row[Match] = bestElsewhere(evidence.harmony, section);
        row[Looping] = layout.likeness.covered(index, index);
        row[Peakiness] = meanOver(evidence.peakiness, section);
        row[Flux] = meanOver(evidence.flux, section);
        row[Energy] = meanOver(evidence.sound.coarse.energy, section);
        row[AsChorus] = probabilityOf(meanOver(opinions.chorus, section));
        row[AsVerse] = probabilityOf(meanOver(opinions.verse, section));
        row[Loudness] = meanOver(evidence.sound.coarse.loudness, section);
        row[Darkness] = meanRow(evidence.sound.coarse.timbre, section).front();
        row[Attacks] = meanOver(evidence.sound.coarse.onsets, section);
        row[Tonic] = cosine(meanRow(evidence.chroma, section), key);
        row[Onset] = cosine(meanRow(evidence.chroma, Segment::ofLength(section.first, 4)), key);
        for (Frame frame = section.first + 2; frame <= section.last; ++frame) {
            row[Motion] += (1 - cosine(evidence.whitened.row(frame), evidence.whitened.row(frame - 2))) /
                           static_cast<float>(section.length());
        }
    }
    return traits;
}

/// The mean of the sections' traits, each by its length and by `weightOf` its index.
template <class Weight>
std::vector<float> meanTraits(const Grid<float>& traits, const Layout& layout, const Weight& weightOf) {
    std::vector<float> mean(Traits);
    float weights = 1e-6F;
    for (int index = 0; index < traits.rows(); ++index) {
        const float weight = weightOf(index) * static_cast<float>(layout.sections[index].length());
        for (int trait = 0; trait < Traits; ++trait) {
            mean[trait] += weight * traits(index, trait);
        }
        weights += weight;
    }
    for (float& value : mean) {
        value /= weights;
    }
    return mean;
}

/// How the sections of one part lie in the song.
struct Spread {
    int count = 0;
    int runs = 0;  ///< Sections in a row count once.
    int first = 0;
    int last = 0;
    float coverage = 0;  ///< Without its shortest section, as a share of the song.
    float late = 0;      ///< The share of the song's last third that it fills.
};

Spread spreadOf(const Layout& layout, int part) {
    const Frame frames = layout.sections.back().last + 1;
    const Segment lastThird{frames * 2 / 3, frames - 1};
    Spread spread{.first = part};
    Frame total = 0;
    Frame shortest = frames;
    for (int index = part; index < std::ssize(layout.parts); ++index) {
        if (layout.parts[index] == part) {
            const Segment section = layout.sections[index];
            spread.runs += spread.count == 0 || spread.last != index - 1 ? 1 : 0;
            ++spread.count;
            spread.last = index;
            total += section.length();
            shortest = std::min(shortest, section.length());
            spread.late +=
                static_cast<float>(overlap(section, lastThird)) / static_cast<float>(lastThird.length());
        }
    }
    spread.coverage = static_cast<float>(total - shortest) / static_cast<float>(frames);
    return spread;
}

/// A part among the song's other repeated parts.
void addRivals(Inputs& rows, std::span<const Spread> spreads, int part) {
    const Spread& own = spreads[part];
    Spread best;
    int rivals = 0;
    int earlier = 0;
    int later = 0;
    for (const Spread& other : spreads) {
        if (other.count > 1 && other.first != part) {
            best.coverage = std::max(best.coverage, other.coverage);
            best.count = std::max(best.count, other.count);
            ++rivals;
            earlier += other.first < own.first && other.coverage > 0.08F ? 1 : 0;
            later += other.last > own.last ? 1 : 0;
        }
    }
    rows.add("part: coverage", own.coverage, best.coverage, own.coverage > best.coverage, own.late);
    rows.add("part: count", logRatio(own.count, 1), own.count == 1, logRatio(own.runs, 1),
             logRatio(own.count, std::max(best.count, 1)));
    rows.add("part: rivals", std::min(rivals, 4), std::min(earlier, 3), earlier == 0, std::min(later, 3));
}

void addPlace(Inputs& rows, const Layout& layout, const Spread& spread, int index) {
    const auto count = static_cast<int>(layout.sections.size());
    const double frames = layout.sections.back().last + 1;
    const Segment section = layout.sections[index];
    rows.add("place", section.first / frames, section.last / frames, index == 0, index == 1,
             index == count - 1, index == count - 2);
    rows.add("place in its part", index == spread.first, index == spread.last);
    rows.add("part: place", spread.first == 0, spread.first == 1, layout.sections[spread.last].last / frames);
    rows.add("like its neighbours", index > 0 ? layout.same(index, index - 1) : 0,
             index + 1 < count ? layout.same(index, index + 1) : 0);
}

/// How surely a section is a whole one, by itself and by the others of its part.
void addWholeness(Inputs& rows, const Layout& layout, int index) {
    float weights = 0;
    float fit = 0;
    float agreement = 0;
    float exactness = 0;
    for (int other = 0; other < std::ssize(layout.sections); ++other) {
        const float weight = other == index ? 0 : layout.same(index, other);
        const float ratio = logRatio(layout.sections[index].length(), layout.sections[other].length());
        weights += weight;
        fit += weight * layout.fit[other];
        agreement += weight * std::exp(-5 * std::abs(ratio));
        exactness += weight * layout.likeness.detail(index, other);
    }
    weights += 0.1F;
    rows.add("wholeness", layout.wholeness[index], layout.fit[index]);
    rows.add("part: wholeness", fit / weights, agreement / weights, exactness / weights);
}

}  // namespace

Inputs meritInputs(const Evidence& evidence, const Opinions& opinions, const Layout& layout) {
    const auto count = static_cast<int>(layout.sections.size());
    const Grid<float> traits = traitsOf(evidence, opinions, layout);
    std::vector<Spread> spreads;
    spreads.reserve(count);
    for (int part = 0; part < count; ++part) {
        spreads.push_back(spreadOf(layout, part));
    }
    Inputs rows;
    for (int index = 0; index < count; ++index) {
        const auto same = [&](int other) { return other == index ? 1 : layout.same(index, other); };
        const auto rival = [&](int other) { return (1 - same(other)) * (traits(other, Count) + 0.01F); };
        const auto before = [&](int other) {
            return other + 1 < count ? same(other + 1) * (1 - same(other)) : 0;
        };
        const std::vector<float> ofPart = meanTraits(traits, layout, same);
        const std::vector<float> ofRivals = meanTraits(traits, layout, rival);
        const std::vector<float> ofThoseBefore = meanTraits(traits, layout, before);
        for (int trait = 0; trait < Traits; ++trait) {
            rows.add(kTraitNames.at(trait), traits(index, trait), ofPart[trait],
                     ofPart[trait] - ofRivals[trait], ofPart[trait] - ofThoseBefore[trait]);
        }
        rows.include(evidence.character);
        opinions.addTo(rows, layout.sections[index]);
        addRivals(rows, spreads, layout.parts[index]);
        addPlace(rows, layout, spreads[layout.parts[index]], index);
        addWholeness(rows, layout, index);
        linkByWeights(rows.links("same part"), index, layout.same.row(index));
        rows.endRow();
    }
    rows.linkNeighbours(1, count);
    return rows;
}

}  // namespace refrain::automatic
