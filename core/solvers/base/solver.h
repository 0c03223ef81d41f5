// The interface of an algorithm. To add one, implement it and list it in core/solvers/solve.cpp.
#pragma once

#include "core/solvers/base/deadline.h"
#include "core/solvers/base/steps.h"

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
    /// For an algorithm that has steps to show.
    virtual Recording record(const Scenario& /*scenario*/, const Deadline& /*deadline*/) const {
        return {};
    }

private:
    Algorithm algorithm_;
};

Layout singleBlock(const Scenario& scenario);

/// Every result's layout goes through this before it is costed, as the greedy plan breaks ties by
/// order: equal layouts then look and cost the same, whichever algorithm found them.
void putInOrder(Layout& layout);

/// A layout with its costs, and the floor for a lower bound. If `stop` ends the costing of a huge
/// layout, it is the single block instead, as Status::Stopped.
Result resultOf(const Scenario& scenario, Layout layout, Status status,
                const std::stop_token& stop = {});
FrontierPoint pointOf(Result result, bool proven);
FrontierPoint pointOf(const Scenario& scenario, Layout layout, bool proven);
Frontier frontierOf(const Algorithm& algorithm, std::vector<FrontierPoint> points, double seconds);

} // namespace railway
