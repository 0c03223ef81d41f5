#include "widgets/pages/timeline/timeline_scene.h"

#include "core/model/cost_model.h"
#include "widgets/common/device_text.h"
#include "widgets/common/text.h"
#include "widgets/pages/timeline/time_scale.h"

namespace railway {
namespace {

QString comparedText(const Scenario& scenario, double io, double before) {
    const double change = changeOf(io, before);
    if (change == 0)
        return scenario.device ? "as long as" : "as much as";
    return percentText(change) + (change < 0 ? " less" : " more") +
           (scenario.device ? " time than" : " than");
}

} // namespace

QString ioChangeText(const Timeline& timeline, Policy policy, int period) {
    const Placement& placement = timeline.under(policy).periods[period];
    const double single = timeline.under(Policy::SingleBlock).periods[period].io;
    if (single == 0)
        return "idle";
    return (nearlyEqual(placement.io, single) ? "same"
                                              : changeText(changeOf(placement.io, single))) +
           (placement.proven ? "" : "*");
}

bool losesTime(const Timeline& timeline, Policy policy) {
    return timeline.scenario->device &&
           excessOf(timeline.under(policy).io, timeline.under(Policy::SingleBlock).io) > 0;
}

QString standingText(const Timeline& timeline, Policy policy) {
    const PolicyOutcome& outcome = timeline.under(policy);
    if (!withinBudget(outcome.overhead, timeline.scenario->alpha))
        return "over budget";
    if (losesTime(timeline, policy))
        return "slower than one block";
    if (policy == Policy::SingleBlock || timeline.algorithm->kind == AlgorithmKind::Baseline)
        return "baseline";
    if (!outcome.proven)
        return outcome.lowerBound > 0 ? "not proven, gap " + gapText(outcome.io, outcome.lowerBound)
                                      : "not proven";
    if (timeline.algorithm->kind == AlgorithmKind::Heuristic)
        return "heuristic";
    const bool ownShapes =
        std::ranges::any_of(timeline.scenario->periods,
                            [](const Period& period) { return period.edges || period.lists; });
    return policy == Policy::Fixed && ownShapes ? "for the usual block" : "proven optimal";
}

QString describeResult(const Timeline& timeline, Policy policy, int period) {
    const Placement& placement = timeline.under(policy).periods[period];
    const double single = timeline.under(Policy::SingleBlock).periods[period].io;
    if (!placement.solved)
        return "Not solved yet.";
    const Scenario& scenario = *timeline.scenario;
    QString text = single == 0
                       ? "Nothing is read."
                       : (scenario.device ? "Takes " : "Reads ") +
                             costText(scenario, placement.io) + ", " +
                             comparedText(scenario, placement.io, single) + " the single block.";
    text += " Stores " + bytesText(placement.storage) + " (" + changeText(placement.overhead) + ')';
    if (placement.borrowed != 0)
        text += (placement.borrowed > 0 ? " and borrows " : " and lends ") +
                bytesText(std::abs(placement.borrowed));
    if (placement.moved > 0)
        text += ". Moving takes " + bytesText(placement.moved) + ", which its own reads " +
                (placement.repaysMove ? "repay" : "do not repay");
    return text + (placement.proven ? "." : ". Not proven.");
}

QString describeBar(const Scenario& scenario, const Bar& bar) {
    if (bar.isPeriod()) {
        const Period& period = scenario.periods[bar.index];
        const auto seen = std::ranges::count_if(scenario.queries, [&](const QueryKind& query) {
            return query.weight > 0 && query.meets(period);
        });
        return userText(period.name) + ", " + rangeText(period.from, period.to, scenario.timeKind) +
               ", sees " + countText(seen, "query kind") + '.';
    }
    const QueryKind& query = scenario.queries[bar.index];
    const auto met = std::ranges::count_if(
        scenario.periods, [&](const Period& period) { return query.meets(period); });
    return userText(query.name) + ", " + rangeText(query.from, query.to, scenario.timeKind) +
           ", meets " + (met > 0 ? countText(met, "period") : "no period") +
           (query.weight > 0 ? "." : ". It is switched off.");
}

QString verdictText(const Timeline& timeline) {
    if (timeline.under(Policy::SingleBlock).io == 0)
        return "Nothing is read in any period, so there is nothing to adapt to.";
    const double fixed = timeline.under(Policy::Fixed).io;
    const double perBlock = timeline.under(Policy::PerBlock).io;
    const double pooled = timeline.under(Policy::Pooled).io;
    const Scenario& scenario = *timeline.scenario;
    const QString verb = costVerb(scenario) + ' ';
    return (timeline.proven() ? "A" : "So far, a") + QString(" layout per period ") + verb +
           comparedText(scenario, perBlock, fixed) + " a fixed one. A pooled budget " +
           (nearlyEqual(pooled, perBlock)
                ? "saves nothing more."
                : verb + comparedText(scenario, pooled, perBlock) + " that.");
}

QString entryName(const Scenario& scenario, const IndexEntry& entry) {
    const QString first = userText(scenario.periods[entry.periods.front()].name);
    return entry.periods.size() == 1
               ? first
               : first + " – " + userText(scenario.periods[entry.periods.back()].name);
}

} // namespace railway
