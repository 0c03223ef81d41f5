// The report's evaluation: every algorithm on the same simulated workloads, point by point.
#pragma once

#include "core/study/experiment_settings.h"

namespace railway {

/// What one algorithm made of one workload.
struct Outcome {
    double ioPerQuery = 0;
    double overhead = 0;
    double seconds = 0;
    Status status = Status::Given;

    /// Its layout is then only the best so far, and its time only the limit.
    bool timedOut() const { return status == Status::Feasible || status == Status::Stopped; }
};

/// Which run is meant.
struct RunId {
    int sweep = 0;  ///< Index into ExperimentSettings::sweeps.
    int point = 0;  ///< Index into that sweep's values.
    int number = 1; ///< From 1.

    bool operator==(const RunId&) const = default;
};

struct Run {
    RunId id{};
    double blockBytes = 0;           ///< What a query reads from the single block.
    std::vector<Outcome> outcomes{}; ///< One for each of ExperimentSettings::series.
};

/// Settings, and those of their runs that are done.
class Experiment {
public:
    /// Puts each sweep's values in rising order. Throws InputError for bad settings.
    explicit Experiment(ExperimentSettings settings = {});

    const ExperimentSettings& settings() const { return settings_; }
    /// Rising by number, whatever the order in which they were added.
    const std::vector<Run>& runsAt(int sweep, int point) const { return runs_[sweep][point]; }
    Scenario workload(const RunId& id) const;
    void add(Run run);

    int done() const { return done_; }
    int planned() const;
    bool complete() const { return done() == planned(); }
    /// The runs in which some algorithm hit the time limit.
    int timedOut() const { return timedOut_; }
    /// The first run of every point, then the second, so that all charts fill in together.
    std::vector<RunId> pending() const;

private:
    ExperimentSettings settings_;
    std::vector<std::vector<std::vector<Run>>> runs_;
    int done_ = 0;
    int timedOut_ = 0;
};

/// One for each of the processor's cores.
int usualThreads();

/// Does the pending runs, and hands each to `onRun`, one call at a time, from any thread. `onRun`
/// may add it to the experiment. A run that `stop` cuts short is dropped. A SolverError costs its
/// own run, and any other exception ends the work. The first of them is passed on at the end.
void runExperiment(const Experiment& experiment, int threads, const std::stop_token& stop,
                   const std::function<void(Run)>& onRun);

} // namespace railway
