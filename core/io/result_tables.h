// Layouts and frontiers as tables: for a terminal, or as CSV.
#pragma once

#include <railway/solve.h>

#include <string>
#include <vector>

namespace railway {

/// A row of numbers for each result, then its sub-blocks.
std::string resultsTable(const Scenario& scenario, const std::vector<Result>& results);
/// What each query kind reads.
std::string readsTable(const Scenario& scenario, const Result& result);
std::string frontiersTable(const Scenario& scenario, const std::vector<Frontier>& frontiers);

std::string resultsCsv(const Scenario& scenario, const std::vector<Result>& results);
std::string frontiersCsv(const Scenario& scenario, const std::vector<Frontier>& frontiers);

} // namespace railway
