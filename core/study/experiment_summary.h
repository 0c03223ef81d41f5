// Means and standard deviations of an experiment's runs.
#pragma once

#include "core/study/experiment.h"

namespace railway {

struct Spread {
    double mean = 0;
    double deviation = 0; ///< Of a sample, with n − 1; 0 for a single value.
};

Spread spreadOf(const std::vector<double>& values);

/// One series at one point. The runs that hit the time limit count with what they had reached.
struct Summary {
    int runs = 0;
    int timedOut = 0;
    Spread ioPerQuery{};
    Spread overhead{};
    Spread seconds{};
    double saved = 0;               ///< The share of the single block's I/O, as a ratio of means.
    std::optional<double> quoted{}; ///< What the report says that it saves on such workloads.

    /// The mean I/O per query that the quoted saving comes to on these runs.
    double quotedIo() const { return ioPerQuery.mean / (1 - saved) * (1 - quoted.value_or(0)); }
};

Summary summarize(const std::vector<Run>& runs, int series);

struct PointSummary {
    double value = 0;
    double alpha = 0;              ///< The budget there.
    std::vector<Summary> series{}; ///< Empty until a run is done.
};

struct SweepSummary {
    const Parameter* parameter = nullptr;
    std::vector<const Series*> series{};
    std::vector<PointSummary> points{};
};

std::vector<SweepSummary> summarize(const Experiment& experiment);

} // namespace railway
