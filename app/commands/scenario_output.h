#pragma once

#include "app/commands/command.h"

#include <railway/scenario.h>

namespace railway {

/// The -o option of the commands that make a scenario.
class ScenarioOutput {
public:
    void declare(Options& options);
    /// Saves the scenario and returns nothing, or returns its text if no file was named.
    std::string deliver(const Scenario& scenario) const;

private:
    std::string path_;
};

} // namespace railway
