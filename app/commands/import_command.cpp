#include "app/commands/commands.h"

namespace railway {

std::unique_ptr<Command> importCommand() {
    return nullptr;
}

} // namespace railway
