// A lesson: steps that set up the window, say what to look at, and ask or set something.
#pragma once

#include <railway/scenario.h>

#include <memory>
#include <variant>

namespace railway {

/// A number that a lesson asks the program for, such as {io optimal-overlapping Billing @0.5}.
struct LessonNumber {
    std::string name{};
    std::string algorithm{};
    std::string query{};           ///< Empty for the mean query.
    std::optional<double> alpha{}; ///< Instead of the scenario's.
};

using LessonText = std::vector<std::variant<std::string, LessonNumber>>;

struct LessonCondition {
    using Operand = std::variant<double, LessonNumber>;

    Operand left{};
    Operand right{};
    // The outcomes of the comparison that it accepts.
    bool less = false;
    bool equal = false;
    bool greater = false;
};

/// What a step, or the solution of a task, changes in a scenario.
struct LessonChange {
    std::optional<double> alpha{};
    std::optional<Layout> ownLayout{};
    std::string ownLayoutFrom{}; ///< The algorithm whose answer becomes the user's own layout.
    std::string device{};        ///< One of deviceKeys(), or empty to leave it.
    std::optional<double> run{}; ///< For every query kind.
};

struct LessonChoice {
    LessonText text{};
    std::variant<bool, LessonCondition> right{};
};

struct LessonQuestion {
    LessonText text{};
    std::vector<LessonChoice> choices{};
    LessonText explanation{};
};

struct LessonCheck {
    LessonCondition that{};
    LessonText otherwise{};
};

struct LessonTask {
    LessonText text{};
    std::vector<LessonCheck> checks{};
    LessonText done{};
    std::optional<LessonChange> solution{};
    bool mayEdit = false; ///< Whether it may be solved by changing the workload.
};

/// What a page with choices of its own is to show.
struct PageCue {
    std::string algorithm{};
    bool reading = false; ///< Algorithm 1 on that algorithm's layout.
    int step = 0;         ///< From 0. Past the end means the last.
};

/// A step stands alone: what it inherits in the file is filled in.
struct LessonStep {
    std::string title{};
    std::string page{};                         ///< One of LessonContext::pages.
    std::shared_ptr<const Scenario> scenario{}; ///< Null for the one that the user has open.
    LessonChange change{};
    PageCue cue{};
    std::string query{};
    std::string period{};
    bool greedy = false;
    bool perAttribute = false;
    bool hide = false; ///< Results are hidden until the question or the task is settled.
    bool walk = false; ///< A clicker goes through the page's steps before it moves on.
    LessonText text{};
    std::optional<LessonQuestion> question{};
    std::optional<LessonTask> task{};
};

struct Lesson {
    std::string title{};
    std::string summary{};
    std::vector<LessonStep> steps{};     ///< One at least.
    std::vector<std::string> warnings{}; ///< From reading its scenarios.
};

} // namespace railway
