// A measurement as JSON, as a table for a terminal, or as CSV.
#pragma once

#include "core/study/measurement.h"

namespace railway {

std::string measurementJsonText(const Measurement& measurement);
std::string measurementTable(const Measurement& measurement);
std::string measurementCsv(const Measurement& measurement);

/// What a reader must know before trusting the times. Each starts in lower case.
std::vector<std::string> caveatsOf(const Measurement& measurement);

} // namespace railway
