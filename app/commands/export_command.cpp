#include "app/commands/commands.h"

namespace railway {

std::unique_ptr<Command> exportCommand() {
    return nullptr;
}

} // namespace railway
