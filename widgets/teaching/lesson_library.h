// Lessons that travel inside the program, and those of a lecturer's own.
#pragma once

#include "core/lessons/lesson.h"

#include <QStringList>

namespace railway {

/// The files of resources/lessons, in the order of the menu.
QStringList builtInLessonPaths();
/// A scenario that it names is an example, or a .json file relative to it. Throws InputError.
Lesson loadLesson(const QString& path);

} // namespace railway
