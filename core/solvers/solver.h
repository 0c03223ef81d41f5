// The interface of an algorithm. To add one, implement it and list it in solve.cpp.
#pragma once

#include "core/solvers/deadline.h"

#include <railway/solve.h>

#include <memory>

namespace railway {

class Solver {
public:
    explicit Solver(Algorithm algorithm) : algorithm_(std::move(algorithm)) {}
    virtual ~Solver() = default;

    const Algorithm& algorithm() const { return algorithm_; }

    /// The caller fills in the algorithm's name and the seconds.
    virtual Result solve(const Scenario& scenario, const SolveOptions& options,
                         Deadline deadline) const = 0;
    virtual std::vector<FrontierPoint>
    frontier(const Scenario& scenario, const FrontierOptions& options, Deadline deadline) const = 0;

private:
    Algorithm algorithm_;
};

std::unique_ptr<Solver> singlePartition();
std::unique_ptr<Solver> partitionPerAttribute();
std::unique_ptr<Solver> heuristicNonOverlapping();
std::unique_ptr<Solver> heuristicOverlapping();
std::unique_ptr<Solver> optimalNonOverlapping();
std::unique_ptr<Solver> optimalOverlapping();

Layout singleBlock(const Scenario& scenario);

/// A layout with its costs, and the floor for a lower bound.
Result resultOf(const Scenario& scenario, Layout layout, Status status);
FrontierPoint pointOf(const Scenario& scenario, Layout layout, bool proven);
Frontier frontierOf(const Algorithm& algorithm, std::vector<FrontierPoint> points, double seconds);

} // namespace railway
