#include "widgets/pages/steps/walkthrough.h"

#include "core/solvers/solving.h"

#include <algorithm>

namespace railway {
namespace {

std::shared_ptr<const Walkthrough> finished(Walkthrough walk) {
    std::vector<Step>& steps = walk.recording.steps;
    if (walk.procedure != Procedure::Placing && steps.size() > 1 &&
        steps.back().layout == steps[steps.size() - 2].layout)
        steps.pop_back();
    for (const Step& step : steps)
        walk.longestStorage = std::max(walk.longestStorage, step.storage);
    walk.withoutGraph = {.block = walk.scenario->block, .attributes = walk.scenario->attributes};
    walk.withoutGraph.block.edgeBytes = walk.withoutGraph.block.listBytes = 0;
    return std::make_shared<const Walkthrough>(std::move(walk));
}

} // namespace

std::shared_ptr<const Walkthrough> walkThroughReading(std::shared_ptr<const Scenario> scenario,
                                                      const Layout& layout, int query) {
    Recording recording = recordGreedyPlan(*scenario, layout, query);
    const Costs costs = evaluate({.block = scenario->block,
                                  .attributes = scenario->attributes,
                                  .queries = {scenario->queries[query]}},
                                 layout);
    return finished({Procedure::Reading, std::move(scenario), std::move(recording), query,
                     costs.cheapest.plans.front().bytes, costs.cheapestProven});
}

std::shared_ptr<const Walkthrough> walkThroughHeuristic(std::shared_ptr<const Scenario> scenario,
                                                        bool overlapping, const Effort& effort) {
    Recording recording = recordSteps(
        *scenario,
        algorithmNamed(overlapping ? "heuristic-overlapping" : "heuristic-non-overlapping"),
        effort);
    return finished({overlapping ? Procedure::Merging : Procedure::Placing, std::move(scenario),
                     std::move(recording)});
}

} // namespace railway
