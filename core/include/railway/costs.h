// The cost model: what a layout stores, and what the query kinds read from it.
// Functions that take a scenario throw InputError for an index or a number that is not allowed.
#pragma once

#include <railway/scenario.h>

#include <vector>

namespace railway {

/// The sub-blocks that one query kind reads.
struct ReadPlan {
    std::vector<int> subBlocks{}; ///< Indices into the layout.
    double bytes = 0;
    double requestCost = 0; ///< What its requests cost beside the bytes, in bytes.

    /// What it adds to L for each unit of weight.
    double cost() const { return bytes + requestCost; }
    bool operator==(const ReadPlan&) const = default;
};

/// A whole workload under one way of choosing sub-blocks.
struct Reads {
    std::vector<ReadPlan> plans{}; ///< One for each query kind, those switched off included.
    double io = 0;                 ///< L: the sum of weight × cost.
    double ioPerQuery = 0;         ///< L over the sum of the weights; 0 with no query kind on.

    bool operator==(const Reads&) const = default;
};

struct Costs {
    double storage = 0;
    double overhead = 0;        ///< H: storage over the single block's bytes, less 1.
    Reads cheapest{};           ///< The fewest bytes that cover each query kind.
    Reads greedy{};             ///< The report's Algorithm 1.
    bool cheapestProven = true; ///< False where the search for a cheapest plan hit its bound.

    bool operator==(const Costs&) const = default;
};

double subBlockBytes(const Scenario& scenario, const SubBlock& subBlock);
/// The size of the one sub-block that holds every attribute.
double blockBytes(const Scenario& scenario);
double totalWeight(const Scenario& scenario);
/// L if every query kind had a sub-block of exactly its own attributes.
double floorIo(const Scenario& scenario);

/// Whether two costs count as equal: within 1e-9, relative.
bool nearlyEqual(double a, double b);
bool withinBudget(double overhead, double alpha);

/// Throws InputError if the layout leaves an attribute out, or names one that does not exist.
Costs evaluate(const Scenario& scenario, const Layout& layout);

} // namespace railway
