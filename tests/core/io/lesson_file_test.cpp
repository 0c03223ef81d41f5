#include "core/io/files.h"
#include "core/io/json.h"
#include "core/lessons/lesson_file.h"
#include "core/lessons/lesson_numbers.h"
#include "core/model/wording.h"
#include "tests/support/catch.h"
#include "tests/support/paths.h"

#include <railway/scenario_file.h>

using namespace railway;

namespace {

LoadedScenario loaded(const std::string& name) {
    const std::string path = name.ends_with(".json")
                                 ? "tests/formats/" + name
                                 : "resources/examples/" + name + ".railway.json";
    return loadScenario(test::sourcePath(path));
}

Scenario example(const std::string& name) {
    return loaded(name).scenario;
}

LessonContext context() {
    return {{"compare", "steps", "block", "timeline", "experiments"}, loaded};
}

Lesson lessonOf(const std::string& steps) {
    return parseLesson(R"({"title": "T", "steps": [)" + steps + "]}", "my.json", context());
}

/// A step on the four calls, with more keys.
Lesson stepWith(const std::string& keys) {
    return lessonOf(R"({"title": "S", "scenario": "four-calls", )" + keys + "}");
}

std::string filled(const std::string& text) {
    const LessonStep step = stepWith(R"("text": ")" + text + '"').steps.front();
    return LessonNumbers(*step.scenario).fill(step.text, [](const LessonValue& value) {
        return numberText(value.number);
    });
}

Lesson taskWith(const std::string& condition) {
    return stepWith(R"("text": "t", "task": {"text": "t", "done": "d", "checks": [{"that": ")" +
                    condition + R"(", "otherwise": "o"}]})");
}

bool isMet(const std::string& condition) {
    const LessonStep step = taskWith(condition).steps.front();
    return step.task && !LessonNumbers(*step.scenario).firstFailure(*step.task);
}

} // namespace

TEST_CASE("a step inherits its page, scenario and α, and nothing else", "[lesson]") {
    const Lesson lesson = lessonOf(R"(
        {"title": "open", "text": "t"},
        {"title": "set", "text": "t", "page": "block", "scenario": "telecom", "alpha": 0.3,
         "query": "Billing"},
        {"title": "kept", "text": "t"},
        {"title": "new", "text": "t", "scenario": {"attributes": [{"name": "a", "size": 1}]}})");
    CHECK(!lesson.steps[0].scenario);
    CHECK(lesson.steps[2].page == "block");
    CHECK(lesson.steps[2].scenario == lesson.steps[1].scenario);
    CHECK(lesson.steps[2].change.alpha == 0.3);
    CHECK(lesson.steps[2].query.empty());
    CHECK(lesson.steps[3].scenario->attributes.size() == 1);
    CHECK(!lesson.steps[3].change.alpha);
}

TEST_CASE("a lesson's figures are those of the report's example", "[lesson]") {
    CHECK(filled("{block} {graph} {attributes} {queries} {alpha} {budget @1}") ==
          "196 100 4 2 0.6 392");
    CHECK(filled("{needed q2} {floor q2} {wasted single-partition q2}") == "32 132 64");
    CHECK(filled("{io optimal-overlapping} {io optimal-overlapping q1 @0}") == "148 196");
    CHECK(filled("{storage partition-per-attribute} {sub-blocks partition-per-attribute} "
                 "{graph-read partition-per-attribute q1}") == "496 4 200");
    CHECK(std::stod(filled("{first-alpha optimal-overlapping}")) == Approx(100.0 / 196));
    CHECK(filled("{{a}") == "{a}");
}

TEST_CASE("a device and a run carry over, and make costs times", "[lesson]") {
    const Lesson lesson = lessonOf(R"(
        {"title": "set", "text": "t", "scenario": "four-calls", "device": "hdd", "run": 100},
        {"title": "kept", "text": "{request} {io single-partition} {storage single-partition}"},
        {"title": "new", "text": "t", "scenario": "telecom"})");
    const LessonStep& kept = lesson.steps[1];
    std::vector<LessonValue> values;
    LessonNumbers(withSettings(*kept.scenario, kept.change))
        .fill(kept.text, [&](const LessonValue& value) {
            values.push_back(value);
            return std::string();
        });
    REQUIRE(values.size() == 3);
    CHECK(values[0].number == Approx(20'000));
    CHECK(values[1].number == Approx(20'196 / 200e6));
    CHECK(values[1].unit == LessonValue::Unit::Seconds);
    CHECK(values[2].unit == LessonValue::Unit::Bytes);
    CHECK_FALSE(withSettings(*lesson.steps[2].scenario, lesson.steps[2].change).device);
}

TEST_CASE("conditions compare figures and numbers", "[lesson]") {
    CHECK(isMet("{block} = 196"));
    CHECK(isMet("196.00000000001<={block}"));
    CHECK(isMet("{graph} != {block}"));
    CHECK(isMet("{gap heuristic-overlapping} > -1"));
    CHECK_FALSE(isMet("{block} < 196"));
    CHECK_FALSE(isMet("{graph} >= {block}"));
}

TEST_CASE("a mistake in a lesson is reported with its place", "[lesson]") {
    const auto [keys, message] = GENERATE(table<std::string, std::string>({
        {R"("text": 3)", "text must be text"},
        {R"("alpha": 1)", "\"text\" is missing"},
        {R"("text": "t", "alpah": 1)", "\"alpah\" is unknown"},
        {R"("text": "t", "alpha": -1)", "alpha must be from 0"},
        {R"("text": "t", "device": "tape")", "tape"},
        {R"("text": "t", "run": 0)", "run must be from 1"},
        {R"("text": "t", "page": "map")", "no page named"},
        {R"("text": "t", "query": "q9")", "no query kind named"},
        {R"("text": "t", "step": -1)", "step must be a whole number"},
        {R"("text": "t", "own_layout": [["x"]])", "own_layout"},
        {R"("text": "{speed}")", "text: there is no number named"},
        {R"("text": "{io}")", "needs an algorithm"},
        {R"("text": "{io fastest}")", "no algorithm named"},
        {R"("text": "{block q1}")", "takes no"},
        {R"("text": "{block @much}")", "is not a number"},
        {R"("text": "{block")", "never closed"},
        {R"("text": "t", "question": {"text": "q", "choices": [{"text": "a"}, {"text": "b"}]})",
         "question: no choice is"},
    }));
    CHECK_THROWS_WITH(stepWith(keys), CONTAINS("my.json: step 1: ") && CONTAINS(message));
}

TEST_CASE("what is not a lesson or a condition is refused", "[lesson]") {
    CHECK_THROWS_WITH(taskWith("{block} 3"), CONTAINS("task: check 1: that: a condition needs"));
    CHECK_THROWS_WITH(taskWith("1 < {block} < 3"), CONTAINS("two sides only"));
    CHECK_THROWS_WITH(lessonOf(""), CONTAINS("steps must have 1 to"));
    CHECK_THROWS_WITH(parseLesson(scenarioText(example("telecom")), "f", context()),
                      CONTAINS("not a lesson"));
    CHECK_THROWS_WITH(parseLesson(R"({"version": 2})", "f", context()), CONTAINS("newer version"));
}

TEST_CASE("the lesson in the manual can be read", "[lesson]") {
    const std::string page =
        readFile(test::sourcePath("resources/docs/teaching.md"), mostJsonBytes);
    const std::size_t start = page.find("```json") + 7;
    const Lesson lesson =
        parseLesson(page.substr(start, page.find("```", start) - start), "teaching.md", context());
    CHECK(lesson.steps.size() == 2);
}

TEST_CASE("the pages are those of the program that plays the lesson", "[lesson]") {
    const LessonContext atlas{{"map", "globe"}, loaded};
    const auto pageOf = [&](const std::string& keys) {
        const std::string step = R"({"title": "S", "text": "t")" + keys + "}";
        return parseLesson(R"({"title": "T", "steps": [)" + step + "]}", "f", atlas).steps[0].page;
    };
    CHECK(pageOf("") == "map");
    CHECK(pageOf(R"(, "page": "globe")") == "globe");
    CHECK_THROWS_WITH(pageOf(R"(, "page": "compare")"),
                      R"(f: step 1: there is no page named "compare"; there are: map globe)");
}

TEST_CASE("a lesson of version 1 opens whole", "[lesson]") {
    const Lesson lesson = parseLesson(
        readFile(test::sourcePath("tests/formats/version-1.lesson.json"), mostJsonBytes), "f",
        context());
    CHECK(lesson.title == "Every key of version 1");
    CHECK_THAT(lesson.summary, CONTAINS("every later release"));
    REQUIRE(lesson.steps.size() == 6);
    CHECK(lesson.steps[0].page == "compare");

    const LessonStep& asking = lesson.steps[1];
    CHECK(*asking.scenario == example("telecom"));
    CHECK(asking.change.alpha == 0.5);
    CHECK(asking.change.ownLayoutFrom == "heuristic-overlapping");
    CHECK(asking.cue.algorithm == "heuristic-overlapping");
    CHECK(asking.cue.step == 2);
    CHECK(asking.query == "Billing");
    CHECK((asking.walk && !asking.hide));
    CHECK(std::get<LessonNumber>(asking.text.at(1)).alpha == 0.25);
    const std::vector<LessonChoice> choices = asking.question.value_or(LessonQuestion()).choices;
    CHECK(std::get<bool>(choices.at(0).right));
    CHECK(std::get<LessonCondition>(choices.at(1).right).greater);

    const LessonStep& timed = lesson.steps[2];
    CHECK(timed.page == "timeline");
    CHECK(timed.period == "February");
    CHECK(timed.change.ownLayout == Layout{{0}, {1, 2}});
    CHECK((timed.greedy && timed.perAttribute));

    CHECK(lesson.steps[3].cue.step > 1'000'000);
    const LessonTask task = lesson.steps[3].task.value_or(LessonTask());
    CHECK(task.checks.size() == 1);
    CHECK(task.mayEdit);
    CHECK(task.solution.value_or(LessonChange()).ownLayout == Layout{{0}, {1}});
}
