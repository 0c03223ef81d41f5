#include "core/solvers/optimal/optimal.h"

#include "core/solvers/heuristics/heuristics.h"
#include "core/solvers/optimal/frontier_search.h"
#include "core/solvers/optimal/trimming.h"

namespace railway {
namespace {

/// Turns the state of a search into results, and passes on those that are news.
class Reporter {
public:
    Reporter(const Algorithm& algorithm, const SolveOptions& options, const Deadline& deadline)
        : algorithm_(algorithm), options_(options), deadline_(deadline) {}

    Result resultOf(const Search& search) const {
        return {algorithm_.name,      search.proven() ? Status::Optimal : Status::Feasible,
                search.best().layout, search.best().costs,
                search.lowerBound(),  deadline_.seconds()};
    }

    void update(const Search& search) {
        const std::pair state{search.best().io(), search.lowerBound()};
        if (options_.onProgress && std::exchange(reported_, state) != state)
            options_.onProgress(resultOf(search));
    }

private:
    const Algorithm& algorithm_;
    const SolveOptions& options_;
    const Deadline& deadline_;
    std::pair<double, double> reported_{-1, -1};
};

class Optimal : public Solver {
public:
    using Solver::Solver;

    Result solve(const Scenario& scenario, const SolveOptions& options,
                 Deadline deadline) const override {
        const bool overlapping = algorithm().overlapping;
        const Problem problem(scenario, overlapping);
        Search search(problem, problem.budgetAt(scenario.alpha),
                      withoutUnread(scenario, singleBlock(scenario), deadline));
        Reporter reporter(algorithm(), options, deadline);
        const auto startFrom = [&](const Solver& other, double shareOfTime) {
            if (!search.proven()) {
                Result start = other.solve(scenario, {}, deadline.share(shareOfTime));
                if (withinBudget(start.costs.overhead, scenario.alpha))
                    search.offer(std::move(start.layout), deadline);
            }
        };
        for (const Layout& hint : options.effort.hints)
            search.offer(hint, deadline);
        startFrom(*heuristicNonOverlapping(), overlapping ? 0.5 : 1);
        startFrom(*partitionPerAttribute(), 1);
        reporter.update(search);
        if (overlapping)
            startFrom(*heuristicOverlapping(), 0.5);
        reporter.update(search);

        while (!search.finished() && !deadline.passed()) {
            search.advance(options.effort.threads, deadline);
            reporter.update(search);
        }
        search.trimBest(deadline);
        return reporter.resultOf(search);
    }

    std::vector<FrontierPoint> frontier(const Scenario& scenario, const FrontierOptions& options,
                                        Deadline deadline) const override {
        std::function<void(std::vector<FrontierPoint>)> report;
        if (options.onProgress)
            report = [&](std::vector<FrontierPoint> points) {
                options.onProgress(frontierOf(algorithm(), std::move(points), deadline.seconds()));
            };
        return searchFrontier(Problem(scenario, algorithm().overlapping), options, report,
                              deadline);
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
