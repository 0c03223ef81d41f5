#include "app/commands/commands.h"

namespace railway {

std::unique_ptr<Command> experimentCommand() {
    return nullptr;
}

} // namespace railway
