// Every command, each defined in a file of its own.
#pragma once

#include "app/commands/command.h"

namespace railway {

std::unique_ptr<Command> solveCommand();
std::unique_ptr<Command> evaluateCommand();
std::unique_ptr<Command> frontierCommand();
std::unique_ptr<Command> driftCommand();
std::unique_ptr<Command> timelineCommand();
std::unique_ptr<Command> exportCommand();
std::unique_ptr<Command> measureCommand();
std::unique_ptr<Command> generateCommand();
std::unique_ptr<Command> experimentCommand();
std::unique_ptr<Command> importCommand();

} // namespace railway
