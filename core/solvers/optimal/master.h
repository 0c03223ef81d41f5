#pragma once

#include "core/solvers/optimal/rows.h"

#include <cmath>
#include <optional>

namespace railway {

/// One node's linear relaxation, solved by generating columns.
///
/// The bound never rests on the simplex's objective. It is worked out here from the duals and from
/// exact pricing, and holds whatever their accuracy.
class Master {
public:
    enum class Outcome {
        Pruned,     ///< The corner is closed.
        Solved,     ///< Well enough to branch on.
        Unfinished, ///< Out of work or time. It can go on from warmStart().
        Failed,     ///< The simplex cannot solve it.
    };

    /// The rows are those of the corner in focus. Solving raises the bounds of all corners.
    Master(const Problem& problem, const Rows& rows, const WarmStart& start,
           std::vector<Corner>& corners, std::size_t focus);

    /// With `exactly`, it goes on even once it is clear that the node cannot be pruned.
    Outcome solve(bool exactly, Work work, Deadline& deadline);

    double value() const { return value_; }
    const std::vector<UsedColumn>& solution() const { return solution_; }
    /// The basis, with the idle columns that come closest to entering it.
    std::shared_ptr<const WarmStart> warmStart() const;

private:
    /// A column with one entry. It keeps the LP feasible, and its cost bounds the row's dual.
    struct Slack {
        int row;
        double sign;
        double fairDual; ///< The scale of the box around the dual; 0 where there is none.
    };

    std::optional<Outcome> price(bool exactly, Work work, Deadline& deadline);
    void add(SharedColumn column, bool basic);
    bool addNew(std::vector<Column> columns);
    void readSolution();
    double costOf(const Slack& slack) const;
    bool widenBox();

    const Problem& problem_;
    const Rows& rows_;
    std::vector<Corner>& corners_;
    const Corner& focus_;
    double cutoff_;
    double unit_; ///< The L that counts as 1 in the LP.
    Simplex program_;
    std::vector<Slack> slacks_;         ///< The LP's first columns.
    std::vector<SharedColumn> columns_; ///< The rest.
    DualBox box_;
    std::vector<Simplex::Row> ones_; ///< A buffer.

    double value_ = 0;
    std::vector<UsedColumn> solution_;
    std::vector<double> duals_;
    std::vector<double> bestDuals_; ///< Those that gave the highest bound.
    double bestBound_ = -INFINITY;
    bool usesSlack_ = false;
    bool solved_ = false;
};

} // namespace railway
