#include "core/study/known_answers.h"

#include "core/study/simulator.h"
#include "core/study/what_if.h"
#include "tests/support/catch.h"

using namespace railway;

namespace {

Scenario at(Scenario scenario, double alpha) {
    scenario.alpha = alpha;
    return scenario;
}

} // namespace

TEST_CASE("an answer that is taken as settled at another budget is the one a solve gives there") {
    const Scenario scenario = simulate({.attributes = 7, .queryKinds = 4}, GENERATE(1, 2, 3, 4));
    KnownAnswers known;
    for (const Algorithm& algorithm : algorithms())
        for (const double alpha : {0.3, 0.8, 2.0})
            known.add(alpha, solve(at(scenario, alpha), algorithm.name));

    int settled = 0;
    for (const Algorithm& algorithm : algorithms())
        for (int step = 0; step <= 25; ++step) {
            const double alpha = step / 10.0;
            const double io = solve(at(scenario, alpha), algorithm.name).costs.cheapest.io;
            const KnownAnswers::Best best = known.best(algorithm, alpha);
            CAPTURE(algorithm.name, alpha);
            if (algorithm.kind == AlgorithmKind::Optimal)
                CHECK(best.lowerBound <= io * (1 + 1e-9));
            if (best.settled)
                CHECK(best.point->io == Approx(io));
            settled += best.settled && algorithm.kind != AlgorithmKind::Baseline;
        }
    CHECK(settled > 12);
}

TEST_CASE("an optimum that was not searched for borrows a heuristic's layout, unproven") {
    const auto scenario = std::make_shared<const Scenario>(simulate({}, 1));
    const Comparison comparison = solveAndCompare(scenario, {"heuristic-overlapping"}, true, {});
    const Answer& borrowed = *comparison.answer("optimal-overlapping");
    CHECK(borrowed.result.status == Status::Feasible);
    CHECK(borrowed.result.costs.cheapest.io <=
          comparison.answer("heuristic-overlapping")->result.costs.cheapest.io);
    CHECK(
        std::ranges::none_of(comparison.curve("optimal-overlapping")->points, &CurvePoint::proven));
    CHECK_FALSE(comparison.answer("optimal-non-overlapping")->scored);
}

TEST_CASE("bytes break down into needed, graph and the rest") {
    const Scenario scenario{.attributes = {{"a", 1}, {"b", 2}, {"c", 4}},
                            .queries = {{"q", {0, 2}, 3}, {"r", {1}, 1}}};
    const Layout layout{{0, 1}, {1, 2}};
    const Result result{.layout = layout, .costs = evaluate(scenario, layout)};
    CHECK(readBreakdown(scenario, result.costs.cheapest, 0) == Breakdown{120, 960, 96});
    CHECK(readBreakdown(scenario, result.costs.cheapest, std::nullopt) == Breakdown{102, 840, 78});
    CHECK(storageBreakdown(scenario, result) == Breakdown{168, 960, 48});
}

TEST_CASE("a curve answers the inverse questions") {
    const Curve curve{
        nullptr, true, {{0, 100, true}, {0.15151, 70, true}, {0.15159, 50, true}, {0.9, 50, true}}};
    CHECK(firstSaving(curve, 100, 0.3) == &curve.points[1]);
    CHECK(firstSaving(curve, 100, 0.51) == nullptr);
    CHECK(saturation(curve) == &curve.points[2]);
    CHECK(layoutChanges({&curve, &curve}) == std::vector{0.15151, 0.152, 0.9});
}

TEST_CASE("the store's edges are those given, or else those of the periods") {
    Scenario scenario{.periods = {{"p", 0, 1, 2}, {"r", 1, 2, 3, 10}}};
    CHECK(edgesInStore(scenario) == 2 * 24 + 3 * 10);
    scenario.storeEdges = 5;
    CHECK(edgesInStore(scenario) == 5);
    CHECK_FALSE(edgesInStore({}));
}
