#include "core/model/workload.h"

namespace railway {

QueryKind workloadPartOf(QueryKind query) {
    query.name = query.unknownKeys = "";
    query.from = query.to = std::nullopt;
    return query;
}

Scenario workloadPartOf(Scenario scenario) {
    scenario.name = scenario.notes = scenario.unknownKeys = scenario.block.unknownKeys = "";
    scenario.alpha = 0;
    for (Attribute& attribute : scenario.attributes)
        attribute = {.name = "", .size = attribute.size};
    for (QueryKind& query : scenario.queries)
        query = workloadPartOf(std::move(query));
    scenario.periods.clear();
    scenario.timeKind = {};
    scenario.storeEdges.reset();
    scenario.ownLayout.reset();
    scenario.origin.reset();
    scenario.exampleEdges.clear();
    if (scenario.device)
        scenario.device->name = scenario.device->unknownKeys = "";
    scenario.database.reset();
    return scenario;
}

bool sameWorkload(const Scenario& a, const Scenario& b) {
    return &a == &b || workloadPartOf(a) == workloadPartOf(b);
}

} // namespace railway
