#include "core/study/what_if.h"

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

std::optional<double> edgesInStore(const Scenario& scenario) {
    if (scenario.storeEdges || scenario.periods.empty())
        return scenario.storeEdges;
    double edges = 0;
    for (const Period& period : scenario.periods)
        edges += period.blocks * period.edges.value_or(scenario.block.edges);
    return edges;
}

} // namespace railway
