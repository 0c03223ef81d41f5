// Layouts and frontiers as JSON, for programs.
#pragma once

#include <railway/solve.h>

#include <string>
#include <vector>

namespace railway {

std::string resultsJsonText(const Scenario& scenario, const std::vector<Result>& results);
std::string frontiersJsonText(const Scenario& scenario, const std::vector<Frontier>& frontiers);

} // namespace railway
