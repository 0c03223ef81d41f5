// The numbers that lessons quote and compare, worked out from a scenario.
#pragma once

#include "core/lessons/lesson.h"

#include <railway/solve.h>

#include <map>

namespace railway {

struct LessonValue {
    /// Only a formula has Cost: its value is in Bytes, or in Seconds under a device.
    enum class Unit { Bytes, Share, Alpha, Count, Seconds, Cost };

    double number = 0;
    Unit unit = Unit::Count;
    bool proven = true; ///< False if it rests on a search that ran out of time.
};

/// Reads what stands between the braces of a number. Throws InputError.
LessonNumber parseLessonNumber(std::string_view words);
/// A number as JSON spells it. Throws InputError.
double parseJsonNumber(std::string_view text);

/// The index of the query kind that a lesson names. Throws InputError if there is none.
int lessonQuery(const Scenario& scenario, const std::string& name);

/// The scenario with those parts of the change that need no solving: α, the device and the run.
Scenario withSettings(Scenario scenario, const LessonChange& change);

/// Solves what it is asked for, once, so its calls may take long. They throw InputError or
/// SolverError.
class LessonNumbers {
public:
    using Format = std::function<std::string(const LessonValue&)>;

    explicit LessonNumbers(Scenario scenario, Effort effort = {})
        : scenario_(std::move(scenario)), effort_(std::move(effort)) {}

    const Scenario& scenario() const { return scenario_; }
    const Result& result(const std::string& algorithm, double alpha);
    const Frontier& curve(const std::string& algorithm);

    LessonValue value(const LessonNumber& number);
    std::string fill(const LessonText& text, const Format& format);
    bool holds(const LessonCondition& condition);
    bool isRight(const LessonChoice& choice);
    /// The first of the task's checks that fails, or null.
    const LessonCheck* firstFailure(const LessonTask& task);
    Scenario changed(const LessonChange& change);

private:
    Scenario scenario_;
    Effort effort_;
    std::map<std::pair<std::string, double>, Result> results_;
    std::map<std::string, Frontier> curves_;
    bool proven_ = true; ///< Of the searches that the number at hand rests on.
};

} // namespace railway
