#include "widgets/diagrams/standings.h"

#include "core/model/cost_model.h"
#include "core/model/sub_block_use.h"
#include "widgets/common/device_text.h"
#include "widgets/common/text.h"

#include <QLocale>

#include <algorithm>
#include <cmath>

namespace railway {
namespace {

std::vector<const Answer*> contenders(const Display& display) {
    std::vector<const Answer*> answers = display.answers();
    std::erase_if(answers, [&](const Answer* answer) {
        return !display.reveals(*answer) ||
               !withinBudget(answer->result.costs.overhead, display.scenario().alpha);
    });
    return answers;
}

const Answer* cheapest(const Display& display, const std::vector<const Answer*>& answers) {
    const Answer* best = nullptr;
    for (const Answer* answer : answers) {
        const double change = best ? changeOf(display.cost(*answer), display.cost(*best)) : -1;
        if (change < 0 ||
            (change == 0 && changeOf(answer->result.costs.storage, best->result.costs.storage) < 0))
            best = answer;
    }
    return best;
}

Breakdown partsOf(const Display& display, const Answer& answer) {
    return readBreakdown(display.scenario(), display.reads(answer), display.query);
}

/// "3% less I/O than"
QString margin(const Display& display, const Answer& answer, const Answer& other) {
    const double change = changeOf(display.cost(answer), display.cost(other));
    const QString cost = costNoun(display.scenario());
    if (change == 0)
        return "the same " + cost + " as";
    return percentText(change) + (change < 0 ? " less " : " more ") + cost + " than";
}

/// Both read the bytes that are needed, so they differ only in waste and in what each
/// sub-block costs besides its attributes.
QString causes(const Display& display, const Answer& answer, const Answer& other) {
    const auto count = [&](const Answer& of) {
        const double read = subBlocksRead(display.scenario(), display.reads(of), display.query);
        return QLocale().toString(std::round(read * 100) / 100, 'g', read < 10 ? 3 : 4);
    };
    const Scenario& scenario = display.scenario();
    const Breakdown mine = partsOf(display, answer);
    const Breakdown theirs = partsOf(display, other);
    const bool cheaper = display.cost(answer) < display.cost(other);
    QStringList reasons;
    QStringList despite;
    const auto add = [&](double here, double there, const QString& what) {
        if (!nearlyEqual(here, there))
            ((here < there) == cheaper ? reasons : despite)
                << costText(scenario, std::abs(here - there)).replace(' ', QChar::Nbsp) +
                       (here < there ? " less " : " more ") + what;
    };
    QString fixed = scenario.device ? "for requests and graph" : "graph";
    if (count(answer) != count(other))
        fixed += QString(" (%1 %2, not %3)")
                     .arg(count(answer), count(answer) == "1" ? "sub-block" : "sub-blocks",
                          count(other));
    add(mine.graph + mine.requests, theirs.graph + theirs.requests, fixed);
    add(mine.extra, theirs.extra, scenario.device ? "for waste" : "waste");
    QStringList clauses{reasons.join(" and "), despite.join(" and ")};
    clauses.removeAll(QString());
    if (clauses.isEmpty())
        return {};
    const QString reader =
        display.query ? userText(scenario.queries[*display.query].name) : "A query";
    return ' ' + reader + ' ' + costVerb(scenario) + ' ' + clauses.join(", though ") + '.';
}

} // namespace

const Answer* bestAnswer(const Display& display) {
    Display mean = display;
    mean.query.reset();
    return cheapest(mean, contenders(mean));
}

QString whyText(const Display& display, const Answer& answer) {
    std::vector<const Answer*> others = contenders(display);
    const Answer* best = cheapest(display, others);
    if (!best || !display.reveals(answer) || display.concealed || display.cost(*best) == 0)
        return {};
    const bool contends = std::ranges::count(others, &answer) > 0;
    if (!contends || changeOf(display.cost(answer), display.cost(*best)) > 0)
        return QString(contends ? "Beaten: %1 “%2”." : "Over budget, for %1 “%2”.")
                   .arg(margin(display, answer, *best), userText(best->algorithm->title)) +
               causes(display, answer, *best);

    const auto level = std::erase_if(others, [&](const Answer* other) {
        return changeOf(display.cost(*other), display.cost(answer)) == 0;
    });
    const Answer* next = cheapest(display, others);
    if (!next)
        return "No layout here does better than another.";
    // A near tie teaches little, so the reasons are given against a layout that is clearly behind.
    constexpr double nearTie = 0.01;
    const auto lead = [&](const Answer* other) {
        return -changeOf(display.cost(answer), display.cost(*other));
    };
    std::erase_if(others, [&](const Answer* other) { return lead(other) < nearTie; });
    const Answer* behind = others.empty() ? next : cheapest(display, others);
    const QString rank = level > 1 ? "Joint best" : "Best";
    const QString opening = behind == next
                                ? rank + ": %1 the next, “%2”."
                                : rank + ", by " + percentText(lead(next)) + "; %1 “%2”.";
    return opening.arg(margin(display, answer, *behind), userText(behind->algorithm->title)) +
           causes(display, answer, *behind);
}

QString wasteText(const Display& display, const Answer& answer) {
    if (!display.reveals(answer))
        return {};
    const Breakdown parts = partsOf(display, answer);
    const double whole = parts.total();
    if (whole == 0)
        return {};
    return (parts.requests > parts.graph ? percentText(parts.requests / whole) + " requests, "
                                         : percentText(parts.graph / whole) + " graph, ") +
           percentText(parts.extra / whole) + " waste";
}

} // namespace railway
