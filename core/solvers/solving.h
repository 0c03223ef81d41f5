// The list of algorithms, for scenarios that are known to be valid: nothing here checks them again.
#pragma once

#include "core/solvers/base/steps.h"

namespace railway {

/// As solve() and frontier().
Result solveValid(const Scenario& scenario, std::string_view algorithm,
                  const SolveOptions& options = {});
Frontier frontierOfValid(const Scenario& scenario, std::string_view algorithm,
                         const FrontierOptions& options = {});

/// The steps of an algorithm that has some, within scenario.alpha.
Recording recordSteps(const Scenario& scenario, const Algorithm& algorithm,
                      const Effort& effort = {});

} // namespace railway
