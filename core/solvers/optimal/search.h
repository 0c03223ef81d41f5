#pragma once

#include "core/solvers/base/crew.h"
#include "core/solvers/optimal/annealer.h"
#include "core/solvers/optimal/counting_bound.h"
#include "core/solvers/optimal/tree.h"

namespace railway {

/// The search for the best layouts within a range of budgets, or within one: branch and price
/// beside local search.
///
/// It advances in rounds. A round's tasks depend on earlier rounds alone, and their results are
/// taken in order, so that the search is the same on any number of threads.
class Search {
public:
    Search(const Problem& problem, double leastBudget, double mostBudget, int threads,
           Deadline& deadline);

    /// Keeps the layout if it is valid, and the best at some budget.
    void offer(Layout layout);
    /// Takes over the layouts and the bounds of an earlier search of all budgets.
    void resume(const std::vector<FrontierPoint>& points);
    /// Does one round.
    void advance();
    /// Proven, or with nothing left to try.
    bool finished() const;

    /// With all the bounds known so far.
    const Staircase& stairs();

private:
    void boundByCounting();
    void plantTree();
    Work localSearchDue() const;
    Work workForNode() const;
    void gatherBounds();

    const Problem& problem_;
    Deadline& deadline_;
    Crew crew_;
    Staircase stairs_;
    std::vector<Corner> corners_; ///< The open ones, as the tree and the annealers know them.
    bool cornersAreStale_ = true;
    std::optional<CountingBound> counting_;
    std::optional<Tree> tree_; ///< Planted in the first round, unless the problem is too large.
    std::vector<Annealer> annealers_;

    Work treeWork_ = 0;
    Work lastTreeWork_ = 0; ///< In the last round.
    Work localWork_ = 0;
    Work fruitfulLocalWork_ = 0; ///< As it stood when local search last found a better layout.
    Work nextGathering_ = 0;
};

} // namespace railway
