#include "widgets/pages/compare/query_costs_table.h"

#include "core/model/cost_model.h"
#include "core/model/devices.h"
#include "widgets/common/text.h"

namespace railway {
namespace {

using Cell = NumberTable::Cell;
using Tone = NumberTable::Tone;

CostUnit unitOf(const Scenario& scenario) {
    return costUnit(scenario, singleBlockCost(scenario));
}

Cell amountCell(const Scenario& scenario, double cost, Tone tone, const QString& tooltip) {
    const CostUnit unit = unitOf(scenario);
    return {unit.amount(cost), tone, tooltip, exactText(cost / unit.size)};
}

/// For the lit query kind, or else the mean.
Cell cellOf(const Display& display, const Answer& answer, double least) {
    if (!display.reveals(answer))
        return {display.concealed ? "?" : "–", Tone::Muted};
    const Scenario& scenario = display.scenario();
    const double cost = display.cost(answer);
    const double change = changeOf(cost, singleBlockCost(scenario, display.query));
    Cell cell =
        amountCell(scenario, cost, Tone::Plain, changeText(change) + " against the single block");
    if (nearlyEqual(cost, least)) {
        cell.tone = Tone::Strong;
        cell.tooltip += scenario.device ? "\nNo layout can make it faster."
                                        : "\nNo layout can make it read less.";
    } else if (change > 0) {
        cell.text.prepend("▲ ");
        cell.tone = Tone::Alert;
    }
    const std::optional<PinnedAnswer> pinned = display.pinnedFor(answer);
    if (!pinned || !pinned->answer.scored)
        return cell;
    const std::optional<double> then =
        equivalentCost(pinned->display.scenario(), pinned->cost(), scenario);
    if (then && changeOf(cost, *then) != 0) {
        cell.text += "\n" + changeText(changeOf(cost, *then));
        cell.tooltip += "\nPinned: " + costText(scenario, *then);
    }
    return cell;
}

std::vector<Cell> rowOf(const Display& display) {
    const Scenario& scenario = display.scenario();
    const QueryKind* query = display.query ? &scenario.queries[*display.query] : nullptr;
    const double share =
        query ? shareOfQueries(scenario, *query) : double(totalWeight(scenario) > 0);
    const double least = floorCost(scenario, display.query);
    const QString name = query ? userText(query->name) : QueryCostsTable::tr("Mean query");
    std::vector<Cell> cells{
        {name, query ? Tone::Plain : Tone::Strong, name},
        {share > 0 ? percentText(share) : "off", Tone::Muted},
        amountCell(scenario, least, Tone::Muted, "With a sub-block of its own")};
    for (const Answer* answer : display.answers())
        cells.push_back(cellOf(display, *answer, least));
    return cells;
}

} // namespace

QueryCostsTable::QueryCostsTable(Workspace& workspace)
    : NumberTable(tr("What each query kind costs")), workspace_(workspace) {
    setObjectName("queryCosts");
    spreadColumns();
    connect(&workspace, &Workspace::displayChanged, this, &QueryCostsTable::follow);
    connect(this, &QTableView::entered, this, [this](const QModelIndex& index) {
        workspace_.changeView([&](View& view) { view.pointedQuery = queryAt(index); });
    });
    connect(this, &QTableView::clicked, this, [this](const QModelIndex& index) {
        workspace_.changeView([&](View& view) {
            view.heldQuery = view.heldQuery == queryAt(index) ? std::nullopt : queryAt(index);
        });
    });
}

std::optional<int> QueryCostsTable::queryAt(const QModelIndex& index) const {
    return index.row() > 0 && workspace_.scheduler().current() ? std::optional(index.row() - 1)
                                                               : std::nullopt;
}

void QueryCostsTable::showEvent(QShowEvent* event) {
    NumberTable::showEvent(event);
    follow();
}

void QueryCostsTable::leaveEvent(QEvent* event) {
    NumberTable::leaveEvent(event);
    workspace_.changeView([](View& view) { view.pointedQuery.reset(); });
}

void QueryCostsTable::follow() {
    Display display = workspace_.display();
    if (!isVisible() || !display.comparison)
        return;
    setEnabled(!workspace_.stale());
    QStringList titles{display.scenario().device
                           ? tr("Time a block, %1").arg(unitOf(display.scenario()).name)
                           : tr("Bytes read a block"),
                       tr("Share"), tr("Floor")};
    for (const Answer* answer : display.answers())
        titles << userText(answer->algorithm->shortTitle).replace(". ", ".\n");
    display.query.reset();
    Rows rows{rowOf(display)};
    for (int query = 0; query < std::ssize(display.scenario().queries); ++query) {
        display.query = query;
        rows.push_back(rowOf(display));
    }
    setContent(titles, std::move(rows));
}

} // namespace railway
