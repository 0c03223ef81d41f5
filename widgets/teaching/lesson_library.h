// Lessons that travel inside the program, and those of a lecturer's own.
#pragma once

#include "core/lessons/lesson.h"

#include <QStringList>

namespace railway {

class Stage;

/// The files of resources/lessons, in the order of the menu.
QStringList builtInLessonPaths();
/// It may name the stage's pages, the examples, and .json files relative to it. Throws InputError.
Lesson loadLesson(const QString& path, const Stage& stage);

} // namespace railway
