#include "app/cli/command_line.h"

int main(int argc, char** argv) { return refrain::cli::runCommandLine(argc, argv); }
