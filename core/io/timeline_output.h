// A timeline as JSON, as tables for a terminal, or as CSV.
#pragma once

#include "core/study/timeline.h"

namespace railway {

/// The periods and the index under one policy, and the totals of all.
std::string timelineJsonText(const Timeline& timeline, Policy policy);
std::string timelineTable(const Timeline& timeline, Policy policy);

/// A row for each period under each of the given policies.
std::string timelineCsv(const Timeline& timeline, const std::vector<Policy>& listed);

} // namespace railway
