#include <numeric>

#include "engine/methods/auto/steps.h"

namespace refrain::automatic {
namespace {

/// The mean of the best path that takes the shorter of two sections through the longer, at up to half or
/// double tempo. It may begin late and end early: what it leaves out counts as chance.
float aligned(const Grid<float>& cells, Segment rows, Segment columns) {
    constexpr float kBendCost = 0.4F;
    constexpr int kPad = 2;
    if (rows.length() > columns.length()) {
        std::swap(rows, columns);
    }
    std::vector<float> current(columns.length() + kPad);
    std::vector<float> previous = current;
    std::vector<float> earlier = current;
    float best = 0;
    for (Frame row = rows.first; row <= rows.last; ++row) {
        const auto in = cells.row(row).subspan(columns.first, columns.length());
        for (std::size_t column = 0; column < in.size(); ++column) {
            const float bent = std::max(previous[column], earlier[column + 1] + in[column] / 2) - kBendCost;
            current[column + kPad] = std::max(in[column] + std::max(previous[column + 1], bent), 0.0F);
        }
        best = std::max(best, std::ranges::max(current));
        std::swap(earlier, previous);
        std::swap(previous, current);
    }
    return best / static_cast<float>(rows.length());
}

/// The mean of `count` cells along the diagonal from near (row, column), at the best small offset.
float diagonalNear(const Grid<float>& cells, Frame row, Frame column, Frame count) {
    constexpr Frame kSlack = 3;
    float best = 0;
    for (Frame start = std::max(column - kSlack, 0); start <= std::min(column + kSlack, cells.rows() - count);
         ++start) {
        float sum = 0;
        for (Frame step = 0; step < count; ++step) {
            sum += cells(row + step, start + step);
        }
        best = std::max(best, sum / static_cast<float>(count));
    }
    return best;
}

float covered(const Recurrence& recurrence, Segment rows, Segment columns) {
    float sum = 0;
    for (Frame row = rows.first; row <= rows.last; ++row) {
        sum += maxOver(recurrence.paths.row(row), columns);
    }
    return sum / static_cast<float>(rows.length());
}

/// A likeness of two sections against their likenesses with all others.
void addInContext(Inputs& rows, const Grid<float>& likeness, int a, int b) {
    const int count = likeness.rows();
    float bestOfA = 0;
    float bestOfB = 0;
    float through = 0;
    float difference = 0;
    float mean = 0;
    for (int other = 0; other < count; ++other) {
        if (other != a && other != b) {
            bestOfA = std::max(bestOfA, likeness(a, other));
            bestOfB = std::max(bestOfB, likeness(b, other));
            through = std::max(through, std::min(likeness(a, other), likeness(b, other)));
            difference += std::abs(likeness(a, other) - likeness(b, other));
            mean += (likeness(a, other) + likeness(b, other)) / 2;
        }
    }
    const auto others = static_cast<float>(std::max(count - 2, 1));
    rows.add("likeness", std::min(likeness(a, b), likeness(b, a)), std::max(likeness(a, b), likeness(b, a)));
    rows.add("best with others", std::min(bestOfA, bestOfB), std::max(bestOfA, bestOfB), through);
    rows.add("mean with others", difference / others, mean / others);
    rows.add("their neighbours", a > 0 ? likeness(a - 1, b - 1) : 0,
             b + 1 < count ? likeness(a + 1, b + 1) : 0);
}

void addEnds(Inputs& rows, const Grid<float>& cells, Segment a, Segment b) {
    const Frame shorter = std::min(a.length(), b.length());
    const Frame brief = std::min(shorter, 12);
    const auto ends = [&](Frame count) {
        return diagonalNear(cells, a.last + 1 - count, b.last + 1 - count, count);
    };
    rows.add("from their starts", diagonalNear(cells, a.first, b.first, shorter),
             diagonalNear(cells, a.first, b.first, brief));
    rows.add("to their ends", ends(shorter), ends(brief));
}

/// What is compared of each section by itself.
struct Profile {
    std::vector<float> chroma;
    std::vector<float> whitened;
    std::array<float, 7> levels;
};

Profile profileOf(const Evidence& evidence, const Opinions& opinions, Segment section) {
    const Sound::Frames& sound = evidence.sound.coarse;
    return {meanRow(evidence.chroma, section),
            meanRow(evidence.whitened, section),
            {meanOver(evidence.peakiness, section), meanOver(evidence.flux, section),
             meanOver(sound.energy, section), probabilityOf(meanOver(opinions.chorus, section)),
             probabilityOf(meanOver(opinions.verse, section)), meanOver(sound.loudness, section),
             meanOver(sound.onsets, section)}};
}

void addProfiles(Inputs& rows, const Profile& a, const Profile& b) {
    const auto differs = [&](std::size_t index) { return std::abs(a.levels[index] - b.levels[index]); };
    rows.add("mean chroma", cosine(a.chroma, b.chroma), cosine(a.whitened, b.whitened));
    rows.add("difference in peakiness, flux and energy", differs(0), differs(1), differs(2));
    rows.add("difference as chorus and verse", differs(3), differs(4));
    rows.add("sound: difference in loudness and onsets", differs(5), differs(6));
}

void addPlaces(Inputs& rows, const Layout& layout, int a, int b) {
    const auto count = static_cast<int>(layout.sections.size());
    const double frames = layout.sections.back().last + 1;
    const Segment first = layout.sections[a];
    const Segment second = layout.sections[b];
    const float ratio = std::abs(logRatio(first.length(), second.length()));
    rows.add("lengths", logRatio(first.length(), 40), logRatio(second.length(), 40), ratio,
             std::exp(-10 * ratio));
    rows.add("places", b == a + 1, b == a + 2, a == 0, b == count - 1, first.first / frames,
             second.last / frames);
    rows.add("looping", layout.likeness.covered(a, a), layout.likeness.covered(b, b));
    rows.add("sections", logRatio(std::clamp(count, 4, 48), 10));
}

/// How two phrases lie in the sections of `whole`.
void addHolders(Inputs& rows, const Layout& whole, Segment first, Segment second) {
    const auto holderOf = [&](Segment phrase) {
        return static_cast<int>(std::ranges::lower_bound(whole.sections, phrase.last, {}, &Segment::last) -
                                whole.sections.begin());
    };
    const int a = holderOf(first);
    const int b = holderOf(second);
    const Frame offset = (first.first - whole.sections[a].first) - (second.first - whole.sections[b].first);
    rows.add("their sections", a == b, whole.same(a, b), std::exp(-std::abs(offset) / 4.0));
}

/// Links the pair to those that have one section in common with it, and a like one in place of the other.
void linkPairs(Inputs& rows, const Likeness& likeness, int a, int b) {
    constexpr float kLeastLikeness = 0.5F;
    constexpr std::ptrdiff_t kMost = 6;
    const auto rowOf = [](int one, int other) {
        const auto [low, high] = std::minmax(one, other);
        return high * (high - 1) / 2 + low;
    };
    std::vector<Link> found;
    for (int other = 0; other < likeness.harmony.rows(); ++other) {
        for (const auto& [replaced, kept] : {std::pair(a, b), std::pair(b, a)}) {
            const float alike = (likeness.harmony(replaced, other) + likeness.detail(replaced, other)) / 2;
            if (other != a && other != b && alike > kLeastLikeness) {
                found.push_back({rowOf(a, b), rowOf(kept, other), (alike - kLeastLikeness) / 2});
            }
        }
    }
    std::ranges::stable_sort(found, std::greater(), &Link::weight);
    std::copy_n(found.begin(), std::min(kMost, std::ssize(found)),
                std::back_inserter(rows.links("like pairs")));
}

}  // namespace

Likeness likenessOf(const Evidence& evidence, std::span<const Segment> sections) {
    const auto count = static_cast<int>(sections.size());
    Likeness likeness{Grid<float>(count, count), Grid<float>(count, count), Grid<float>(count, count),
                      Grid<float>(count, count)};
    std::vector<std::vector<float>> timbres;
    for (int b = 0; b < count; ++b) {
        timbres.push_back(meanRow(evidence.sound.coarse.timbre, sections[b]));
        for (int a = 0; a <= b; ++a) {
            likeness.timbre(a, b) = likeness.timbre(b, a) =
                evidence.sound.known ? std::exp(-distance(timbres[a], timbres[b]) / 2) : 0;
            likeness.harmony(a, b) = likeness.harmony(b, a) =
                aligned(evidence.harmony.cells, sections[a], sections[b]);
            likeness.detail(a, b) = likeness.detail(b, a) =
                aligned(evidence.detail.cells, sections[a], sections[b]);
            likeness.covered(a, b) = covered(evidence.harmony, sections[a], sections[b]);
            likeness.covered(b, a) = covered(evidence.harmony, sections[b], sections[a]);
        }
    }
    return likeness;
}

Inputs pairInputs(const Evidence& evidence, const Opinions& opinions, const Layout& layout,
                  const Layout* whole) {
    const Likeness& likeness = layout.likeness;
    std::vector<Profile> profiles;
    Inputs rows;
    for (int b = 0; b < std::ssize(layout.sections); ++b) {
        const Segment second = layout.sections[b];
        profiles.push_back(profileOf(evidence, opinions, second));
        for (int a = 0; a < b; ++a) {
            const Segment first = layout.sections[a];
            rows.add("sound: known", evidence.sound.known);
            rows.add("strength of repetition", evidence.harmony.strength, evidence.detail.strength);
            rows.add("first opinion: song", (opinions.song[first.first] + opinions.song[second.last]) / 6);
            addProfiles(rows, profiles[a], profiles[b]);
            addPlaces(rows, layout, a, b);
            if (whole != nullptr) {
                addHolders(rows, *whole, first, second);
            }
            rows.under("harmony");
            addInContext(rows, likeness.harmony, a, b);
            addEnds(rows, evidence.harmony.cells, first, second);
            rows.under("detail");
            addInContext(rows, likeness.detail, a, b);
            addEnds(rows, evidence.detail.cells, first, second);
            rows.under("in any order");
            addInContext(rows, likeness.covered, a, b);
            rows.under("sound: timbre");
            addInContext(rows, likeness.timbre, a, b);
            linkPairs(rows, likeness, a, b);
            rows.endRow();
        }
    }
    return rows;
}

std::vector<int> partsOf(std::span<const Segment> sections, const Grid<float>& same, float least) {
    const auto count = static_cast<int>(sections.size());
    std::vector<int> parts(count);
    std::iota(parts.begin(), parts.end(), 0);
    while (true) {
        Grid<float> sums(count, count);
        std::vector<float> lengths(count);
        for (int a = 0; a < count; ++a) {
            lengths[parts[a]] += static_cast<float>(sections[a].length());
            for (int b = 0; b < count; ++b) {
                sums(parts[a], parts[b]) +=
                    same(a, b) * static_cast<float>(sections[a].length() * sections[b].length());
            }
        }
        float best = least;
        std::pair<int, int> join;
        for (int b = 0; b < count; ++b) {
            for (int a = 0; a < b; ++a) {
                if (sums(a, b) > best * lengths[a] * lengths[b]) {
                    best = sums(a, b) / (lengths[a] * lengths[b]);
                    join = {a, b};
                }
            }
        }
        if (join.first == join.second) {
            return parts;
        }
        std::ranges::replace(parts, join.second, join.first);
    }
}

}  // namespace refrain::automatic
