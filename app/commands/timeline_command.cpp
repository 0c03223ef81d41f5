#include "app/commands/commands.h"

namespace railway {

std::unique_ptr<Command> timelineCommand() {
    return nullptr;
}

} // namespace railway
