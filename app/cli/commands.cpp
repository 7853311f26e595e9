#include "app/cli/analysis_commands.h"
#include "app/cli/annotation_commands.h"
#include "app/cli/batch_command.h"
#include "app/cli/sound_commands.h"

namespace refrain::cli {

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
