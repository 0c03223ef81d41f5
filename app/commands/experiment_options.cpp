#include "app/commands/experiment_options.h"

#include "core/io/number_list.h"

#include <algorithm>

namespace railway {
namespace {

std::vector<double> numbersOf(const std::string& option, const std::string& text) {
    try {
        return parseNumberList(text);
    } catch (const InputError& error) {
        throw UsageError(option + ": " + error.what());
    }
}

} // namespace

Option generatorOption() {
    return {.names = "--generator",
            .value = "NAME",
            .help = "Draw query kinds as the report's text says, or as its authors' code did",
            .choices = generatorNames()};
}

void ExperimentOptions::declare(Options& options) {
    Option sweep{"--sweep", "NAME", "What to vary; the report's three unless given. May repeat."};
    for (const Parameter& parameter : parameters())
        sweep.choices.push_back(parameter.name);
    options.add(sweep, sweeps_);
    options.add({"--values", "V,V...", "A sweep's values: 2,4,8 or 2,4...16. One for each --sweep"},
                values_);
    options.flag("--beyond", "Go past the report: 128 attributes, 24 query kinds, block edges",
                 beyond_);
    options.add({"--runs", "N", "The random workloads at each point"}, settings_.runs, 1,
                limits::runsAtPoint);
    options.add({"--seed", "N", "The same seed gives the same workloads"}, settings_.seed);
    Option algorithm{"--algorithm", "NAME", "The report's six unless given. May repeat."};
    for (const Series& series : allSeries())
        algorithm.choices.push_back(series.name);
    options.add(algorithm, series_);
    options.flag("--paper-ilps", "Add both printed ILPs to the algorithms", printedIlps_);
    options.add({"--time-limit", "SECONDS", "For each algorithm in each run"}, settings_.timeLimit,
                0, limits::seconds);
    declareWorkload(options);
}

void ExperimentOptions::declareWorkload(Options& options) {
    SimulatorSettings& workload = settings_.workload;
    options.add(generatorOption(), generator_);
    options.add({"--attributes", "N", "How many attributes, where not swept"}, workload.attributes,
                1, limits::attributes);
    options.add({"--queries", "N", "How many query kinds, where not swept"}, workload.queryKinds, 1,
                limits::queryKinds);
    options.add({"--alpha", "A", "The storage budget, where not swept"}, workload.alpha, 0,
                limits::alpha);
    sizes_ = numberListText(workload.sizes);
    std::erase(sizes_, ' ');
    options.add({"--sizes", "B,B...", "The attribute sizes, the likeliest first"}, sizes_);
    options.add({"--size-exponent", "Z", "The i-th size is drawn in proportion to i^-Z"},
                workload.sizeExponent, 0, 10);
    options.add({"--weight-exponent", "Z", "The i-th query kind weighs i^-Z"},
                workload.weightExponent, 0, 10);
    options.add({"--query-length", "N", "The mean number of attributes in a query"},
                workload.queryLengthMean, 1, limits::attributes);
    options.add({"--query-length-sd", "N", "Its standard deviation"}, workload.queryLengthDeviation,
                0, limits::attributes);
    options.add({"--edges", "N", "The edges in a block, where not swept"}, workload.block.edges, 1,
                limits::edges);
    options.add({"--lists", "N", "The neighbor lists in a block"}, workload.block.lists, 1,
                limits::edges);
    options.add({"--edge-bytes", "B", "The graph structure's bytes for each edge"},
                workload.block.edgeBytes, 0, limits::size);
    options.add({"--list-bytes", "B", "The graph structure's bytes for each list"},
                workload.block.listBytes, 0, limits::size);
}

std::vector<Sweep> ExperimentOptions::chosenSweeps() const {
    if (!values_.empty() && values_.size() != sweeps_.size())
        throw UsageError(
            "give one --values for each --sweep, as in --sweep queries --values 2,4,8");
    if (sweeps_.empty())
        return beyond_ ? furtherSweeps() : reportSweeps();
    std::vector<Sweep> sweeps;
    for (std::size_t i = 0; i < sweeps_.size(); ++i) {
        const Parameter& parameter = parameterNamed(sweeps_[i]);
        const auto& preset = beyond_ ? parameter.furtherValues : parameter.usualValues;
        sweeps.push_back(
            {parameter.name, values_.empty() ? preset : numbersOf("--values", values_[i])});
    }
    return sweeps;
}

std::vector<std::string> ExperimentOptions::chosenSeries() const {
    const std::vector<std::string> named = series_.empty() ? reportSeries() : series_;
    std::vector<std::string> names;
    for (const Series& series : allSeries())
        if (std::ranges::count(named, series.name) > 0 ||
            (printedIlps_ && series.formulation == Formulation::Paper))
            names.push_back(series.name);
    return names;
}

ExperimentSettings ExperimentOptions::chosen() const {
    ExperimentSettings settings = settings_;
    settings.sweeps = chosenSweeps();
    settings.series = chosenSeries();
    settings.workload.generator = generatorNamed(generator_);
    settings.workload.sizes = numbersOf("--sizes", sizes_);
    try {
        validate(settings);
    } catch (const InputError& error) {
        throw UsageError(error.what());
    }
    return settings;
}

} // namespace railway
