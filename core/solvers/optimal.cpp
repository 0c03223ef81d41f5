// The two optimal algorithms.
#include "core/solvers/solver.h"

namespace railway {
namespace {

class Optimal : public Solver {
public:
    using Solver::Solver;

    Result solve(const Scenario& scenario, const SolveOptions& options,
                 Deadline deadline) const override {
        Result result = heuristic()->solve(scenario, options, deadline);
        result.status = Status::Feasible;
        return result;
    }

    std::vector<FrontierPoint> frontier(const Scenario& scenario, const FrontierOptions& options,
                                        Deadline deadline) const override {
        std::vector<FrontierPoint> points = heuristic()->frontier(scenario, options, deadline);
        for (FrontierPoint& point : points)
            point.proven = false;
        return points;
    }

private:
    std::unique_ptr<Solver> heuristic() const {
        return algorithm().overlapping ? heuristicOverlapping() : heuristicNonOverlapping();
    }
};

} // namespace

std::unique_ptr<Solver> optimalNonOverlapping() {
    return std::make_unique<Optimal>(Algorithm{"optimal-non-overlapping",
                                               "Optimal, non-overlapping", "Opt. non-ov.",
                                               AlgorithmKind::Optimal, false});
}

std::unique_ptr<Solver> optimalOverlapping() {
    return std::make_unique<Optimal>(Algorithm{"optimal-overlapping", "Optimal, overlapping",
                                               "Opt. overlap", AlgorithmKind::Optimal, true});
}

} // namespace railway
