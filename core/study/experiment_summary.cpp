#include "core/study/experiment_summary.h"

#include "core/model/cost_model.h"

#include <algorithm>
#include <cmath>

namespace railway {
namespace {

template <typename Measure>
Spread spreadOver(const std::vector<Run>& runs, const Measure& measure) {
    std::vector<double> values(runs.size());
    std::ranges::transform(runs, values.begin(), measure);
    return spreadOf(values);
}

/// The savings that the report states in its text.
std::optional<double> quotedSaving(SimulatorSettings workload, const std::string& series) {
    struct Quote {
        SimulatorSettings workload;
        std::string series;
        double saved;
    };
    static const std::vector<Quote> quotes{{{.attributes = 2}, "optimal-overlapping", 0.07},
                                           {{.attributes = 16}, "optimal-overlapping", 0.73},
                                           {{.attributes = 16}, "heuristic-overlapping", 0.72},
                                           {{.queryKinds = 2}, "optimal-overlapping", 0.59},
                                           {{.queryKinds = 14}, "optimal-overlapping", 0.53},
                                           {{.alpha = 0.25}, "optimal-overlapping", 0.45}};
    workload.generator = Generator::Standard;
    for (const Quote& quote : quotes)
        if (quote.workload == workload && quote.series == series)
            return quote.saved;
    return {};
}

SweepSummary summarizeSweep(const Experiment& experiment, int index) {
    const ExperimentSettings& settings = experiment.settings();
    const Sweep& sweep = settings.sweeps[index];
    SweepSummary summary{&parameterNamed(sweep.parameter)};
    for (const std::string& name : settings.series)
        summary.series.push_back(&seriesNamed(name));
    for (int point = 0; point < std::ssize(sweep.values); ++point) {
        SimulatorSettings workload = settings.workload;
        summary.parameter->set(workload, sweep.values[point]);
        summary.points.push_back({sweep.values[point], workload.alpha});
        const std::vector<Run>& runs = experiment.runsAt(index, point);
        for (int series = 0; !runs.empty() && series < std::ssize(summary.series); ++series) {
            Summary& added = summary.points.back().series.emplace_back(summarize(runs, series));
            added.quoted = quotedSaving(workload, settings.series[series]);
        }
    }
    return summary;
}

} // namespace

Spread spreadOf(const std::vector<double>& values) {
    // Welford's method, under which equal values have a deviation of exactly 0.
    double count = 0;
    double mean = 0;
    double squares = 0;
    for (const double value : values) {
        const double distance = value - mean;
        mean += distance / ++count;
        squares += distance * (value - mean);
    }
    return {mean, count > 1 ? std::sqrt(squares / (count - 1)) : 0};
}

Summary summarize(const std::vector<Run>& runs, int series) {
    const auto spread = [&](double Outcome::*measure) {
        return spreadOver(runs, [&](const Run& run) { return run.outcomes[series].*measure; });
    };
    const auto timedOut = [&](const Run& run) { return run.outcomes[series].timedOut(); };
    Summary summary{
        static_cast<int>(runs.size()), static_cast<int>(std::ranges::count_if(runs, timedOut)),
        spread(&Outcome::ioPerQuery), spread(&Outcome::overhead), spread(&Outcome::seconds)};
    const double single = spreadOver(runs, &Run::blockBytes).mean;
    summary.saved = savingOf(summary.ioPerQuery.mean, single);
    return summary;
}

std::vector<SweepSummary> summarize(const Experiment& experiment) {
    std::vector<SweepSummary> sweeps(experiment.settings().sweeps.size());
    for (int sweep = 0; sweep < std::ssize(sweeps); ++sweep)
        sweeps[sweep] = summarizeSweep(experiment, sweep);
    return sweeps;
}

} // namespace railway
