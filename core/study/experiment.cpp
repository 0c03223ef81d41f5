#include "core/study/experiment.h"

#include "core/model/cost_model.h"
#include "core/model/wording.h"
#include "core/solvers/solving.h"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <thread>

namespace railway {
namespace {

int numberOf(const Run& run) {
    return run.id.number;
}

Outcome measure(const Scenario& scenario, const Series& series, const Effort& effort) {
    const Result result = solveValid(scenario, series.algorithm->name,
                                     {.effort = effort, .formulation = series.formulation});
    return {result.costs.cheapest.ioPerQuery, result.costs.overhead, result.seconds, result.status};
}

Run perform(const Experiment& experiment, const RunId& id, const std::stop_token& stop) {
    const ExperimentSettings& settings = experiment.settings();
    const Scenario scenario = experiment.workload(id);
    // One thread each, as in the report, so that times do not depend on how many runs go at once.
    const Effort effort{.timeLimit = settings.timeLimit, .stop = stop, .threads = 1};
    Run run{id, singleBlockCost(scenario)};
    for (const std::string& name : settings.series) {
        if (stop.stop_requested())
            break;
        try {
            run.outcomes.push_back(measure(scenario, seriesNamed(name), effort));
        } catch (const SolverError& error) {
            const Sweep& sweep = settings.sweeps[id.sweep];
            throw SolverError(sweep.parameter + " = " + numberText(sweep.values[id.point]) +
                              ", run " + std::to_string(id.number) + ", " + name + ": " +
                              error.what());
        }
    }
    return run;
}

} // namespace

Experiment::Experiment(ExperimentSettings settings) : settings_(std::move(settings)) {
    validate(settings_);
    for (Sweep& sweep : settings_.sweeps) {
        std::ranges::sort(sweep.values);
        runs_.emplace_back(sweep.values.size());
    }
}

Scenario Experiment::workload(const RunId& id) const {
    const Sweep& sweep = settings_.sweeps[id.sweep];
    return workloadOf(settings_, parameterNamed(sweep.parameter), sweep.values[id.point],
                      id.number);
}

void Experiment::add(Run run) {
    ++done_;
    timedOut_ += std::ranges::any_of(run.outcomes, &Outcome::timedOut) ? 1 : 0;
    std::vector<Run>& runs = runs_[run.id.sweep][run.id.point];
    const auto place = std::ranges::upper_bound(runs, run.id.number, {}, numberOf);
    runs.insert(place, std::move(run));
}

int Experiment::planned() const {
    int points = 0;
    for (const Sweep& sweep : settings_.sweeps)
        points += static_cast<int>(sweep.values.size());
    return points * settings_.runs;
}

std::vector<RunId> Experiment::pending() const {
    std::vector<RunId> ids;
    for (int number = 1; number <= settings_.runs; ++number)
        for (int sweep = 0; sweep < std::ssize(runs_); ++sweep)
            for (int point = 0; point < std::ssize(runs_[sweep]); ++point)
                if (!std::ranges::binary_search(runsAt(sweep, point), number, {}, numberOf))
                    ids.push_back({sweep, point, number});
    return ids;
}

int usualThreads() {
    return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

void runExperiment(const Experiment& experiment, int threads, const std::stop_token& stop,
                   const std::function<void(Run)>& onRun) {
    const std::vector<RunId> pending = experiment.pending();
    std::stop_source ending;
    const std::stop_callback relay(stop, [&ending] { ending.request_stop(); });
    std::atomic<std::size_t> next = 0;
    std::mutex mutex;
    std::exception_ptr failure;

    const auto keepFirstFailure = [&] {
        const std::scoped_lock lock(mutex);
        if (!failure)
            failure = std::current_exception();
    };
    const auto work = [&] {
        for (std::size_t i = next++; i < pending.size() && !ending.stop_requested(); i = next++) {
            try {
                Run run = perform(experiment, pending[i], ending.get_token());
                const std::scoped_lock lock(mutex);
                if (!ending.stop_requested())
                    onRun(std::move(run));
            } catch (const SolverError&) {
                keepFirstFailure();
            } catch (...) {
                ending.request_stop();
                keepFirstFailure();
            }
        }
    };
    std::vector<std::jthread> others;
    while (std::ssize(others) + 1 < threads)
        others.emplace_back(work);
    work();
    others.clear();
    if (failure)
        std::rethrow_exception(failure);
}

} // namespace railway
