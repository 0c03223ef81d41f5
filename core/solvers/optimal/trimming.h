// Taking out of a layout what it stores for nothing.
#pragma once

#include "core/solvers/base/deadline.h"
#include "core/solvers/optimal/problem.h"

namespace railway {

/// Costs a layout, less the copies and sub-blocks that its read plans make no use of.
/// The sub-blocks come in a fixed order. Nothing if it is huge and Stop comes first.
std::optional<Solution> withoutUnread(const Scenario& scenario, Layout layout, Deadline& deadline);

/// Removes every sub-block and every copy that can go without raising L, by trying each in turn
/// until the deadline passes.
void trim(const Scenario& scenario, Solution& solution, Deadline& deadline);

} // namespace railway
