// The steps of Algorithm 1. The planner chooses; this shows what it chose among.
#include "core/model/read_plans.h"
#include "core/solvers/heuristics/recorder.h"

namespace railway {
namespace {

Candidate weighShares(Recorder& recorder, const ReadPlanner& planner,
                      const std::vector<Offer>& offers, const IndexSet& needed, ReadCost cost,
                      int taken) {
    Candidate chosen;
    for (const Offer& offer : offers) {
        if (!offer.attributes->intersects(needed))
            continue;
        const double gain = planner.neededBytes(offer, needed);
        const Candidate candidate{.subBlock = offer.subBlock,
                                  .score = gain / cost.of(offer.bytes),
                                  .gain = gain,
                                  .bytes = offer.bytes};
        recorder.weigh(candidate, -candidate.score);
        if (offer.subBlock == taken)
            chosen = candidate;
    }
    return chosen;
}

Candidate weighSizes(Recorder& recorder, const Scenario& scenario, const Layout& layout,
                     int taken) {
    const auto candidate = [&](int subBlock) {
        return Candidate{.subBlock = subBlock, .bytes = subBlockBytes(scenario, layout[subBlock])};
    };
    for (int subBlock = 0; subBlock < std::ssize(layout); ++subBlock)
        recorder.weigh(candidate(subBlock), candidate(subBlock).bytes);
    return candidate(taken);
}

} // namespace

Recording recordGreedyPlan(const Scenario& scenario, const Layout& layout, int query) {
    costsOf(scenario, layout);
    const std::size_t attributeCount = scenario.attributes.size();
    IndexSet needed(attributeCount, scenario.queries.at(query).attributes);
    const SizedLayout sized(scenario, layout);
    const std::vector<Offer> offers = sized.offersFor(needed);
    ReadPlanner planner(attributeBytes(scenario));
    const ReadCost cost = readCost(scenario, scenario.queries[query]);
    const ReadPlan plan =
        needed.empty() ? sized.smallest(cost) : planner.greedyPlan(needed, offers, cost);

    Recorder recorder(scenario);
    Step step{.kind = StepKind::Start, .layout = layout, .stillNeeded = needed.members()};
    recorder.add(step);
    for (const int taken : plan.subBlocks) {
        const Candidate chosen = needed.empty()
                                     ? weighSizes(recorder, scenario, layout, taken)
                                     : weighShares(recorder, planner, offers, needed, cost, taken);
        needed -= IndexSet(attributeCount, layout[taken]);
        step.kind = StepKind::Read;
        step.io += cost.of(chosen.bytes);
        step.read.push_back(taken);
        step.stillNeeded = needed.members();
        recorder.add(step, chosen);
    }
    step.kind = StepKind::Answer;
    recorder.add(step);
    return recorder.finish(false);
}

} // namespace railway
