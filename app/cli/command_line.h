#pragma once

namespace refrain::cli {

/// Parses the arguments, runs the command that they name, and gives the exit status: 0 done, 1 bad input or
/// failed output, 2 wrong call. An interruption ends the process.
[[nodiscard]] int runCommandLine(int argc, const char* const* argv);

}  // namespace refrain::cli
