#include "app/commands/scenario_output.h"

#include <railway/scenario_file.h>

namespace railway {

void ScenarioOutput::declare(Options& options) {
    options.add({"-o,--output", "FILE", "Save the scenario here instead of printing it"}, path_);
}

std::string ScenarioOutput::deliver(const Scenario& scenario) const {
    if (path_.empty() || path_ == "-")
        return scenarioText(scenario);
    saveScenario(scenario, path_);
    return "";
}

} // namespace railway
