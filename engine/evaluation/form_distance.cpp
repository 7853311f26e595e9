#include "engine/evaluation/form_distance.h"

#include <algorithm>
#include <cstdint>
#include <map>
#include <numeric>
#include <utility>

#include "engine/evaluation/assignment.h"
#include "engine/evaluation/labelling.h"
#include "engine/evaluation/scores.h"

namespace refrain {
namespace {

constexpr int kNoPart = -1;

/// A time in which neither form changes.
struct Stretch {
    TimeSpan span;
    int reference = kNoPart;
    int estimate = kNoPart;
};

enum class Parts { All, Repeating };

std::vector<Stretch> stretchesOf(std::span<const Section> reference, std::span<const Section> estimate,
                                 LabelMatch match, Parts wanted) {
    const Seconds end = endOf(reference);
    std::vector<Seconds> cuts = {Seconds(0)};
    for (const std::span<const Section> form : {reference, estimate}) {
        for (const Section& section : form) {
            cuts.push_back(std::min(section.span.start, end));
            cuts.push_back(std::min(section.span.end, end));
        }
    }
    std::ranges::sort(cuts);
    cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());

    Labelling referenceParts(reference, match, end);
    Labelling estimateParts(estimate, match, end);
    const auto partIn = [&](Labelling& labelling, TimeSpan span) {
        const int part = labelling.advanceTo(span.centre());
        return part >= 0 && (wanted == Parts::All || labelling.repeats(part)) ? part : kNoPart;
    };
    std::vector<Stretch> stretches;
    for (std::size_t index = 0; index + 1 < cuts.size(); ++index) {
        const TimeSpan span{cuts[index], cuts[index + 1]};
        stretches.push_back({span, partIn(referenceParts, span), partIn(estimateParts, span)});
    }
    return stretches;
}

/// Numbers the longest parts of one side from 0. The pairing takes cubic time, so the rest stay unpaired.
std::map<int, int> ranksOf(const std::vector<Stretch>& stretches, int Stretch::*side) {
    constexpr std::size_t kMostParts = 256;
    std::map<int, Seconds> lengths;
    for (const Stretch& stretch : stretches) {
        lengths[stretch.*side] += stretch.span.length();
    }
    lengths.erase(kNoPart);
    std::vector<std::pair<int, Seconds>> parts(lengths.begin(), lengths.end());
    std::ranges::stable_sort(parts, std::greater(), &std::pair<int, Seconds>::second);
    std::map<int, int> ranks;
    for (std::size_t rank = 0; rank < std::min(parts.size(), kMostParts); ++rank) {
        ranks[parts[rank].first] = static_cast<int>(rank);
    }
    return ranks;
}

std::vector<TimeSpan> differences(const std::vector<Stretch>& stretches) {
    const std::map<int, int> rows = ranksOf(stretches, &Stretch::reference);
    const std::map<int, int> columns = ranksOf(stretches, &Stretch::estimate);
    const auto ranked = [&](const Stretch& s) {
        return rows.contains(s.reference) && columns.contains(s.estimate);
    };
    const int size = static_cast<int>(std::max(rows.size(), columns.size()));
    Grid<double> shared(size, size);
    for (const Stretch& stretch : stretches) {
        if (ranked(stretch)) {
            shared(rows.at(stretch.reference), columns.at(stretch.estimate)) += stretch.span.length().count();
        }
    }
    const std::vector<int> partner = bestAssignment(shared);
    std::vector<TimeSpan> spans;
    for (const Stretch& stretch : stretches) {
        const bool agree = ranked(stretch)
                               ? partner[rows.at(stretch.reference)] == columns.at(stretch.estimate)
                               : stretch.reference == kNoPart && stretch.estimate == kNoPart;
        if (agree) {
            continue;
        }
        if (!spans.empty() && spans.back().end == stretch.span.start) {
            spans.back().end = stretch.span.end;
        } else {
            spans.push_back(stretch.span);
        }
    }
    return spans;
}

/// The repeating parts in order of time, numbered from 0 as they first appear.
std::vector<int> formString(std::span<const Section> sections, LabelMatch match, Seconds end) {
    const Labelling labelling(sections, match, end);
    std::map<int, int> numbers;
    std::vector<int> form;
    for (const int part : labelling.parts()) {
        if (labelling.repeats(part)) {
            form.push_back(numbers.try_emplace(part, std::ssize(numbers)).first->second);
        }
    }
    return form;
}

/// Branch and bound over the renamings of one string's letters to the other's. A letter that has no new name
/// yet matches any that is not taken, which bounds the distance from below.
class RenamingSearch {
public:
    RenamingSearch(std::vector<int> renamed, std::vector<int> fixed)
        : renamed_(std::move(renamed)), fixed_(std::move(fixed)) {
        // With the fewer letters on the renamed side, each of them can be given a name.
        if (lettersIn(renamed_) > lettersIn(fixed_)) {
            std::swap(renamed_, fixed_);
        }
        taken_.resize(lettersIn(fixed_));
        // Naming the letters in order is right for equal forms, however many letters they have.
        names_.resize(lettersIn(renamed_));
        std::iota(names_.begin(), names_.end(), 0);
        best_ = bound();
        std::ranges::fill(names_, kNoPart);
    }

    int distance() {
        search(0);
        return best_;
    }

private:
    static std::size_t lettersIn(const std::vector<int>& text) {
        return text.empty() ? 0 : std::ranges::max(text) + 1;
    }

    int bound() {
        budget_ -= std::ssize(renamed_) * std::ssize(fixed_);
        std::vector<int> row(fixed_.size() + 1);
        std::iota(row.begin(), row.end(), 0);
        for (const int letter : renamed_) {
            int diagonal = row[0]++;
            for (std::size_t at = 0; at < fixed_.size(); ++at) {
                const bool same =
                    names_[letter] == kNoPart ? !taken_[fixed_[at]] : names_[letter] == fixed_[at];
                const int cost = std::min({diagonal + (same ? 0 : 1), row[at] + 1, row[at + 1] + 1});
                diagonal = std::exchange(row[at + 1], cost);
            }
        }
        return row.back();
    }

    void withName(std::size_t letter, int name, const auto& action) {
        names_[letter] = name;
        taken_[name] = true;
        action();
        taken_[name] = false;
        names_[letter] = kNoPart;
    }

    void search(std::size_t letter) {
        if (letter == names_.size()) {
            best_ = std::min(best_, bound());
            return;
        }
        std::vector<std::pair<int, int>> boundsAndNames;
        for (int name = 0; name < std::ssize(taken_) && budget_ > 0; ++name) {
            if (!taken_[name]) {
                withName(letter, name, [&] { boundsAndNames.emplace_back(bound(), name); });
            }
        }
        std::ranges::sort(boundsAndNames);
        for (const auto& [least, name] : boundsAndNames) {
            if (least < best_) {
                withName(letter, name, [&] { search(letter + 1); });
            }
        }
    }

    std::vector<int> renamed_;
    std::vector<int> fixed_;
    std::vector<int> names_;
    std::vector<bool> taken_;
    int best_ = 0;
    std::int64_t budget_ = 20'000'000;  ///< Cells of the edit table.
};

}  // namespace

std::optional<int> structuralInaccuracy(std::span<const Section> reference, std::span<const Section> estimate,
                                        LabelMatch match) {
    constexpr std::size_t kMostSections = 500;
    if (std::max(reference.size(), estimate.size()) > kMostSections) {
        return std::nullopt;
    }
    const Seconds end = endOf(reference);
    return RenamingSearch(formString(estimate, match, end), formString(reference, match, end)).distance();
}

std::optional<double> boundaryInaccuracy(std::span<const Section> reference,
                                         std::span<const Section> estimate, LabelMatch match) {
    const Seconds end = endOf(reference);
    const std::size_t repeating = formString(reference, match, end).size();
    if (repeating == 0) {
        return std::nullopt;
    }
    Seconds different{};
    for (const TimeSpan span : differences(stretchesOf(reference, estimate, match, Parts::Repeating))) {
        different += span.length();
    }
    return different / end / static_cast<double>(repeating);
}

std::vector<TimeSpan> disagreement(std::span<const Section> reference, std::span<const Section> estimate,
                                   LabelMatch match) {
    return differences(stretchesOf(reference, estimate, match, Parts::All));
}

}  // namespace refrain
