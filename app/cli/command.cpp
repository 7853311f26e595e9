#include "app/cli/command.h"

#include "engine/core/parameter.h"

namespace refrain::cli {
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

std::span<const Command> commands() {
    static const std::vector<Command> kAll = [] {
        std::vector<Command> all = {
            analyzeCommand(), featuresCommand(), ssmCommand(),   scapeCommand(), clipCommand(),
            convertCommand(), compareCommand(),  batchCommand(), demoCommand(),
        };
        for (Command& command : all) {
            command.options.push_back({"--force", "", "Replace files that exist"});
            command.options.push_back(
                {"--threads", "N", "How many threads compute; 0, the default, for one a core"});
        }
        return all;
    }();
    return kAll;
}

}  // namespace refrain::cli
