// Exact pricing: a depth-first search over the items.
//
// Each follower starts with the *gain* that it has if every item goes its way. An item that goes
// against it takes a *loss* out of that gain, and a follower with no gain left drops out.
#include "core/solvers/optimal/pricing.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

namespace railway {

constexpr std::size_t columnsPerSearch = 10;

class Pricing::Search {
public:
    Search(const Pricing& pricing, double limit, Work work, Deadline& deadline)
        : pricing_(pricing), width_(pricing.followers_), limit_(limit), deadline_(deadline),
          end_(deadline.work() + work), losses_(pricing.pair_), own_(pricing.item_),
          inTerm_(pricing.items_), states_(pricing.items_ + 1), row_(width_), spare_(width_) {}

    Found run() {
        start(states_.front());
        visit(0);
        Found found{{}, cutShort_ ? -INFINITY : best_.empty() ? limit_ : best_.front().first};
        for (const auto& [value, items] : best_)
            found.columns.push_back(pricing_.columnOf(items));
        return found;
    }

private:
    struct State {
        double cost = 0; ///< If the followers keep their gains.
        IndexSet in{};
        IndexSet out{};
        std::vector<int> undecided{};
        std::vector<int> followers{};
        std::vector<double> gains{}; ///< Of those followers.
    };

    /// What is lost with an item in, and with it out.
    struct Stakes {
        double in = 0;
        double out = 0;
    };

    struct Choice {
        int place = -1; ///< Among the undecided items.
        bool inFirst = false;
    };

    void start(State& state) {
        state = {pricing_.constant_, IndexSet(pricing_.items_), IndexSet(pricing_.items_)};
        std::vector<double> costs = pricing_.follower_;
        // A term that lowers the cost counts until one of its items is left out.
        for (const Term& term : pricing_.terms_) {
            (term.follower < 0 ? state.cost : costs[term.follower]) += std::min(0.0, term.amount);
            term.items.forEach([&](int item) { inTerm_[item] = 1; });
        }
        const Problem& problem = pricing_.problem_;
        for (int item = 0; item < pricing_.items_; ++item) {
            state.cost += std::min(0.0, own_[item]);
            double* losses = &losses_[item * width_];
            if (!problem.overlapping)
                problem.needs[item].forEach(
                    [&](int follower) { costs[follower] += std::max(0.0, losses[follower]); });
            for (int follower = 0; follower < width_; ++follower)
                costs[follower] += std::min(0.0, losses[follower]);
            if (!problem.overlapping)
                problem.needs[item].forEach([&](int follower) { losses[follower] = -prohibitive; });
        }
        std::vector<double> influence(pricing_.items_);
        for (int follower = 0; follower < width_; ++follower) {
            if (costs[follower] >= 0)
                continue;
            state.followers.push_back(follower);
            state.gains.push_back(-costs[follower]);
            state.cost += costs[follower];
            for (int item = 0; item < pricing_.items_; ++item)
                influence[item] +=
                    std::clamp(-losses_[item * width_ + follower], 0.0, -costs[follower]);
        }
        state.undecided.resize(pricing_.items_);
        std::iota(state.undecided.begin(), state.undecided.end(), 0);
        std::ranges::sort(state.undecided, {},
                          [&](int item) { return std::pair(-influence[item], item); });
    }

    void visit(int depth) {
        State& state = states_[depth];
        while (const std::optional<Choice> choice = narrow(state)) {
            if (choice->place < 0)
                return keep(state);
            const int item = state.undecided[choice->place];
            state.undecided.erase(state.undecided.begin() + choice->place);
            State& child = states_[depth + 1];
            child = state;
            decide(child, item, choice->inFirst);
            visit(depth + 1);
            decide(state, item, !choice->inFirst);
        }
    }

    /// Decides the items that leave no choice, and picks the one to try both ways. Nothing if no
    /// column under the limit is left.
    ///
    /// Either way an item costs the lesser of its stakes. These add up to a bound, as long as no
    /// part of a gain is staked on two items; `spare_` has what is left to stake.
    std::optional<Choice> narrow(State& state) {
        if (state.cost >= limit_ || cutShort_)
            return {};
        dropSpent(state);
        const int count = static_cast<int>(state.followers.size());
        cutShort_ = deadline_.passedAfter(50 + std::ssize(state.undecided) * (12 + 3 * count)) ||
                    deadline_.work() > end_;
        std::ranges::copy(state.gains, spare_.begin());
        double bound = state.cost;
        Choice choice;
        double bestScore = -1;
        int left = 0;
        for (const int item : state.undecided) {
            const double* losses = &losses_[item * width_];
            for (int i = 0; i < count; ++i)
                row_[i] = losses[state.followers[i]];
            const Stakes own{std::max(0.0, own_[item]), std::max(0.0, -own_[item])};
            const Stakes whole = stakesOf(state.gains.data(), count);
            const Stakes spare = stakesOf(spare_.data(), count);
            const auto rulesOut = [&](double Stakes::*way, double Stakes::*other) {
                return (!inTerm_[item] && own.*way - own.*other >= whole.*other) ||
                       own.*way + std::max(state.cost + whole.*way, bound + spare.*way) >= limit_;
            };
            if (rulesOut(&Stakes::in, &Stakes::out)) {
                bound += own.out + spare.out;
                spend({0, 1}, count);
                decide(state, item, false);
            } else if (rulesOut(&Stakes::out, &Stakes::in)) {
                bound += own.in + spare.in;
                spend({1, 0}, count);
                decide(state, item, true);
            } else {
                const double least = std::min(own.in + spare.in, own.out + spare.out);
                bound += least;
                spend({least > own.in ? (least - own.in) / spare.in : 0,
                       least > own.out ? (least - own.out) / spare.out : 0},
                      count);
                const double score = (own.in + whole.in) * (own.out + whole.out);
                if (score > bestScore || choice.place < 0) {
                    bestScore = score;
                    choice = {left, own.in + whole.in < own.out + whole.out};
                }
                state.undecided[left++] = item;
            }
            if (std::max(bound, state.cost) >= limit_)
                return {};
        }
        state.undecided.resize(left);
        return choice;
    }

    /// The followers' part of the stakes of the item in `row_`.
    Stakes stakesOf(const double* gains, int count) const {
        double in = 0;
        double out = 0;
        const double* row = row_.data();
#pragma omp simd reduction(+ : in, out)
        for (int i = 0; i < count; ++i) {
            const double ifIn = row[i] > 0 ? row[i] : 0;
            const double ifOut = ifIn - row[i];
            in += gains[i] < ifIn ? gains[i] : ifIn;
            out += gains[i] < ifOut ? gains[i] : ifOut;
        }
        return {in, out};
    }

    /// Takes these shares of its stakes out of `spare_`.
    void spend(Stakes shares, int count) {
        const double* row = row_.data();
        double* spare = spare_.data();
#pragma omp simd
        for (int i = 0; i < count; ++i) {
            const double loss = std::abs(row[i]);
            spare[i] -= (spare[i] < loss ? spare[i] : loss) * (row[i] > 0 ? shares.in : shares.out);
        }
    }

    void decide(State& state, int item, bool isIn) const {
        const double sign = isIn ? 1 : -1;
        const auto lose = [&](double& gain, double loss) {
            const double lost = std::min(gain, std::max(0.0, loss));
            gain -= lost;
            return lost;
        };
        double cost = state.cost + std::max(0.0, sign * own_[item]);
        const double* losses = &losses_[item * width_];
        for (std::size_t i = 0; i < state.followers.size(); ++i)
            cost += lose(state.gains[i], sign * losses[state.followers[i]]);
        if (isIn)
            state.in.insert(item);
        for (std::size_t t = 0; inTerm_[item] && t < pricing_.terms_.size(); ++t) {
            const Term& term = pricing_.terms_[t];
            const bool isDue =
                isIn ? state.in.includes(term.items) : !state.out.intersects(term.items);
            if (!isDue || !term.items.contains(item))
                continue;
            const auto follower = std::ranges::find(state.followers, term.follower);
            if (term.follower < 0)
                cost += std::max(0.0, sign * term.amount);
            else if (follower != state.followers.end())
                cost += lose(state.gains[follower - state.followers.begin()], sign * term.amount);
        }
        if (!isIn && inTerm_[item])
            state.out.insert(item);
        state.cost = cost;
    }

    static void dropSpent(State& state) {
        std::size_t left = 0;
        for (std::size_t i = 0; i < state.followers.size(); ++i) {
            state.followers[left] = state.followers[i];
            state.gains[left] = state.gains[i];
            left += state.gains[i] > 0 ? 1 : 0;
        }
        state.followers.resize(left);
        state.gains.resize(left);
    }

    void keep(const State& state) {
        const auto place = std::ranges::upper_bound(best_, state.cost, {}, &Kept::first);
        best_.emplace(place, state.cost, state.in);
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
    /// For each item and follower: positive if the loss comes with the item in, negative if out.
    std::vector<double> losses_;
    const std::vector<double>& own_;
    std::vector<char> inTerm_;
    std::vector<State> states_; ///< For each depth.
    std::vector<double> row_;   ///< One item's losses, for the followers that are left.
    std::vector<double> spare_;
    std::vector<Kept> best_; ///< Rising in cost.
};

Pricing::Found Pricing::search(double limit, Work work, Deadline& deadline) {
    return Search(*this, limit, work, deadline).run();
}

} // namespace railway
