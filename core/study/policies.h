#pragma once

#include "core/solvers/base/deadline.h"
#include "core/study/store.h"
#include "core/study/timeline.h"

namespace railway {

/// The store under a policy, from the layouts that are known; it runs no algorithm. The deadline
/// is for the pooled budget's knapsack.
PolicyOutcome outcomeOf(Policy policy, const Store& store, const Algorithm& algorithm,
                        const Deadline& deadline);

} // namespace railway
