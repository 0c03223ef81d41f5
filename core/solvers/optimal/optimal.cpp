#include "core/solvers/optimal/optimal.h"

#include "core/solvers/heuristics/heuristics.h"
#include "core/solvers/optimal/search.h"
#include "core/solvers/optimal/trimming.h"

namespace railway {
namespace {

/// Reporting a whole staircase takes a moment, so it is done this often at most.
constexpr double secondsBetweenReports = 0.05;

class Optimal : public Solver {
public:
    using Solver::Solver;

    Result solve(const Scenario& scenario, const SolveOptions& options,
                 Deadline deadline) const override {
        const bool overlapping = algorithm().overlapping;
        const Problem problem(scenario, overlapping);
        const double budget = problem.budgetAt(scenario.alpha);
        Search search(problem, budget, budget, options.effort.threads, deadline);
        const auto startFrom = [&](const Solver& other, double shareOfTime) {
            if (search.finished() || deadline.stop().stop_requested())
                return;
            Result start = other.solve(scenario, {}, deadline.share(shareOfTime));
            if (withinBudget(start.costs.overhead, scenario.alpha))
                search.offer(std::move(start.layout));
        };
        auto report = [&, last = std::pair(-1.0, -1.0)]() mutable {
            if (!options.onProgress)
                return;
            const Result result = resultOf(search.stairs(), deadline);
            const std::pair state(result.costs.cheapest.io, result.lowerBound);
            if (std::exchange(last, state) != state)
                options.onProgress(result);
        };
        for (const Layout& hint : options.effort.hints)
            search.offer(hint);
        startFrom(*heuristicNonOverlapping(), overlapping ? 0.5 : 1);
        startFrom(*partitionPerAttribute(), 1);
        report();
        if (overlapping)
            startFrom(*heuristicOverlapping(), 0.5);
        report();

        while (!search.finished() && !deadline.passed()) {
            search.advance();
            report();
        }
        return trimmed(scenario, resultOf(search.stairs(), deadline), deadline);
    }

    std::vector<FrontierPoint> frontier(const Scenario& scenario, const FrontierOptions& options,
                                        Deadline deadline) const override {
        const Problem problem(scenario, algorithm().overlapping);
        Search search(problem, 0, problem.budgetAt(limits::alpha), options.effort.threads,
                      deadline);
        double nextReport = 0;
        const auto report = [&] {
            if (options.onProgress)
                options.onProgress(
                    frontierOf(algorithm(), search.stairs().points(), deadline.seconds()));
            nextReport = deadline.seconds() + secondsBetweenReports;
        };
        const auto startFrom = [&](const Solver& other) {
            for (FrontierPoint& point : other.frontier(scenario, {}, deadline.share(0.2)))
                if (!deadline.passedAfter(0))
                    search.offer(std::move(point.layout));
            report();
        };
        if (options.resume)
            search.resume(options.resume->points);
        for (const Layout& hint : options.effort.hints)
            if (!deadline.passedAfter(0))
                search.offer(hint);
        startFrom(*heuristicNonOverlapping());
        if (problem.overlapping && !deadline.stop().stop_requested())
            startFrom(*heuristicOverlapping());

        while (!search.finished() && !deadline.passed()) {
            search.advance();
            if (deadline.seconds() >= nextReport)
                report();
        }
        return search.stairs().points();
    }

private:
    /// For a staircase of one budget.
    Result resultOf(const Staircase& stairs, const Deadline& deadline) const {
        FrontierPoint point = std::move(stairs.points().back());
        return {algorithm().name,        point.proven ? Status::Optimal : Status::Feasible,
                std::move(point.layout), stairs.bestWithin(point.storage).costs,
                point.lowerBound,        deadline.seconds()};
    }

    /// Rids the layout of all that can go without raising L.
    static Result trimmed(const Scenario& scenario, Result result, Deadline& deadline) {
        if (result.status != Status::Optimal && deadline.stop().stop_requested())
            return result;
        // Worth a moment even after the time is up.
        Deadline grace({.timeLimit = 0.005});
        Solution solution{std::move(result.layout), std::move(result.costs)};
        trim(scenario, solution, deadline.passed() ? grace : deadline);
        result.lowerBound = result.status == Status::Optimal
                                ? solution.io()
                                : std::min(result.lowerBound, solution.io());
        result.layout = std::move(solution.layout);
        result.costs = std::move(solution.costs);
        return result;
    }
};

} // namespace

std::unique_ptr<Solver> optimalNonOverlapping() {
    return std::make_unique<Optimal>(Algorithm{"optimal-non-overlapping",
                                               "Optimal, non-overlapping",
                                               "Opt. non-ov.",
                                               AlgorithmKind::Optimal,
                                               false,
                                               {0x0072B2, 0x80, Look::Marker::TriangleUp}});
}

std::unique_ptr<Solver> optimalOverlapping() {
    return std::make_unique<Optimal>(Algorithm{"optimal-overlapping",
                                               "Optimal, overlapping",
                                               "Opt. overlap",
                                               AlgorithmKind::Optimal,
                                               true,
                                               {0xD55E00, 0x00, Look::Marker::Circle}});
}

} // namespace railway
