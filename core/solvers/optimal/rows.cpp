#include "core/solvers/optimal/rows.h"

#include <algorithm>
#include <cmath>

namespace railway {

Rows::Rows(const Problem& problem, double budget, const std::vector<Limit>& limits)
    : problem_(problem), budget_(budget), groupShares_(problem.groupCount()) {
    rows_.push_back({1, INFINITY});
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
    for (int row = 0; row <= problem.groupCount(); ++row)
        leastStorage_ += bytesOf(row) * lower(row);
    for (int row = 0; row <= problem.groupCount(); ++row) {
        rows_[row].upperAtAnyBudget = upper(row);
        rows_[row].upper = upperAt(row, budget);
    }
    if (problem.overlapping)
        shareBudget();
    satisfiable_ =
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

/// Storage is structure × sub-blocks + Σ bytes × copies.
double Rows::bytesOf(int row) const {
    return row == subBlocksRow ? problem_.structure : problem_.bytes[row - 1];
}

/// What the lower limits leave of the budget caps each of those counts.
double Rows::upperAt(int row, double budget) const {
    double most = rows_[row].upperAtAnyBudget;
    if (row == subBlocksRow)
        most = std::min<double>(most, problem_.mostSubBlocks(budget));
    if (problem_.overlapping && bytesOf(row) > 0)
        most = std::min(most, lower(row) + std::floor((budget - leastStorage_) / bytesOf(row)));
    return most;
}

/// Counts that are fixed leave the budget row. It then stays well scaled, however far apart the
/// sizes are.
void Rows::shareBudget() {
    const auto freeBytes = [&](int row) { return lower(row) < upper(row) ? bytesOf(row) : 0; };
    double room = std::max(0.0, budget_ - leastStorage_);
    for (int row = 0; row <= problem_.groupCount(); ++row)
        room += freeBytes(row) * lower(row);
    byteShare_ = room > 0 ? 1 / room : 0;
    structureShare_ = freeBytes(subBlocksRow) * byteShare_;
    for (int group = 0; group < problem_.groupCount(); ++group)
        groupShares_[group] = freeBytes(copiesRow(group)) * byteShare_;
    rows_[budgetRow_].upper = 1;
}

Simplex::Entry Rows::entriesOf(const Column& column, std::vector<Simplex::Row>& ones) const {
    ones.assign(1, subBlocksRow);
    column.groups.forEach([&](int group) { ones.push_back(copiesRow(group)); });
    for (int row = firstAdded_; row < size(); ++row)
        if (counts(*rows_[row].counter, column))
            ones.push_back(row);
    if (!problem_.overlapping)
        return {};
    column.readers.forEach([&](int query) {
        column.groups.forEachIn(problem_.needs[query],
                                [&](int group) { ones.push_back(needRow(query, group)); });
    });
    return {budgetRow_, structureShare_ + column.groups.sum(groupShares_)};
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

double Rows::restOfBound(const std::vector<double>& duals, double least, double budget) const {
    const double mostSubBlocks = upperAt(subBlocksRow, budget);
    if (mostSubBlocks < lower(subBlocksRow))
        return INFINITY;
    double rest = least * (least < 0 ? mostSubBlocks : lower(subBlocksRow));
    if (!problem_.overlapping || budget == budget_)
        return rest;
    for (int row = subBlocksRow + 1; row <= problem_.groupCount(); ++row)
        if (duals[row] < 0)
            rest += duals[row] * (upperAt(row, budget) - upper(row));
    return rest + std::min(0.0, duals[budgetRow_]) * (budget - budget_) * byteShare_;
}

/// The budget's dual is then the price of a byte, which the fixed counts pay too.
std::vector<double> Rows::toPortable(std::vector<double> duals) const {
    if (!problem_.overlapping)
        return duals;
    duals[budgetRow_] *= byteShare_;
    for (int row = 0; row <= problem_.groupCount(); ++row)
        duals[row] -= lower(row) < upper(row) ? 0 : duals[budgetRow_] * bytesOf(row);
    return duals;
}

std::vector<double> Rows::fromPortable(std::vector<double> duals) const {
    duals.resize(size());
    if (!problem_.overlapping)
        return duals;
    for (int row = 0; row <= problem_.groupCount(); ++row)
        duals[row] += lower(row) < upper(row) ? 0 : duals[budgetRow_] * bytesOf(row);
    duals[budgetRow_] = byteShare_ > 0 ? duals[budgetRow_] / byteShare_ : 0;
    return duals;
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
