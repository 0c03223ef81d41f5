#include "core/solvers/optimal/simplex.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace railway {
namespace {

constexpr double slack = 1e-9; ///< How far a value or a reduced cost may be on the wrong side.
constexpr double leastPivot = 1e-7;
constexpr double dust = 1e-14;

void addScaled(double* to, const double* from, double factor, int count) {
#pragma omp simd
    for (int i = 0; i < count; ++i)
        to[i] += factor * from[i];
}

} // namespace

Simplex::Simplex(int rows)
    : rows_(rows), reduced_(rows), freedom_(rows), weights_(rows, 1), pivotRow_(rows), basis_(rows),
      values_(rows), direction_(rows), inverseRow_(rows), duals_(rows) {
    variables_.reserve(6 * static_cast<std::size_t>(rows));
    for (int row = 0; row < rows; ++row)
        variables_.push_back({0, -INFINITY, INFINITY, {row, -1}, 0, 0, Place::Basic});
}

void Simplex::setRow(int row, double lower, double upper, Place place) {
    variables_[row].lower = lower;
    variables_[row].upper = upper;
    if (std::isinf(place == Place::AtUpper ? upper : lower))
        place = Place::Basic;
    setPlace(row, place);
}

void Simplex::addColumn(double cost, std::span<const Row> ones, Entry entry, bool basic) {
    const int first = static_cast<int>(ones_.size());
    ones_.insert(ones_.end(), ones.begin(), ones.end());
    variables_.push_back({cost, 0, INFINITY, entry, first, static_cast<int>(ones_.size()),
                          basic ? Place::Basic : Place::AtLower});
    reduced_.push_back(cost - dot(variables_.back(), duals_));
    freedom_.push_back(basic ? 0 : 1);
    weights_.push_back(1);
    pivotRow_.push_back(0);
}

void Simplex::setCost(int column, double cost) {
    variables_[rows_ + column].cost = cost;
    costsChanged_ = true;
}

double Simplex::objective() const {
    double total = 0;
    for (int position = 0; position < rows_; ++position)
        total += variables_[basis_[position]].cost * values_[position];
    return total;
}

double Simplex::value(int column) const {
    const Variable& variable = variables_[rows_ + column];
    return variable.place == Place::Basic ? values_[variable.position] : 0;
}

double Simplex::dot(const Variable& variable, const std::vector<double>& byRow) const {
    double even = variable.entry.value * byRow[variable.entry.row];
    double odd = 0;
    int one = variable.firstOne;
    for (; one + 1 < variable.endOfOnes; one += 2) {
        even += byRow[ones_[one]];
        odd += byRow[ones_[one + 1]];
    }
    return even + odd + (one < variable.endOfOnes ? byRow[ones_[one]] : 0);
}

void Simplex::setPlace(int variable, Place place) {
    Variable& changed = variables_[variable];
    changed.place = place;
    const bool held = place == Place::Basic || changed.lower == changed.upper;
    freedom_[variable] = held ? 0 : place == Place::AtLower ? 1 : -1;
}

/// From the rows' own variables, by taking in the basic columns one by one. One that depends on
/// the others stays out.
void Simplex::invert(Deadline& deadline) {
    inverse_.assign(static_cast<std::size_t>(rows_) * rows_, 0);
    std::iota(basis_.begin(), basis_.end(), 0);
    for (int row = 0; row < rows_; ++row) {
        inverseColumn(row)[row] = -1;
        variables_[row].position = row;
    }
    for (int variable = rows_; variable < std::ssize(variables_); ++variable) {
        if (variables_[variable].place != Place::Basic)
            continue;
        setPlace(variable, Place::AtLower);
        if (deadline.passedAfter(std::exchange(work_, 0)))
            continue;
        findDirection(variable);
        int best = -1;
        double largest = 100 * leastPivot;
        for (int row = 0; row < rows_; ++row) {
            if (basis_[row] == row && variables_[row].place != Place::Basic &&
                std::abs(direction_[row]) > largest) {
                best = row;
                largest = std::abs(direction_[row]);
            }
        }
        if (best < 0)
            continue;
        for (int row = 0; row < rows_; ++row)
            inverseRow_[row] = inverseColumn(row)[best];
        exchange(variable, best, variables_[best].place);
    }
    for (int row = 0; row < rows_; ++row)
        if (basis_[row] == row)
            setPlace(row, Place::Basic);
    computeValues();
    computeDuals();
}

void Simplex::computeValues() {
    std::ranges::fill(values_, 0);
    for (int row = 0; row < rows_; ++row)
        if (variables_[row].place != Place::Basic)
            addScaled(values_.data(), inverseColumn(row), variables_[row].rest(), rows_);
    work_ += Work{rows_} * rows_ / 3;
}

void Simplex::computeDuals() {
    for (int position = 0; position < rows_; ++position)
        direction_[position] = variables_[basis_[position]].cost;
    for (int row = 0; row < rows_; ++row) {
        const double* column = inverseColumn(row);
        double dual = 0;
        if (variables_[row].place != Place::Basic) {
#pragma omp simd reduction(+ : dual)
            for (int position = 0; position < rows_; ++position)
                dual += direction_[position] * column[position];
        }
        duals_[row] = dual;
    }
    for (std::size_t variable = 0; variable < variables_.size(); ++variable)
        reduced_[variable] = variables_[variable].cost - dot(variables_[variable], duals_);
    costsChanged_ = false;
    work_ += Work{rows_} * rows_ / 3 + std::ssize(ones_);
}

/// Whether the values and the duals still solve their equations, after the rounding of all pivots.
bool Simplex::isAccurate() {
    std::vector<double>& sums = direction_;
    for (int row = 0; row < rows_; ++row)
        sums[row] = variables_[row].place == Place::Basic ? 0 : -variables_[row].rest();
    for (int position = 0; position < rows_; ++position) {
        const Variable& variable = variables_[basis_[position]];
        if (!(std::abs(variable.cost - dot(variable, duals_)) <
              slack * (1 + std::abs(variable.cost))))
            return false;
        sums[variable.entry.row] += variable.entry.value * values_[position];
        for (int one = variable.firstOne; one < variable.endOfOnes; ++one)
            sums[ones_[one]] += values_[position];
    }
    return std::ranges::all_of(sums, [](double sum) { return std::abs(sum) < 100 * slack; });
}

void Simplex::findDirection(int variable) {
    const Variable& entering = variables_[variable];
    std::ranges::fill(direction_, 0);
    const auto add = [&](int row, double factor) {
        // While a row's own variable is basic, its column of the inverse has one entry.
        if (const int position = variables_[row].position; basis_[position] == row) {
            direction_[position] -= factor;
        } else {
            addScaled(direction_.data(), inverseColumn(row), factor, rows_);
            work_ += rows_ / 2;
        }
    };
    add(entering.entry.row, entering.entry.value);
    for (int one = entering.firstOne; one < entering.endOfOnes; ++one)
        add(ones_[one], 1);
}

void Simplex::findPivotRow(int position) {
    for (int row = 0; row < rows_; ++row)
        inverseRow_[row] = inverseColumn(row)[position];
    for (std::size_t variable = 0; variable < variables_.size(); ++variable)
        pivotRow_[variable] = freedom_[variable] == 0 ? 0 : dot(variables_[variable], inverseRow_);
    work_ += 8 * std::ssize(variables_) + std::ssize(ones_) / 2;
}

/// Needs the direction and the inverse's row.
void Simplex::exchange(int entering, int position, Place leavesTo) {
    const double perPivot = 1 / direction_[position];
    for (int row = 0; row < rows_; ++row) {
        if (inverseRow_[row] == 0)
            continue;
        double* column = inverseColumn(row);
        if (row == entering) {
            std::fill_n(column, rows_, 0);
            column[position] = -1;
        } else if (std::abs(inverseRow_[row]) < dust) {
            column[position] = 0;
        } else {
            const double factor = inverseRow_[row] * perPivot;
            addScaled(column, direction_.data(), -factor, rows_);
            column[position] = factor;
            work_ += rows_ / 2;
        }
    }
    setPlace(basis_[position], leavesTo);
    setPlace(entering, Place::Basic);
    basis_[position] = entering;
    variables_[entering].position = position;
}

/// Needs the direction and the pivot row.
void Simplex::pivot(int entering, int position, Place leavesTo) {
    const int leaving = basis_[position];
    const double bound =
        leavesTo == Place::AtUpper ? variables_[leaving].upper : variables_[leaving].lower;
    const double perPivot = 1 / direction_[position];
    const double step = (values_[position] - bound) * perPivot;
    addScaled(values_.data(), direction_.data(), -step, rows_);
    values_[position] = variables_[entering].rest() + step;

    const double dualStep = reduced_[entering] * perPivot;
    addScaled(duals_.data(), inverseRow_.data(), dualStep, rows_);
    addScaled(reduced_.data(), pivotRow_.data(), -dualStep, static_cast<int>(reduced_.size()));
    reduced_[entering] = 0;
    reduced_[leaving] = -dualStep;
    exchange(entering, position, leavesTo);
}

/// Brings the value that is furthest out, for the length of its edge, to its bound.
Simplex::Step Simplex::dualStep() {
    int position = -1;
    double worst = 0;
    for (int i = 0; i < rows_; ++i) {
        const Variable& variable = variables_[basis_[i]];
        const double out = std::max(variable.lower - values_[i], values_[i] - variable.upper);
        if (out <= slack)
            continue;
        double length = 0;
        for (int row = 0; row < rows_; ++row)
            length += inverseColumn(row)[i] * inverseColumn(row)[i];
        work_ += rows_;
        if (out * out > worst * length) {
            position = i;
            worst = out * out / length;
        }
    }
    if (position < 0)
        return Step::Done;
    findPivotRow(position);
    const bool isLow = values_[position] < variables_[basis_[position]].lower;
    const auto pull = [&](std::size_t i) { return (isLow ? -1 : 1) * freedom_[i] * pivotRow_[i]; };
    const auto room = [&](std::size_t i) { return std::max(0.0, freedom_[i] * reduced_[i]); };

    // Harris's test: of the steps that are all but the shortest, that with the largest pivot.
    double longest = INFINITY;
    for (std::size_t i = 0; i < variables_.size(); ++i)
        if (pull(i) > leastPivot && room(i) + slack < longest * pull(i))
            longest = (room(i) + slack) / pull(i);
    int entering = -1;
    double largest = leastPivot;
    for (std::size_t i = 0; i < variables_.size(); ++i) {
        if (pull(i) > largest && room(i) <= longest * pull(i)) {
            entering = static_cast<int>(i);
            largest = pull(i);
        }
    }
    if (entering < 0)
        return Step::Stuck;
    // As if its cost were higher. The true costs come back once the values are feasible.
    if (freedom_[entering] * reduced_[entering] < 0) {
        reduced_[entering] = 0;
        costsChanged_ = true;
    }
    findDirection(entering);
    pivot(entering, position, isLow ? Place::AtLower : Place::AtUpper);
    return Step::Taken;
}

/// Moves the variable that lowers the objective most, for the length of its edge.
Simplex::Step Simplex::primalStep() {
    int entering = -1;
    double best = 0;
    for (std::size_t i = 0; i < variables_.size(); ++i) {
        const double gain = -freedom_[i] * reduced_[i];
        if (gain * std::abs(gain) > best * weights_[i] && gain > slack) {
            entering = static_cast<int>(i);
            best = gain * gain / weights_[i];
        }
    }
    if (entering < 0)
        return Step::Done;
    findDirection(entering);
    const double sign = freedom_[entering];
    const auto room = [&](int i) {
        const Variable& variable = variables_[basis_[i]];
        return std::max(0.0, sign * direction_[i] > 0 ? values_[i] - variable.lower
                                                      : variable.upper - values_[i]);
    };

    const double range = variables_[entering].upper - variables_[entering].lower;
    double longest = range;
    for (int i = 0; i < rows_; ++i)
        if (const double pull = std::abs(direction_[i]); pull > leastPivot)
            longest = std::min(longest, (room(i) + slack) / pull);
    if (std::isinf(longest))
        return Step::Stuck;
    if (longest == range) {
        addScaled(values_.data(), direction_.data(), -sign * range, rows_);
        setPlace(entering, sign > 0 ? Place::AtUpper : Place::AtLower);
        return Step::Taken;
    }
    int position = 0;
    double largest = 0;
    for (int i = 0; i < rows_; ++i) {
        if (const double pull = std::abs(direction_[i]);
            pull > largest && room(i) <= longest * pull) {
            position = i;
            largest = pull;
        }
    }
    findPivotRow(position);
    const double share = weights_[entering] / (largest * largest);
#pragma omp simd
    for (std::size_t i = 0; i < variables_.size(); ++i)
        weights_[i] = std::max(weights_[i], pivotRow_[i] * pivotRow_[i] * share);
    weights_[basis_[position]] = std::max(1.0, share);
    if (share > 1e6)
        std::ranges::fill(weights_, 1);
    pivot(entering, position, sign * direction_[position] > 0 ? Place::AtLower : Place::AtUpper);
    return Step::Taken;
}

/// Taken, if the time ran out.
Simplex::Step Simplex::iterate(Step (Simplex::*step)(), Deadline& deadline) {
    for (int patience = 200 + 20 * rows_; patience > 0; --patience) {
        if (const Step taken = (this->*step)(); taken != Step::Taken)
            return taken;
        if (deadline.passedAfter(std::exchange(work_, 0)))
            return Step::Taken;
    }
    return Step::Stuck;
}

Simplex::Outcome Simplex::solve(Deadline& deadline) {
    if (inverse_.empty())
        invert(deadline);
    for (int attempt = 0; attempt < 4; ++attempt) {
        if (costsChanged_)
            computeDuals();
        Step step = iterate(&Simplex::dualStep, deadline);
        if (costsChanged_)
            computeDuals();
        std::ranges::fill(weights_, 1);
        if (step == Step::Done)
            step = iterate(&Simplex::primalStep, deadline);
        if (step == Step::Taken)
            return Outcome::Stopped;
        if (step == Step::Done && (isAccurate() || attempt > 0))
            return Outcome::Optimal;
        // Rounding has piled up. If a fresh inverse does not help, the basis is to blame.
        for (int variable = 0; attempt > 0 && variable < std::ssize(variables_); ++variable)
            setPlace(variable, variable < rows_ ? Place::Basic : Place::AtLower);
        invert(deadline);
    }
    return Outcome::Failed;
}

} // namespace railway
