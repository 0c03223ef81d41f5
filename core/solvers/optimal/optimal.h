// The two optimal algorithms, by branch and price.
#pragma once

#include "core/solvers/base/solver.h"

namespace railway {

std::unique_ptr<Solver> optimalNonOverlapping();
std::unique_ptr<Solver> optimalOverlapping();

} // namespace railway
