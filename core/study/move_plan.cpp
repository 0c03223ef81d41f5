#include "core/study/move_plan.h"

#include "core/model/cost_model.h"
#include "core/solvers/base/solver.h"
#include "core/study/what_if.h"

namespace railway {

MovePlan movePlanTo(const Scenario& scenario, const Result& target) {
    const Layout* own = completeOwnLayout(scenario);
    const Layout start = own ? *own : singleBlock(scenario);
    MovePlan plan{own != nullptr, moveBetween(scenario, start, target.layout)};
    plan.paysAfter = paysAfter(scenario, plan.move, costsOf(scenario, start).cheapest.io,
                               target.costs.cheapest.io);
    if (const std::optional<double> read = bytesInStore(scenario, plan.move.sources))
        plan.ofStore = {*read, bytesInStore(scenario, plan.move.added).value_or(0)};
    return plan;
}

} // namespace railway
