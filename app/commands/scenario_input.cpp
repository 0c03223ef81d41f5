#include "app/commands/scenario_input.h"

#include "core/io/files.h"
#include "core/model/devices.h"
#include "core/study/periods.h"

#include <railway/scenario_file.h>

#include <algorithm>

namespace railway {

void ScenarioInput::declareFile(Options& options) {
    options.add({"file", "FILE", "The scenario, or - for standard input", true}, path_);
    options.add({"--device", "PRESET", "What is read from, instead of the file's device.", false,
                 deviceKeys()},
                device_);
    options.add(
        {"--run", "N", "The neighboring blocks that a request fetches, for every query kind"}, run_,
        1, limits::run);
    rows_.declare(options);
}

void ScenarioInput::declareAlpha(Options& options) {
    options.add({"--alpha", "A", "The storage budget, instead of the file's"}, alpha_, 0,
                limits::alpha);
}

void ScenarioInput::declarePeriod(Options& options) {
    options.add({"--period", "NAME", "Take one period's blocks and query kinds"}, period_);
}

void ScenarioInput::declareAlgorithms(Options& options) {
    Option algorithm{"--algorithm", "NAME", "May repeat, where the command takes several."};
    for (const Algorithm* known : algorithmsWithGuests())
        algorithm.choices.push_back(known->name);
    options.add(algorithm, algorithms_);
    options.add({"--time-limit", "SECONDS", "For each algorithm; in drift, for all its solves"},
                timeLimit_, 0, 1e6);
}

Scenario ScenarioInput::load(Runs runs) const {
    LoadedScenario loaded = loadScenario(path_);
    std::ranges::for_each(loaded.warnings, warn);
    Scenario scenario = std::move(loaded.scenario);
    scenario.alpha = alpha_.value_or(scenario.alpha);
    rows_.applyTo(scenario);
    if (!device_.empty())
        setDevice(scenario, deviceNamed(device_));
    if (run_)
        setRun(scenario, *run_);
    if (run_ && !scenario.device && runs == Runs::NeedDevice)
        warn("with no device only bytes count, so --run changes no cost; add --device");
    if (period_.empty())
        return scenario;
    return onFile([&] { return scenarioOfPeriod(scenario, periodNamed(scenario, period_)); });
}

std::string ScenarioInput::source() const {
    return sourceName(path_);
}

std::vector<std::string> ScenarioInput::algorithmNames() const {
    std::vector<std::string> names;
    for (const std::string& name : algorithms_)
        if (std::ranges::find(names, name) == names.end())
            names.push_back(name);
    return names;
}

} // namespace railway
