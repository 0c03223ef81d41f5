#include "core/solvers/optimal/master.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace railway {
namespace {

using Place = Simplex::Place;

/// The L to beat, in the LP's units.
constexpr double scale = 500;
/// Up to so many items, exact pricing is quicker than trying flips first.
constexpr int fewItems = 12;
constexpr double negligible = 1e-9;
/// From this radius on, the box is gone and slack has one high price.
constexpr double openRadius = 50;

} // namespace

Master::Master(const Problem& problem, const Rows& rows, const WarmStart& start,
               std::vector<Corner>& corners, std::size_t focus)
    : problem_(problem), rows_(rows), corners_(corners), focus_(corners[focus]),
      cutoff_(problem.cutoff(focus_.io)), unit_(focus_.io / scale), program_(rows.size()),
      box_(start.box) {
    for (int row = 0; row < rows.size(); ++row) {
        program_.setRow(row, rows.lower(row), rows.upper(row),
                        row < std::ssize(start.rows) ? start.rows[row] : Place::Basic);
        const double fairDual = rows.fairDual(row) * focus_.io / problem.floor;
        if (row == std::ssize(box_.center))
            box_.center.push_back(fairDual);
        if (rows.lower(row) > 0)
            slacks_.push_back({row, +1, fairDual});
        if (fairDual > 0)
            slacks_.push_back({row, -1, fairDual});
    }
    if (!start.bestDuals.empty()) {
        bestDuals_ = rows.fromPortable(start.bestDuals);
        bestBound_ = focus_.bound;
    }
    for (const Slack& slack : slacks_)
        program_.addColumn(costOf(slack), {}, {slack.row, slack.sign});
    for (std::size_t i = 0; i < start.columns.size(); ++i)
        add(start.columns[i], i < start.basicCount);
}

Master::Outcome Master::solve(bool exactly, Work work, Deadline& deadline) {
    const Work end = deadline.work() + work;
    // Pivots slow down as columns pile up, and a fresh start sheds the idle ones.
    const std::size_t mostColumns = columns_.size() + 100 + 2L * rows_.size();
    solved_ = false;
    while (true) {
        const Simplex::Outcome lp = program_.solve(deadline);
        if (lp != Simplex::Outcome::Optimal)
            return lp == Simplex::Outcome::Failed ? Outcome::Failed : Outcome::Unfinished;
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
///
/// It prices first at a point most of the way from the LP's duals to the best so far (Wentges's
/// smoothing), and moves back to the LP's own while that finds no new column.
std::optional<Master::Outcome> Master::price(bool exactly, Work work, Deadline& deadline) {
    for (int quarters = bestDuals_.empty() ? 0 : 3; quarters >= 0; --quarters) {
        std::vector<double> duals = duals_;
        for (std::size_t row = 0; quarters > 0 && row < duals.size(); ++row)
            duals[row] += quarters / 4.0 * (bestDuals_[row] - duals[row]);
        Pricing pricing(problem_);
        const double dualValue = rows_.applyDuals(duals, pricing);
        const double worthAdding = duals[Rows::subBlocksRow] - negligible * unit_;
        if (pricing.itemCount() > fewItems &&
            addNew(pricing.improve(solution_, worthAdding, deadline)))
            return {};

        auto [columns, least] = pricing.search(worthAdding, work, deadline);
        if (std::isinf(least))
            return addNew(std::move(columns)) ? std::nullopt : std::optional(Outcome::Unfinished);
        for (Corner& corner : corners_)
            corner.bound =
                std::max(corner.bound, dualValue + rows_.restOfBound(duals, least, corner.budget));
        if (const double bound = dualValue + rows_.restOfBound(duals, least, focus_.budget);
            bound > bestBound_) {
            bestBound_ = bound;
            bestDuals_ = duals;
            bestDuals_[Rows::subBlocksRow] = least;
        }
        if (focus_.bound >= cutoff_)
            return Outcome::Pruned;
        // The rest of the way would raise the bound by little, and could not prune the node.
        const bool isNearEnough = value_ - focus_.bound < 0.3 * (cutoff_ - value_);
        if (!exactly && !usesSlack_ && isNearEnough)
            return Outcome::Solved;
        if (addNew(std::move(columns)))
            return {};
        if (usesSlack_ && isNearEnough)
            break;
    }
    if (usesSlack_)
        return widenBox() ? std::nullopt : std::optional(Outcome::Failed);
    return Outcome::Solved;
}

void Master::add(SharedColumn column, bool basic) {
    const Simplex::Entry share = rows_.entriesOf(*column, ones_);
    if (!basic && std::ranges::any_of(ones_, [&](int row) { return rows_.upper(row) == 0; }))
        return;
    program_.addColumn(problem_.costOf(column->groups, column->readers) / unit_, ones_, share,
                       basic);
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
    if (!bestDuals_.empty())
        start->bestDuals = rows_.toPortable(bestDuals_);
    start->box = solved_ ? DualBox{bestDuals_} : box_;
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
