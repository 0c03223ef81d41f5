// The part of a scenario that costs depend on, for telling when earlier answers still hold.
#pragma once

#include <railway/scenario.h>

namespace railway {

// These clear what is known not to matter, so that a new field matters until it is listed here.
QueryKind workloadPartOf(QueryKind query);
Scenario workloadPartOf(Scenario scenario);

/// Whether every layout costs the same in both. Names, times and α may differ.
bool sameWorkload(const Scenario& a, const Scenario& b);

} // namespace railway
