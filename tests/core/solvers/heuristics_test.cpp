#include "core/study/simulator.h"
#include "tests/core/solvers/reference.h"
#include "tests/core/solvers/scenarios.h"
#include "tests/support/catch.h"

#include <array>

using namespace railway;
using namespace railway::test;

namespace {

constexpr std::array heuristics{"heuristic-non-overlapping", "heuristic-overlapping", "hill-climb"};

} // namespace

TEST_CASE("algorithms are listed in the order in which they are shown") {
    std::vector<std::string> names;
    for (const Algorithm& algorithm : algorithms())
        names.push_back(algorithm.name);
    CHECK(names == std::vector<std::string>{"single-partition", nonOverlapping, heuristics[0],
                                            overlapping, heuristics[1], "partition-per-attribute"});
    CHECK(algorithmsWithGuests().front() == &algorithms().front());
    CHECK(algorithmNamed("hill-climb").guest);
    CHECK_THROWS_WITH(solve(caseNamed("small/telecom"), "best"), CONTAINS("\"best\""));
}

TEST_CASE("the baselines ignore the budget") {
    const Scenario scenario = atAlpha(caseNamed("small/structure-only"), 0);
    CHECK(solve(scenario, "single-partition").layout == Layout{{0, 1, 2}});
    const Result split = solve(scenario, "partition-per-attribute");
    CHECK(split.layout == Layout{{0}, {1}, {2}});
    CHECK(split.status == Status::Baseline);
    CHECK(frontier(scenario, "partition-per-attribute").at(0) == nullptr);
}

TEST_CASE("Algorithms 2 and 3 give the layouts of a plain reference") {
    // With numbers far apart, the reference's subtractions lose the digits that decide a tie.
    for (const Numbers numbers : {Numbers::Whole, Numbers::Decimal}) {
        for (int seed = 0; seed < 80; ++seed) {
            CAPTURE(numbers, seed);
            const Scenario scenario = randomScenario(3 + seed % 5, 2 + seed % 8, numbers, seed);
            REQUIRE(solve(scenario, heuristics[0]).layout ==
                    inOrder(reference::algorithm2(scenario)));
            REQUIRE(solve(scenario, heuristics[1]).layout ==
                    inOrder(reference::algorithm3(scenario)));
        }
    }
}

TEST_CASE("HillClimb gives the layout of a plain reference") {
    forRandomScenarios(40, 7, 6, [](const Scenario& scenario) {
        REQUIRE(solve(scenario, "hill-climb").layout == inOrder(reference::hillClimb(scenario)));
    });
}

TEST_CASE("a heuristic's frontier has its answer at every budget") {
    forRandomScenarios(10, 7, 6, [](const Scenario& scenario) {
        for (const char* name : heuristics) {
            const Frontier curve = frontier(scenario, name);
            REQUIRE(curve.complete);
            for (const double alpha : {0.0, 0.05, 0.3, 0.7, 1.2, 1000.0}) {
                const Result result = solve(atAlpha(scenario, alpha), name);
                requireValid(atAlpha(scenario, alpha), result);
                REQUIRE(curve.at(alpha)->layout == result.layout);
            }
        }
    });
}

TEST_CASE("a heuristic that runs out of time gives a valid layout, and says so") {
    const Scenario scenario = simulate({.attributes = 300, .queryKinds = 150, .alpha = 0.5}, 1);
    for (const char* name : heuristics) {
        const Result result = solve(scenario, name, {{.timeLimit = 0}});
        CHECK(result.status == Status::Stopped);
        requireValid(scenario, result);

        const Frontier curve = frontier(scenario, name, {{.timeLimit = 0}});
        CHECK_FALSE(curve.complete);
        CHECK(curve.at(0) != nullptr);
    }
}

TEST_CASE("every algorithm lists its sub-blocks in one order, and is costed in that order") {
    forRandomScenarios(5, 6, 5, [](const Scenario& scenario) {
        for (const Algorithm* algorithm : algorithmsWithGuests()) {
            const Result result = solve(scenario, algorithm->name, {unhurried()});
            REQUIRE(std::ranges::is_sorted(result.layout));
            REQUIRE(result.costs.greedy == evaluate(scenario, result.layout).greedy);
            for (const FrontierPoint& point :
                 frontier(scenario, algorithm->name, {unhurried()}).points)
                REQUIRE(std::ranges::is_sorted(point.layout));
        }
    });
}
