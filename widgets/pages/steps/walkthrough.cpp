#include "widgets/pages/steps/walkthrough.h"

#include "core/model/cost_model.h"
#include "core/solvers/base/solver.h"
#include "core/solvers/solving.h"

#include <algorithm>

namespace railway {
namespace {

std::shared_ptr<const Walkthrough> finished(Walkthrough walk) {
    std::vector<Step>& steps = walk.recording.steps;
    const bool whole = walk.recording.omitted == 0 && !walk.recording.stopped;
    if (whole && walk.procedure != Procedure::Placing)
        steps.pop_back();
    // As on the Compare page. Only here does no step refer to the sub-blocks by their numbers.
    else if (walk.procedure != Procedure::Reading)
        putInOrder(steps.back().layout);
    for (const Step& step : steps)
        walk.longestStorage = std::max(walk.longestStorage, step.storage);
    walk.withoutGraph = *walk.scenario;
    walk.withoutGraph.block.edgeBytes = walk.withoutGraph.block.listBytes = 0;
    return std::make_shared<const Walkthrough>(std::move(walk));
}

} // namespace

std::shared_ptr<const Walkthrough> walkThroughReading(std::shared_ptr<const Scenario> scenario,
                                                      const Layout& layout, int query) {
    Recording recording = recordGreedyPlan(*scenario, layout, query);
    Scenario alone = *scenario;
    alone.queries = {scenario->queries[query]};
    const Costs costs = costsOf(alone, layout);
    return finished({Procedure::Reading, std::move(scenario), std::move(recording), query,
                     costs.cheapest.plans.front().cost(), costs.cheapestProven});
}

std::shared_ptr<const Walkthrough> walkThroughHeuristic(std::shared_ptr<const Scenario> scenario,
                                                        const Algorithm& algorithm,
                                                        const Effort& effort) {
    Recording recording = recordSteps(*scenario, algorithm, effort);
    return finished({algorithm.steps == Steps::Merging ? Procedure::Merging : Procedure::Placing,
                     std::move(scenario), std::move(recording)});
}

} // namespace railway
