#include "widgets/pages/compare/budget_view.h"

#include "core/model/cost_model.h"
#include "core/study/what_if.h"
#include "widgets/common/controls.h"
#include "widgets/common/device_text.h"
#include "widgets/common/number_field.h"
#include "widgets/common/number_table.h"
#include "widgets/common/text.h"

#include <QBoxLayout>

#include <array>
#include <map>

namespace railway {
namespace {

using Cell = NumberTable::Cell;
using Tone = NumberTable::Tone;

struct BudgetCell {
    Cell cell;
    std::optional<double> budget{};
};

BudgetCell leastBudget(const Curve& curve, double single, double floor, double share) {
    const CurvePoint* point = firstSaving(curve, single, share);
    if (!point) {
        const double most = savingOf(floor, single);
        const bool certain = curve.complete || (most < share && !nearlyEqual(most, share));
        return {{certain ? "no budget does" : "none found yet", Tone::Muted}};
    }
    const double budget = budgetOf(curve, *point);
    return {{(provenUpTo(curve, *point) ? "α = " : "α ≤ ") + alphaText(budget), Tone::Link,
             "Click to go there. It saves " + percentText(savingOf(point->io, single)) + '.'},
            budget};
}

BudgetCell lastBudget(const Curve& curve, double single) {
    const CurvePoint* point = saturation(curve);
    if (!point)
        return {{"–", Tone::Muted}};
    const double budget = budgetOf(curve, *point);
    return {{(curve.complete ? "α = " : "α ≈ ") + alphaText(budget) + " (" +
                 changeText(changeOf(point->io, single)) + ')',
             Tone::Link,
             curve.complete ? "Click to go there." : "Not proven yet. Click to go there."},
            budget};
}

class BudgetView : public QWidget {
public:
    explicit BudgetView(Workspace& workspace);

protected:
    void showEvent(QShowEvent*) override { follow(); }

private:
    void follow();
    void goTo(const QModelIndex& index);

    Workspace& workspace_;
    double share_ = 0.4;
    Label* savingOf_ = new Label;
    NumberField* edges_;
    NumberTable* table_ = new NumberTable(tr("What each algorithm needs and gives"));
    /// The budget that each cell names, by row and column.
    std::map<std::pair<int, int>, double> budgets_;
};

BudgetView::BudgetView(Workspace& workspace) : workspace_(workspace) {
    auto* saving = new NumberField(
        tr("Share to save, in percent"),
        [this](double percent) {
            if (percent < 0 || percent > 100)
                return tr("a saving lies between 0% and 100%");
            share_ = percent / 100;
            follow();
            return QString();
        },
        4);
    saving->setObjectName("saving");
    saving->setValue(share_ * 100);
    saving->setStep(5);

    const auto setEdges = [&workspace](std::optional<double> edges) {
        return workspace.document().apply(tr("Change Store"),
                                          [&](Scenario& scenario) { scenario.storeEdges = edges; });
    };
    edges_ = new NumberField(tr("Edges in the whole store"), setEdges, 14);
    edges_->setObjectName("storeEdges");
    edges_->setFormat([](double edges) {
        return QLocale().toString(edges, 'f', QLocale::FloatingPointShortest);
    });
    edges_->onCleared([setEdges] { setEdges(std::nullopt); });

    auto* questions = row();
    questions->addWidget(new Label(tr("To save")));
    questions->addWidget(saving);
    questions->addWidget(savingOf_, 1);
    questions->addWidget(new Label(tr("The whole store has")));
    questions->addWidget(edges_);
    questions->addWidget(new Label(tr("edges")));
    auto* layout = column(this, 0, 2);
    layout->addLayout(questions);
    layout->addWidget(table_, 1);

    table_->setObjectName("whatIf");
    table_->spreadColumns();
    connect(table_, &QTableView::clicked, this, &BudgetView::goTo);
    connect(table_, &QTableView::activated, this, &BudgetView::goTo);
    connect(&workspace, &Workspace::displayChanged, this, &BudgetView::follow);
}

void BudgetView::goTo(const QModelIndex& index) {
    if (const auto found = budgets_.find({index.row(), index.column()}); found != budgets_.end())
        showRefusal(*table_->viewport(), table_->visualRect(index),
                    workspace_.setAlpha(found->second));
}

void BudgetView::follow() {
    Display display = workspace_.display();
    if (!isVisible() || !display.comparison)
        return;
    display.query.reset();
    const Scenario& scenario = display.scenario();
    const std::optional<double> edges = edgesInStore(scenario);
    const double single = singleBlockIo(scenario);
    savingOf_->setText(tr("% of the %1").arg(costNoun(scenario)));
    edges_->setValue(workspace_.document().scenario().storeEdges);
    edges_->setPlaceholderText(edges ? amountText(*edges) : tr("such as 2e9"));
    table_->setEnabled(!workspace_.stale());

    budgets_.clear();
    NumberTable::Rows rows;
    for (const Answer* answer : display.answers()) {
        std::vector<Cell> cells{
            {userText(workspace_.view().presenting ? answer->algorithm->shortTitle
                                                   : answer->algorithm->title)}};
        const Curve* curve =
            display.concealed ? nullptr : display.comparison->curve(answer->algorithm->name);
        std::array<BudgetCell, 2> answers{};
        if (curve && single > 0)
            answers = {leastBudget(*curve, single, floorIo(scenario), share_),
                       lastBudget(*curve, single)};
        for (const auto& [cell, budget] : answers) {
            if (budget)
                budgets_[{static_cast<int>(rows.size()), static_cast<int>(cells.size())}] = *budget;
            cells.push_back(cell);
        }
        const auto store = display.reveals(*answer)
                               ? storeCosts(scenario, answer->result.layout, display.reads(*answer))
                               : std::nullopt;
        for (const bool stored : {true, false})
            if (store)
                cells.push_back(
                    {stored ? bytesText(store->storage) : costText(scenario, store->ioPerQuery)});
            else
                cells.push_back(
                    {"–", Tone::Muted, edges ? "" : tr("Enter the edges of the whole store.")});
        rows.push_back(std::move(cells));
    }
    const QString scope = workspace_.view().period ? tr("The period") : tr("The store");
    table_->setContent({"", tr("The least budget\nthat saves %1").arg(percentText(share_)),
                        tr("Nothing more is\nsaved beyond"), tr("%1\ntakes").arg(scope),
                        tr("One query over\nall of it %1").arg(costVerb(scenario))},
                       std::move(rows));
}

} // namespace

QWidget* budgetView(Workspace& workspace) {
    return new BudgetView(workspace);
}

} // namespace railway
