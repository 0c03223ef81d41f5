#include "core/study/joins.h"

#include "core/model/cost_model.h"
#include "core/solvers/solving.h"
#include "core/study/what_if.h"

#include <algorithm>

namespace railway {
namespace {

bool isJoinFree(const Scenario& scenario, const Layout& layout) {
    const auto fitsInOne = [&](const QueryKind& query) {
        return query.weight == 0 || std::ranges::any_of(layout, [&](const SubBlock& subBlock) {
                   return std::ranges::includes(subBlock, query.attributes);
               });
    };
    // The first test is the quick one: two small sub-blocks may still be cheaper than one that
    // fits.
    return std::ranges::all_of(scenario.queries, fitsInOne) &&
           joiningKinds(scenario, costsOf(scenario, layout).cheapest).empty();
}

} // namespace

std::vector<int> joiningKinds(const Scenario& scenario, const Reads& reads) {
    std::vector<int> kinds;
    for (int query = 0; query < std::ssize(scenario.queries); ++query)
        if (scenario.queries[query].weight > 0 && reads.plans[query].subBlocks.size() > 1)
            kinds.push_back(query);
    return kinds;
}

const Algorithm& joinFreeAlgorithm(const Result& result) {
    const bool hasChoice = result.status != Status::Given && result.status != Status::Baseline;
    return algorithmNamed(hasChoice ? result.algorithm : "optimal-overlapping");
}

JoinFree joinFreeOn(const Scenario& scenario, const Frontier& frontier) {
    Curve curve;
    for (const FrontierPoint& point : frontier.points)
        curve.points.push_back({point.overhead, point.io});
    JoinFree found{frontier.algorithm, frontier.complete};
    for (std::size_t i = 0; i < frontier.points.size(); ++i) {
        const FrontierPoint& point = frontier.points[i];
        const bool within = withinBudget(point.overhead, scenario.alpha);
        if (point.layout.size() == 1 || (found.least && within) ||
            !isJoinFree(scenario, point.layout))
            continue;
        (found.least ? found.beyond : found.least) = JoinFree::Point{
            budgetOf(curve, curve.points[i]), savingOf(point.io, singleBlockIo(scenario))};
        if (!within)
            break;
    }
    return found;
}

std::optional<JoinFree> searchJoinFree(const Scenario& scenario, const Result& result,
                                       Effort effort) {
    if (joiningKinds(scenario, result.costs.cheapest).empty())
        return std::nullopt;
    effort.hints.push_back(result.layout);
    return joinFreeOn(scenario, frontierOfValid(scenario, joinFreeAlgorithm(result).name,
                                                {.effort = std::move(effort)}));
}

} // namespace railway
