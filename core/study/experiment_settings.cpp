#include "core/study/experiment_settings.h"

#include "core/model/wording.h"
#include "core/solvers/paper/paper_ilp.h"

#include <algorithm>
#include <cmath>

namespace railway {
namespace {

/// Run 7 of seed 3 has the workload of seed 3000007.
constexpr std::uint64_t seedsPerExperiment = 1'000'000;

template <typename Item>
const Item& itemNamed(const std::vector<Item>& items, std::string_view name,
                      const std::string& noun) {
    const auto found = std::ranges::find(items, name, &Item::name);
    if (found == items.end())
        throw InputError("there is no " + noun + " named " + quotedName(name));
    return *found;
}

bool hasPrintedIlp(const ExperimentSettings& settings) {
    return std::ranges::any_of(settings.series, [](const std::string& name) {
        return seriesNamed(name).formulation == Formulation::Paper;
    });
}

void validateSimulator(const SimulatorSettings& workload) {
    // With no query kind nothing is read, and there is nothing to measure.
    requireBetween("the number of query kinds", workload.queryKinds, 1, limits::queryKinds);
    validate(workload);
}

void validatePoint(const ExperimentSettings& settings, const Parameter& parameter, double value) {
    requireBetween("a value", value, 0, limits::edges);
    if (parameter.whole && value != std::round(value))
        throw InputError(numberText(value) + " is not a whole number");
    SimulatorSettings workload = settings.workload;
    parameter.set(workload, value);
    validateSimulator(workload);
    if (hasPrintedIlp(settings))
        requireSmallIlp(workload.attributes, workload.queryKinds);
}

void validateSweep(const ExperimentSettings& settings, const Sweep& sweep) {
    const Parameter& parameter = parameterNamed(sweep.parameter);
    try {
        requireBetween("the number of values", static_cast<double>(sweep.values.size()), 1,
                       limits::sweepValues);
        for (const double value : sweep.values) {
            validatePoint(settings, parameter, value);
            if (std::ranges::count(sweep.values, value) > 1)
                throw InputError(numberText(value) + " is listed twice");
        }
    } catch (const InputError& error) {
        throw InputError("sweep " + quotedName(parameter.name) + ": " + error.what());
    }
}

} // namespace

const std::vector<Parameter>& parameters() {
    static const std::vector<Parameter> all{
        {.name = "attributes",
         .title = "Attributes",
         .whole = true,
         .inReport = true,
         .usualValues = {2, 4, 6, 8, 10, 12, 14, 16},
         .furtherValues = {2, 4, 8, 16, 32, 64, 128},
         .set = [](SimulatorSettings& to,
                   double value) { to.attributes = static_cast<int>(value); }},
        {.name = "queries",
         .title = "Query kinds",
         .whole = true,
         .inReport = true,
         .usualValues = {2, 4, 6, 8, 10, 12, 14},
         .furtherValues = {4, 8, 12, 16, 20, 24},
         .set = [](SimulatorSettings& to,
                   double value) { to.queryKinds = static_cast<int>(value); }},
        {.name = "alpha",
         .title = "Budget α",
         .whole = false,
         .inReport = true,
         .usualValues = {0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2},
         .furtherValues = {0, 0.5, 1, 1.5, 2, 2.5, 3},
         .set = [](SimulatorSettings& to, double value) { to.alpha = value; }},
        {.name = "edges",
         .title = "Block edges",
         .whole = true,
         .inReport = false,
         .usualValues = {8, 16, 24, 32, 40, 48, 56, 64},
         .furtherValues = {8, 16, 32, 64, 128, 256},
         .set = [](SimulatorSettings& to, double value) { to.block.edges = value; }},
    };
    return all;
}

const Parameter& parameterNamed(std::string_view name) {
    return itemNamed(parameters(), name, "sweep");
}

std::vector<Sweep> reportSweeps() {
    std::vector<Sweep> sweeps;
    for (const Parameter& parameter : parameters())
        if (parameter.inReport)
            sweeps.push_back({parameter.name, parameter.usualValues});
    return sweeps;
}

std::vector<Sweep> furtherSweeps() {
    std::vector<Sweep> sweeps;
    for (const Parameter& parameter : parameters())
        sweeps.push_back({parameter.name, parameter.furtherValues});
    return sweeps;
}

const std::vector<Series>& allSeries() {
    static const std::vector<Series> all = [] {
        std::vector<Series> list;
        for (const Algorithm* algorithm : algorithmsWithGuests())
            list.push_back({algorithm->name, algorithm->title, algorithm});
        for (const std::string kind : {"non-overlapping", "overlapping"})
            list.push_back({"paper-ilp-" + kind, "Printed ILP, " + kind,
                            &algorithmNamed("optimal-" + kind), Formulation::Paper});
        return list;
    }();
    return all;
}

const Series& seriesNamed(std::string_view name) {
    return itemNamed(allSeries(), name, "algorithm");
}

std::vector<std::string> reportSeries() {
    std::vector<std::string> names(algorithms().size());
    std::ranges::transform(algorithms(), names.begin(), &Algorithm::name);
    return names;
}

void validate(const ExperimentSettings& settings) {
    requireBetween("the number of runs", settings.runs, 1, limits::runsAtPoint);
    requireBetween("the time limit", settings.timeLimit, 0, limits::seconds);
    validateSimulator(settings.workload);
    if (settings.series.empty())
        throw InputError("an experiment needs at least one algorithm");
    if (settings.sweeps.empty())
        throw InputError("an experiment needs at least one sweep");
    for (const std::string& name : settings.series)
        if (std::ranges::count(settings.series, seriesNamed(name).name) > 1)
            throw InputError("the algorithm " + quotedName(name) + " is listed twice");

    double runs = 0;
    for (const Sweep& sweep : settings.sweeps) {
        if (std::ranges::count(settings.sweeps, sweep.parameter, &Sweep::parameter) > 1)
            throw InputError("the sweep " + quotedName(sweep.parameter) + " is listed twice");
        validateSweep(settings, sweep);
        runs += static_cast<double>(sweep.values.size()) * settings.runs;
    }
    requireBetween("the runs of all points together", runs, 1, limits::runsInAll);
}

Scenario workloadOf(const ExperimentSettings& settings, const Parameter& parameter, double value,
                    int run) {
    SimulatorSettings workload = settings.workload;
    parameter.set(workload, value);
    return simulate(workload, settings.seed * seedsPerExperiment + run);
}

} // namespace railway
