// A subproblem of branch and price. It carries all that its solution needs, so that any thread can
// take it up and come to the same result.
#pragma once

#include "core/solvers/optimal/problem.h"
#include "core/solvers/optimal/simplex.h"

#include <memory>

namespace railway {

/// Counts the sub-blocks that hold all of some groups and are read by all of some queries. On the
/// side that pricing does not search, it names one at most.
using Counter = Column;

inline bool counts(const Counter& counter, const Column& column) {
    return column.groups.includes(counter.groups) && column.readers.includes(counter.readers);
}

/// A branching decision.
struct Limit {
    Counter counter;
    double lower;
    double upper;
};

using SharedColumn = std::shared_ptr<const Column>;

/// Keeps the duals near values that were good.
struct DualBox {
    std::vector<double> center{};
    double radius = 0.35; ///< As a share of each row's fair dual.
};

/// The columns that a master problem starts with, and its basis if one is known.
struct WarmStart {
    std::vector<SharedColumn> columns{};
    std::size_t basicCount = 0; ///< The first so many columns.
    std::vector<Simplex::Place> rows{};
    DualBox box{};
    std::vector<double> bestDuals{}; ///< In portable form.
};

struct Node {
    /// Those that may still hold a layout within the limits, rising in budget.
    std::vector<Corner> corners{};
    std::vector<Limit> limits{};
    std::shared_ptr<const WarmStart> start{};
    double budget = 0; ///< At which it or its parent was last solved.
    bool isRetry = false;

    // For learning what the last limit was worth.
    double parentValue = 0;
    double distance = 0; ///< From the parent's count to the limit; negative for an upper one.
};

/// A column with its value in the solution of a master problem.
struct UsedColumn {
    const Column* column;
    double value;
};

} // namespace railway
