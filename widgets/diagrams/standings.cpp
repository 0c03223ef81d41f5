#include "widgets/diagrams/standings.h"

#include "core/model/cost_model.h"
#include "core/model/sub_block_use.h"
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

QString contrast(const Display& display, const Answer& answer, const Answer& other) {
    const auto count = [&](const Answer& of) {
        const double read = subBlocksRead(display.scenario(), display.reads(of), display.query);
        return QLocale().toString(std::round(read * 100) / 100, 'g', read < 10 ? 3 : 4);
    };
    const QString reader = display.query ? userText(display.scenario().queries[*display.query].name)
                                         : "The mean query";
    return QString("%1 reads %2 %3 (there %4) and wastes %5 (there %6).")
        .arg(reader, count(answer), count(answer) == "1" ? "sub-block" : "sub-blocks", count(other),
             bytesText(partsOf(display, answer).extra), bytesText(partsOf(display, other).extra));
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
        return QString(contends ? "Beaten by “%1”. " : "Over budget, unlike “%1”. ")
                   .arg(userText(best->algorithm->title)) +
               contrast(display, answer, *best);

    const auto level = std::erase_if(others, [&](const Answer* other) {
        return changeOf(display.cost(*other), display.cost(answer)) == 0;
    });
    const Answer* next = cheapest(display, others);
    if (!next)
        return "No layout here does better than another.";
    const QString rank = level > 1
                             ? "Best here, with " + countText(static_cast<int>(level) - 1, "other")
                             : "Best here";
    return QString("%1; next is “%2”. ").arg(rank, userText(next->algorithm->title)) +
           contrast(display, answer, *next);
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
