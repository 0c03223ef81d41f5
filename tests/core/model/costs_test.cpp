#include <railway/costs.h>

#include "core/model/cost_model.h"
#include "tests/core/solvers/reference.h"
#include "tests/core/solvers/scenarios.h"
#include "tests/support/catch.h"

using namespace railway;
using namespace railway::test;

namespace {

/// 100 bytes of structure, and attributes of 10, 20 and 40 bytes.
Scenario threeAttributes(std::vector<QueryKind> queries) {
    return {.block = {.edges = 5, .lists = 1, .edgeBytes = 16, .listBytes = 20},
            .attributes = {{"a", 2}, {"b", 4}, {"c", 8}},
            .queries = std::move(queries)};
}

/// The attribute sets of a random workload make a tangled layout.
Layout tangledLayout(int attributes, int subBlocks, int seed) {
    Layout layout(2);
    for (int attribute = 0; attribute < attributes; ++attribute)
        layout[attribute % 2].push_back(attribute);
    for (const QueryKind& query :
         randomScenario(attributes, subBlocks - 2, Numbers::Whole, seed).queries)
        layout.push_back(query.attributes);
    return layout;
}

} // namespace

TEST_CASE("costs follow the model's definitions") {
    const Scenario scenario = threeAttributes({{"ab", {0, 1}, 3}, {"bc", {1, 2}, 1}});
    CHECK(blockBytes(scenario) == 170);
    CHECK(floorIo(scenario) == 3 * 130 + 160);

    const Costs costs = evaluate(scenario, {{0, 1}, {2}});
    CHECK(costs.storage == 270);
    CHECK(costs.overhead == Approx(100.0 / 170));
    CHECK(costs.cheapest.plans == std::vector<ReadPlan>{{{0}, 130}, {{0, 1}, 270}});
    CHECK(costs.cheapest.io == 3 * 130 + 270);
    CHECK(costs.cheapest.ioPerQuery == 165);
    CHECK(costs.greedy == costs.cheapest);
}

TEST_CASE("a query kind with no attributes reads the smallest sub-block") {
    const Scenario scenario = threeAttributes({{"count", {}, 2}});
    CHECK(evaluate(scenario, {{2}, {0, 1}}).cheapest.plans[0] == ReadPlan{{1}, 130});
    CHECK(evaluate(scenario, {{0, 1, 2}, {}}).greedy.plans[0] == ReadPlan{{1}, 100});
}

TEST_CASE("a query kind that is off has a plan and costs nothing") {
    const Costs costs = evaluate(threeAttributes({{"off", {2}, 0}}), {{0, 1}, {2}});
    CHECK(costs.cheapest.plans[0] == ReadPlan{{1}, 140});
    CHECK(costs.cheapest.io == 0);
    CHECK(costs.cheapest.ioPerQuery == 0);
}

TEST_CASE("a layout must hold every attribute and no other") {
    const Scenario scenario = threeAttributes({});
    CHECK_THROWS_WITH(evaluate(scenario, {{0, 2}}), CONTAINS("\"b\""));
    CHECK_THROWS_AS(evaluate(scenario, {}), InputError);
    CHECK_THROWS_AS(evaluate(scenario, {{0, 1, 2, 3}}), InputError);
    CHECK_THROWS_AS(evaluate(scenario, {{-1, 0, 1, 2}}), InputError);
}

TEST_CASE("ties and budgets allow for rounding") {
    CHECK(nearlyEqual(0.1 + 0.2, 0.3));
    CHECK(nearlyEqual(0, 0));
    CHECK(nearlyEqual(-1e20, -1e20 - 1e9));
    CHECK_FALSE(nearlyEqual(1e-20, 2e-20));
    CHECK(withinBudget(2880.0 / 2400 - 1 + 1e-12, 0.2));
    CHECK_FALSE(withinBudget(0.2 + 1e-8, 0.2));
}

TEST_CASE("both read plans agree with a plain reference") {
    int seed = 0;
    int greedyLosses = 0;
    forRandomScenarios(20, 8, 6, [&](const Scenario& scenario) {
        const Layout layout = tangledLayout(8, 8, ++seed);
        const Costs costs = evaluate(scenario, layout);
        REQUIRE(costs.cheapestProven);
        REQUIRE(nearlyEqual(costs.storage, reference::storage(scenario, layout)));
        REQUIRE(nearlyEqual(costs.cheapest.io, reference::cheapestIo(scenario, layout)));
        REQUIRE(nearlyEqual(costs.greedy.io, reference::greedyIo(scenario, layout)));
        greedyLosses += costs.greedy.io > costs.cheapest.io ? 1 : 0;
    });
    CHECK(greedyLosses > 0);
}

TEST_CASE("a set cover too hard to finish gives a plan that covers, and says so") {
    const Scenario scenario = randomScenario(300, 2, Numbers::Whole, 1);
    const Layout layout = tangledLayout(300, 150, 2);
    Layout sparse(layout.begin() + 2, layout.end());
    const Costs costs = evaluate(scenario, sparse);
    CHECK_FALSE(costs.cheapestProven);
    CHECK(costs.cheapest.io <= costs.greedy.io);

    std::vector<int> unread = scenario.queries[0].attributes;
    for (const int subBlock : costs.cheapest.plans[0].subBlocks)
        for (const int attribute : sparse[subBlock])
            std::erase(unread, attribute);
    CHECK(unread.empty());
}

TEST_CASE("a gap is an upper limit, so it is rounded up") {
    CHECK(nearlyEqual(gapOf(1034, 1000, 0.01), 0.04));
    CHECK(nearlyEqual(gapOf(1030, 1000, 0.01), 0.03));
    CHECK(nearlyEqual(gapOf(1000.01, 1000), 0.001));
    CHECK(gapOf(1000, 1000) == 0);
}
