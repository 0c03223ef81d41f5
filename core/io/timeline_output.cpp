#include "core/io/timeline_output.h"

#include "core/io/layout_json.h"
#include "core/io/text_table.h"
#include "core/io/times.h"
#include "core/model/cost_model.h"
#include "core/model/wording.h"

#include <cmath>
#include <span>

namespace railway {
namespace {

std::span<const Policy> policiesOf(const Timeline& timeline) {
    return std::span(policies).first(timeline.outcomes.size());
}

Json timeJson(double time, TimeKind kind) {
    return kind == TimeKind::Numbers ? jsonNumber(time) : Json(timeText(time, kind));
}

Json totalsJson(const Scenario& scenario, const PolicyOutcome& outcome) {
    Json totals{{"io", jsonNumber(outcome.io)},
                {"storage", jsonNumber(outcome.storage)},
                {"overhead", jsonNumber(outcome.overhead)},
                {"within_budget", withinBudget(outcome.overhead, scenario.alpha)},
                {"proven", outcome.proven},
                {"lower_bound", jsonNumber(outcome.lowerBound)}};
    if (const auto seconds = secondsOf(scenario, outcome.io))
        totals["io_seconds"] = jsonNumber(*seconds);
    return totals;
}

Json periodJson(const Scenario& scenario, const Period& period, const Placement& placement) {
    return {{"name", period.name},
            {"from", timeJson(period.from, scenario.timeKind)},
            {"to", timeJson(period.to, scenario.timeKind)},
            {"blocks", jsonNumber(period.blocks)},
            {"sub_blocks", layoutJson(scenario, placement.layout)},
            {"io", jsonNumber(placement.io)},
            {"storage", jsonNumber(placement.storage)},
            {"overhead", jsonNumber(placement.overhead)},
            {"borrowed", jsonNumber(placement.borrowed)},
            {"proven", placement.proven},
            {"moved", jsonNumber(placement.moved)},
            {"repays_move", placement.repaysMove}};
}

std::string savedText(double io, double singleBlockIo) {
    return percentage(savingOf(io, singleBlockIo));
}

std::string remarkOn(const PolicyOutcome& outcome, double alpha) {
    if (!withinBudget(outcome.overhead, alpha))
        return outcome.proven ? "over budget" : "over budget, not proven";
    if (outcome.proven)
        return "";
    return outcome.lowerBound > 0 ? "not proven, " + withinText(outcome.io, outcome.lowerBound)
                                  : "not proven";
}

std::string remarkOn(const Placement& placement) {
    std::string remark;
    const auto add = [&](const std::string& part) {
        remark += (remark.empty() ? "" : ", ") + part;
    };
    if (placement.borrowed != 0)
        add((placement.borrowed > 0 ? "borrows " : "lends ") +
            groupedNumber(std::abs(placement.borrowed)));
    if (!placement.repaysMove)
        add("move not repaid");
    if (!placement.proven)
        add("not proven");
    return remark;
}

std::string ioTitle(const Scenario& scenario) {
    return scenario.device ? "Time" : "I/O";
}

std::string policiesTable(const Timeline& timeline) {
    std::vector<TextRow> rows{
        {"Policy", ioTitle(*timeline.scenario), "Saved", "Storage", "Overhead"}};
    for (const Policy policy : policiesOf(timeline)) {
        const PolicyOutcome& outcome = timeline.under(policy);
        rows.push_back({policyTitle(policy), ioText(*timeline.scenario, outcome.io),
                        savedText(outcome.io, timeline.under(Policy::SingleBlock).io),
                        groupedNumber(outcome.storage), percentage(outcome.overhead),
                        remarkOn(outcome, timeline.scenario->alpha)});
    }
    return textTable(rows, "lrrrrl");
}

std::string periodsTable(const Timeline& timeline, const PolicyOutcome& outcome) {
    const Scenario& scenario = *timeline.scenario;
    std::vector<TextRow> rows{
        {"Period", "From", "To", "Blocks", ioTitle(scenario), "Saved", "Storage", "Overhead"}};
    for (const int index : periodsInTimeOrder(scenario)) {
        const Period& period = scenario.periods[index];
        const Placement& placement = outcome.periods[index];
        rows.push_back(
            {period.name, timeText(period.from, scenario.timeKind),
             timeText(period.to, scenario.timeKind), groupedNumber(period.blocks),
             ioText(scenario, placement.io),
             savedText(placement.io, timeline.under(Policy::SingleBlock).periods[index].io),
             groupedNumber(placement.storage), percentage(placement.overhead),
             remarkOn(placement)});
    }
    return textTable(rows, "lrrrrrrrl");
}

std::string indexTable(const Scenario& scenario, const PolicyOutcome& outcome) {
    std::vector<TextRow> rows{{"From", "To", "Sub-blocks"}};
    for (const IndexEntry& entry : outcome.index) {
        std::string cars;
        for (const SubBlock& subBlock : outcome.layoutOf(entry)) {
            cars += '[';
            for (const int attribute : subBlock)
                cars += (attribute == subBlock.front() ? "" : ", ") +
                        scenario.attributes[attribute].name;
            cars += "] ";
        }
        rows.push_back(
            {timeText(entry.from, scenario.timeKind), timeText(entry.to, scenario.timeKind), cars});
    }
    return textTable(rows, "rrl");
}

} // namespace

std::string timelineJsonText(const Timeline& timeline, Policy policy) {
    const Scenario& scenario = *timeline.scenario;
    const PolicyOutcome& outcome = timeline.under(policy);
    Json all{{"algorithm", timeline.algorithm->name},
             {"budget", policyName(policy)},
             {"alpha", jsonNumber(scenario.alpha)}};
    all.update(totalsJson(scenario, outcome));
    for (std::size_t period = 0; period < scenario.periods.size(); ++period)
        all["periods"].push_back(
            periodJson(scenario, scenario.periods[period], outcome.periods[period]));
    for (const IndexEntry& entry : outcome.index)
        all["index"].push_back({{"from", timeJson(entry.from, scenario.timeKind)},
                                {"to", timeJson(entry.to, scenario.timeKind)},
                                {"sub_blocks", layoutJson(scenario, outcome.layoutOf(entry))}});
    const PolicyOutcome& fixed = timeline.under(Policy::Fixed);
    all["fixed"]["sub_blocks"] = layoutJson(scenario, fixed.periods.front().layout);
    all["fixed"].update(totalsJson(scenario, fixed));
    all["single_block"] = totalsJson(scenario, timeline.under(Policy::SingleBlock));
    return jsonText(all, 2);
}

std::string timelineTable(const Timeline& timeline, Policy policy) {
    const Scenario& scenario = *timeline.scenario;
    const std::string heading = (scenario.name.empty() ? "" : scenario.name + ": ") +
                                timeline.algorithm->name + ", α = " + numberText(scenario.alpha) +
                                (scenario.device ? ". Times and bytes" : ". Bytes") +
                                " are summed over all blocks.";
    return textTable({{heading}}, "l") + deviceLine(scenario) + '\n' + policiesTable(timeline) +
           '\n' + policyTitle(policy) + '\n' + periodsTable(timeline, timeline.under(policy)) +
           "\nLayout index\n" + indexTable(scenario, timeline.under(policy));
}

std::string timelineCsv(const Timeline& timeline, const std::vector<Policy>& listed) {
    const Scenario& scenario = *timeline.scenario;
    std::string csv =
        csvLine(withDeviceCells(scenario,
                                {"policy", "period", "from", "to", "blocks", "index_entry", "io",
                                 "storage", "overhead", "borrowed", "proven", "sub_blocks"},
                                12, {"io_seconds"}));
    for (const Policy policy : listed) {
        const PolicyOutcome& outcome = timeline.under(policy);
        for (std::size_t entry = 0; entry < outcome.index.size(); ++entry)
            for (const int index : outcome.index[entry].periods) {
                const Period& period = scenario.periods[index];
                const Placement& placement = outcome.periods[index];
                csv += csvLine(withDeviceCells(
                    scenario,
                    {policyName(policy), period.name, timeText(period.from, scenario.timeKind),
                     timeText(period.to, scenario.timeKind), numberText(period.blocks),
                     std::to_string(entry + 1), numberText(placement.io),
                     numberText(placement.storage), numberText(placement.overhead),
                     numberText(placement.borrowed), placement.proven ? "true" : "false",
                     layoutCell(scenario, placement.layout)},
                    12, {secondsCell(scenario, placement.io)}));
            }
    }
    return csv;
}

} // namespace railway
