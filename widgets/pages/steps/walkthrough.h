#pragma once

#include "core/solvers/base/steps.h"

#include <memory>

namespace railway {

/// The report's Algorithms 1, 2 and 3.
enum class Procedure { Reading, Placing, Merging };

/// A recording, with what its steps have in common.
struct Walkthrough {
    Procedure procedure = Procedure::Reading;
    std::shared_ptr<const Scenario> scenario{};
    /// Where the last choice of Algorithm 1 or 3 shows the answer, no Answer step repeats it.
    Recording recording{};
    int query = 0;           ///< Reading: the query kind.
    double cheapestCost = 0; ///< Reading: that of its cheapest plan.
    bool cheapestProven = true;
    /// The scenario with a graph of no bytes, to draw attributes that are in no sub-block yet.
    Scenario withoutGraph{};
    double longestStorage = 0;

    int size() const { return static_cast<int>(recording.steps.size()); }
    const Step& step(int index) const { return recording.steps[index]; }
};

// These may take long.
std::shared_ptr<const Walkthrough> walkThroughReading(std::shared_ptr<const Scenario> scenario,
                                                      const Layout& layout, int query);
/// The algorithm must have steps.
std::shared_ptr<const Walkthrough> walkThroughHeuristic(std::shared_ptr<const Scenario> scenario,
                                                        const Algorithm& algorithm,
                                                        const Effort& effort);

} // namespace railway
