#pragma once

#include "core/solvers/optimal/pricing.h"

namespace railway {

/// The constraints of one node's master problem. All but the budget bound a count of sub-blocks:
/// all of them, those with a group, those that meet a need, and those that branching has named.
class Rows {
public:
    Rows(const Problem& problem, double budget, const std::vector<Limit>& limits);

    /// False if the limits alone take more than the budget.
    bool satisfiable() const { return satisfiable_; }
    int size() const { return static_cast<int>(rows_.size()); }
    double lower(int row) const { return rows_[row].lower; }
    double upper(int row) const { return rows_[row].upper; }

    /// Lists the rows that count the column, and returns its share of the budget.
    Simplex::Entry entriesOf(const Column& column, std::vector<Simplex::Row>& ones) const;
    /// Takes the duals of all rows but the first out of the columns' costs. Returns the sum of each
    /// dual times the bound that it presses on.
    double applyDuals(const std::vector<double>& duals, Pricing& pricing) const;
    /// What to add to that sum for a bound at any budget, if no column costs less than `least`.
    /// The duals hold at all budgets, as only the rows' upper limits depend on it.
    double restOfBound(const std::vector<double>& duals, double least, double budget) const;
    /// Duals in a form that suits the rows of any node below this one, at any budget.
    std::vector<double> toPortable(std::vector<double> duals) const;
    std::vector<double> fromPortable(std::vector<double> duals) const;
    /// For a row that asks for a cover, about what that costs at the floor. Otherwise 0.
    double fairDual(int row) const;

    static constexpr int subBlocksRow = 0;
    int needRow(int query, int group) const {
        return needRows_[query * problem_.groupCount() + group];
    }
    static int copiesRow(int group) { return 1 + group; }

private:
    struct Row {
        double lower;
        double upper;
        int group = -1;
        int query = -1;
        const Counter* counter = nullptr; ///< For a row that branching added.
        double upperAtAnyBudget = 0;
    };

    Row& rowFor(const Counter& counter);
    double bytesOf(int row) const;
    double upperAt(int row, double budget) const;
    void shareBudget();
    void applyDual(int index, double dual, Pricing& pricing) const;

    const Problem& problem_;
    double budget_;
    double leastStorage_ = 0; ///< That the lower limits take.
    std::vector<Row> rows_;
    std::vector<int> needRows_; ///< For each query and group. Overlapping layouts only.
    int budgetRow_ = -1;
    int firstAdded_ = 0;
    double byteShare_ = 0; ///< Coefficients of the budget row.
    double structureShare_ = 0;
    std::vector<double> groupShares_;
    bool satisfiable_ = true;
};

} // namespace railway
