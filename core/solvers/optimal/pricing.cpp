#include "core/solvers/optimal/pricing.h"

#include <algorithm>
#include <set>

namespace railway {

Pricing::Pricing(const Problem& problem)
    : problem_(problem),
      items_(problem.searchesQueries ? problem.queryCount() : problem.groupCount()),
      followers_(problem.queryCount() + problem.groupCount() - items_), item_(items_),
      follower_(followers_), pair_(items_ * followers_) {
    for (int query = 0; query < problem.queryCount(); ++query) {
        charge(-1, query, problem.demands[query].costOf(problem.structure));
        for (int group = 0; group < problem.groupCount(); ++group)
            charge(group, query, problem.demands[query].weight * problem.bytes[group]);
    }
}

void Pricing::charge(int group, int query, double amount) {
    const int item = problem_.searchesQueries ? query : group;
    const int follower = problem_.searchesQueries ? group : query;
    if (item < 0)
        (follower < 0 ? constant_ : follower_[follower]) += amount;
    else
        (follower < 0 ? item_[item] : pair_[item * followers_ + follower]) += amount;
}

void Pricing::charge(const Counter& counter, double amount) {
    const int group = counter.groups.first();
    const int query = counter.readers.first();
    if (itemsOf(counter).size() <= 1)
        charge(group, query, amount);
    else
        terms_.push_back({itemsOf(counter), problem_.searchesQueries ? group : query, amount});
}

const IndexSet& Pricing::itemsOf(const Column& column) const {
    return problem_.searchesQueries ? column.readers : column.groups;
}

/// The cost of the best column with these items. The followers that cost less than 0 join it.
double Pricing::cost(const IndexSet& items, std::vector<double>& followerCosts) const {
    double total = constant_ + items.sum(item_);
    followerCosts = follower_;
    items.forEach([&](int item) {
        const double* pairs = pairsOf(item);
        for (int follower = 0; follower < followers_; ++follower)
            followerCosts[follower] += pairs[follower];
    });
    for (const Term& term : terms_)
        if (items.includes(term.items))
            (term.follower < 0 ? total : followerCosts[term.follower]) += term.amount;
    for (int follower = 0; follower < followers_; ++follower) {
        // With no second copy to turn to, all who need a group read its sub-block.
        if (!problem_.overlapping && !items.includes(problem_.readers[follower]))
            followerCosts[follower] = prohibitive;
        total += std::min(0.0, followerCosts[follower]);
    }
    return total;
}

Column Pricing::columnOf(const IndexSet& items) const {
    std::vector<double> costs;
    cost(items, costs);
    IndexSet followers(followers_);
    for (int follower = 0; follower < followers_; ++follower)
        if (costs[follower] < 0)
            followers.insert(follower);
    return problem_.searchesQueries ? Column{followers, items} : Column{items, followers};
}

std::vector<Column> Pricing::improve(const std::vector<UsedColumn>& starts, double limit,
                                     Deadline& deadline) {
    std::set<IndexSet> seen;
    std::vector<Column> columns;
    std::vector<double> buffer;
    for (const UsedColumn& start : starts) {
        IndexSet items = itemsOf(*start.column);
        if (!seen.insert(items).second)
            continue;
        const IndexSet first = items;
        double least = cost(items, buffer);
        int flips = 0;
        for (int item = 0, failures = 0; failures < items_; item = (item + 1) % items_, ++flips) {
            items.flip(item);
            const double flipped = cost(items, buffer);
            failures = flipped < least ? 1 : failures + 1;
            if (flipped < least)
                least = flipped;
            else
                items.flip(item);
        }
        if (least < limit && (items == first || seen.insert(items).second))
            columns.push_back(columnOf(items));
        if (deadline.passedAfter(flips * (20L + followers_ * (2 + items.size()) / 2)))
            break;
    }
    return columns;
}

} // namespace railway
