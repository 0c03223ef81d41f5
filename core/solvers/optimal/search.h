#pragma once

#include "core/solvers/optimal/annealer.h"
#include "core/solvers/optimal/tree.h"

namespace railway {

/// The search for the best layout within one budget: branch and price beside local search.
///
/// It advances in rounds. A round's tasks depend on earlier rounds alone, and their results are
/// taken in order, so that the search is the same on any number of threads.
class Search {
public:
    /// `first` is within budget. `columns` may come from a search at another budget.
    Search(const Problem& problem, double budget, Solution first,
           std::vector<SharedColumn> columns = {});

    /// Keeps the layout if it is valid, within budget and better than the best.
    void offer(Layout layout, Deadline& deadline);
    void offer(Solution solution);
    /// Does one round.
    void advance(int threads, Deadline& deadline);
    /// Rids the best layout of all that can go without raising L.
    void trimBest(const Deadline& deadline);

    const Solution& best() const { return best_; }
    double lowerBound() const;
    bool proven() const;
    /// Proven, or with nothing left to try.
    bool finished() const;
    std::vector<SharedColumn> rootColumns() const;

private:
    Work localSearchDue() const;

    const Problem& problem_;
    double budget_;
    Solution best_;
    std::vector<SharedColumn> columns_;
    std::optional<Tree> tree_; ///< Planted in the first round, unless the problem is too large.
    std::vector<Annealer> annealers_;

    Work treeWork_ = 0;
    Work lastTreeWork_ = 0; ///< In the last round.
    Work localWork_ = 0;
};

/// Whether the layout holds every attribute, and each just once unless it may overlap.
bool suits(const Problem& problem, const Layout& layout);

} // namespace railway
