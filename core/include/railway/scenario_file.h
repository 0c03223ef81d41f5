// The scenario file, *.railway.json.
#pragma once

#include <railway/scenario.h>

#include <string>
#include <string_view>
#include <vector>

namespace railway {

struct LoadedScenario {
    Scenario scenario{};
    std::vector<std::string> warnings{};
};

/// Reads UTF-8 or UTF-16. Warnings, and the InputError that it may throw, start with sourceName.
LoadedScenario parseScenario(std::string_view bytes, const std::string& sourceName);
LoadedScenario loadScenario(const std::string& path);

/// The file's text, in UTF-8. Throws InputError rather than give one that would not open again.
std::string scenarioText(const Scenario& scenario);
/// Replaces the file whole, or throws InputError and leaves it as it was. A pipe or a device is
/// written into.
void saveScenario(const Scenario& scenario, const std::string& path);

} // namespace railway
