#include "widgets/pages/compare/query_costs_table.h"

#include "widgets/common/text.h"

namespace railway {
namespace {

using Cell = NumberTable::Cell;
using Tone = NumberTable::Tone;

/// For the lit query kind, or else the mean.
Cell cellOf(const Display& display, const Answer& answer, double least) {
    if (!display.reveals(answer))
        return {display.concealed ? "?" : "–", Tone::Muted};
    const double bytes = display.bytesRead(answer);
    const double single = blockBytes(display.scenario());
    Cell cell{amountText(bytes), Tone::Plain,
              changeText(bytes / single - 1) + " against the single block"};
    if (nearlyEqual(bytes, least)) {
        cell.tone = Tone::Strong;
        cell.tooltip += "\nNo layout can make it read less.";
    } else if (bytes > single && !nearlyEqual(bytes, single)) {
        cell = {"▲ " + cell.text, Tone::Alert, cell.tooltip};
    }
    const std::optional<Display> before = display.before();
    const Answer* old = before ? before->comparison->answer(answer.algorithm->name) : nullptr;
    if (before && old && old->scored && before->bytesRead(*old) > 0 &&
        !nearlyEqual(before->bytesRead(*old), bytes)) {
        cell.text += "\n" + changeText(bytes / before->bytesRead(*old) - 1);
        cell.tooltip += "\nPinned: " + bytesText(before->bytesRead(*old));
    }
    return cell;
}

std::vector<Cell> rowOf(const Display& display) {
    const Scenario& scenario = display.scenario();
    const double weights = totalWeight(scenario);
    const QueryKind* query = display.query ? &scenario.queries[*display.query] : nullptr;
    const double share = weights == 0 ? 0 : query ? query->weight / weights : 1;
    const double least = query          ? subBlockBytes(scenario, query->attributes)
                         : weights == 0 ? 0
                                        : floorIo(scenario) / weights;
    const QString name = query ? userText(query->name) : QueryCostsTable::tr("Mean query");
    std::vector<Cell> cells{{name, query ? Tone::Plain : Tone::Strong, name},
                            {share > 0 ? percentText(share) : "off", Tone::Muted},
                            {amountText(least), Tone::Muted, "With a sub-block of its own"}};
    for (const Answer* answer : display.answers())
        cells.push_back(cellOf(display, *answer, least));
    return cells;
}

} // namespace

QueryCostsTable::QueryCostsTable(Workspace& workspace)
    : NumberTable(tr("Bytes read by each query kind")), workspace_(workspace) {
    setObjectName("queryCosts");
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
    QStringList titles{tr("Bytes read a block"), tr("Share"), tr("Floor")};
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
