// The multiple-choice knapsack: one option of each item, at the least cost within a capacity.
#pragma once

#include "core/solvers/base/deadline.h"

#include <vector>

namespace railway {

struct KnapsackItem {
    struct Option {
        double weight = 0;
        double cost = 0; ///< 0 or more.
    };

    std::vector<Option> options{}; ///< In any order.
    int start = 0;                 ///< The option that is kept unless a better packing is found.
    /// Items of one kind have the same options, up to a factor. It affects speed alone.
    int kind = 0;
};

struct Packing {
    std::vector<int> chosen{}; ///< An option of each item.
    bool proven = false;
    double lowerBound = 0; ///< On the least cost.
};

/// The answer is the items' starts, or a cheaper packing that is within the capacity when its
/// weights are added up outside GLPK. Throws SolverError.
Packing solveKnapsack(const std::vector<KnapsackItem>& items, double capacity, Deadline deadline);

} // namespace railway
