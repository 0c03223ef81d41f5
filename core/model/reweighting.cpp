#include "core/model/reweighting.h"

#include "core/model/cost_model.h"
#include "core/model/equality.h"

#include <algorithm>

namespace railway {
namespace {

/// No plan within budget costs more: it reads one sub-block for each attribute at most.
double dearestPlan(const Scenario& scenario, const QueryKind& query) {
    const double subBlocks = std::max<double>(1, static_cast<double>(query.attributes.size()));
    const double single = blockBytes(scenario);
    return std::min(budgetBytes(single, scenario.alpha + tolerance), subBlocks * single) +
           subBlocks * readCost(scenario, query).request;
}

} // namespace

Scenario Reweighting::appliedTo(Scenario scenario) const {
    scenario.queries[query].weight *= times;
    return scenario;
}

double Reweighting::io(const Scenario& scenario, const Reads& reads) const {
    return reads.io + (times - 1) * scenario.queries[query].weight * reads.plans[query].cost();
}

double Reweighting::lowerBound(const Scenario& scenario, double presentBound, double floor) const {
    const QueryKind& kind = scenario.queries[query];
    const double ownFloor = kind.weight * floorCost(scenario, query);
    if (times >= 1)
        return presentBound + (times - 1) * ownFloor;
    // The changed L is a mixture of the present L and that of the other query kinds alone.
    const double others =
        std::max(floor - ownFloor, presentBound - kind.weight * dearestPlan(scenario, kind));
    return times * presentBound + (1 - times) * others;
}

Reads weighted(const Scenario& scenario, std::vector<ReadPlan> plans) {
    Reads reads{std::move(plans)};
    for (std::size_t query = 0; query < reads.plans.size(); ++query)
        reads.io += scenario.queries[query].weight * reads.plans[query].cost();
    reads.ioPerQuery = perQuery(scenario, reads.io);
    return reads;
}

} // namespace railway
