#include "app/cli/command.h"

namespace refrain::cli {

std::span<const Command> commands() {
    static const std::vector<Command> kAll = [] {
        std::vector<Command> all = {
            analyzeCommand(), featuresCommand(), ssmCommand(),   scapeCommand(), clipCommand(),
            convertCommand(), compareCommand(),  batchCommand(), demoCommand(),
        };
        for (Command& command : all) {
            command.options.push_back({"--force", "", "Replace files that exist"});
            command.options.push_back(threadsOption());
        }
        return all;
    }();
    return kAll;
}

}  // namespace refrain::cli
