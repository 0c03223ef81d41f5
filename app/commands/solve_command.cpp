#include "app/commands/commands.h"

namespace railway {

std::unique_ptr<Command> solveCommand() {
    return nullptr;
}

} // namespace railway
