#include "app/commands/commands.h"

namespace railway {

std::unique_ptr<Command> evaluateCommand() {
    return nullptr;
}

} // namespace railway
