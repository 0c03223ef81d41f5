// In a database a sub-block is a table, and a query that reads two of them joins.
#pragma once

#include <railway/solve.h>

namespace railway {

/// The query kinds that are on, and read more than one sub-block.
std::vector<int> joiningKinds(const Scenario& scenario, const Reads& reads);

/// Where a frontier has a layout, other than the single block, in which no query kind joins.
struct JoinFree {
    struct Point {
        double alpha = 0;
        double saving = 0; ///< Against the single block.
    };

    std::string algorithm{};
    bool complete = false;
    std::optional<Point> least{};
    std::optional<Point> beyond{}; ///< The first past the scenario's α, if the least is within it.
};

/// Whose frontier to look at: the result's own, or the overlapping optimum's if it has no choice.
const Algorithm& joinFreeAlgorithm(const Result& result);
JoinFree joinFreeOn(const Scenario& scenario, const Frontier& frontier);

/// Nothing if no query kind joins as it is. The scenario must be valid.
std::optional<JoinFree> searchJoinFree(const Scenario& scenario, const Result& result,
                                       Effort effort);

} // namespace railway
