#include "core/solvers/solving.h"

#include "core/study/simulator.h"
#include "tests/core/solvers/scenarios.h"
#include "tests/support/catch.h"

#include <algorithm>

using namespace railway;
using namespace railway::test;

namespace {

/// `sign` is 1 where the least score wins, and -1 where the largest does.
void requireWellFormed(const Recording& recording, double sign) {
    REQUIRE(recording.steps.front().kind == StepKind::Start);
    REQUIRE(recording.steps.back().kind == StepKind::Answer);
    for (const Step& step : recording.steps) {
        REQUIRE(std::ssize(step.candidates) == std::min(step.candidateCount, mostCandidates));
        const auto beatsChosen = [&](const Candidate& other) {
            const double chosen = step.candidates.at(step.chosen).score;
            return sign * other.score < sign * chosen && !nearlyEqual(other.score, chosen);
        };
        REQUIRE(std::ranges::none_of(step.candidates, beatsChosen));
    }
}

} // namespace

TEST_CASE("the steps of Algorithm 1 end in the greedy plan") {
    forRandomScenarios(5, 7, 7, [](const Scenario& scenario) {
        const Result result = solve(scenario, "heuristic-overlapping");
        for (int query = 0; query < std::ssize(scenario.queries); ++query) {
            const Recording recording = recordGreedyPlan(scenario, result.layout, query);
            requireWellFormed(recording, -1);
            const Step& last = recording.steps.back();
            const ReadPlan& plan = result.costs.greedy.plans[query];
            REQUIRE(std::ranges::is_permutation(last.read, plan.subBlocks));
            REQUIRE(nearlyEqual(last.io, plan.cost()));
            REQUIRE(last.stillNeeded.empty());
        }
    });
}

TEST_CASE("the steps of Algorithm 2 end in its answer") {
    forRandomScenarios(10, 6, 6, [](const Scenario& scenario) {
        const Recording recording =
            recordSteps(scenario, algorithmNamed("heuristic-non-overlapping"));
        const Result result = solve(scenario, "heuristic-non-overlapping");
        requireWellFormed(recording, 1);
        REQUIRE(inOrder(recording.steps.back().layout) == result.layout);
        REQUIRE(nearlyEqual(recording.steps.back().io, result.costs.cheapest.io));
        for (const Step& step : recording.steps) {
            if (step.kind != StepKind::Place || step.attribute < 0)
                continue;
            REQUIRE(step.candidateCount == step.round);
            const SubBlock& target = step.layout.at(step.candidates.at(step.chosen).subBlock);
            REQUIRE(std::ranges::count(target, step.attribute) == 1);
        }
    });
}

TEST_CASE("the steps of Algorithm 3 end in its answer, and their figures add up") {
    forRandomScenarios(10, 7, 8, [](const Scenario& scenario) {
        const Recording recording = recordSteps(scenario, algorithmNamed("heuristic-overlapping"));
        requireWellFormed(recording, 1);
        REQUIRE(inOrder(recording.steps.back().layout) ==
                solve(scenario, "heuristic-overlapping").layout);
        for (std::size_t i = 1; i + 1 < recording.steps.size(); ++i) {
            const Step& before = recording.steps[i - 1];
            const Step& step = recording.steps[i];
            const Candidate& merge = step.candidates.at(step.chosen);
            const auto count = std::ssize(before.layout);
            REQUIRE(step.candidateCount == count * (count - 1) / 2);
            REQUIRE(nearlyEqual(step.io, evaluate(scenario, step.layout).greedy.io));
            REQUIRE(step.io == Approx(before.io + merge.rise));
            REQUIRE(nearlyEqual(step.storage + merge.gain, before.storage));
        }
    });
}

TEST_CASE("a long recording leaves out steps, but never its verdicts or its answer") {
    const Scenario scenario = simulate({.attributes = 1000, .queryKinds = 60, .alpha = 0.02}, 1);
    const Recording recording =
        recordSteps(scenario, algorithmNamed("heuristic-non-overlapping"), unhurried());
    CHECK(recording.omitted > 0);
    CHECK_FALSE(recording.stopped);
    CHECK(recording.steps.end()[-2].kind == StepKind::OverBudget);
    CHECK(inOrder(recording.steps.back().layout) ==
          solve(scenario, "heuristic-non-overlapping", {unhurried()}).layout);
}

TEST_CASE("a recording can be cancelled") {
    const Scenario scenario = simulate({.attributes = 200, .queryKinds = 100}, 1);
    std::stop_source source;
    source.request_stop();
    for (const char* name : {"heuristic-non-overlapping", "heuristic-overlapping"}) {
        const Recording recording =
            recordSteps(scenario, algorithmNamed(name), {.stop = source.get_token()});
        CHECK(recording.stopped);
        CHECK(withinBudget(evaluate(scenario, recording.steps.back().layout).overhead, 1));
    }
}
