#include "app/commands/commands.h"

namespace railway {

std::unique_ptr<Command> frontierCommand() {
    return nullptr;
}

} // namespace railway
