#include "widgets/teaching/lesson_wording.h"

#include "core/lessons/lesson_numbers.h"
#include "core/study/comparison.h"
#include "core/study/periods.h"
#include "widgets/common/text.h"

#include <QObject>

#include <cmath>

namespace railway {
namespace {

QString numberOf(const LessonValue& value) {
    switch (value.unit) {
    case LessonValue::Unit::Bytes:
        return bytesText(value.number);
    case LessonValue::Unit::Seconds:
        return durationText(value.number);
    case LessonValue::Unit::Share:
        return (value.number < -1e-9 ? "−" : "") + percentText(value.number);
    case LessonValue::Unit::Alpha:
        // Rounded up, so that a budget that is typed as shown is enough.
        return alphaText(std::max(0.0, std::ceil(value.number * 1000 - 1e-6)) / 1000);
    default:
        return amountText(value.number);
    }
}

QString filled(LessonNumbers& numbers, const LessonText& text) {
    const auto format = [](const LessonValue& value) {
        const QString number = numberOf(value).replace(' ', QChar::Nbsp);
        return (value.proven ? number : QObject::tr("%1 (not proven)").arg(number)).toStdString();
    };
    return QString::fromStdString(numbers.fill(text, format)).replace("α = ", "α\u00A0=\u00A0");
}

LessonNumbers numbersFor(const LessonStep& step, const Scenario& scenario, const Effort& effort) {
    if (step.period.empty())
        return LessonNumbers(scenario, effort);
    return LessonNumbers(scenarioOfPeriod(scenario, periodNamed(scenario, step.period)), effort);
}

} // namespace

StepWording wordStep(const LessonStep& step, const Scenario& scenario, const Effort& effort) {
    LessonNumbers numbers = numbersFor(step, scenario, effort);
    StepWording wording{.text = filled(numbers, step.text)};
    if (step.task)
        wording.prompt = filled(numbers, step.task->text);
    if (!step.question)
        return wording;
    const LessonQuestion& question = *step.question;
    wording.prompt = filled(numbers, question.text);
    wording.explanation = filled(numbers, question.explanation);
    for (const LessonChoice& choice : question.choices) {
        wording.choices << filled(numbers, choice.text);
        wording.right.push_back(numbers.isRight(choice));
    }
    return wording;
}

TaskVerdict judgeAttempt(const LessonStep& step, const Scenario& setUp, const Scenario& attempt,
                         const Effort& effort) {
    if (!step.task)
        return {};
    const LessonTask& task = *step.task;
    if (!task.mayEdit && !sameWorkload(setUp, attempt))
        return {false, QObject::tr("The workload has changed, and the task is about the original "
                                   "one. Undo the change, or press Reset.")};
    LessonNumbers numbers = numbersFor(step, attempt, effort);
    const LessonCheck* failure = numbers.firstFailure(task);
    return {!failure, filled(numbers, failure ? failure->otherwise : task.done)};
}

} // namespace railway
