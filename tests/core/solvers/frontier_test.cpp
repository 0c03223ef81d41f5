#include "tests/core/solvers/reference.h"
#include "tests/core/solvers/scenarios.h"
#include "tests/support/catch.h"

#include <algorithm>

using namespace railway;
using namespace railway::test;

namespace {

void requireStaircase(const Scenario& scenario, const Frontier& curve) {
    REQUIRE(curve.at(0) != nullptr);
    for (std::size_t i = 0; i < curve.points.size(); ++i) {
        const FrontierPoint& point = curve.points[i];
        const Costs costs = evaluate(scenario, point.layout);
        REQUIRE((point.io == costs.cheapest.io && point.storage == costs.storage));
        if (i > 0)
            REQUIRE(
                (point.storage > curve.points[i - 1].storage && point.io < curve.points[i - 1].io));
    }
}

Frontier completeFrontier(const Scenario& scenario, const char* algorithm) {
    Frontier curve = frontier(scenario, algorithm, {unhurried()});
    requireStaircase(scenario, curve);
    REQUIRE(curve.complete);
    return curve;
}

std::vector<Layout> layoutsOf(const Frontier& curve) {
    std::vector<Layout> layouts(curve.points.size());
    std::ranges::transform(curve.points, layouts.begin(), &FrontierPoint::layout);
    return layouts;
}

/// Compares by look-up, as points within the tolerance of each other may be listed either way.
void requireExhaustiveFrontier(const Scenario& scenario, const char* algorithm) {
    const Frontier curve = completeFrontier(scenario, algorithm);
    const double alpha = curve.points.back().overhead + 0.3;
    for (const auto& [storage, io] :
         reference::exhaustiveFrontier(scenario, algorithmNamed(algorithm).overlapping, alpha))
        REQUIRE(curve.at(storage / blockBytes(scenario) - 1 + 1e-9)->io <= io * (1 + 3e-9));
}

} // namespace

TEST_CASE("the optimal frontiers are those of exhaustive search") {
    forRandomScenarios(8, 4, 5, [](const Scenario& scenario) {
        requireExhaustiveFrontier(scenario, overlapping);
    });
    forRandomScenarios(8, 6, 7, [](const Scenario& scenario) {
        requireExhaustiveFrontier(scenario, nonOverlapping);
    });
}

TEST_CASE("the optimal frontiers agree with single solves") {
    forRandomScenarios(3, 7, 4, [](const Scenario& scenario) {
        for (const char* algorithm : {overlapping, nonOverlapping}) {
            const Frontier curve = completeFrontier(scenario, algorithm);
            for (const double alpha : {0.0, 0.003, 0.15, 0.45, 0.9, 1000.0}) {
                const Result result = solve(atAlpha(scenario, alpha), algorithm, {unhurried()});
                REQUIRE(curve.at(alpha)->io == Approx(result.costs.cheapest.io).epsilon(3e-9));
            }
        }
    });
}

TEST_CASE("an unfinished frontier has true bounds, and can be resumed") {
    const Scenario scenario = caseNamed("small/telecom");
    const Frontier exact = completeFrontier(scenario, overlapping);
    const auto requireTrue = [&](const Frontier& curve) {
        requireStaircase(scenario, curve);
        for (const FrontierPoint& truth : exact.points) {
            const FrontierPoint& claim = *curve.at(truth.overhead);
            REQUIRE(claim.lowerBound <= truth.io);
            REQUIRE((!claim.proven || claim.io == truth.io));
        }
    };

    std::stop_source source;
    const auto stopAtOnce = [&](const Frontier& curve) {
        requireTrue(curve);
        source.request_stop();
    };
    const Frontier start = frontier(
        scenario, overlapping, {.effort = {.stop = source.get_token()}, .onProgress = stopAtOnce});
    requireTrue(start);
    CHECK_FALSE(start.complete);

    const Frontier resumed = frontier(scenario, overlapping, {unhurried(), start, requireTrue});
    CHECK(resumed.complete);
    CHECK(resumed.points.size() == exact.points.size());

    SECTION("proofs are kept, even with no time to make them again") {
        const Frontier kept = frontier(scenario, overlapping, {{.timeLimit = 0}, exact});
        CHECK(kept.complete);
        CHECK(layoutsOf(kept) == layoutsOf(exact));
    }
}

TEST_CASE("a frontier does not depend on the number of threads", "[threads]") {
    const Scenario scenario = randomScenario(7, 6, Numbers::Whole, 1);
    CHECK(layoutsOf(frontier(scenario, overlapping, {unhurried(3)})) ==
          layoutsOf(completeFrontier(scenario, overlapping)));
}
