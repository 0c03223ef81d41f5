// What an experiment varies, what it holds still, and which algorithms it measures.
#pragma once

#include "core/study/simulator.h"

#include <railway/solve.h>

namespace railway {

namespace limits {
constexpr int sweepValues = 100;
constexpr int runsAtPoint = 10'000;
constexpr int runsInAll = 500'000;
constexpr double seconds = 1e6;
} // namespace limits

/// A setting of the simulator that an experiment can vary.
struct Parameter {
    std::string name;  ///< As in commands and files: "queries".
    std::string title; ///< For people: "Query kinds".
    bool whole;
    bool inReport;
    std::vector<double> usualValues;   ///< The report's, if it has this sweep.
    std::vector<double> furtherValues; ///< Past where the report had to stop.
    void (*set)(SimulatorSettings& settings, double value);
};

const std::vector<Parameter>& parameters();
/// Throws InputError for a name that is not among parameters().
const Parameter& parameterNamed(std::string_view name);

struct Sweep {
    std::string parameter;
    std::vector<double> values;

    bool operator==(const Sweep&) const = default;
};

/// The report's three sweeps.
std::vector<Sweep> reportSweeps();
/// Every parameter, over its further values.
std::vector<Sweep> furtherSweeps();

/// One line of the charts: an algorithm, or the printed ILP for an optimal one.
struct Series {
    std::string name; ///< The algorithm's, or "paper-ilp-overlapping".
    std::string title;
    const Algorithm* algorithm;
    Formulation formulation = Formulation::SetCover;
};

/// Every algorithm, and then the printed ILPs.
const std::vector<Series>& allSeries();
/// Throws InputError for a name that is not among allSeries().
const Series& seriesNamed(std::string_view name);
/// The names of the report's six.
std::vector<std::string> reportSeries();

/// The defaults are those of the report's text.
struct ExperimentSettings {
    SimulatorSettings workload{}; ///< A sweep replaces one of these at a time.
    std::vector<Sweep> sweeps = reportSweeps();
    std::vector<std::string> series = reportSeries();
    int runs = 10; ///< At each point.
    std::uint64_t seed = 1;
    double timeLimit = 10; ///< Seconds, for each algorithm in each run.

    bool operator==(const ExperimentSettings&) const = default;
};

/// As its authors ran it: with their generator.
inline ExperimentSettings reportEvaluation() {
    return {.workload = {.generator = Generator::Authors}};
}

/// Throws InputError at the first setting that is not allowed, at any point of any sweep.
void validate(const ExperimentSettings& settings);

/// The workload of one run, counted from 1. A run has the same seed at every point, so that points
/// differ by their parameter rather than by chance.
Scenario workloadOf(const ExperimentSettings& settings, const Parameter& parameter, double value,
                    int run);

} // namespace railway
