#include "core/solvers/paper/paper_ilp.h"

#include "core/model/equality.h"
#include "core/solvers/paper/paper_program.h"
#include "core/study/simulator.h"
#include "tests/core/solvers/scenarios.h"
#include "tests/support/catch.h"

#include <QTemporaryFile>

#include <glpk.h>

using namespace railway;
using namespace railway::test;

namespace {

Result solvePrinted(const Scenario& scenario, const char* algorithm) {
    Result result = solve(scenario, algorithm, {unhurried(), Formulation::Paper});
    requireValid(scenario, result);
    return result;
}

/// Through the reader and the solver that glpsol uses.
double optimumOfLpFile(const std::string& text) {
    QTemporaryFile file;
    REQUIRE((file.open() && file.write(text.c_str()) == std::ssize(text) && file.flush()));
    glp_term_out(GLP_OFF);
    glp_prob* problem = glp_create_prob();
    glp_iocp settings;
    glp_init_iocp(&settings);
    settings.presolve = GLP_ON;
    const bool solved = glp_read_lp(problem, nullptr, qPrintable(file.fileName())) == 0 &&
                        glp_intopt(problem, &settings) == 0 && glp_mip_status(problem) == GLP_OPT;
    const double optimum = glp_mip_obj_val(problem);
    glp_free_env();
    REQUIRE(solved);
    return optimum;
}

} // namespace

TEST_CASE("the printed ILPs have the sizes that the report states") {
    constexpr std::size_t n = 10;
    constexpr std::size_t m = 5;
    const Scenario scenario = simulate({.attributes = n, .queryKinds = m}, 1);
    CHECK(PaperProgram(scenario, true).variableCount() == n * (n + 1) * (m + 1));
    CHECK(PaperProgram(scenario, false).constraints().size() == n * n * m + 2 * n * m + 3 * n + 1);
    CHECK(PaperProgram(scenario, true).constraints().size() ==
          2 * n * n * m + 3 * n * m + 3 * n + 1);
}

TEST_CASE("the printed ILPs agree with branch and price on tiny cases") {
    for (const Numbers numbers : {Numbers::Whole, Numbers::Decimal}) {
        for (int seed = 0; seed < 32; ++seed) {
            CAPTURE(numbers, seed);
            Scenario scenario = randomScenario(3 + seed % 2, 3 - seed % 2, numbers, seed);
            if (seed >= 8)
                scenario = withRandomDevice(scenario, seed);
            for (const char* algorithm : {overlapping, nonOverlapping}) {
                const Result ours = solve(scenario, algorithm, {unhurried()});
                const Result printed = solvePrinted(scenario, algorithm);
                REQUIRE(printed.status != Status::Feasible);
                if (ours.layout.size() <= scenario.attributes.size())
                    REQUIRE(nearlyEqual(printed.costs.cheapest.io, ours.costs.cheapest.io));
            }
        }
    }
}

TEST_CASE("the printed overlapping ILP keeps the report's cap, and is labelled so") {
    const Scenario scenario = caseNamed("small/three-sub-blocks");
    const Result printed = solvePrinted(scenario, overlapping);
    CHECK(printed.status == Status::OptimalCapped);
    CHECK(printed.lowerBound == floorIo(scenario));
    CHECK(printed.costs.cheapest.io >
          solve(scenario, overlapping, {unhurried()}).costs.cheapest.io);
}

TEST_CASE("a printed ILP proves nothing that lies within GLPK's tolerances") {
    const Scenario scenario{.block = {.edges = 1, .lists = 1, .edgeBytes = 0.001, .listBytes = 0},
                            .attributes = {{"a", 4}, {"huge", 1e9}, {"b", 0.001}},
                            .queries = {{"often", {0}, 3}, {"seldom", {2}, 1e-6}}};
    // There is room for a sub-block for each attribute.
    const double optimum = floorIo(scenario);
    for (const char* algorithm : {overlapping, nonOverlapping}) {
        const Result printed = solvePrinted(scenario, algorithm);
        CHECK_FALSE(clearlyLess(optimum, printed.lowerBound));
        CHECK((printed.status == Status::Feasible ||
               nearlyEqual(printed.costs.cheapest.io, optimum)));
    }
}

TEST_CASE("a printed ILP with no time gives a valid layout") {
    const Scenario scenario = caseNamed("small/telecom");
    const Result result = solve(scenario, overlapping, {{.timeLimit = 0}, Formulation::Paper});
    requireValid(scenario, result);
    CHECK(result.status == Status::Feasible);
}

TEST_CASE("a printed ILP of over 100,000 variables is refused") {
    const Scenario scenario = caseNamed("hard/clickbench-hits");
    CHECK_THROWS_WITH(paperIlpText(scenario, true), CONTAINS("100,000"));
    CHECK_THROWS_AS(solve(scenario, nonOverlapping, {{}, Formulation::Paper}), InputError);
}

TEST_CASE("an LP file has the optimum of its program, whatever the names") {
    Scenario scenario = caseNamed(GENERATE("small/four-calls", "small/structure-only"));
    scenario.attributes[0].name = "größe\nEnd\t" + std::string(500, 'x');
    if (GENERATE(false, true))
        scenario.queries.clear();
    for (const char* algorithm : {overlapping, nonOverlapping})
        CHECK(optimumOfLpFile(paperIlpText(scenario, algorithmNamed(algorithm).overlapping)) ==
              Approx(solve(scenario, algorithm, {unhurried()}).costs.cheapest.io));
}
