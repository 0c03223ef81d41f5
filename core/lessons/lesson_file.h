// The lesson file, *.lesson.json.
#pragma once

#include "core/lessons/lesson.h"

#include <railway/scenario_file.h>

#include <functional>
#include <string_view>

namespace railway {

/// What a lesson may name, which is up to the program that plays it.
struct LessonContext {
    /// One at least. A lesson starts on the first unless it names another.
    std::vector<std::string> pages;
    /// Throws InputError if there is none of this name.
    std::function<LoadedScenario(const std::string& name)> findScenario;
};

/// Throws an InputError that starts with sourceName, and names the step and the key.
Lesson parseLesson(std::string_view bytes, const std::string& sourceName,
                   const LessonContext& context);

} // namespace railway
