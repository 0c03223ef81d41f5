// What a program that links the library can count on.
#include "tests/core/solvers/scenarios.h"
#include "tests/support/catch.h"

#include <glpk.h>

#include <cmath>

using namespace railway;
using namespace railway::test;

namespace {

Scenario small() {
    return {.attributes = {{"a", 4}, {"b", 8}, {"c", 16}},
            .queries = {{"p", {0, 1}}, {"q", {1, 2}}}};
}

} // namespace

TEST_CASE("every entry point refuses a number or an index that is not allowed") {
    const std::vector<std::pair<std::string, void (*)(Scenario&)>> faults{
        {"\"p\"",
         [](Scenario& s) {
             s.queries[0].attributes = {0, 3};
         }},
        {"\"p\"", [](Scenario& s) { s.queries[0].attributes = {-1}; }},
        {"\"p\"",
         [](Scenario& s) {
             s.queries[0].attributes = {1, 1};
         }},
        {"weight", [](Scenario& s) { s.queries[1].weight = -1; }},
        {"weight", [](Scenario& s) { s.queries[1].weight = NAN; }},
        {"alpha", [](Scenario& s) { s.alpha = NAN; }},
        {"alpha", [](Scenario& s) { s.alpha = -0.5; }},
        {"size", [](Scenario& s) { s.attributes[2].size = INFINITY; }},
        {"size", [](Scenario& s) { s.attributes[2].size = 0; }},
        {"edges", [](Scenario& s) { s.block.edges = NAN; }},
        {"attribute", [](Scenario& s) { s = {}; }}};
    for (const auto& [cause, spoil] : faults) {
        CAPTURE(cause);
        Scenario scenario = small();
        spoil(scenario);
        CHECK_THROWS_WITH(evaluate(scenario, {{0, 1, 2}}), CONTAINS(cause));
        for (const Algorithm* algorithm : algorithmsWithGuests()) {
            CHECK_THROWS_AS(solve(scenario, algorithm->name), InputError);
            CHECK_THROWS_AS(frontier(scenario, algorithm->name), InputError);
        }
    }
    CHECK_THROWS_AS(solve(small(), overlapping, {{.timeLimit = NAN}}), InputError);
    CHECK_THROWS_WITH(evaluate(small(), {{0, 1, 1, 2}}), CONTAINS("\"b\" twice"));
}

TEST_CASE("the small cost functions refuse the numbers that they would use") {
    CHECK_THROWS_AS(subBlockBytes(small(), {3}), InputError);
    CHECK_THROWS_AS(subBlockBytes(small(), {-1}), InputError);
    Scenario scenario = small();
    scenario.queries[0].weight = -1;
    CHECK_THROWS_AS(totalWeight(scenario), InputError);
    CHECK_THROWS_AS(floorIo(scenario), InputError);
    scenario.attributes[0].size = NAN;
    CHECK_THROWS_AS(blockBytes(scenario), InputError);
}

TEST_CASE("a program need not name its attributes and query kinds to solve") {
    Scenario unnamed = small();
    for (QueryKind& query : unnamed.queries)
        query.name.clear();
    CHECK(solve(unnamed, overlapping).costs == solve(small(), overlapping).costs);
}

TEST_CASE("solving leaves the host's GLPK problems, hooks and terminal as they were") {
    std::string printed;
    glp_term_hook(
        [](void* text, const char* line) {
            static_cast<std::string*>(text)->append(line);
            return 1;
        },
        &printed);
    glp_prob* own = glp_create_prob();
    glp_add_rows(own, 7);
    int blocks = 0;
    glp_mem_usage(&blocks, nullptr, nullptr, nullptr);

    const Scenario scenario = atAlpha(caseNamed("small/simulated-10x5-0"), 0.25);
    CHECK(solve(scenario, overlapping, {unhurried()}).status == Status::Optimal);
    CHECK(frontier(scenario, nonOverlapping, {unhurried()}).complete);
    CHECK(solve(small(), nonOverlapping, {unhurried(), Formulation::Paper}).status ==
          Status::Optimal);

    int blocksAfter = 0;
    glp_mem_usage(&blocksAfter, nullptr, nullptr, nullptr);
    REQUIRE(blocksAfter == blocks);
    CHECK(glp_get_num_rows(own) == 7);
    glp_printf("still mine");
    CHECK(printed == "still mine");
    glp_free_env();
}
