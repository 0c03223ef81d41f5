#include "widgets/pages/steps/optimum_tables.h"

#include "core/model/cost_model.h"
#include "core/model/edits.h"
#include "widgets/common/device_text.h"
#include "widgets/common/text.h"
#include "widgets/pages/steps/narrator.h"

namespace railway {
namespace {

using Cell = NumberTable::Cell;
using Tone = NumberTable::Tone;

/// Up to this many attributes, the partitions that are not in use get their columns too.
constexpr int mostSpareColumns = 12;

QString tr(const char* text) {
    return NumberTable::tr(text);
}

int columnsFor(const Scenario& scenario, const Result& optimum) {
    const int allowed = static_cast<int>(scenario.attributes.size());
    return std::max(static_cast<int>(optimum.layout.size()),
                    allowed <= mostSpareColumns ? allowed : 0);
}

QString shortName(const std::string& name) {
    return Narrator::shortName(name, 22);
}

Cell nameCell(const std::string& name) {
    return {shortName(name), Tone::Plain, userText(name)};
}

IlpTable binaryTable(int columns) {
    IlpTable table{.titles = {tr("sub-block p")}};
    for (int p = 1; p <= columns; ++p)
        table.titles << QString::number(p);
    return table;
}

template <typename IsSet>
void addRow(IlpTable& table, const Cell& name, const IsSet& isSet) {
    std::vector<Cell>& row = table.rows.emplace_back(1, name);
    for (int p = 0; p + 1 < table.titles.size(); ++p)
        row.push_back(isSet(p) ? Cell{"1", Tone::Strong} : Cell{"0", Tone::Muted});
}

CostUnit unitOf(const Scenario& scenario) {
    return costUnit(scenario, singleBlockCost(scenario));
}

QString termOf(const Scenario& scenario, const Result& result, int query) {
    const ReadCost cost = readCost(scenario, scenario.queries[query]);
    QStringList sizes;
    for (const int subBlock : result.costs.cheapest.plans[query].subBlocks)
        sizes << unitOf(scenario).amount(cost.of(subBlockBytes(scenario, result.layout[subBlock])));
    const QString sum = sizes.join(" + ");
    return amountText(scenario.queries[query].weight) + " × " +
           (sizes.size() > 1 ? '(' + sum + ')' : sum);
}

double costOf(const Scenario& scenario, const Result& result, int query) {
    return scenario.queries[query].weight * result.costs.cheapest.plans[query].cost();
}

void addCosts(std::vector<Cell>& row, double optimal, std::optional<double> heuristic, Tone tone) {
    row.push_back({amountText(optimal), tone});
    if (!heuristic)
        return;
    row.push_back({amountText(*heuristic), tone});
    const double loss = *heuristic - optimal;
    if (nearlyEqual(*heuristic, optimal))
        row.push_back({"0", Tone::Muted});
    else
        row.push_back({(loss > 0 ? "+" : "−") + amountText(std::abs(loss)),
                       loss > 0 ? Tone::Alert : Tone::Muted});
}

/// The worst first.
QString losersText(const Scenario& scenario, const Result& optimum, const Result& heuristic) {
    constexpr int mostNamed = 4;
    std::vector<std::pair<double, int>> gains;
    for (int query = 0; query < std::ssize(scenario.queries); ++query) {
        const double best = costOf(scenario, optimum, query);
        const double other = costOf(scenario, heuristic, query);
        if (other > best && !nearlyEqual(other, best))
            gains.emplace_back(best - other, query);
    }
    std::ranges::sort(gains);
    QStringList names;
    for (int i = 0; i < std::min<int>(mostNamed, std::ssize(gains)); ++i)
        names << shortName(scenario.queries[gains[i].second].name);
    if (std::ssize(gains) > mostNamed)
        names << tr("%1 more").arg(gains.size() - mostNamed);
    const QString last = names.isEmpty() ? QString() : names.takeLast();
    return names.isEmpty() ? last : names.join(", ") + tr(" and ") + last;
}

} // namespace

IlpTable xTable(const Scenario& scenario, const Result& optimum) {
    IlpTable table = binaryTable(columnsFor(scenario, optimum));
    const Layout& layout = optimum.layout;
    for (int a = 0; a < std::ssize(scenario.attributes); ++a)
        addRow(table, nameCell(scenario.attributes[a].name),
               [&](int p) { return p < std::ssize(layout) && holds(layout[p], a); });
    return table;
}

IlpTable yTable(const Scenario& scenario, const Result& optimum) {
    IlpTable table = binaryTable(columnsFor(scenario, optimum));
    for (int q = 0; q < std::ssize(scenario.queries); ++q)
        if (scenario.queries[q].weight > 0)
            addRow(table, nameCell(scenario.queries[q].name), [&](int p) {
                return std::ranges::count(optimum.costs.cheapest.plans[q].subBlocks, p) > 0;
            });
    return table;
}

IlpTable uTable(const Scenario& scenario, const Result& optimum) {
    IlpTable table = binaryTable(columnsFor(scenario, optimum));
    addRow(table, {tr("in use")}, [&](int p) { return p < std::ssize(optimum.layout); });
    return table;
}

IlpTable objectiveTable(const Scenario& scenario, const Result& optimum, const Result* heuristic) {
    const CostUnit unit = unitOf(scenario);
    IlpTable table{.titles = {tr("query kind"),
                              scenario.device ? tr("weight × time, %1").arg(unit.name)
                                              : tr("weight × bytes read"),
                              tr("optimum")}};
    if (heuristic)
        table.titles << tr("heuristic") << tr("loses");
    const auto add = [&](std::vector<Cell> row, Tone tone, const auto& costIn) {
        addCosts(row, costIn(optimum) / unit.size,
                 heuristic ? std::optional(costIn(*heuristic) / unit.size) : std::nullopt, tone);
        table.rows.push_back(std::move(row));
    };
    for (int q = 0; q < std::ssize(scenario.queries); ++q)
        if (scenario.queries[q].weight > 0)
            add({nameCell(scenario.queries[q].name), {termOf(scenario, optimum, q)}}, Tone::Plain,
                [&](const Result& result) { return costOf(scenario, result, q); });
    add({{"L", Tone::Strong}, {tr("the sum"), Tone::Muted}}, Tone::Strong,
        [](const Result& result) { return result.costs.cheapest.io; });
    if (const double weights = totalWeight(scenario); weights > 0)
        add({{tr("Per query"), Tone::Strong}, {"L ÷ " + amountText(weights), Tone::Muted}},
            Tone::Strong, [](const Result& result) { return result.costs.cheapest.ioPerQuery; });
    return table;
}

QString partitionsNote(const Scenario& scenario, const Result& optimum) {
    const int allowed = static_cast<int>(scenario.attributes.size());
    const int columns = columnsFor(scenario, optimum);
    if (columns > allowed)
        return tr("The report's ILP allows %1, one for each attribute. This layout "
                  "needs %2, so the tables are wider.")
            .arg(countText(allowed, "sub-block"))
            .arg(columns);
    if (columns < allowed)
        return tr("The ILP has %1 sub-blocks. Those past %2 are 0 in every table.")
            .arg(allowed)
            .arg(columns);
    return {};
}

QString optimumSummary(const Scenario& scenario, const Answer& optimum, const Result* heuristic) {
    const Result& best = optimum.result;
    if (totalWeight(scenario) == 0)
        return tr("No query kind is switched on, so nothing is read and the single block will do.");
    const QString proven = optimum.algorithm->overlapping
                               ? tr("No layout within budget %1 less: %2 a query.")
                               : tr("No layout without overlap %1 less within budget: %2 a query.");
    const QString opening = best.status == Status::Optimal ? proven
                            : optimum.working
                                ? tr("The search goes on. The best layout so far %1 %2 a query.")
                                : tr("Not proven optimal: the best layout found %1 %2 a query.");
    QString summary =
        opening.arg(costVerb(scenario), costText(scenario, best.costs.cheapest.ioPerQuery));
    if (!heuristic)
        return summary;
    const double excess = excessOf(heuristic->costs.cheapest.io, best.costs.cheapest.io);
    if (excess == 0)
        return summary + tr(" The heuristic does as well.");
    return summary + tr(" The heuristic %1 %2 more, and loses on %3.")
                         .arg(costVerb(scenario), percentText(excess),
                              losersText(scenario, best, *heuristic));
}

} // namespace railway
