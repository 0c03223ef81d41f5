#pragma once

#include "core/solvers/base/deadline.h"

#include <span>

namespace railway {

/// The simplex method for master problems: a few hundred rows, columns of ones, and thousands of
/// solves of a few dozen pivots each. There a general library spends most of its time setting up;
/// this keeps the inverse of the basis as a plain matrix. No bound rests on its accuracy.
///
/// It minimizes over columns that are 0 or more. The program must be feasible and bounded.
class Simplex {
public:
    enum class Place : char { Basic, AtLower, AtUpper };
    enum class Outcome { Optimal, Stopped, Failed };
    using Row = std::uint16_t;
    /// The one entry of a column that need not be 1.
    struct Entry {
        int row = 0;
        double value = 0;
    };

    explicit Simplex(int rows);

    /// Before the first solve. Either bound may be infinite.
    void setRow(int row, double lower, double upper, Place place);
    /// Only a column that is added before the first solve can be basic.
    void addColumn(double cost, std::span<const Row> ones, Entry entry, bool basic = false);
    void setCost(int column, double cost);

    /// Starts from the present basis.
    Outcome solve(Deadline& deadline);

    double objective() const;
    double value(int column) const;
    double reducedCost(int column) const { return reduced_[rows_ + column]; }
    double dual(int row) const { return duals_[row]; }
    Place placeOfRow(int row) const { return variables_[row].place; }
    bool isBasic(int column) const { return variables_[rows_ + column].place == Place::Basic; }

private:
    /// The first are the rows' own, which equal their rows' sums. The columns follow.
    struct Variable {
        double cost;
        double lower;
        double upper;
        Entry entry;
        int firstOne;
        int endOfOnes;
        Place place;
        int position = -1; ///< In the basis.

        double rest() const { return place == Place::AtUpper ? upper : lower; }
    };
    enum class Step { Taken, Done, Stuck };

    double* inverseColumn(int row) { return &inverse_[static_cast<std::size_t>(row) * rows_]; }
    double dot(const Variable& variable, const std::vector<double>& byRow) const;
    void setPlace(int variable, Place place);

    void invert(Deadline& deadline);
    void computeValues();
    void computeDuals();
    bool isAccurate();
    void findDirection(int variable);
    void findPivotRow(int position);
    void exchange(int entering, int position, Place leavesTo);
    void pivot(int entering, int position, Place leavesTo);
    Step dualStep();
    Step primalStep();
    Step iterate(Step (Simplex::*step)(), Deadline& deadline);

    int rows_;
    std::vector<Variable> variables_;
    std::vector<Row> ones_;
    // For each variable. These stand apart so that the loops over them are quick.
    std::vector<double> reduced_;
    std::vector<double> freedom_; ///< 1 if it may rise, -1 if it may fall, else 0.
    std::vector<double> weights_; ///< Harris's estimate of the squared length of its edge.
    std::vector<double> pivotRow_;

    std::vector<int> basis_;
    std::vector<double> inverse_;    ///< Column by column. Empty before the first solve.
    std::vector<double> values_;     ///< Of the basis.
    std::vector<double> direction_;  ///< The inverse times the entering column.
    std::vector<double> inverseRow_; ///< Of the leaving position.
    std::vector<double> duals_;
    bool costsChanged_ = false;
    Work work_ = 0;
};

} // namespace railway
