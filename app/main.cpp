#include "app/commands/command_line.h"

int main(int argc, char** argv) {
    return railway::runCommandLine(argc, argv, [](const std::string&) { return 2; });
}
