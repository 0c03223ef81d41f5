#pragma once

#include "core/solvers/base/deadline.h"
#include "core/solvers/optimal/problem.h"

namespace railway {

/// A lower bound from the few sub-blocks that a budget has room for. It needs no linear program,
/// and so serves problems of any size.
class CountingBound {
public:
    CountingBound(const Problem& problem, Deadline& deadline);

    double at(double budget) const;

private:
    /// A query either has a sub-block to itself, which takes room, or pays a penalty.
    struct Claim {
        double room;
        double penalty;
    };
    struct Knapsack {
        double taken = 0;            ///< The room that is gone whatever the claims.
        std::vector<Claim> claims{}; ///< The most penalty for its room first.
    };

    std::vector<double> penalties(Deadline& deadline) const;
    Knapsack knapsackOf(const std::vector<double>& penalties, bool countsCopies) const;
    double crowding(double budget) const;
    static double unmetClaims(const Knapsack& knapsack, double budget);

    const Problem& problem_;
    std::vector<double> needed_; ///< For each query, the bytes of its attributes.
    std::vector<double> owned_;  ///< The same, with each attribute split among its readers.
    std::vector<Knapsack> knapsacks_;
};

} // namespace railway
