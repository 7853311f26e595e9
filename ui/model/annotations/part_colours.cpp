#include "ui/model/annotations/part_colours.h"

#include <set>

#include "engine/evaluation/labels.h"

namespace refrain::ui {
namespace {

bool isLetter(const std::string& stem) { return stem.size() == 1 && stem[0] >= 'a' && stem[0] < 'z'; }

int firstFree(std::set<int>& taken, int from = 0) {
    while (!taken.insert(from).second) {
        ++from;
    }
    return from;
}

/// How long a part and a part of the model sound together.
struct PartOverlap {
    Seconds length{};
    int part = 0;
    int modelPart = 0;
};

/// The longest first, and only those that fill at least half of one of their two parts.
std::vector<PartOverlap> partOverlapsOf(std::span<const Layer* const> layers, const PartColours& colours,
                                        const Layer& model, const PartColours& modelColours) {
    std::map<std::pair<int, int>, Seconds> together;
    std::map<int, Seconds> lengths;
    std::map<int, Seconds> modelLengths;
    for (const Section& section : model.sections) {
        modelLengths[modelColours.of(section.label)] += section.span.length();
    }
    for (const Layer* layer : layers) {
        auto first = model.sections.begin();
        for (const Section& section : layer->sections) {
            const int part = colours.of(section.label);
            lengths[part] += section.span.length();
            first = std::find_if(first, model.sections.end(),
                                 [&](const Section& other) { return other.span.end > section.span.start; });
            for (auto other = first; other != model.sections.end() && other->span.start < section.span.end;
                 ++other) {
                if (const Seconds common = overlap(section.span, other->span); common > Seconds(0)) {
                    together[{part, modelColours.of(other->label)}] += common;
                }
            }
        }
    }
    std::vector<PartOverlap> found;
    for (const auto& [parts, length] : together) {
        if (std::min(parts.first, parts.second) != PartColours::kNone &&
            2 * length >= std::min(lengths[parts.first], modelLengths[parts.second])) {
            found.push_back({length, parts.first, parts.second});
        }
    }
    std::ranges::stable_sort(found, std::greater(), &PartOverlap::length);
    return found;
}

}  // namespace

PartColours::PartColours(std::span<const Layer* const> layers) {
    std::vector<std::pair<int*, std::string>> words;
    std::set<int> taken;
    for (const Layer* layer : layers) {
        for (const Section& section : layer->sections) {
            if (const auto [entry, isNew] = byLabel_.try_emplace(section.label, kNone); isNew) {
                if (std::string stem = stemOf(section.label); isLetter(stem)) {
                    entry->second = stem[0] - 'a';
                    taken.insert(entry->second);
                } else if (isMusic(stem)) {
                    words.emplace_back(&entry->second, std::move(stem));
                }
            }
        }
    }
    std::map<std::string, int> byStem;
    int last = 0;
    for (const auto& [colour, stem] : words) {
        if (!byStem.contains(stem)) {
            byStem[stem] = last = firstFree(taken, last);
        }
        *colour = byStem[stem];
    }
}

PartColours::PartColours(std::span<const Layer* const> layers, const Layer& model,
                         const PartColours& modelColours)
    : PartColours(layers) {
    std::map<int, int> recoloured{{kNone, kNone}};
    std::set<int> taken;
    for (const PartOverlap& shared : partOverlapsOf(layers, *this, model, modelColours)) {
        if (!recoloured.contains(shared.part) && taken.insert(shared.modelPart).second) {
            recoloured[shared.part] = shared.modelPart;
        }
    }
    for (const Section& section : model.sections) {
        taken.insert(modelColours.of(section.label));
    }
    for (auto& [label, colour] : byLabel_) {
        if (!recoloured.contains(colour)) {
            recoloured[colour] = firstFree(taken);
        }
        colour = recoloured[colour];
    }
}

PartColours::PartColours(const Layer& layer, std::span<const PartColours* const> earlier) {
    std::map<std::string, int> byStem;
    for (const Section& section : layer.sections) {
        byStem.try_emplace(stemOf(section.label), kNone);
    }
    std::set<int> taken;
    for (const PartColours* colours : earlier) {
        for (const auto& [label, colour] : colours->byLabel_) {
            const auto part = byStem.find(stemOf(label));
            if (part != byStem.end() && part->second == kNone && taken.insert(colour).second) {
                part->second = colour;
            }
        }
    }
    for (int last = 0; const Section& section : layer.sections) {
        const std::string stem = stemOf(section.label);
        if (byStem[stem] == kNone && isMusic(stem)) {
            byStem[stem] = last = firstFree(taken, last);
        }
        byLabel_[section.label] = byStem[stem];
    }
}

bool PartColours::knowsAllOf(const Layer& layer) const {
    return std::ranges::all_of(layer.sections,
                               [this](const Section& each) { return byLabel_.contains(each.label); });
}

int PartColours::of(const std::string& label) const {
    const auto found = byLabel_.find(label);
    return found != byLabel_.end() ? found->second : usual_;
}

}  // namespace refrain::ui
