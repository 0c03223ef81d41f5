// The lesson file, *.lesson.json.
#pragma once

#include "core/lessons/lesson.h"

#include <functional>
#include <string_view>

namespace railway {

/// Finds the scenario that a lesson names, or throws InputError.
using ScenarioFinder = std::function<Scenario(const std::string& name)>;

/// Throws an InputError that starts with sourceName, and names the step and the key.
Lesson parseLesson(std::string_view bytes, const std::string& sourceName,
                   const ScenarioFinder& findScenario);

} // namespace railway
