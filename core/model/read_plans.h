// The two ways to choose the sub-blocks that a query kind reads.
#pragma once

#include "core/model/cost_model.h"
#include "core/model/index_set.h"
#include "core/model/work.h"

#include <railway/costs.h>

#include <span>
#include <stop_token>

namespace railway {

/// A sub-block that holds something that a query kind needs.
struct Offer {
    int subBlock;
    const IndexSet* attributes;
    double bytes; ///< Stored. What they cost to read depends on who reads.
};

void addToPlan(ReadPlan& plan, const Offer& offer, ReadCost cost);

/// Keeps its buffers from one plan to the next, as Algorithm 3 asks for millions.
class ReadPlanner {
public:
    explicit ReadPlanner(std::vector<double> attributeBytes)
        : attributeBytes_(std::move(attributeBytes)) {}

    /// The bytes of an offer that are among the needed attributes.
    double neededBytes(const Offer& offer, const IndexSet& needed) const {
        return offer.attributes->sumIn(needed, attributeBytes_);
    }

    /// The report's Algorithm 1. The offers are in layout order and cover what is needed.
    /// The plan lists sub-blocks as they were taken, and lasts until the next call.
    const ReadPlan& greedyPlan(const IndexSet& needed, std::span<const Offer> offers,
                               ReadCost cost);

    /// Turns a plan into the cheapest. Spends `effort`, and returns false if that runs out first.
    bool makeCheapest(ReadPlan& plan, const IndexSet& needed, std::span<const Offer> offers,
                      ReadCost cost, Work& effort) const;

private:
    std::vector<double> attributeBytes_;
    IndexSet stillNeeded_;
    std::vector<double> shares_;
    ReadPlan plan_;
};

/// As costsOf(). Where the plans are so large that they keep a user waiting, a request to stop ends
/// it with nothing.
std::optional<Costs> costsUnlessStopped(const Scenario& scenario, const Layout& layout,
                                        const std::stop_token& stop);

/// A layout in the form that planning needs.
class SizedLayout {
public:
    SizedLayout(const Scenario& scenario, const Layout& layout);

    std::vector<Offer> offersFor(const IndexSet& needed) const;
    /// What a query kind with no attributes reads: the first of the smallest sub-blocks.
    ReadPlan smallest(ReadCost cost) const;

private:
    std::vector<IndexSet> attributes_;
    std::vector<double> bytes_;
};

} // namespace railway
