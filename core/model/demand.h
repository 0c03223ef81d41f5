// What a sub-block adds to L, in the form that solvers can keep up to date as it changes.
#pragma once

#include "core/model/cost_model.h"

namespace railway {

/// The readers of a sub-block, summed: all that its part of L depends on beside its size.
struct Demand {
    double weight = 0;
    double requests = 0; ///< The sum of weight × request cost.

    double costOf(double storedBytes) const { return weight * storedBytes + requests; }

    Demand& operator+=(const Demand& other) {
        weight += other.weight;
        requests += other.requests;
        return *this;
    }
};

inline Demand demandOf(const Scenario& scenario, const QueryKind& query) {
    return {query.weight, query.weight * readCost(scenario, query).request};
}

} // namespace railway
