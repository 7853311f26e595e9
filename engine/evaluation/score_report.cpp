#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "engine/evaluation/scores.h"

namespace refrain {

std::string scoresAsText(const Scores& scores, LabelMatch match, Meanings meanings) {
    std::string text = fmt::format("Labels: {}\n", nameOf(match));
    for (const auto& [name, value] : scores) {
        text += fmt::format("{:<30}{:>8.3f}", name, value);
        const ScoreMeaning meaning = meaningOf(name);
        text += meanings == Meanings::Given ? fmt::format("  {}. {}.\n", meaning.line, meaning.advice) : "\n";
    }
    return text;
}

std::string scoresAsJson(const Scores& scores, LabelMatch match) {
    nlohmann::ordered_json object = {{"labels", nameOf(match)}};
    for (const auto& [name, value] : scores) {
        object[std::string(name)] = value;
    }
    return object.dump(2) + '\n';
}

}  // namespace refrain
