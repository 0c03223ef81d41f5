#include "core/model/wording.h"
#include "core/solvers/solver.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace railway {
namespace {

const auto& solvers() {
    static const std::array all{
        singlePartition(),         //
        optimalNonOverlapping(),   //
        heuristicNonOverlapping(), //
        optimalOverlapping(),      //
        heuristicOverlapping(),    //
        partitionPerAttribute(),   //
    };
    return all;
}

std::size_t indexOf(std::string_view name) {
    const auto found = std::ranges::find(algorithms(), name, &Algorithm::name);
    if (found == algorithms().end())
        throw InputError("there is no algorithm named " + quotedName(name));
    return found - algorithms().begin();
}

} // namespace

const std::vector<Algorithm>& algorithms() {
    static const std::vector<Algorithm> all = [] {
        std::vector<Algorithm> list;
        for (const auto& solver : solvers())
            list.push_back(solver->algorithm());
        return list;
    }();
    return all;
}

const Algorithm& algorithmNamed(std::string_view name) {
    return algorithms()[indexOf(name)];
}

std::string_view statusName(Status status) {
    constexpr std::array names{"optimal", "feasible", "optimal-capped", "heuristic",
                               "stopped", "baseline", "given"};
    return names.at(static_cast<std::size_t>(status));
}

Result solve(const Scenario& scenario, std::string_view algorithm, const SolveOptions& options) {
    const Deadline deadline(options.effort);
    Result result = solvers()[indexOf(algorithm)]->solve(scenario, options, deadline);
    result.algorithm = algorithm;
    result.seconds = deadline.seconds();
    return result;
}

Frontier frontier(const Scenario& scenario, std::string_view algorithm,
                  const FrontierOptions& options) {
    const Deadline deadline(options.effort);
    const Solver& solver = *solvers()[indexOf(algorithm)];
    std::vector<FrontierPoint> points = solver.frontier(scenario, options, deadline);
    return frontierOf(solver.algorithm(), std::move(points), deadline.seconds());
}

const FrontierPoint* Frontier::at(double alpha) const {
    const auto beyond = std::ranges::partition_point(
        points, [&](const FrontierPoint& point) { return withinBudget(point.overhead, alpha); });
    return beyond == points.begin() ? nullptr : &*std::prev(beyond);
}

Layout singleBlock(const Scenario& scenario) {
    SubBlock all(scenario.attributes.size());
    std::iota(all.begin(), all.end(), 0);
    return {all};
}

Result resultOf(const Scenario& scenario, Layout layout, Status status) {
    Costs costs = evaluate(scenario, layout);
    return {.status = status,
            .layout = std::move(layout),
            .costs = std::move(costs),
            .lowerBound = floorIo(scenario)};
}

FrontierPoint pointOf(const Scenario& scenario, Layout layout, bool proven) {
    const Costs costs = evaluate(scenario, layout);
    return {std::move(layout), costs.cheapest.io, costs.storage, costs.overhead, proven,
            floorIo(scenario)};
}

Frontier frontierOf(const Algorithm& algorithm, std::vector<FrontierPoint> points, double seconds) {
    const bool complete = std::ranges::all_of(points, &FrontierPoint::proven);
    return {algorithm.name, complete, seconds, std::move(points)};
}

} // namespace railway
