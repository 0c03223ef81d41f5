#include "core/solvers/base/solver.h"

#include "core/model/cost_model.h"

#include <algorithm>
#include <numeric>

namespace railway {

void putInOrder(Layout& layout) {
    std::ranges::sort(layout);
}

Layout singleBlock(const Scenario& scenario) {
    SubBlock all(scenario.attributes.size());
    std::iota(all.begin(), all.end(), 0);
    return {all};
}

Result resultOf(const Scenario& scenario, Layout layout, Status status) {
    if (status != Status::Given)
        putInOrder(layout);
    Costs costs = costsOf(scenario, layout);
    return {.status = status,
            .layout = std::move(layout),
            .costs = std::move(costs),
            .lowerBound = floorIo(scenario)};
}

FrontierPoint pointOf(const Scenario& scenario, Layout layout, bool proven) {
    putInOrder(layout);
    const Costs costs = costsOf(scenario, layout);
    return {std::move(layout), costs.cheapest.io, costs.storage, costs.overhead, proven,
            floorIo(scenario)};
}

Frontier frontierOf(const Algorithm& algorithm, std::vector<FrontierPoint> points, double seconds) {
    const bool complete = std::ranges::all_of(points, &FrontierPoint::proven);
    return {algorithm.name, complete, seconds, std::move(points)};
}

} // namespace railway
