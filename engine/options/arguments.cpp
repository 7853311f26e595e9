#include "engine/options/arguments.h"

#include <thread>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/core/parameter.h"

namespace refrain {
namespace {

template <class Number>
std::optional<Number> numberIn(const Arguments& arguments, std::string_view name, Number least, Number most) {
    if (!arguments.has(name)) {
        return std::nullopt;
    }
    const Parameter parameter{.name = name.substr(name.find_first_not_of('-')),
                              .fallback = Number{},
                              .least = static_cast<double>(least),
                              .most = static_cast<double>(most)};
    return std::get<Number>(parameter.parse(arguments.text(name)));
}

}  // namespace

void Option::requireChoice(const std::string& given) const {
    if (!choices.empty() && std::ranges::find(choices, given) == choices.end()) {
        throw UsageError(
            fmt::format("{} takes one of {}, not \"{}\".", name, fmt::join(choices, ", "), given));
    }
}

std::vector<std::string> Arguments::all(std::string_view name) const {
    const auto found = values_.find(name);
    return found == values_.end() ? std::vector<std::string>() : found->second;
}

std::string Arguments::text(std::string_view name) const { return has(name) ? all(name).back() : ""; }

std::optional<int> Arguments::count(std::string_view name, int least, int most) const {
    return numberIn(*this, name, least, most);
}

std::optional<double> Arguments::number(std::string_view name, double least, double most) const {
    return numberIn(*this, name, least, most);
}

Option threadsOption() {
    return {"--threads", "N", "How many threads compute; 0, the default, for one a core"};
}

int threadsOf(const Arguments& arguments) {
    constexpr int kMostThreads = 1024;
    constexpr int kMostThreadsPerCore = 4;  // More would gain nothing, and each reserves memory.
    const int cores = std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
    return std::min(arguments.count("--threads", 0, kMostThreads).value_or(0), kMostThreadsPerCore * cores);
}

}  // namespace refrain
