// The list of algorithms, and the public way to them.
#include "core/model/validation.h"
#include "core/model/wording.h"
#include "core/solvers/heuristics/heuristics.h"
#include "core/solvers/optimal/optimal.h"
#include "core/solvers/paper/paper_ilp.h"
#include "core/solvers/solving.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace railway {
namespace {

/// The report's six, and then the guests.
const auto& solvers() {
    static const std::array all{
        singlePartition(),         //
        optimalNonOverlapping(),   //
        heuristicNonOverlapping(), //
        optimalOverlapping(),      //
        heuristicOverlapping(),    //
        partitionPerAttribute(),   //
        hillClimb(),               //
    };
    return all;
}

std::size_t indexOf(std::string_view name) {
    const auto& all = algorithmsWithGuests();
    const auto found = std::ranges::find(all, name, &Algorithm::name);
    if (found == all.end())
        throw InputError("there is no algorithm named " + quotedName(name));
    return found - all.begin();
}

void validateRequest(const Scenario& scenario, const Effort& effort) {
    validateWorkload(scenario);
    if (std::isnan(effort.timeLimit))
        throw InputError("the time limit is not a number");
}

} // namespace

const std::vector<Algorithm>& algorithms() {
    static const std::vector<Algorithm> six = [] {
        std::vector<Algorithm> list;
        for (const auto& solver : solvers())
            if (!solver->algorithm().guest)
                list.push_back(solver->algorithm());
        return list;
    }();
    return six;
}

const std::vector<const Algorithm*>& algorithmsWithGuests() {
    static const std::vector<const Algorithm*> all = [] {
        std::vector<const Algorithm*> list;
        std::size_t ofTheSix = 0;
        for (const auto& solver : solvers())
            list.push_back(solver->algorithm().guest ? &solver->algorithm()
                                                     : &algorithms()[ofTheSix++]);
        return list;
    }();
    return all;
}

const Algorithm& algorithmNamed(std::string_view name) {
    return *algorithmsWithGuests()[indexOf(name)];
}

std::string_view statusName(Status status) {
    constexpr std::array names{"optimal", "feasible", "optimal-capped", "heuristic",
                               "stopped", "baseline", "given"};
    return names.at(static_cast<std::size_t>(status));
}

Result solveValid(const Scenario& scenario, std::string_view algorithm,
                  const SolveOptions& options) {
    Deadline deadline(options.effort);
    const Solver& solver = *solvers()[indexOf(algorithm)];
    const bool printed = options.formulation == Formulation::Paper &&
                         solver.algorithm().kind == AlgorithmKind::Optimal;
    Result result = printed ? solvePaperIlp(scenario, solver.algorithm().overlapping, deadline)
                            : solver.solve(scenario, options, deadline);
    result.algorithm = algorithm;
    result.seconds = deadline.seconds();
    return result;
}

Frontier frontierOfValid(const Scenario& scenario, std::string_view algorithm,
                         const FrontierOptions& options) {
    const Deadline deadline(options.effort);
    const Solver& solver = *solvers()[indexOf(algorithm)];
    std::vector<FrontierPoint> points = solver.frontier(scenario, options, deadline);
    return frontierOf(solver.algorithm(), std::move(points), deadline.seconds());
}

Recording recordSteps(const Scenario& scenario, const Algorithm& algorithm, const Effort& effort) {
    return solvers()[indexOf(algorithm.name)]->record(scenario, Deadline(effort));
}

Result solve(const Scenario& scenario, std::string_view algorithm, const SolveOptions& options) {
    validateRequest(scenario, options.effort);
    return solveValid(scenario, algorithm, options);
}

Frontier frontier(const Scenario& scenario, std::string_view algorithm,
                  const FrontierOptions& options) {
    validateRequest(scenario, options.effort);
    return frontierOfValid(scenario, algorithm, options);
}

const FrontierPoint* Frontier::at(double alpha) const {
    const auto beyond = std::ranges::partition_point(
        points, [&](const FrontierPoint& point) { return withinBudget(point.overhead, alpha); });
    return beyond == points.begin() ? nullptr : &*std::prev(beyond);
}

} // namespace railway
