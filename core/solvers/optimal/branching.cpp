#include "core/solvers/optimal/branching.h"

#include <algorithm>
#include <cmath>

namespace railway {
namespace {

bool isFractional(double value) {
    return std::abs(value - std::round(value)) > 1e-6;
}

double countIn(const std::vector<UsedColumn>& solution, const Counter& counter) {
    double count = 0;
    for (const auto& [column, value] : solution)
        count += counts(counter, *column) ? value : 0;
    return count;
}

std::pair<int, int> kindOf(const Counter& counter) {
    return {std::min(2, counter.groups.size()), std::min(2, counter.readers.size())};
}

} // namespace

Counter Branching::counterOf(int group, int query) const {
    Counter counter{IndexSet(problem_.groupCount()), IndexSet(problem_.queryCount())};
    if (group >= 0)
        counter.groups.insert(group);
    if (query >= 0)
        counter.readers.insert(query);
    return counter;
}

std::optional<Branch> Branching::choose(const std::vector<UsedColumn>& solution) const {
    const std::vector<Branch> branches = simpleBranches(solution);
    if (branches.empty())
        return setBranch(solution);
    std::vector<double> scores(branches.size());
    std::ranges::transform(branches, scores.begin(),
                           [&](const Branch& branch) { return score(branch); });
    return branches[std::ranges::max_element(scores) - scores.begin()];
}

/// The fractional counts that name one group and one query at most. That of all sub-blocks, which
/// bears on the budget most, goes before any other.
std::vector<Branch> Branching::simpleBranches(const std::vector<UsedColumn>& solution) const {
    const int width = problem_.groupCount() + 1;
    std::vector<double> table((problem_.queryCount() + 1) * width);
    for (const UsedColumn& used : solution) {
        const auto addFor = [&](int query) {
            double* row = &table[(query + 1) * width];
            row[0] += used.value;
            used.column->groups.forEach([&](int group) { row[group + 1] += used.value; });
        };
        addFor(-1);
        used.column->readers.forEach(addFor);
    }
    std::vector<Branch> branches;
    const auto consider = [&](int group, int query) {
        if (const double value = table[(query + 1) * width + group + 1]; isFractional(value))
            branches.push_back({counterOf(group, query), value});
    };
    consider(-1, -1);
    if (!branches.empty())
        return branches;
    for (int group = 0; group < problem_.groupCount(); ++group)
        consider(group, -1);
    for (int query = 0; query < problem_.queryCount(); ++query)
        for (int group = -1; group < problem_.groupCount(); ++group)
            consider(group, query);
    return branches;
}

/// If any column's share is fractional, so is the count of some column's whole searched side, alone
/// or with one of the other side. That makes the branching complete.
std::optional<Branch> Branching::setBranch(const std::vector<UsedColumn>& solution) const {
    const auto searched = problem_.searchesQueries ? &Column::readers : &Column::groups;
    const auto following = problem_.searchesQueries ? &Column::groups : &Column::readers;
    for (const UsedColumn& used : solution) {
        std::vector<int> followers = (used.column->*following).members();
        followers.insert(followers.begin(), -1);
        for (const int follower : followers) {
            Counter counter = counterOf(-1, -1);
            counter.*searched = used.column->*searched;
            if (follower >= 0)
                (counter.*following).insert(follower);
            if (!isFractional(countIn(solution, counter)))
                continue;
            // The fewer items it names, the more evenly it splits the layouts.
            for (const int item : (used.column->*searched).members()) {
                (counter.*searched).erase(item);
                if (!isFractional(countIn(solution, counter)))
                    (counter.*searched).insert(item);
            }
            return Branch{counter, countIn(solution, counter)};
        }
    }
    return {};
}

std::optional<Branch> Branching::chooseToFix(const std::vector<UsedColumn>& solution,
                                             const Rows& rows) const {
    for (int group = -1; group < problem_.groupCount(); ++group) {
        const Counter counter = counterOf(group, -1);
        const double count = std::round(countIn(solution, counter));
        if (count > rows.lower(group < 0 ? Rows::subBlocksRow : Rows::copiesRow(group)))
            return Branch{counter, count - 0.5};
    }
    return {};
}

/// A guess at how far L moves with a unit of the count: the bytes at stake times their weight.
double Branching::stake(const Counter& counter) const {
    const int group = counter.groups.first();
    const int query = counter.readers.first();
    const double bytes =
        group < 0 ? problem_.structure : problem_.bytes[group] + 0.1 * problem_.structure;
    const double weight =
        query < 0 ? problem_.floor / problem_.singleBytes : problem_.demands[query].weight;
    const bool isWaste = group >= 0 && query >= 0 && !problem_.needs[query].contains(group);
    return std::max(bytes * weight * (isWaste ? 0.3 : 1), 1e-12 * problem_.floor);
}

/// The product of the rises that the two children can expect. A counter's own record is blended
/// with that of its kind.
double Branching::score(const Branch& branch) const {
    const auto recordIn = [](const auto& records, const auto& key) {
        const auto found = records.find(key);
        return found == records.end() ? Rises{} : found->second;
    };
    const Rises own = recordIn(rises_, branch.counter);
    const Rises ofKind = recordIn(ofKind_, kindOf(branch.counter));
    const double fraction = branch.value - std::floor(branch.value);
    double score = fraction * (1 - fraction);
    for (const int side : {0, 1}) {
        const double guess =
            stake(branch.counter) * (ofKind[side].sum + 0.5) / (ofKind[side].count + 1);
        score *= (own[side].sum + guess / 2) / (own[side].count + 0.5) / problem_.floor;
    }
    return score;
}

void Branching::learn(const Effect& effect) {
    const Counter& counter = effect.counter;
    const double rise = std::max(0.0, effect.rise) / std::max(0.05, std::abs(effect.distance));
    const auto add = [&](Rises& rises, double amount) {
        rises[effect.distance > 0].sum += amount;
        ++rises[effect.distance > 0].count;
    };
    add(rises_[counter], rise);
    add(ofKind_[kindOf(counter)], rise / stake(counter));
}

} // namespace railway
