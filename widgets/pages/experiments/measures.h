// The three things that an experiment measures, and how they read.
#pragma once

#include "core/study/experiment_summary.h"

#include <QString>

namespace railway {

struct ExperimentMeasure {
    std::string name; ///< As in the names of figures: "io".
    QString title;
    QString shortTitle;
    QString unit; ///< Follows the title on a chart.
    Spread Summary::*spread;
    QString (*text)(double value); ///< With its unit.
    QString (*tickText)(double value);
    bool logarithmic = false;
    bool budgeted = false; ///< α is its limit.
    bool quoted = false;   ///< The report states some of its values.
};

/// Query I/O, storage overhead and running time.
const std::vector<ExperimentMeasure>& experimentMeasures();

/// "Attributes = 10".
QString pointText(const SweepSummary& sweep, int point);
/// A line for each measure, and one for the runs that hit the time limit.
QString summaryText(const Summary& summary);

} // namespace railway
