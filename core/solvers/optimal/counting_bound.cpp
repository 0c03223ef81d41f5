#include "core/solvers/optimal/counting_bound.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace railway {

CountingBound::CountingBound(const Problem& problem, Deadline& deadline) : problem_(problem) {
    std::vector<double> shares = problem.bytes;
    for (int group = 0; group < problem.groupCount(); ++group)
        shares[group] /= std::max(1, problem.readers[group].size());
    for (const IndexSet& needs : problem.needs) {
        needed_.push_back(needs.sum(problem.bytes));
        owned_.push_back(needs.sum(shares));
    }
    const std::vector<double> ofQueries = penalties(deadline);
    knapsacks_ = {knapsackOf(ofQueries, false), knapsackOf(ofQueries, true)};
}

double CountingBound::at(double budget) const {
    double aboveFloor = crowding(budget);
    for (const Knapsack& knapsack : knapsacks_)
        aboveFloor = std::max(aboveFloor, unmetClaims(knapsack, budget));
    return problem_.floor + aboveFloor;
}

/// Of the queries that read just one and the same sub-block, the one that needs most has it to
/// itself. Any other query reads a second sub-block, or else all that a larger query needs.
std::vector<double> CountingBound::penalties(Deadline& deadline) const {
    std::vector<int> order(problem_.queryCount());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int query) { return needed_[query]; });
    std::vector<double> penalties(order.size());
    IndexSet unwanted;
    for (auto query = order.begin(); query != order.end(); ++query) {
        const Demand& demand = problem_.demands[*query];
        double least = demand.costOf(problem_.structure);
        for (auto larger = query + 1; larger != order.end(); ++larger) {
            if (demand.weight * (needed_[*larger] - needed_[*query]) >= least)
                break;
            unwanted = problem_.needs[*larger];
            unwanted -= problem_.needs[*query];
            least = std::min(least, demand.weight * unwanted.sum(problem_.bytes));
            if (deadline.passedAfter(50 + unwanted.size()))
                return penalties;
        }
        penalties[*query] = least;
    }
    return penalties;
}

/// A group is stored once at least, and also once for each reader with a sub-block to itself.
/// Either count gives a bound.
CountingBound::Knapsack CountingBound::knapsackOf(const std::vector<double>& penalties,
                                                  bool countsCopies) const {
    Knapsack knapsack;
    std::vector<double> copyBytes(problem_.groupCount());
    for (int group = 0; group < problem_.groupCount(); ++group) {
        const bool isCounted = countsCopies && problem_.readers[group].size() > 1;
        (isCounted ? copyBytes[group] : knapsack.taken) += problem_.bytes[group];
    }
    for (int query = 0; query < problem_.queryCount(); ++query)
        if (const double room = problem_.structure + problem_.needs[query].sum(copyBytes); room > 0)
            knapsack.claims.push_back({room, penalties[query]});
    std::ranges::stable_sort(knapsack.claims, std::greater(),
                             [](const Claim& claim) { return claim.penalty / claim.room; });
    return knapsack;
}

double CountingBound::unmetClaims(const Knapsack& knapsack, double budget) {
    double room = std::max(0.0, budget * (1 + 1e-12) - knapsack.taken);
    double unmet = 0;
    for (const Claim& claim : knapsack.claims) {
        const double given = std::min(room, claim.room);
        unmet += claim.penalty * (1 - given / claim.room);
        room -= given;
    }
    return unmet;
}

/// A query that reads s bytes of attributes fills at least owned / s of a sub-block, and all those
/// shares fit into the sub-blocks that there are. At any price for a share, each query finds its
/// best s on its own; bisection looks for the price that gives the highest bound.
double CountingBound::crowding(double budget) const {
    const double most = problem_.mostSubBlocks(budget) * (1 + 1e-12);
    double bound = 0;
    const auto isCrowdedAt = [&](double price) {
        double excess = 0;
        double shares = 0;
        for (int query = 0; query < problem_.queryCount(); ++query) {
            if (owned_[query] == 0)
                continue;
            const double weight = problem_.demands[query].weight;
            const double read = std::max(needed_[query], std::sqrt(price * owned_[query] / weight));
            excess += weight * (read - needed_[query]);
            shares += owned_[query] / read;
        }
        bound = std::max(bound, excess + price * (shares - most));
        return shares > most;
    };
    if (!isCrowdedAt(0))
        return 0;
    double price = problem_.floor;
    double factor = 1e3;
    for (int step = 0; step < 10; ++step) {
        price *= isCrowdedAt(price) ? factor : 1 / factor;
        factor = std::sqrt(factor);
    }
    return bound;
}

} // namespace railway
