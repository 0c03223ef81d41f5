#include "widgets/pages/experiments/measures.h"

#include "widgets/common/text.h"

#include <QStringList>

namespace railway {

const std::vector<ExperimentMeasure>& experimentMeasures() {
    static const std::vector<ExperimentMeasure> all{
        {.name = "io",
         .title = "I/O per query",
         .shortTitle = "I/O",
         .unit = "(B)",
         .spread = &Summary::ioPerQuery,
         .text = bytesText,
         .tickText = amountText,
         .quoted = true},
        {.name = "storage",
         .title = "Storage overhead",
         .shortTitle = "Overhead",
         .unit = "(%)",
         .spread = &Summary::overhead,
         .text = percentText,
         .tickText = [](double share) { return amountText(100 * share); },
         .budgeted = true},
        {.name = "time",
         .title = "Running time",
         .shortTitle = "Running time",
         .unit = "(log scale)",
         .spread = &Summary::seconds,
         .text = durationText,
         .tickText = durationText,
         .logarithmic = true},
    };
    return all;
}

QString pointText(const SweepSummary& sweep, int point) {
    return userText(sweep.parameter->title) + " = " + exactText(sweep.points[point].value);
}

QString summaryText(const Summary& summary) {
    QStringList lines;
    for (const ExperimentMeasure& measure : experimentMeasures()) {
        const Spread& spread = summary.*measure.spread;
        lines << measure.title + ": " + measure.text(spread.mean) + " ± " +
                     measure.text(spread.deviation);
    }
    lines << changeText(-summary.saved) + " I/O against the single block, over " +
                 countText(summary.runs, "run");
    if (summary.quoted)
        lines << "The report has " + changeText(-*summary.quoted);
    if (summary.timedOut > 0)
        lines << countText(summary.timedOut, "run") + " hit the time limit";
    return lines.join('\n');
}

} // namespace railway
