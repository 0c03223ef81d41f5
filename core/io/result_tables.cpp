#include "core/io/result_tables.h"

#include "core/io/layout_json.h"
#include "core/io/text_table.h"
#include "core/model/cost_model.h"
#include "core/model/devices.h"
#include "core/model/wording.h"
#include "core/study/what_if.h"

#include <QString>

namespace railway {
namespace {

std::string decimals(double value, int places) {
    return QString::number(value, 'f', places).toStdString();
}

std::string duration(double seconds) {
    return seconds < 1 ? decimals(1000 * seconds, 1) + " ms" : decimals(seconds, 2) + " s";
}

std::string counted(std::size_t count, const std::string& noun) {
    return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

/// Against the single block.
std::string saved(const Scenario& scenario, double io) {
    return percentage(savingOf(io, singleBlockIo(scenario)));
}

std::string gap(double io, double lowerBound) {
    return lowerBound > 0 ? withinText(io, lowerBound) : "not proven";
}

std::string statusText(const Scenario& scenario, const Result& result) {
    std::string text(statusName(result.status));
    if (result.status == Status::Feasible)
        text += ", " + gap(result.costs.cheapest.io, result.lowerBound);
    if (!withinBudget(result.costs.overhead, scenario.alpha))
        text += ", over budget";
    if (slowerThanSingleBlock(scenario, result.costs.cheapest.ioPerQuery))
        text += ", slower than the single block";
    return text;
}

std::string ioTitle(const Scenario& scenario) {
    return scenario.device ? "Time per query" : "I/O per query";
}

/// Words in the first and the last column, and numbers between them.
std::string namedNumbersTable(const std::vector<TextRow>& rows) {
    return textTable(rows, 'l' + std::string(rows.front().size() - 2, 'r') + 'l');
}

std::string heading(const Scenario& scenario, const std::string& detail) {
    const std::string name = scenario.name.empty() ? "" : scenario.name + ": ";
    const std::string counts = counted(scenario.attributes.size(), "attribute") + ", " +
                               counted(scenario.queries.size(), "query kind");
    const std::string sizes = "The block has " + groupedNumber(blockBytes(scenario)) +
                              " bytes; no layout " + (scenario.device ? "takes" : "reads") +
                              " under " + ioText(scenario, floorCost(scenario)) + " per query.";
    return textTable({{name + counts + detail}}, "l") + deviceLine(scenario) + sizes + "\n";
}

std::string subBlocksTable(const Scenario& scenario, const Layout& layout) {
    std::vector<TextRow> rows;
    for (const SubBlock& subBlock : layout)
        rows.push_back({"", std::to_string(rows.size() + 1),
                        groupedNumber(subBlockBytes(scenario, subBlock)) + " B",
                        subBlockText(scenario, subBlock)});
    return textTable(rows, "lrrl");
}

std::string subBlockNumbers(const ReadPlan& plan) {
    std::string numbers;
    for (const int subBlock : plan.subBlocks)
        numbers += (numbers.empty() ? "" : ", ") + std::to_string(subBlock + 1);
    return numbers;
}

/// For each point an α that gives it, as the window shows it. All have as many decimals.
std::vector<std::string> budgetTexts(const Frontier& frontier) {
    Curve curve;
    for (const FrontierPoint& point : frontier.points)
        curve.points.push_back({point.overhead, point.io});
    int places = 3;
    for (const CurvePoint& point : curve.points) {
        const double budget = budgetOf(curve, point);
        while (places < 10 && QString::number(budget, 'f', places).toDouble() != budget)
            ++places;
    }
    std::vector<std::string> texts;
    texts.reserve(curve.points.size());
    for (const CurvePoint& point : curve.points)
        texts.push_back(decimals(budgetOf(curve, point), places));
    return texts;
}

std::string frontierTable(const Scenario& scenario, const Frontier& frontier) {
    const bool optimal = algorithmNamed(frontier.algorithm).kind == AlgorithmKind::Optimal;
    std::vector<TextRow> rows{{"From α", "Storage", "Sub-blocks", ioTitle(scenario), "Saved"}};
    const std::vector<std::string> budgets = budgetTexts(frontier);
    for (std::size_t i = 0; i < budgets.size(); ++i) {
        const FrontierPoint& point = frontier.points[i];
        rows.push_back({budgets[i], groupedNumber(point.storage),
                        std::to_string(point.layout.size()),
                        ioText(scenario, perQuery(scenario, point.io)), saved(scenario, point.io)});
        if (!point.proven)
            rows.back().push_back(optimal ? gap(point.io, point.lowerBound) : "stopped");
    }
    return frontier.algorithm + ": " + counted(frontier.points.size(), "layout") +
           (frontier.complete ? ", " : ", unfinished after ") + duration(frontier.seconds) + "\n" +
           textTable(rows, "rrrrrl");
}

} // namespace

std::string resultsTable(const Scenario& scenario, const std::vector<Result>& results) {
    std::vector<TextRow> rows{
        withDeviceCells(scenario,
                        {"Algorithm", ioTitle(scenario), "Greedy plan", "Saved", "Storage",
                         "Overhead", scenario.device ? "Solved in" : "Time", "Status"},
                        4, {"Bytes", "Requests"})};
    std::string layouts;
    for (const Result& result : results) {
        const Costs& costs = result.costs;
        const Traffic traffic = trafficOf(scenario, costs.cheapest);
        rows.push_back(withDeviceCells(
            scenario,
            {result.algorithm, ioText(scenario, costs.cheapest.ioPerQuery),
             ioText(scenario, costs.greedy.ioPerQuery), saved(scenario, costs.cheapest.io),
             groupedNumber(costs.storage), percentage(costs.overhead), duration(result.seconds),
             statusText(scenario, result)},
            4, {groupedNumber(traffic.bytes), groupedNumber(traffic.requests)}));
        layouts += "\n" + result.algorithm + "\n" + subBlocksTable(scenario, result.layout);
        if (!costs.cheapestProven)
            layouts += "  The search for the cheapest read plans was cut short: I/O may be less.\n";
    }
    return heading(scenario, ", α = " + numberText(scenario.alpha)) + "\n" +
           namedNumbersTable(rows) + layouts;
}

std::string readsTable(const Scenario& scenario, const Result& result) {
    std::vector<TextRow> rows{withDeviceCells(
        scenario, {"Query kind", "Weight", "Needs", "Reads", "Greedy plan", "Sub-blocks"}, 4,
        {"Run", "Time"})};
    for (std::size_t index = 0; index < scenario.queries.size(); ++index) {
        const QueryKind& query = scenario.queries[index];
        const ReadPlan& plan = result.costs.cheapest.plans[index];
        rows.push_back(withDeviceCells(
            scenario,
            {query.name, groupedNumber(query.weight),
             groupedNumber(subBlockBytes(scenario, query.attributes)), groupedNumber(plan.bytes),
             ioText(scenario, result.costs.greedy.plans[index].cost()), subBlockNumbers(plan)},
            4, {groupedNumber(runOf(scenario, query)), ioText(scenario, plan.cost())}));
    }
    return namedNumbersTable(rows);
}

std::string frontiersTable(const Scenario& scenario, const std::vector<Frontier>& frontiers) {
    std::string text = heading(scenario, "");
    for (const Frontier& frontier : frontiers)
        text += "\n" + frontierTable(scenario, frontier);
    return text;
}

std::string resultsCsv(const Scenario& scenario, const std::vector<Result>& results) {
    std::string text = csvLine(
        withDeviceCells(scenario,
                        {"algorithm", "status", "io", "io_per_query", "io_greedy", "lower_bound",
                         "storage", "overhead", "seconds", "sub_blocks"},
                        10, {"bytes_per_query", "requests_per_query", "seconds_per_query"}));
    for (const Result& result : results) {
        const Costs& costs = result.costs;
        const Traffic traffic = trafficOf(scenario, costs.cheapest);
        text += csvLine(
            withDeviceCells(scenario,
                            {result.algorithm, std::string(statusName(result.status)),
                             numberText(costs.cheapest.io), numberText(costs.cheapest.ioPerQuery),
                             numberText(costs.greedy.io), numberText(result.lowerBound),
                             numberText(costs.storage), numberText(costs.overhead),
                             decimals(result.seconds, 6), layoutCell(scenario, result.layout)},
                            10,
                            {numberText(traffic.bytes), numberText(traffic.requests),
                             secondsCell(scenario, costs.cheapest.ioPerQuery)}));
    }
    return text;
}

std::string frontiersCsv(const Scenario& scenario, const std::vector<Frontier>& frontiers) {
    std::string text =
        csvLine(withDeviceCells(scenario,
                                {"algorithm", "overhead", "storage", "io", "io_per_query", "proven",
                                 "lower_bound", "sub_blocks"},
                                8, {"seconds_per_query"}));
    for (const Frontier& frontier : frontiers)
        for (const FrontierPoint& point : frontier.points)
            text += csvLine(withDeviceCells(
                scenario,
                {frontier.algorithm, numberText(point.overhead), numberText(point.storage),
                 numberText(point.io), numberText(perQuery(scenario, point.io)),
                 point.proven ? "true" : "false", numberText(point.lowerBound),
                 layoutCell(scenario, point.layout)},
                8, {secondsCell(scenario, perQuery(scenario, point.io))}));
    return text;
}

} // namespace railway
