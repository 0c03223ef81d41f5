#pragma once

#include "core/solvers/base/deadline.h"
#include "core/solvers/optimal/node.h"

namespace railway {

/// Finds the columns of least reduced cost.
///
/// That cost is bilinear: with the *items* of the searched side fixed, each *follower* of the other
/// side joins or not on its own. The items are queries and the followers groups, or the reverse.
class Pricing {
public:
    /// Starts with the plain cost of a column: what it adds to L.
    explicit Pricing(const Problem& problem);

    int itemCount() const { return items_; }

    /// Charges the columns that hold a group and are read by a query; -1 stands for any.
    void charge(int group, int query, double amount);
    void charge(const Counter& counter, double amount);

    /// Columns that cost less than `limit`, by flipping single items of the given ones.
    std::vector<Column> improve(const std::vector<UsedColumn>& starts, double limit,
                                Deadline& deadline);

    struct Found {
        std::vector<Column> columns;
        /// No column costs less. It is -∞ if the search was cut short.
        double least;
    };
    /// The cheapest columns under `limit`, by a depth-first search of at most the given work.
    Found search(double limit, Work work, Deadline& deadline);

    /// A charge that keeps a column out.
    static constexpr double prohibitive = 1e100;

private:
    class Search;

    /// A charge on columns with all of several items, and a follower unless that is -1.
    struct Term {
        IndexSet items;
        int follower;
        double amount;
    };

    const double* pairsOf(int item) const { return &pair_[item * followers_]; }
    const IndexSet& itemsOf(const Column& column) const;
    double cost(const IndexSet& items, std::vector<double>& followerCosts) const;
    Column columnOf(const IndexSet& items) const;

    const Problem& problem_;
    int items_;
    int followers_;
    double constant_ = 0;
    std::vector<double> item_;
    std::vector<double> follower_;
    std::vector<double> pair_; ///< For each item and follower.
    std::vector<Term> terms_;
};

} // namespace railway
