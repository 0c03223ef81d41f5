// GLPK, behind the few calls that the solvers need.
#pragma once

#include "core/solvers/base/deadline.h"

#include <functional>
#include <vector>

struct glp_prob;

namespace railway {

/// A minimization over variables that are 0 or more. Rows and columns count from 0.
///
/// It lives and dies on one thread. Where GLPK would abort the process, a call throws SolverError,
/// as do all later calls on the programs that this thread had then.
class LinearProgram {
public:
    struct Entry {
        int row;
        double value;
    };
    enum class Place : char { Basic, AtLower, AtUpper };
    enum class Method { Primal, Dual };
    enum class Outcome { Optimal, Stopped, Failed };

    LinearProgram();
    ~LinearProgram();
    LinearProgram(const LinearProgram&) = delete;
    LinearProgram& operator=(const LinearProgram&) = delete;

    /// Either bound may be infinite.
    void addRow(double lower, double upper, Place place = Place::Basic);
    void addColumn(double cost, const std::vector<Entry>& entries, Place place = Place::AtLower);
    void setCost(int column, double cost);

    /// Starts from the present basis.
    Outcome solve(Method method, Deadline& deadline);

    double objective() const;
    double value(int column) const;
    double reducedCost(int column) const;
    double dual(int row) const;
    Place placeOfRow(int row) const;
    bool isBasic(int column) const;

    struct BinarySolution {
        bool proven = false;
        std::vector<bool> values{}; ///< Empty if none was found.
        double lowerBound = 0;
    };
    /// GLPK's own branch and bound, with every variable 0 or 1.
    BinarySolution solveBinary(Deadline& deadline);

private:
    template <typename Call>
    auto guarded(Call call) const;
    int runSimplex(Method method, int iterations);

    glp_prob* problem_ = nullptr;
    int generation_;
    Work size_ = 0; ///< Rows, columns and entries: what an iteration's time goes by.
    double tolerance_ = 1e-9;
    std::vector<int> rows_;
    std::vector<double> values_;
};

} // namespace railway
