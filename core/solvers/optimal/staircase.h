#pragma once

#include "core/solvers/optimal/problem.h"

#include <railway/solve.h>

#include <map>

namespace railway {

/// What is known of a frontier: the best layouts found, and lower bounds at some budgets.
class Staircase {
public:
    explicit Staircase(const Problem& problem) : problem_(problem) {}

    /// Keeps the solution unless another is as good in both storage and I/O.
    void add(Solution solution);
    /// Notes that no layout within the budget reads less.
    void addBound(double budget, double io);

    int size() const { return static_cast<int>(steps_.size()); }
    const Solution& operator[](int step) const { return steps_[step]; }
    /// The step that is the best known within the budget.
    int stepAt(double budget) const;
    /// The largest budget at which the step is the best known.
    double topOf(int step) const;
    bool isProven(int step) const;

    std::vector<FrontierPoint> points() const;

private:
    double boundAt(double budget) const;

    const Problem& problem_;
    std::vector<Solution> steps_;     ///< Rising in storage, falling in I/O.
    std::map<double, double> bounds_; ///< By budget, falling.
};

} // namespace railway
