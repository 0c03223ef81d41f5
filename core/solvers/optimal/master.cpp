#include "core/solvers/optimal/master.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace railway {
namespace {

using Place = LinearProgram::Place;

/// The L to beat, in the LP's units. GLPK leaves costs of this size unscaled.
constexpr double scale = 500;
/// Up to so many items, exact pricing is quicker than trying flips first.
constexpr int fewItems = 12;
constexpr double negligible = 1e-9;
/// From this radius on, the box is gone and slack has one high price.
constexpr double openRadius = 50;

} // namespace

Master::Master(const Problem& problem, const Rows& rows, const Node& node, double bestIo)
    : problem_(problem), rows_(rows), cutoff_(problem.cutoff(bestIo)), unit_(bestIo / scale),
      box_(node.start->box), bound_(node.bound) {
    const WarmStart& start = *node.start;
    for (int row = 0; row < rows.size(); ++row) {
        program_.addRow(rows.lower(row), rows.upper(row),
                        row < std::ssize(start.rows) ? start.rows[row] : Place::Basic);
        const double fairDual = rows.fairDual(row) * bestIo / problem.floor;
        if (row == std::ssize(box_.center))
            box_.center.push_back(fairDual);
        if (rows.lower(row) > 0)
            slacks_.push_back({row, +1, fairDual});
        if (fairDual > 0)
            slacks_.push_back({row, -1, fairDual});
    }
    for (const Slack& slack : slacks_)
        program_.addColumn(costOf(slack), {{slack.row, slack.sign}});
    for (std::size_t i = 0; i < start.columns.size(); ++i)
        add(start.columns[i], i < start.basicCount);
}

Master::Outcome Master::solve(bool exactly, Work work, Deadline& deadline) {
    const Work end = deadline.work() + work;
    // Pivots slow down as columns pile up, and a fresh start sheds the idle ones.
    const std::size_t mostColumns = columns_.size() + 100 + 2 * rows_.size();
    solved_ = false;
    while (true) {
        const LinearProgram::Outcome lp = program_.solve(LinearProgram::Method::Primal, deadline);
        if (lp != LinearProgram::Outcome::Optimal)
            return lp == LinearProgram::Outcome::Failed ? Outcome::Failed : Outcome::Unfinished;
        readSolution();
        if (deadline.work() > end || columns_.size() > mostColumns || deadline.passedAfter(0))
            return Outcome::Unfinished;
        if (const std::optional<Outcome> outcome = price(exactly, work, deadline)) {
            solved_ = outcome == Outcome::Solved;
            return *outcome;
        }
    }
}

/// Nothing if the LP has changed and is to be solved again.
std::optional<Master::Outcome> Master::price(bool exactly, Work work, Deadline& deadline) {
    Pricing pricing(problem_);
    const double dualValue = rows_.applyDuals(duals_, pricing);
    const double worthAdding = duals_[Rows::subBlocksRow] - negligible * unit_;
    if (pricing.itemCount() > fewItems && addNew(pricing.improve(solution_, worthAdding, deadline)))
        return {};

    auto [columns, least] = pricing.search(worthAdding, work, deadline);
    bound_ = std::max(bound_, dualValue + rows_.leastTotal(least));
    if (bound_ > cutoff_)
        return Outcome::Pruned;
    // The rest of the way would raise the bound by little, and could not prune the node.
    if (!exactly && !usesSlack_ && value_ - bound_ < 0.3 * (cutoff_ - value_))
        return Outcome::Solved;
    if (addNew(std::move(columns)))
        return {};
    if (std::isinf(least))
        return Outcome::Unfinished;
    if (usesSlack_)
        return widenBox() ? std::nullopt : std::optional(Outcome::Failed);
    return Outcome::Solved;
}

void Master::add(SharedColumn column, bool basic) {
    const std::vector<LinearProgram::Entry> entries = rows_.entriesOf(*column);
    const auto isClosed = [&](const auto& entry) { return rows_.upper(entry.row) == 0; };
    if (!basic && std::ranges::any_of(entries, isClosed))
        return;
    const double cost = problem_.costOf(column->groups, column->readers) / unit_;
    program_.addColumn(cost, entries, basic ? Place::Basic : Place::AtLower);
    columns_.push_back(std::move(column));
}

/// False if all are there already, which rounding can bring about.
bool Master::addNew(std::vector<Column> columns) {
    const std::size_t before = columns_.size();
    for (Column& column : columns)
        if (std::ranges::none_of(columns_, [&](const auto& known) { return *known == column; }))
            add(std::make_shared<const Column>(std::move(column)), false);
    return columns_.size() > before;
}

void Master::readSolution() {
    value_ = program_.objective() * unit_;
    duals_.resize(rows_.size());
    for (int row = 0; row < rows_.size(); ++row)
        duals_[row] = program_.dual(row) * unit_;

    usesSlack_ = false;
    int index = 0;
    for (const Slack& slack : slacks_) {
        const bool isMereSurplus =
            slack.sign < 0 && costOf(slack) == 0 && std::isinf(rows_.upper(slack.row));
        usesSlack_ |= program_.value(index++) > negligible && !isMereSurplus;
    }
    solution_.clear();
    for (const SharedColumn& column : columns_)
        if (const double value = program_.value(index++); value > negligible)
            solution_.push_back({column.get(), value});
}

/// Left to themselves, the duals of so degenerate an LP swing wildly and price useless columns.
double Master::costOf(const Slack& slack) const {
    const bool isCover = std::isinf(rows_.upper(slack.row));
    if (slack.fairDual == 0 || box_.radius > openRadius)
        return slack.sign < 0 && isCover ? 0 : 2 * scale * std::max(1.0, box_.radius / openRadius);
    const double edge =
        (box_.center[slack.row] + slack.sign * box_.radius * slack.fairDual) / unit_;
    return slack.sign * (isCover ? std::max(0.0, edge) : edge);
}

bool Master::widenBox() {
    if (box_.radius > 1e6 * openRadius)
        return false;
    box_ = {duals_, box_.radius * (box_.radius < 2 ? 2 : 16)};
    for (int i = 0; i < std::ssize(slacks_); ++i)
        program_.setCost(i, costOf(slacks_[i]));
    return true;
}

std::shared_ptr<const WarmStart> Master::warmStart() const {
    auto start = std::make_shared<WarmStart>();
    start->box = solved_ ? DualBox{duals_} : box_;
    for (int row = 0; row < rows_.size(); ++row)
        start->rows.push_back(program_.placeOfRow(row));
    // A slack and its row's own variable can stand in for each other in a basis.
    int index = 0;
    for (const Slack& slack : slacks_)
        if (program_.isBasic(index++))
            start->rows[slack.row] = Place::Basic;

    std::multimap<double, SharedColumn> idle;
    for (const SharedColumn& column : columns_) {
        if (program_.isBasic(index))
            start->columns.push_back(column);
        else
            idle.emplace(program_.reducedCost(index), column);
        ++index;
    }
    start->basicCount = start->columns.size();
    for (const auto& [reducedCost, column] : idle)
        if (start->columns.size() < start->basicCount + 20 + rows_.size() / 8)
            start->columns.push_back(column);
    return start;
}

} // namespace railway
