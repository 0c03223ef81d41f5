#include "core/study/known_answers.h"
#include "tests/support/catch.h"
#include "tests/support/qt_printers.h"
#include "widgets/common/text.h"
#include "widgets/diagrams/captions.h"
#include "widgets/pages/timeline/timeline_scene.h"
#include "widgets/state/examples.h"

using namespace railway;

TEST_CASE("a gap is rounded up", "[gap]") {
    CHECK(gapText(1000, 1000) == "0%");
    CHECK(gapText(1000.01, 1000) == "0.1%");
    CHECK(gapText(1003.4, 1000) == "0.4%");
    CHECK(gapText(1009.4, 1000) == "1%");
    CHECK(gapText(1030, 1000) == "3%");
    CHECK(gapText(1034, 1000) == "4%");
    CHECK(gapText(1996, 1000) == "100%");
}

TEST_CASE("a share short of the whole never reads 100%", "[captions]") {
    CHECK(percentText(0.994) == "99%");
    CHECK(percentText(0.995) == "99.5%");
    CHECK(percentText(0.9998) == "99.9%");
    CHECK(percentText(1) == "100%");
}

TEST_CASE("captions and the timeline never understate a gap", "[gap]") {
    const auto scenario = std::make_shared<const Scenario>(loadExample("telecom"));
    const auto answerOf = [](const char* name, Status status, double io) {
        return Answer{&algorithmNamed(name),
                      {.status = status, .costs = {.cheapest = {.io = io}}, .lowerBound = 1000},
                      true};
    };
    const Answer optimum = answerOf("optimal-overlapping", Status::Feasible, 1034);
    const Answer heuristic = answerOf("heuristic-overlapping", Status::Heuristic, 1102);
    const railway::Display display{
        std::make_shared<const Comparison>(Comparison{scenario, {optimum, heuristic}})};
    CHECK(captionOf(display, optimum).standing == "not proven, gap 4%");
    CHECK(captionOf(display, heuristic).standing == "7–11% above the optimum");

    const PolicyOutcome outcome{.io = 1034, .proven = false, .lowerBound = 1000};
    const Timeline timeline{scenario, optimum.algorithm, {outcome, outcome}};
    CHECK(standingText(timeline, Policy::Fixed) == "not proven, gap 4%");
}

TEST_CASE("a caption compares the very costs that stand beside the trains", "[captions]") {
    const auto scenario = std::make_shared<const Scenario>(loadExample("telecom"));
    railway::Display display{.algorithms = shownAlgorithms({})};
    display.comparison = std::make_shared<const Comparison>(
        solveAndCompare(scenario, display.algorithms, false, {}));
    const auto caption = [&](const char* name) {
        return captionOf(display, *display.comparison->answer(name));
    };
    display.query = 0;
    CHECK(caption("optimal-non-overlapping").standing == "optimal for the mean query");
    display.query = 2;
    CHECK(caption("optimal-non-overlapping").cost == "1,440 B");
    CHECK(caption("heuristic-non-overlapping").cost == "1,248 B");
    CHECK(caption("heuristic-non-overlapping").standing == "13% below the optimum");
    CHECK(caption("heuristic-overlapping").standing == "108% above the optimum");

    for (const PlanChoice plan : {PlanChoice::Cheapest, PlanChoice::Greedy})
        for (int query = 0; query < std::ssize(scenario->queries); ++query) {
            display.plan = plan;
            display.query = query;
            const Caption heuristic = caption("heuristic-non-overlapping");
            CHECK((heuristic.cost == caption("optimal-non-overlapping").cost) ==
                  (heuristic.standing == "the same as the optimum"));
        }
}
