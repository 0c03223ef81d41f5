#pragma once

#include "core/study/store.h"
#include "core/study/timeline.h"

namespace railway {

/// The algorithm of a timeline unless the user chooses.
constexpr auto usualTimelineAlgorithm = "optimal-overlapping";

struct TimelineOptions {
    Effort effort{};    ///< Its time limit is for all periods together.
    bool pooled = true; ///< Without the pooled budget, no frontier is needed.
    /// Called with drafts, on the caller's thread, unless the answer is there at once.
    std::function<void(Timeline)> onProgress{};
};

/// Finds timelines, one at a time. It remembers what it has solved: once the frontiers are known,
/// a new α costs only the knapsack, and a search that was cut short goes on where it stopped.
class TimelineSolver {
public:
    /// Throws InputError if the scenario has no periods, or SolverError.
    Timeline solve(std::shared_ptr<const Scenario> scenario, const Algorithm& algorithm,
                   const TimelineOptions& options = {});

private:
    WorkloadCache cache_;
};

} // namespace railway
