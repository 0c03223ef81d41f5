#include "widgets/diagrams/captions.h"

#include "widgets/common/text.h"

#include <QStringList>

namespace railway {
namespace {

double excess(double io, double best) {
    return nearlyEqual(io, best) || best <= 0 ? 0 : std::max(0.0, io / best - 1);
}

QString againstOptimum(const Display& display, const Answer& answer) {
    const Answer* optimum = display.comparison->optimumFor(answer);
    if (!optimum)
        return "the optimum is not known yet";
    const double io = answer.result.costs.cheapest.io;
    const double least = excess(io, optimum->result.costs.cheapest.io);
    const double most =
        optimum->result.status == Status::Optimal ? least : excess(io, optimum->result.lowerBound);
    if (most == 0)
        return "as good as the optimum";
    if (percentText(least) == percentText(most))
        return percentText(least) + " above the optimum";
    return percentText(least).chopped(1) + "–" + percentText(most) + " above the optimum";
}

QString standingOf(const Display& display, const Answer& answer) {
    const Result& result = answer.result;
    switch (result.status) {
    case Status::Optimal:
        return display.plan == PlanChoice::Greedy ? "optimal for the cheapest plan"
                                                  : "proven optimal";
    case Status::Feasible:
        return (answer.working ? "searching, gap " : "not proven, gap ") +
               percentText(excess(result.costs.cheapest.io, result.lowerBound));
    case Status::Stopped:
        return answer.working ? "working…" : "stopped early";
    case Status::Baseline:
        return "baseline";
    default:
        return againstOptimum(display, answer);
    }
}

void addFigures(Caption& caption, const Display& display, const Answer& answer) {
    const Costs& costs = answer.result.costs;
    const double single = blockBytes(display.scenario());
    const double read = display.bytesRead(answer);
    const bool idle = !display.query && totalWeight(display.scenario()) == 0;
    const bool roughly = !costs.cheapestProven && display.plan == PlanChoice::Cheapest;
    caption.figure = (roughly ? "≤ " : "") + bytesText(read);
    if (answer.algorithm == &algorithms().front())
        caption.changes = "the standard layout";
    else
        caption.changes = (idle ? "no I/O" : changeText(read / single - 1) + " I/O") + ", " +
                          changeText(costs.overhead) + " storage";

    const std::optional<Display> before = display.before();
    const Answer* old = before ? before->comparison->answer(answer.algorithm->name) : nullptr;
    if (!before || !old || !old->scored)
        return;
    const double then = before->bytesRead(*old);
    caption.before = "was " + bytesText(then);
    if (nearlyEqual(then, read))
        caption.before = "same I/O as pinned";
    else if (then > 0)
        caption.before += ", now " + changeText(read / then - 1);
}

} // namespace

QString Caption::spoken() const {
    QStringList parts{standing, figure, changes, before};
    parts.removeAll(QString());
    return title + ": " + parts.join("; ");
}

Caption captionOf(const Display& display, const Answer& answer) {
    Caption caption{.title = userText(answer.algorithm->title)};
    if (display.reveals(answer)) {
        caption.standing = standingOf(display, answer);
        if (display.concealed && answer.result.status == Status::Given)
            caption.standing = "within budget";
        addFigures(caption, display, answer);
        const Scenario& scenario = display.scenario();
        if (!withinBudget(answer.result.costs.overhead, scenario.alpha)) {
            const double budget = blockBytes(scenario) * (1 + scenario.alpha);
            caption.standing = bytesText(answer.result.costs.storage - budget) + " over budget";
            caption.alarming = true;
        }
    } else if (answer.scored) {
        caption.standing = "hidden";
        caption.figure = "?";
    } else {
        caption.standing = answer.working ? "working…" : "stopped before an answer";
    }
    if (!answer.failure.empty()) {
        caption.standing = userText(answer.failure);
        caption.alarming = true;
    }
    return caption;
}

QString figureHeading(const Display& display) {
    const QString what = display.query
                             ? userText(display.scenario().queries[*display.query].name) + " reads"
                             : "I/O per query";
    return display.plan == PlanChoice::Greedy ? what + ", greedy plan" : what;
}

} // namespace railway
