#include <railway/costs.h>

#include "core/model/cost_model.h"
#include "core/model/read_plans.h"
#include "core/model/validation.h"
#include "core/model/wording.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace railway {
namespace {

/// What the searches for cheapest plans may spend on one layout: some 20 ms.
constexpr Work coverEffort = 8'000'000;

/// The attributes that the layout holds more than once. Checks the layout on the way.
IndexSet copiedAttributes(const Scenario& scenario, const Layout& layout) {
    const int count = static_cast<int>(scenario.attributes.size());
    IndexSet held(count);
    IndexSet copied(count);
    std::vector<const SubBlock*> lastIn(count);
    for (const SubBlock& subBlock : layout) {
        for (const int attribute : subBlock) {
            if (attribute < 0 || attribute >= count)
                throw InputError("the layout names an attribute that does not exist");
            if (std::exchange(lastIn[attribute], &subBlock) == &subBlock)
                throw InputError("a sub-block holds attribute " +
                                 quotedName(scenario.attributes[attribute].name) + " twice");
            (held.contains(attribute) ? copied : held).insert(attribute);
        }
    }
    for (int attribute = 0; attribute < count; ++attribute)
        if (!held.contains(attribute))
            throw InputError("the layout leaves out attribute " +
                             quotedName(scenario.attributes[attribute].name));
    if (layout.empty())
        throw InputError("the layout has no sub-block");
    return copied;
}

ReadPlan readAll(const std::vector<Offer>& offers, ReadCost cost) {
    ReadPlan plan;
    for (const Offer& offer : offers)
        addToPlan(plan, offer, cost);
    return plan;
}

void addUp(const Scenario& scenario, Reads& reads) {
    for (std::size_t query = 0; query < reads.plans.size(); ++query) {
        std::ranges::sort(reads.plans[query].subBlocks);
        reads.io += scenario.queries[query].weight * reads.plans[query].cost();
    }
    reads.ioPerQuery = perQuery(scenario, reads.io);
}

} // namespace

Costs evaluate(const Scenario& scenario, const Layout& layout) {
    validateWorkload(scenario);
    return costsOf(scenario, layout);
}

Costs costsOf(const Scenario& scenario, const Layout& layout) {
    return costsUnlessStopped(scenario, layout, {}).value();
}

std::optional<Costs> costsUnlessStopped(const Scenario& scenario, const Layout& layout,
                                        const std::stop_token& stop) {
    const IndexSet copied = copiedAttributes(scenario, layout);
    const SizedLayout sized(scenario, layout);
    ReadPlanner planner(attributeBytes(scenario));

    Costs costs;
    for (const SubBlock& subBlock : layout)
        costs.storage += subBlockBytes(scenario, subBlock);
    costs.overhead = overheadOf(costs.storage, blockBytes(scenario));

    Work effortLeft = coverEffort;
    Work queriesLeft = std::ssize(scenario.queries);
    Work planning = 0;
    for (const QueryKind& query : scenario.queries) {
        if (planning + coverEffort - effortLeft > 2 * millisecond && stop.stop_requested())
            return {};
        const IndexSet needed(scenario.attributes.size(), query.attributes);
        const std::vector<Offer> offers = sized.offersFor(needed);
        const ReadCost cost = readCost(scenario, query);
        const bool hasChoice = needed.intersects(copied);
        costs.greedy.plans.push_back(hasChoice        ? planner.greedyPlan(needed, offers, cost)
                                     : needed.empty() ? sized.smallest(cost)
                                                      : readAll(offers, cost));
        ReadPlan& plan = costs.cheapest.plans.emplace_back(costs.greedy.plans.back());
        planning += hasChoice ? std::ssize(query.attributes) * std::ssize(offers) : 0;
        if (hasChoice && plan.bytes > subBlockBytes(scenario, query.attributes)) {
            // Most searches end at once, so each may take several times its even share.
            const Work granted = effortLeft / (1 + queriesLeft / 4);
            Work effort = granted;
            costs.cheapestProven &= planner.makeCheapest(plan, needed, offers, cost, effort);
            effortLeft -= granted - effort;
        }
        --queriesLeft;
    }
    addUp(scenario, costs.greedy);
    addUp(scenario, costs.cheapest);
    return costs;
}

} // namespace railway
