#pragma once

#include "app/commands/scenario_input.h"

namespace railway {

/// Runs the algorithms that the user named, or else the report's six. One that fails inside GLPK is
/// left out with a warning, unless that would leave nothing.
template <typename Work>
auto runChosenAlgorithms(const ScenarioInput& input, const Work& work) {
    std::vector<std::string> names = input.algorithmNames();
    if (names.empty())
        for (const Algorithm& algorithm : algorithms())
            names.push_back(algorithm.name);

    std::vector<decltype(work(names.front()))> results;
    for (const std::string& name : names) {
        try {
            results.push_back(input.onFile([&] { return work(name); }));
        } catch (const SolverError& error) {
            if (results.empty() && name == names.back())
                throw;
            warn(name + " has no result: " + error.what());
        }
    }
    return results;
}

} // namespace railway
