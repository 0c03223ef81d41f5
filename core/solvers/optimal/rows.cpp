#include "core/solvers/optimal/rows.h"

#include <algorithm>
#include <cmath>

namespace railway {

Rows::Rows(const Problem& problem, double budget, const std::vector<Limit>& limits)
    : problem_(problem), groupShares_(problem.groupCount()) {
    rows_.push_back({1, static_cast<double>(problem.mostSubBlocks(budget))});
    for (int group = 0; group < problem.groupCount(); ++group) {
        // Each copy of a group that is of any use serves a reader of its own.
        const int useful = problem.overlapping ? std::max(1, problem.readers[group].size()) : 1;
        rows_.push_back({1, static_cast<double>(useful), group});
    }
    if (problem.overlapping) {
        needRows_.assign(problem.queryCount() * problem.groupCount(), -1);
        for (int query = 0; query < problem.queryCount(); ++query) {
            problem.needs[query].forEach([&](int group) {
                needRows_[query * problem.groupCount() + group] = size();
                rows_.push_back({1, INFINITY, group, query});
            });
        }
        budgetRow_ = size();
        rows_.push_back({-INFINITY, INFINITY});
    }
    firstAdded_ = size();
    for (const Limit& limit : limits) {
        Row& row = rowFor(limit.counter);
        row.lower = std::max(row.lower, limit.lower);
        row.upper = std::min(row.upper, limit.upper);
    }
    if (problem.overlapping)
        shareBudget(budget);
    satisfiable_ &=
        std::ranges::all_of(rows_, [](const Row& row) { return row.lower <= row.upper; });
}

Rows::Row& Rows::rowFor(const Counter& counter) {
    const int group = counter.groups.first();
    const int query = counter.readers.first();
    if (counter.groups.size() <= 1 && counter.readers.size() <= 1)
        for (int row = 0; row < firstAdded_; ++row)
            if (rows_[row].group == group && rows_[row].query == query)
                return rows_[row];
    for (int row = firstAdded_; row < size(); ++row)
        if (*rows_[row].counter == counter)
            return rows_[row];
    return rows_.emplace_back(Row{.lower = -INFINITY, .upper = INFINITY, .counter = &counter});
}

/// Storage is structure × sub-blocks + Σ bytes × copies. What the lower limits leave of the budget
/// caps each of these counts, and counts that are thereby fixed leave the budget row. That row
/// then stays well scaled, however far apart the sizes are.
void Rows::shareBudget(double budget) {
    const auto bytesOf = [&](int row) {
        return row == subBlocksRow ? problem_.structure : problem_.bytes[row - 1];
    };
    double spare = budget;
    for (int row = 0; row <= problem_.groupCount(); ++row)
        spare -= bytesOf(row) * rows_[row].lower;
    satisfiable_ = spare >= 0;

    double room = std::max(0.0, spare);
    std::vector<double> shares(problem_.groupCount() + 1);
    for (int index = 0; index <= problem_.groupCount(); ++index) {
        Row& row = rows_[index];
        if (bytesOf(index) > 0)
            row.upper = std::min(row.upper, row.lower + std::floor(spare / bytesOf(index)));
        if (row.lower < row.upper) {
            shares[index] = bytesOf(index);
            room += bytesOf(index) * row.lower;
        }
    }
    for (double& share : shares)
        share = room > 0 ? share / room : 0;
    structureShare_ = shares[subBlocksRow];
    groupShares_.assign(shares.begin() + 1, shares.end());
    rows_[budgetRow_].upper = 1;
}

std::vector<LinearProgram::Entry> Rows::entriesOf(const Column& column) const {
    std::vector<LinearProgram::Entry> entries;
    entries.reserve(rows_.size());
    entries.push_back({subBlocksRow, 1});
    column.groups.forEach([&](int group) { entries.push_back({copiesRow(group), 1}); });
    if (problem_.overlapping) {
        column.readers.forEach([&](int query) {
            column.groups.forEachIn(problem_.needs[query], [&](int group) {
                entries.push_back({needRow(query, group), 1});
            });
        });
        entries.push_back({budgetRow_, structureShare_ + column.groups.sum(groupShares_)});
    }
    for (int row = firstAdded_; row < size(); ++row)
        if (counts(*rows_[row].counter, column))
            entries.push_back({row, 1});
    return entries;
}

double Rows::fairDual(int index) const {
    const Row& row = rows_[index];
    const auto share = [&](int query) {
        const Demand& demand = problem_.demands[query];
        return demand.weight * problem_.bytes[row.group] +
               demand.costOf(problem_.structure) / problem_.needs[query].size();
    };
    double dual = 0;
    if (row.group >= 0 && row.query >= 0)
        dual = share(row.query);
    else if (row.group >= 0 && !problem_.overlapping)
        problem_.readers[row.group].forEach([&](int query) { dual += share(query); });
    return dual;
}

double Rows::applyDuals(const std::vector<double>& duals, Pricing& pricing) const {
    double total = 0;
    for (int row = subBlocksRow + 1; row < size(); ++row) {
        // Rounding may give a dual the sign of a bound that the row does not have.
        const double pressed = duals[row] > 0 ? lower(row) : upper(row);
        applyDual(row, std::isinf(pressed) ? 0 : duals[row], pricing);
        total += std::isinf(pressed) ? 0 : duals[row] * pressed;
    }
    return total;
}

void Rows::applyDual(int index, double dual, Pricing& pricing) const {
    const Row& row = rows_[index];
    const double amount = row.upper == 0 ? Pricing::prohibitive : -dual;
    if (amount == 0)
        return;
    if (row.counter) {
        pricing.charge(*row.counter, amount);
    } else if (index != budgetRow_) {
        pricing.charge(row.group, row.query, amount);
    } else {
        pricing.charge(-1, -1, amount * structureShare_);
        for (int group = 0; group < problem_.groupCount(); ++group)
            pricing.charge(group, -1, amount * groupShares_[group]);
    }
}

} // namespace railway
