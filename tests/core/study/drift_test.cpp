#include "core/io/drift_output.h"
#include "core/model/moving.h"
#include "core/study/comparison.h"
#include "core/study/move_plan.h"
#include "core/study/timeline_solver.h"
#include "tests/core/solvers/reference.h"
#include "tests/core/solvers/scenarios.h"
#include "tests/support/catch.h"

using namespace railway;
using namespace railway::test;

namespace {

Scenario withWeightTimes(Scenario scenario, int query, double times) {
    scenario.queries[query].weight *= times;
    return scenario;
}

/// Visits each changed weight with the scenario that has it.
void forEachShift(const Drift& drift,
                  const std::function<void(const Scenario&, const Shift&)>& visit) {
    for (const KindDrift& kind : drift.kinds) {
        visit(withWeightTimes(*drift.scenario, kind.query, 1 / drift.factor), kind.down);
        visit(withWeightTimes(*drift.scenario, kind.query, drift.factor), kind.up);
    }
}

std::pair<Result, Drift> driftFor(const Scenario& scenario, const std::string& algorithm,
                                  const DriftOptions& options = {.effort = unhurried(2)}) {
    return solveAndDrift(std::make_shared<const Scenario>(scenario), algorithm, options);
}

/// The exhaustive search knows bytes only, so a device gets a solve from scratch.
double leastIo(const Scenario& scenario, const std::string& algorithm) {
    if (scenario.device)
        return solve(scenario, algorithm, {.effort = unhurried()}).costs.cheapest.io;
    return reference::exhaustiveFrontier(scenario, algorithm == overlapping, scenario.alpha)
        .back()
        .io;
}

bool about(double a, double b) {
    return std::abs(a - b) <= 1e-8 * std::abs(b);
}

/// A graph of 20 bytes, and attributes of 10, 20 and 40.
Scenario threeAttributes() {
    return {.block = {.edges = 1, .lists = 1, .edgeBytes = 20, .listBytes = 0},
            .attributes = {{"a", 10}, {"b", 20}, {"c", 40}},
            .queries = {{"qa", {0}, 3}, {"qbc", {1, 2}, 1}}};
}

Result given(const Scenario& scenario, const Layout& layout) {
    return {ownLayoutAlgorithm().name, Status::Given, layout, evaluate(scenario, layout)};
}

} // namespace

TEST_CASE("Drift agrees with exhaustive search, and so do its ranges on the way", "[drift]") {
    int count = 0;
    int behind = 0;
    forRandomScenarios(6, 4, 4, [&](Scenario scenario) {
        scenario.alpha = 0.2 * (1 + ++count % 4);
        if (count % 2 == 0) {
            scenario.device = Device{.latency = 1e-4 * count, .bandwidth = 1e6, .run = 4};
            scenario.queries.front().run = 1;
        }
        for (const char* algorithm : {overlapping, nonOverlapping}) {
            std::vector<Drift> drafts;
            const auto found =
                driftFor(scenario, algorithm,
                         {3, unhurried(2), [&](const Drift& draft) { drafts.push_back(draft); }});
            REQUIRE(found.second.settled());
            std::vector<double> optima;
            forEachShift(found.second, [&](const Scenario& changed, const Shift& shift) {
                optima.push_back(leastIo(changed, algorithm));
                CHECK(about(shift.io, evaluate(changed, found.first.layout).cheapest.io));
                CHECK(about(shift.bestIo, optima.back()));
                behind += shift.behind() > 0 ? 1 : 0;
            });
            auto optimum = optima.begin();
            forEachShift(drafts.at(0), [&](const Scenario&, const Shift& shift) {
                CHECK(shift.lowerBound <= *optimum * (1 + 1e-8));
                CHECK(shift.bestIo >= *optimum++ * (1 - 1e-8));
            });
        }
    });
    CHECK(behind > 0);
}

TEST_CASE("A heuristic drifts against its own new answer, and a baseline not at all", "[drift]") {
    Scenario scenario = atAlpha(caseNamed("small/telecom"), 0.5);
    scenario.queries[2].weight = 0;
    const Drift drift = driftFor(scenario, "heuristic-overlapping").second;
    CHECK(drift.kinds.size() == scenario.queries.size() - 1);
    forEachShift(drift, [](const Scenario& changed, const Shift& shift) {
        CHECK(about(shift.bestIo, reference::cheapestIo(changed, reference::algorithm3(changed))));
    });
    const Drift baseline = driftFor(scenario, "partition-per-attribute").second;
    CHECK(baseline.settled());
    CHECK(baseline.behindAtMost() == 0);
}

TEST_CASE("The user's own layout drifts against the optimum within budget", "[drift]") {
    const Scenario scenario = atAlpha(threeAttributes(), 0);
    const Drift drift = driftOf(std::make_shared<const Scenario>(scenario),
                                given(scenario, {{0}, {1, 2}}), {.effort = unhurried()});
    CHECK(drift.kinds[0].up.io == 12 * 30 + 80);
    CHECK(drift.kinds[0].up.bestIo == 13 * 90);
}

TEST_CASE("With no time, drift gives true ranges and says so", "[drift]") {
    const auto scenario =
        std::make_shared<const Scenario>(atAlpha(caseNamed("small/telecom"), 0.5));
    const Result held = solve(*scenario, overlapping, {.effort = unhurried()});
    const Drift rough = driftOf(scenario, held, {.effort = {.timeLimit = 0}});
    const Drift exact = driftOf(scenario, held, {.effort = unhurried()});
    CHECK_FALSE(rough.settled());
    CHECK(rough.behindAtMost() > exact.behind());
    CHECK(driftVerdict(rough, "4").ends_with("no better layout is known so far."));

    const std::string worst = scenario->queries[exact.worstFirst().front().query].name;
    CHECK(driftVerdict(exact, "4") ==
          "At most " + std::to_string(std::lround(std::ceil(100 * exact.behind()))) +
              "% behind the best if any one weight is off by 4 times; " + worst + " matters most.");
}

TEST_CASE("A move keeps what exists, and reads the least that covers the rest", "[drift]") {
    Scenario scenario = threeAttributes();
    scenario.storeEdges = 1000;
    const Result target = given(scenario, {{0}, {1, 2}});

    MovePlan plan = movePlanTo(scenario, target);
    CHECK(plan.move.going == Layout{{0, 1, 2}});
    CHECK(plan.move.read == 90);
    CHECK(plan.move.written == 110);
    CHECK(about(*plan.paysAfter, 200 / (90 - 42.5)));
    CHECK(plan.ofStore->written == 110'000);

    scenario.ownLayout = Layout{{0}, {1}};
    CHECK_FALSE(movePlanTo(scenario, target).fromOwnLayout);

    scenario.ownLayout = Layout{{0, 2}, {1}, {2}, {0}};
    plan = movePlanTo(scenario, target);
    CHECK(plan.move.staying == Layout{{0}});
    CHECK(plan.move.added == Layout{{1, 2}});
    CHECK(plan.move.going == Layout{{0, 2}, {1}, {2}});
    CHECK(plan.move.read == 40 + 60);
    CHECK(about(*plan.paysAfter, 180 / (20.0 / 4)));
    CHECK(readingEverything(scenario, *scenario.ownLayout).bytes == 70 + 40);

    SECTION("a request counts for the queries, and not for the move") {
        scenario.device = Device{.latency = 1, .bandwidth = 100};
        plan = movePlanTo(scenario, given(scenario, target.layout));
        CHECK(plan.move.bytes() == 180);
        CHECK(about(*plan.paysAfter, 180 / (120.0 / 4)));
        CHECK(readingEverything(scenario, target.layout).cost() == 110 + 200);
    }
    SECTION("a layout that reads no less never pays") {
        scenario.ownLayout = target.layout;
        CHECK_FALSE(movePlanTo(scenario, given(scenario, {{0, 1, 2}})).paysAfter);
        CHECK(movePlanTo(scenario, target).move.changesNothing());
        CHECK_FALSE(movePlanTo(scenario, target).paysAfter);
    }
    SECTION("the graph alone comes from the smallest sub-block") {
        CHECK(moveBetween(scenario, target.layout, {{0}, {1, 2}, {}}).read == 30);
    }
}

TEST_CASE("A period repays its move only if its own weights save the bytes moved", "[drift]") {
    // Each block moves 200 bytes, and then saves 60 on each read.
    Scenario scenario = threeAttributes();
    scenario.queries = {{"few", {0}, 3, 0, 0}, {"enough", {0}, 200 / 60.0, 1, 1}};
    scenario.periods = {{"quiet", 0, 1, 5}, {"busy", 1, 2, 5}, {"idle", 2, 3, 5}};
    TimelineSolver solver;
    const auto placements = [&] {
        return solver
            .solve(std::make_shared<const Scenario>(scenario), algorithmNamed(overlapping),
                   {.effort = unhurried()})
            .under(Policy::PerBlock)
            .periods;
    };
    std::vector<Placement> periods = placements();
    CHECK(periods[0].moved == 5 * 200);
    CHECK_FALSE(periods[0].repaysMove);
    CHECK(periods[1].repaysMove);
    CHECK(periods[2].moved == 0);
    CHECK(periods[2].repaysMove);

    scenario.ownLayout = periods[0].layout;
    periods = placements();
    CHECK(periods[0].moved == 0);
    CHECK(periods[0].repaysMove);
    CHECK(periods[2].moved == 5 * (110 + 90));
    CHECK_FALSE(periods[2].repaysMove);
}
