// Exact pricing: a depth-first search over the items, bounded by what the undecided ones can gain.
#include "core/solvers/optimal/pricing.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace railway {

constexpr std::size_t columnsPerSearch = 10;

class Pricing::Search {
public:
    Search(const Pricing& pricing, double limit, Work work, Deadline& deadline)
        : pricing_(pricing), width_(pricing.followers_), limit_(limit), deadline_(deadline),
          end_(deadline.work() + work), chosen_(pricing.items_), levels_(pricing.items_ + 1),
          costs_((pricing.items_ + 1) * width_), hopes_(costs_.size()), reach_(costs_.size()),
          missing_(pricing.terms_.size()) {
        orderItems();
        for (int depth = pricing.items_ - 1; depth >= 0; --depth)
            estimateHopes(depth);
    }

    Found run() {
        // A term that lowers the cost is counted from the start, until one of its items is left
        // out.
        double cost = pricing_.constant_;
        std::ranges::copy(pricing_.follower_, costs_.begin());
        for (const Term& term : pricing_.terms_)
            if (term.amount < 0)
                (term.follower < 0 ? cost : costs_[term.follower]) += term.amount;
        visit(0, cost, costs_.data());

        Found found{{}, cutShort_ ? -INFINITY : best_.empty() ? limit_ : best_.front().first};
        for (const auto& [value, items] : best_)
            found.columns.push_back(pricing_.columnOf(items));
        return found;
    }

private:
    struct Level {
        int item = 0;
        double hope = 0;          ///< The most that this and later items gain by themselves.
        std::vector<int> terms{}; ///< Those with this item.
        bool inGainingTerm = false;
        std::vector<int> dependents{}; ///< The followers that cannot join without this item.
    };

    /// The items that decide most come first.
    void orderItems() {
        std::vector<double> influence(pricing_.items_);
        for (int item = 0; item < pricing_.items_; ++item)
            for (int follower = 0; follower < width_; ++follower)
                influence[item] += weightOfPair(item, follower);
        std::vector<int> order(pricing_.items_);
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, std::greater(), [&](int item) { return influence[item]; });

        for (int depth = 0; depth < pricing_.items_; ++depth) {
            Level& level = levels_[depth];
            level.item = order[depth];
            if (!pricing_.problem_.overlapping)
                level.dependents = pricing_.problem_.needs[level.item].members();
            for (int term = 0; term < std::ssize(pricing_.terms_); ++term) {
                if (pricing_.terms_[term].items.contains(level.item)) {
                    level.terms.push_back(term);
                    level.inGainingTerm |= pricing_.terms_[term].amount < 0;
                }
            }
        }
    }

    double weightOfPair(int item, int follower) const {
        const double pair = pricing_.pairsOf(item)[follower];
        if (pricing_.problem_.overlapping)
            return pair < 0 ? -pair : pair < prohibitive ? pair * 0.2 : 0;
        const bool depends = pricing_.problem_.needs[item].contains(follower);
        return depends ? std::max(0.0, -pricing_.follower_[follower]) : 0;
    }

    /// Each follower may hope for the undecided items that suit it. An item's own cost is shared
    /// among the followers that want it, which keeps the bound true and makes it much tighter.
    void estimateHopes(int depth) {
        Level& level = levels_[depth];
        const double own = pricing_.item_[level.item];
        const double* pairs = pricing_.pairsOf(level.item);
        level.hope = levels_[depth + 1].hope + std::min(0.0, own);

        double* hopes = &hopes_[depth * width_];
        double* reach = &reach_[depth * width_];
        double gain = 0;
        for (int follower = 0; follower < width_; ++follower) {
            reach[follower] = hopes[follower] = std::min(0.0, pairs[follower]);
            gain -= hopes[follower];
        }
        const double cost = std::max(0.0, own);
        if (level.dependents.empty())
            for (int follower = 0; follower < width_; ++follower)
                hopes[follower] *= gain > cost ? 1 - cost / gain : 0;
        double stakes = 1e-300;
        for (const int follower : level.dependents)
            stakes += weightOfPair(level.item, follower);
        for (const int follower : level.dependents) {
            reach[follower] = pairs[follower];
            hopes[follower] = pairs[follower] + weightOfPair(level.item, follower) / stakes * cost;
        }
        for (int follower = 0; follower < width_; ++follower) {
            hopes[follower] += hopes[width_ + follower];
            reach[follower] += reach[width_ + follower];
        }
    }

    /// `costs` has each follower's cost, given the items chosen so far.
    void visit(int depth, double cost, const double* costs) {
        const double* hopes = &hopes_[depth * width_];
        double bound = cost + levels_[depth].hope;
        for (int follower = 0; follower < width_; ++follower)
            bound += std::min(0.0, costs[follower] + hopes[follower]);
        cutShort_ = cutShort_ || deadline_.passedAfter(20 + 2 * width_) || deadline_.work() > end_;
        if (bound >= limit_ || cutShort_)
            return;
        if (depth == pricing_.items_)
            return keep(bound);
        leaveOut(depth, cost, costs);
        if (mayPay(depth, costs))
            takeIn(depth, cost, costs);
    }

    /// Whether the followers still in the running could gain more from the item than it costs.
    bool mayPay(int depth, const double* costs) const {
        const Level& level = levels_[depth];
        if (level.inGainingTerm)
            return true;
        const double* pairs = pricing_.pairsOf(level.item);
        const double* reach = &reach_[depth * width_];
        double net = pricing_.item_[level.item];
        for (int follower = 0; follower < width_; ++follower)
            net += costs[follower] + reach[follower] < 0 ? std::min(0.0, pairs[follower]) : 0;
        return net < 0 || std::ranges::any_of(level.dependents, [&](int follower) {
                   return costs[follower] + reach[follower] < 0;
               });
    }

    void leaveOut(int depth, double cost, const double* costs) {
        const Level& level = levels_[depth];
        if (level.terms.empty() && level.dependents.empty())
            return visit(depth + 1, cost, costs);
        double* next = &costs_[(depth + 1) * width_];
        std::copy_n(costs, width_, next);
        for (const int follower : level.dependents)
            next[follower] = prohibitive;
        for (const int index : level.terms) {
            const Term& term = pricing_.terms_[index];
            if (missing_[index]++ == 0 && term.amount < 0)
                (term.follower < 0 ? cost : next[term.follower]) -= term.amount;
        }
        visit(depth + 1, cost, next);
        for (const int index : level.terms)
            --missing_[index];
    }

    void takeIn(int depth, double cost, const double* costs) {
        const Level& level = levels_[depth];
        const double* pairs = pricing_.pairsOf(level.item);
        double* next = &costs_[(depth + 1) * width_];
        for (int follower = 0; follower < width_; ++follower)
            next[follower] = costs[follower] + pairs[follower];
        chosen_.insert(level.item);
        for (const int index : level.terms) {
            const Term& term = pricing_.terms_[index];
            if (term.amount > 0 && chosen_.includes(term.items))
                (term.follower < 0 ? cost : next[term.follower]) += term.amount;
        }
        visit(depth + 1, cost + pricing_.item_[level.item], next);
        chosen_.erase(level.item);
    }

    void keep(double cost) {
        const auto place = std::ranges::upper_bound(best_, cost, {}, &Kept::first);
        best_.emplace(place, cost, chosen_);
        if (best_.size() > columnsPerSearch) {
            limit_ = best_.back().first;
            best_.pop_back();
        }
    }

    using Kept = std::pair<double, IndexSet>;

    const Pricing& pricing_;
    int width_;
    double limit_;
    Deadline& deadline_;
    Work end_;
    bool cutShort_ = false;
    IndexSet chosen_;
    std::vector<Level> levels_;
    std::vector<double> costs_; ///< For each depth and follower.
    std::vector<double> hopes_; ///< Likewise: the least that the items from there on add.
    std::vector<double> reach_; ///< The same, with no share of the items' own costs.
    std::vector<int> missing_;  ///< For each term, how many of its items are left out.
    std::vector<Kept> best_;    ///< Rising in cost.
};

Pricing::Found Pricing::search(double limit, Work work, Deadline& deadline) {
    return Search(*this, limit, work, deadline).run();
}

} // namespace railway
