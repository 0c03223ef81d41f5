#include "core/study/what_if.h"

#include "core/model/cost_model.h"

#include <algorithm>
#include <cmath>

namespace railway {
namespace {

const CurvePoint* firstReaching(const Curve& curve, double io) {
    for (const CurvePoint& point : curve.points)
        if (point.io <= io || nearlyEqual(point.io, io))
            return &point;
    return nullptr;
}

double readableBudget(double overhead, double nextOverhead) {
    double budget = overhead;
    for (int decimals = 3; decimals <= 10; ++decimals) {
        const double scale = std::pow(10, decimals);
        budget = std::max(0.0, std::ceil((overhead - 1e-10) * scale) / scale);
        if (!withinBudget(nextOverhead, budget))
            break;
    }
    return budget;
}

Block meanBlock(const Scenario& scenario) {
    Block mean = scenario.block;
    double blocks = 0;
    double edges = 0;
    double lists = 0;
    for (const Period& period : scenario.periods) {
        blocks += period.blocks;
        edges += period.blocks * period.edges.value_or(mean.edges);
        lists += period.blocks * period.lists.value_or(mean.lists);
    }
    if (blocks > 0) {
        mean.edges = edges / blocks;
        mean.lists = lists / blocks;
    }
    return mean;
}

} // namespace

const CurvePoint* firstSaving(const Curve& curve, double singleBlockIo, double share) {
    return firstReaching(curve, singleBlockIo * (1 - share));
}

const CurvePoint* saturation(const Curve& curve) {
    if (curve.points.empty())
        return nullptr;
    return firstReaching(curve, std::ranges::min(curve.points, {}, &CurvePoint::io).io);
}

bool provenUpTo(const Curve& curve, const CurvePoint& point) {
    return std::all_of(curve.points.data(), &point, [](const CurvePoint& p) { return p.proven; });
}

double budgetOf(const Curve& curve, const CurvePoint& point) {
    return readableBudget(point.overhead,
                          &point == &curve.points.back() ? INFINITY : (&point + 1)->overhead);
}

std::vector<double> layoutChanges(const std::vector<const Curve*>& curves) {
    std::vector<double> changes;
    for (const Curve* curve : curves)
        for (const CurvePoint& point : curve->points)
            if (!withinBudget(point.overhead, 0) && point.overhead <= limits::alpha)
                changes.push_back(point.overhead);
    std::ranges::sort(changes);
    const auto same = [](double lower, double higher) { return withinBudget(higher, lower); };
    changes.erase(std::unique(changes.begin(), changes.end(), same), changes.end());

    for (std::size_t i = 0; i < changes.size(); ++i)
        changes[i] = readableBudget(changes[i], i + 1 < changes.size() ? changes[i + 1] : INFINITY);
    return changes;
}

double edgesInPeriods(const Scenario& scenario) {
    double edges = 0;
    for (const Period& period : scenario.periods)
        edges += period.blocks * period.edges.value_or(scenario.block.edges);
    return edges;
}

double bytesInPeriods(const Scenario& scenario) {
    const Scenario mean{.block = meanBlock(scenario), .attributes = scenario.attributes};
    return edgesInPeriods(scenario) / mean.block.edges * blockBytes(mean);
}

std::optional<double> edgesInStore(const Scenario& scenario) {
    if (scenario.periods.empty())
        return scenario.storeEdges;
    // An import gives both, and rounds the periods' blocks and the block's edges to hundredths.
    double rounding = 0;
    for (const Period& period : scenario.periods)
        rounding += 0.01 * scenario.block.edges + 0.005 * period.blocks;
    const double edges = edgesInPeriods(scenario);
    const double given = scenario.storeEdges.value_or(edges);
    return std::abs(given - edges) <= rounding ? edges : given;
}

std::optional<double> bytesInStore(const Scenario& scenario, const Layout& subBlocks) {
    const Scenario unread{.block = scenario.block,
                          .attributes = scenario.attributes,
                          .periods = scenario.periods,
                          .storeEdges = scenario.storeEdges};
    const std::optional<StoreCosts> costs = storeCosts(unread, subBlocks, {});
    return costs ? std::optional(costs->storage) : std::nullopt;
}

std::optional<StoreCosts> storeCosts(const Scenario& scenario, const Layout& layout,
                                     const Reads& reads) {
    const std::optional<double> edges = edgesInStore(scenario);
    if (!edges)
        return std::nullopt;
    // Bytes are linear in a block's edges and lists, so the mean block stands for all.
    const Scenario mean{.block = meanBlock(scenario), .attributes = scenario.attributes};
    const double blocks = *edges / mean.block.edges;
    StoreCosts costs;
    std::vector<double> bytes;
    for (const SubBlock& subBlock : layout)
        costs.storage += blocks * bytes.emplace_back(subBlockBytes(mean, subBlock));
    for (std::size_t i = 0; i < scenario.queries.size(); ++i) {
        const QueryKind& query = scenario.queries[i];
        const ReadCost cost = readCost(scenario, query);
        for (const int subBlock : reads.plans[i].subBlocks)
            costs.ioPerQuery += blocks * query.weight * cost.of(bytes[subBlock]);
    }
    costs.ioPerQuery = perQuery(scenario, costs.ioPerQuery);
    return costs;
}

} // namespace railway
