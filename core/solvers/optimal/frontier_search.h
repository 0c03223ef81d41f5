#pragma once

#include "core/solvers/optimal/search.h"

namespace railway {

/// The layouts that no other beats in both storage and I/O, as far as they can be found in time.
std::vector<FrontierPoint>
searchFrontier(const Problem& problem, const FrontierOptions& options,
               const std::function<void(std::vector<FrontierPoint>)>& report, Deadline& deadline);

} // namespace railway
