// An experiment's numbers: as CSV, for a terminal, or as JSON.
#pragma once

#include "core/study/experiment_summary.h"

namespace railway {

/// A row for each algorithm in each run that is done.
std::string runsCsv(const Experiment& experiment);
/// A row for each algorithm at each point that has runs.
std::string summaryCsv(const std::vector<SweepSummary>& sweeps);

/// The I/O saved at each point, a table for each sweep.
std::string savingsTables(const Experiment& experiment);
/// The settings and the summary.
std::string experimentJsonText(const Experiment& experiment);

} // namespace railway
