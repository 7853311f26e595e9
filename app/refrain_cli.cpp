#include "app/cli/command.h"

int main(int argc, char** argv) { return refrain::cli::runCommandLine(argc, argv); }
