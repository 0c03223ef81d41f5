#include "core/solvers/base/solver.h"

#include "core/model/cost_model.h"
#include "core/model/read_plans.h"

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

Result resultOf(const Scenario& scenario, Layout layout, Status status,
                const std::stop_token& stop) {
    if (status != Status::Given)
        putInOrder(layout);
    std::optional<Costs> costs = costsUnlessStopped(scenario, layout, stop);
    if (!costs) {
        status = Status::Stopped;
        layout = singleBlock(scenario);
        costs = costsOf(scenario, layout);
    }
    return {.status = status,
            .layout = std::move(layout),
            .costs = std::move(*costs),
            .lowerBound = floorIo(scenario)};
}

FrontierPoint pointOf(Result result, bool proven) {
    const Costs& costs = result.costs;
    return {std::move(result.layout), costs.cheapest.io, costs.storage, costs.overhead, proven,
            result.lowerBound};
}

FrontierPoint pointOf(const Scenario& scenario, Layout layout, bool proven) {
    return pointOf(resultOf(scenario, std::move(layout), Status::Heuristic), proven);
}

Frontier frontierOf(const Algorithm& algorithm, std::vector<FrontierPoint> points, double seconds) {
    const bool complete = std::ranges::all_of(points, &FrontierPoint::proven);
    return {algorithm.name, complete, seconds, std::move(points)};
}

} // namespace railway
