#pragma once

#include "core/solvers/optimal/problem.h"

#include <railway/solve.h>

namespace railway {

/// What is known over a range of budgets, which may be a single one: the best layouts found, and
/// a lower bound for each. A step is proven once nothing within its largest budget reads less.
class Staircase {
public:
    /// `first` is the single block.
    Staircase(const Problem& problem, double leastBudget, double mostBudget, Solution first);

    /// Keeps the solution if it is the best at some budget of the range, and says whether it is.
    bool add(Solution solution);
    /// Takes the bounds of corners that rise in budget. Each holds at smaller budgets too.
    void addBounds(const std::vector<Corner>& corners);

    /// Those of the unproven steps. Each lies within one of any earlier call: it has no more
    /// budget, and no more I/O to beat.
    std::vector<Corner> openCorners() const;
    const Solution& bestWithin(double budget) const;
    std::vector<FrontierPoint> points() const;

private:
    struct Step {
        Solution solution;
        Corner corner;
    };

    const Problem& problem_;
    double leastBudget_;
    double equalWithin_;      ///< The share of the I/O that is worth no storage.
    std::vector<Step> steps_; ///< Rising in storage, falling in I/O.
};

} // namespace railway
