#include "core/solvers/optimal/counting_bound.h"
#include "core/study/simulator.h"
#include "tests/core/solvers/reference.h"
#include "tests/core/solvers/scenarios.h"
#include "tests/support/catch.h"

#include <algorithm>
#include <cmath>

using namespace railway;
using namespace railway::test;

namespace {

/// Twice the model's tolerance: a proof may use it once, and the reference once more.
Approx about(double io) {
    return Approx(io).epsilon(2e-9);
}

double optimalIo(const Scenario& scenario, const char* algorithm) {
    const Result result = solve(scenario, algorithm, {unhurried()});
    requireValid(scenario, result);
    REQUIRE(result.status == Status::Optimal);
    return result.costs.cheapest.io;
}

void requireNothingToSpare(const Scenario& scenario, const Result& result) {
    const auto requireWorse = [&](const Layout& smaller) {
        CAPTURE(result.layout, smaller);
        std::vector<bool> held(scenario.attributes.size());
        for (const SubBlock& subBlock : smaller)
            for (const int attribute : subBlock)
                held[attribute] = true;
        if (std::ranges::count(held, false) == 0)
            REQUIRE(reference::cheapestIo(scenario, smaller) > result.costs.cheapest.io);
    };
    for (int i = 0; i < std::ssize(result.layout); ++i) {
        Layout smaller = result.layout;
        smaller.erase(smaller.begin() + i);
        requireWorse(smaller);
        for (const int attribute : result.layout[i]) {
            smaller = result.layout;
            std::erase(smaller[i], attribute);
            requireWorse(smaller);
        }
    }
}

void requireExhaustiveOptimum(const Scenario& scenario, const char* algorithm) {
    const bool overlaps = algorithmNamed(algorithm).overlapping;
    const double optimum =
        reference::exhaustiveFrontier(scenario, overlaps, scenario.alpha).back().io;
    const auto requireTrueBound = [&](const Result& progress) {
        requireValid(scenario, progress);
        REQUIRE(progress.lowerBound <= optimum * (1 + 2e-9));
    };
    const Result result =
        solve(scenario, algorithm, {.effort = unhurried(), .onProgress = requireTrueBound});
    requireTrueBound(result);
    REQUIRE(result.status == Status::Optimal);
    REQUIRE(result.costs.cheapest.io == about(optimum));
    requireNothingToSpare(scenario, result);
}

} // namespace

TEST_CASE("the overlapping optimum is that of exhaustive search") {
    const auto check = [](const Scenario& scenario) {
        requireExhaustiveOptimum(scenario, overlapping);
    };
    forRandomScenarios(25, 4, 7, check);
    forRandomScenarios(10, 4, 3, check);
    // Where the structure weighs little, too many layouts of five attributes fit.
    for (const Numbers numbers : {Numbers::Whole, Numbers::Decimal}) {
        for (int seed = 0; seed < 15; ++seed) {
            CAPTURE(numbers, seed);
            check(atAlpha(randomScenario(5, 3 + seed % 6, numbers, seed), 0.2 + 0.03 * seed));
        }
    }
}

TEST_CASE("the non-overlapping optimum is that of exhaustive search") {
    forRandomScenarios(25, 6, 8, [](const Scenario& scenario) {
        requireExhaustiveOptimum(scenario, nonOverlapping);
    });
}

TEST_CASE("the counting bound is below the optimum, and mostly above the floor") {
    int budgets = 0;
    int aboveFloor = 0;
    forRandomScenarios(10, 4, 6, [&](const Scenario& scenario) {
        const Problem problem(scenario, true);
        Deadline deadline(unhurried());
        const CountingBound bound(problem, deadline);
        for (const auto& [storage, io] : reference::exhaustiveFrontier(scenario, true, 1)) {
            const double least = bound.at(problem.budgetAt(storage / blockBytes(scenario) - 1));
            REQUIRE(least <= io * (1 + 2e-9));
            budgets += io > floorIo(scenario) * 1.01 ? 1 : 0;
            aboveFloor += least > floorIo(scenario) * (1 + 1e-6) ? 1 : 0;
        }
    });
    CHECK(2 * aboveFloor > budgets);
}

TEST_CASE("more budget never raises the optimal I/O, and overlap never does") {
    forRandomScenarios(4, 7, 6, [](const Scenario& scenario) {
        double lastOverlapping = INFINITY;
        double lastDisjoint = INFINITY;
        for (const double alpha : {0.0, 0.02, 0.2, 0.5, 1.0, 1000.0}) {
            CAPTURE(alpha);
            const double overlap = optimalIo(atAlpha(scenario, alpha), overlapping);
            const double disjoint = optimalIo(atAlpha(scenario, alpha), nonOverlapping);
            REQUIRE(overlap <= std::min(lastOverlapping, disjoint) * (1 + 2e-9));
            REQUIRE(disjoint <= lastDisjoint * (1 + 2e-9));
            lastOverlapping = overlap;
            lastDisjoint = disjoint;
        }
        REQUIRE(lastOverlapping == about(floorIo(scenario)));
    });
}

TEST_CASE("renaming and reordering change no optimal cost") {
    const auto check = [](const Scenario& scenario) {
        for (const char* algorithm : {overlapping, nonOverlapping})
            REQUIRE(optimalIo(shuffled(scenario, 1), algorithm) ==
                    about(optimalIo(scenario, algorithm)));
    };
    forRandomScenarios(6, 7, 8, check);
    forRandomScenarios(6, 10, 4, check);
}

TEST_CASE("with no query kind on, every algorithm but one answers with the single block") {
    Scenario scenario = caseNamed("small/structure-only");
    if (GENERATE(false, true))
        scenario.queries.clear();
    for (QueryKind& query : scenario.queries)
        query.weight = 0;
    for (const Algorithm& algorithm : algorithms()) {
        if (algorithm.name == "partition-per-attribute")
            continue;
        CHECK(solve(scenario, algorithm.name).layout == Layout{{0, 1, 2}});
        const Frontier curve = frontier(scenario, algorithm.name, {unhurried()});
        CHECK(curve.complete);
        CHECK(curve.points.size() == 1);
    }
}

TEST_CASE("with a structure of no bytes, the floor is free") {
    Scenario scenario = atAlpha(caseNamed("small/structure-only"), 0);
    scenario.block.edgeBytes = scenario.block.listBytes = 0;
    CHECK(optimalIo(scenario, overlapping) == floorIo(scenario));
    CHECK(optimalIo(scenario, nonOverlapping) == floorIo(scenario));
}

TEST_CASE("a hint is taken up, unless it does not suit") {
    const Scenario scenario = atAlpha(caseNamed("hard/tpch-lineitem"), 0.25);
    const Result optimum = solve(scenario, nonOverlapping, {unhurried()});
    const Layout overBudget = solve(atAlpha(scenario, 9), "heuristic-overlapping").layout;
    const Effort effort{.timeLimit = 0,
                        .hints = {{}, {{0}}, {{-1, 99}}, overBudget, optimum.layout}};
    for (const char* algorithm : {overlapping, nonOverlapping}) {
        const Result result = solve(scenario, algorithm, {effort});
        requireValid(scenario, result);
        CHECK(result.layout == optimum.layout);
    }
}

TEST_CASE("a search that is stopped has a true bound, and beats its heuristic") {
    const Scenario scenario = atAlpha(caseNamed("hard/tpch-lineitem"), 0.25);
    constexpr double optimum = 32640;
    const double heuristicIo = solve(scenario, "heuristic-overlapping").costs.cheapest.io;
    std::stop_source source;
    const auto stopPastTheFloor = [&](const Result& progress) {
        if (progress.lowerBound > floorIo(scenario))
            source.request_stop();
    };
    const Result result = solve(
        scenario, overlapping,
        {.effort = {.timeLimit = 1e6, .stop = source.get_token()}, .onProgress = stopPastTheFloor});
    requireValid(scenario, result);
    CHECK(result.status == Status::Feasible);
    CHECK(result.lowerBound > floorIo(scenario));
    CHECK(result.lowerBound <= optimum);
    CHECK(result.costs.cheapest.io < heuristicIo);
}

TEST_CASE("at the limits of size, every algorithm gives a valid layout in the time it has") {
    const Scenario scenario =
        simulate({.attributes = limits::attributes, .queryKinds = limits::queryKinds}, 1);
    const double seconds = GENERATE(0.0, 0.1);
    for (const Algorithm& algorithm : algorithms())
        requireValid(scenario, solve(scenario, algorithm.name, {{.timeLimit = seconds}}));
}

TEST_CASE("an optimum does not depend on the number of threads", "[threads]") {
    // Whole numbers make for many optima.
    for (int seed = 0; seed < 3; ++seed) {
        const Scenario scenario = atAlpha(randomScenario(8, 10, Numbers::Whole, seed), 0.8);
        const Result alone = solve(scenario, overlapping, {unhurried(1)});
        REQUIRE(alone.status == Status::Optimal);
        for (const int threads : {2, 5})
            REQUIRE(solve(scenario, overlapping, {unhurried(threads)}).layout == alone.layout);
    }
}
