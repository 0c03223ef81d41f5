// The integer programs as the report prints them, in its sections 4.1 and 4.2.
#pragma once

#include "core/solvers/base/deadline.h"

#include <railway/solve.h>

namespace railway {

/// Throws InputError if a printed ILP of this size would have more than 100,000 variables.
void requireSmallIlp(int attributes, int queryKinds);

/// The program as an LP file that glpsol and CBC read. Throws InputError past 100,000 variables.
std::string paperIlpText(const Scenario& scenario, bool overlapping);

/// Solves the program with GLPK. Throws InputError past 100,000 variables.
Result solvePaperIlp(const Scenario& scenario, bool overlapping, Deadline& deadline);

} // namespace railway
