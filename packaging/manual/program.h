#pragma once

#include "app/cli/command.h"

namespace refrain::manual {

/// A program with either options of its own or subcommands.
struct Program {
    cli::Command own;
    std::span<const cli::Command> commands;
    std::string description;  ///< Plain text.
};

[[nodiscard]] inline bool isFlag(const Option& option) { return option.name.starts_with('-'); }

/// In roff, for section 1.
[[nodiscard]] std::string manualPage(const Program& program);
[[nodiscard]] std::string manualPage(const Program& program, const cli::Command& command);

[[nodiscard]] std::string bashCompletion(const Program& program);
[[nodiscard]] std::string zshCompletion(const Program& program);

}  // namespace refrain::manual
