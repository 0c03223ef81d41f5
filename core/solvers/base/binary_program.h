// GLPK, behind the few calls that the solvers need.
#pragma once

#include "core/solvers/base/deadline.h"

#include <functional>
#include <vector>

struct glp_prob;

namespace railway {

/// A minimization over variables that are 0 or 1. Rows and columns count from 0.
///
/// It lives and dies on one thread, whose GLPK environment it takes over and ends. Where GLPK would
/// abort the process, a call throws SolverError, as do all later calls on the programs that this
/// thread had then.
class BinaryProgram {
public:
    struct Entry {
        int row;
        double value;
    };
    struct Solution {
        bool proven = false;
        std::vector<bool> values{}; ///< Empty if none was found.
        double lowerBound = 0;
    };
    /// Told of each better solution or bound. It runs inside GLPK, and must not throw.
    using OnProgress = std::function<void(const Solution&)>;

    BinaryProgram();
    ~BinaryProgram();
    BinaryProgram(const BinaryProgram&) = delete;
    BinaryProgram& operator=(const BinaryProgram&) = delete;

    /// Either bound may be infinite.
    void addRow(double lower, double upper);
    void addColumn(double cost, const std::vector<Entry>& entries);

    /// By GLPK's branch and bound, which heeds the deadline between its nodes.
    Solution solve(Deadline& deadline, const OnProgress& onProgress = {});

private:
    template <typename Call>
    auto guarded(Call call) const;
    bool solveRelaxation(Deadline& deadline);

    glp_prob* problem_ = nullptr;
    int generation_;
    Work size_ = 0; ///< Rows, columns and entries: what an iteration's time goes by.
    std::vector<int> rows_;
    std::vector<double> values_;
};

} // namespace railway
