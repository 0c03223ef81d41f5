// With <railway/costs.h>, the one definition of each cost and of each number that is derived from
// costs. The scenarios given here must be valid.
#pragma once

#include <railway/costs.h>

#include <optional>

namespace railway {

// What is stored, in bytes a block.

double attributeBytes(const Scenario& scenario, int attribute);
/// Of each attribute.
std::vector<double> attributeBytes(const Scenario& scenario);
/// Of the attributes alone, with no copy of the graph structure.
double payloadBytes(const Scenario& scenario, const SubBlock& attributes);

/// The most that a layout may store within α.
double budgetBytes(const Scenario& scenario);
inline double budgetBytes(double singleBlockBytes, double alpha) {
    return singleBlockBytes * (1 + alpha);
}
double overheadOf(double storage, double singleBlockBytes);

// What reading costs.

/// What one query kind pays to read a sub-block. Solvers rely on its form: each stored byte costs
/// 1, and the sub-block as such costs `request` more.
struct ReadCost {
    double request = 0;

    double of(double storedBytes) const { return storedBytes + request; }
    auto operator<=>(const ReadCost&) const = default;
};
ReadCost readCost(const Scenario& scenario, const QueryKind& query);
/// The neighboring blocks that a query of this kind fetches in one request.
double runOf(const Scenario& scenario, const QueryKind& query);
/// How long a cost takes on the scenario's device, if it has one.
std::optional<double> secondsOf(const Scenario& scenario, double cost);

/// L over the sum of the weights; 0 with no query kind on.
double perQuery(const Scenario& scenario, double io);
/// What one query kind adds to the mean query: its weight over the sum of the weights.
double shareOfQueries(const Scenario& scenario, const QueryKind& query);

/// L under the single block.
double singleBlockIo(const Scenario& scenario);
/// What one query of the given kind pays, or else the mean query: under the single block, and at
/// the floor.
double singleBlockCost(const Scenario& scenario, std::optional<int> query = {});
double floorCost(const Scenario& scenario, std::optional<int> query = {});

// How two costs compare. Each is 0 where they are equal, or where the second is 0.

/// Signed: −0.25 for a quarter less than `before`.
double changeOf(double cost, double before);
/// The share of `before` that is no longer paid. Negative for a loss.
double savingOf(double cost, double before);
/// How far above the best, or above a bound on it; never negative.
double excessOf(double cost, double best);
/// The excess over a lower bound as it is shown: an upper limit, so rounded up to a whole `step`.
double gapOf(double io, double lowerBound, double step = 0.001);

/// evaluate(), for a valid scenario. It still checks the layout.
Costs costsOf(const Scenario& scenario, const Layout& layout);

} // namespace railway
