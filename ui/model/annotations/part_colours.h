#pragma once

#include <map>
#include <span>
#include <string>

#include "engine/core/section.h"

namespace refrain::ui {

/// A number from 0 for the colour of each label. Labels of one stem share it, and silence has none.
class PartColours {
public:
    static constexpr int kNone = -1;

    PartColours() = default;
    /// By name: the letters from A have the colours from 0, and words take the next as they first occur.
    explicit PartColours(std::span<const Layer* const> layers);
    /// By place: a part takes the colour of the part of `model` that it mostly coincides with, so that two
    /// forms which agree look alike whatever their labels. No two parts get the same one.
    PartColours(std::span<const Layer* const> layers, const Layer& model, const PartColours& modelColours);

    /// As before: a part takes its colour from the first of `earlier` that has one for it which no other part
    /// has taken.
    PartColours(const Layer& layer, std::span<const PartColours* const> earlier);
    /// One for every label.
    explicit PartColours(int colour) : usual_(colour) {}

    [[nodiscard]] int of(const std::string& label) const;
    [[nodiscard]] bool knowsAllOf(const Layer& layer) const;
    void forget(const std::string& label) { byLabel_.erase(label); }

private:
    std::map<std::string, int> byLabel_;
    int usual_ = kNone;
};

}  // namespace refrain::ui
