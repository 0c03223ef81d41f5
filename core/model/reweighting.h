// What follows, with no search, when one query kind's weight changes. The scenario must be valid.
#pragma once

#include <railway/costs.h>

namespace railway {

/// One query kind's weight, multiplied.
struct Reweighting {
    int query = 0;
    double times = 1;

    Scenario appliedTo(Scenario scenario) const;

    /// L under the changed weight, of a layout that has these reads under the present one.
    double io(const Scenario& scenario, const Reads& reads) const;

    /// A lower bound on the least L within budget under the changed weight, from such a bound
    /// and the floor under the present one.
    double lowerBound(const Scenario& scenario, double presentBound, double floor) const;
};

/// Plans that were found under other weights, summed under the scenario's.
Reads weighted(const Scenario& scenario, std::vector<ReadPlan> plans);

} // namespace railway
