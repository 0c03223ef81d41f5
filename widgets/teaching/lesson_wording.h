// A lesson's texts with their numbers filled in. All of this may take long, and throw InputError or
// SolverError.
#pragma once

#include "core/lessons/lesson.h"

#include <railway/solve.h>

#include <QStringList>

namespace railway {

struct StepWording {
    QString text{};
    QString prompt{}; ///< The question or the task.
    QStringList choices{};
    std::vector<bool> right{};
    QString explanation{};
};

struct TaskVerdict {
    bool solved = false;
    QString text{};
};

/// The scenario is the step's, as it is set up.
StepWording wordStep(const LessonStep& step, const Scenario& scenario, const Effort& effort);
TaskVerdict judgeAttempt(const LessonStep& step, const Scenario& setUp, const Scenario& attempt,
                         const Effort& effort);

} // namespace railway
