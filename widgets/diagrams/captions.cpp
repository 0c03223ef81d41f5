#include "widgets/diagrams/captions.h"

#include "core/model/cost_model.h"
#include "core/model/devices.h"
#include "widgets/common/device_text.h"
#include "widgets/common/text.h"

#include <QStringList>

namespace railway {
namespace {

/// What the optimum was sought for, if the costs that are shown measure something else.
QString otherGoal(const Display& display) {
    return display.query                        ? "for the mean query"
           : display.plan == PlanChoice::Greedy ? "for the cheapest plan"
                                                : "";
}

/// Compares the two costs that are shown, where no bound applies and either may be the lower.
QString besideOptimum(const Display& display, const Answer& answer, const Answer& optimum) {
    const double change = changeOf(display.cost(answer), display.cost(optimum));
    const QString other =
        optimum.result.status == Status::Optimal ? "the optimum" : "the best found";
    if (change == 0)
        return "the same as " + other;
    return percentText(change) + (change > 0 ? " above " : " below ") + other;
}

QString againstOptimum(const Display& display, const Answer& answer) {
    const Answer* optimum = display.comparison->optimumFor(answer);
    const Algorithm& exact = reportAlgorithm(AlgorithmKind::Optimal, answer.algorithm->overlapping);
    if (!optimum)
        return display.comparison->answer(exact.name) ? "the optimum is not known yet"
                                                      : "within budget";
    if (!otherGoal(display).isEmpty())
        return besideOptimum(display, answer, *optimum);
    const double io = answer.result.costs.cheapest.io;
    const bool proven = optimum->result.status == Status::Optimal;
    const double found = optimum->result.costs.cheapest.io;
    const double bound = proven ? found : optimum->result.lowerBound;
    if (excessOf(io, bound) == 0)
        return "as good as the optimum";
    const QString least = percentText(excessOf(io, found));
    const QString most = proven ? least : gapText(io, bound);
    return (least == most ? most : least.chopped(1) + "–" + most) + " above the optimum";
}

QString standingOf(const Display& display, const Answer& answer) {
    const Result& result = answer.result;
    const QString goal = otherGoal(display);
    switch (result.status) {
    case Status::Optimal:
        return goal.isEmpty() ? "proven optimal" : "optimal " + goal;
    case Status::Feasible:
        if (!goal.isEmpty())
            return (answer.working ? "searching " : "best found ") + goal;
        return (answer.working ? "searching, gap " : "not proven, gap ") +
               gapText(result.costs.cheapest.io, result.lowerBound);
    case Status::Stopped:
        return answer.working ? "working…" : "stopped early";
    case Status::Baseline:
        return "baseline";
    default:
        return againstOptimum(display, answer);
    }
}

void addCosts(Caption& caption, const Display& display, const Answer& answer) {
    const Scenario& scenario = display.scenario();
    const Costs& costs = answer.result.costs;
    const double read = display.cost(answer);
    const double change = changeOf(read, singleBlockCost(scenario, display.query));
    const bool idle = !display.query && totalWeight(scenario) == 0;
    const bool roughly = !costs.cheapestProven && display.plan == PlanChoice::Cheapest;
    caption.cost = (roughly ? "≤ " : "") + costText(scenario, read);
    caption.slower = slowerThanSingleBlock(scenario, read, display.query);
    if (answer.algorithm == &standardAlgorithm())
        caption.changes = "the standard layout";
    else
        caption.changes = (idle             ? "no I/O"
                           : caption.slower ? percentText(change) + " slower"
                                            : changeText(change) + ' ' + costNoun(scenario)) +
                          ", " + changeText(costs.overhead) + " storage";

    const std::optional<PinnedAnswer> pinned = display.pinnedFor(answer);
    if (!pinned || !pinned->answer.scored)
        return;
    caption.before = "was " + costText(pinned->display.scenario(), pinned->cost());
    const std::optional<double> then =
        equivalentCost(pinned->display.scenario(), pinned->cost(), scenario);
    if (then && nearlyEqual(*then, read))
        caption.before = "same " + costNoun(scenario) + " as pinned";
    else if (then && *then > 0)
        caption.before += ", now " + changeText(changeOf(read, *then));
}

} // namespace

QString Caption::spoken() const {
    QStringList parts{standing, cost, changes, before};
    parts.removeAll(QString());
    return title + ": " + parts.join("; ");
}

Caption captionOf(const Display& display, const Answer& answer) {
    Caption caption{.title = userText(answer.algorithm->title)};
    if (display.reveals(answer)) {
        caption.standing = standingOf(display, answer);
        if (display.concealed && answer.result.status == Status::Given)
            caption.standing = "within budget";
        addCosts(caption, display, answer);
        const Scenario& scenario = display.scenario();
        if (!withinBudget(answer.result.costs.overhead, scenario.alpha)) {
            caption.standing =
                bytesText(answer.result.costs.storage - budgetBytes(scenario)) + " over budget";
            caption.alarming = true;
        } else if (caption.slower && !answer.working) {
            caption.standing = "slower than the single block";
            caption.alarming = true;
        }
    } else if (answer.scored) {
        caption.standing = "hidden";
        caption.cost = "?";
    } else {
        caption.standing = answer.working ? "working…" : "stopped before an answer";
    }
    if (!answer.failure.empty()) {
        caption.standing = userText(answer.failure);
        caption.alarming = true;
    }
    return caption;
}

QString costDetails(const Display& display, const Answer& answer) {
    if (!display.reveals(answer))
        return {};
    const Scenario& scenario = display.scenario();
    const Result& result = answer.result;
    QString text =
        QString("\n%1, %2 stored\nThe mean query: %3 by the cheapest plan, %4 by the greedy plan")
            .arg(countText(std::ssize(result.layout), "sub-block"), bytesText(result.costs.storage),
                 costText(scenario, result.costs.cheapest.ioPerQuery),
                 costText(scenario, result.costs.greedy.ioPerQuery));
    if (result.status == Status::Feasible)
        text += "\nWithin budget, the mean query cannot " +
                QString(scenario.device ? "take" : "read") + " less than " +
                costText(scenario, perQuery(scenario, result.lowerBound));
    if (!result.costs.cheapestProven)
        text += "\nThe search for the cheapest plan was cut short; this is the best one found.";
    return text;
}

QString costHeading(const Display& display) {
    const Scenario& scenario = display.scenario();
    const QString what =
        display.query ? userText(scenario.queries[*display.query].name) + ' ' + costVerb(scenario)
                      : costTitle(scenario) + " per query";
    return display.plan == PlanChoice::Greedy ? what + ", greedy plan" : what;
}

} // namespace railway
