#pragma once

#include "app/commands/scenario_input.h"

namespace railway {

/// The algorithms that the user named, or else all of them.
inline std::vector<std::string> chosenAlgorithms(const ScenarioInput& input) {
    std::vector<std::string> names = input.algorithmNames();
    if (names.empty())
        for (const Algorithm& algorithm : algorithms())
            names.push_back(algorithm.name);
    return names;
}

} // namespace railway
