#pragma once

#include "core/solvers/base/deadline.h"

#include <functional>

namespace railway {

/// Runs a task that is slow to heed its deadline on a thread of its own, and passes on what it
/// throws. Soon after the deadline it returns in any case, and leaves the task to end by itself,
/// so the task must own all that it uses. The process waits for such tasks when it exits.
void runOnSideThread(std::function<void()> task, Deadline& deadline);

} // namespace railway
