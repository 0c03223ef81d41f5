// The algorithms that need no search.
#pragma once

#include "core/solvers/base/solver.h"

namespace railway {

std::unique_ptr<Solver> singlePartition();
std::unique_ptr<Solver> partitionPerAttribute();
std::unique_ptr<Solver> heuristicNonOverlapping();
std::unique_ptr<Solver> heuristicOverlapping();
std::unique_ptr<Solver> hillClimb();

} // namespace railway
