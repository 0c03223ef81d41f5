#include "core/solvers/base/linear_program.h"

#include "core/solvers/base/in_parallel.h"
#include "tests/core/solvers/scenarios.h"
#include "tests/support/catch.h"

#include <atomic>
#include <cmath>

using namespace railway;

namespace {

/// The least 2x + 3y with x + y ≥ 4 and x ≤ 1, which is 11.
double solveExample() {
    LinearProgram program;
    program.addRow(4, INFINITY);
    program.addRow(-INFINITY, 1);
    program.addColumn(2, {{0, 1}, {1, 1}});
    program.addColumn(3, {{0, 1}});
    Deadline deadline(test::unhurried());
    const auto outcome = program.solve(LinearProgram::Method::Primal, deadline);
    const bool isRight = outcome == LinearProgram::Outcome::Optimal && program.value(1) == 3 &&
                         program.dual(0) == 3 && program.dual(1) == -1;
    return isRight ? program.objective() : NAN;
}

void provokeAbort() {
    LinearProgram program;
    program.addRow(0, 1);
    program.addColumn(1, {{7, 1}});
}

} // namespace

TEST_CASE("an abort in GLPK is an exception, and later solves are not affected") {
    {
        LinearProgram bystander;
        CHECK_THROWS_WITH(provokeAbort(), CONTAINS("glp_set_mat_col"));
        CHECK(solveExample() == 11);
        CHECK_THROWS_AS(bystander.addRow(0, 1), SolverError);
    }
    CHECK(solveExample() == 11);
}

TEST_CASE("a cost that is not a number is refused") {
    LinearProgram program;
    CHECK_THROWS_AS(program.addColumn(NAN, {}), SolverError);
}

TEST_CASE("an abort on one thread leaves the others alone", "[threads]") {
    std::atomic<int> right = 0;
    const auto recoverAndSolve = [&] {
        try {
            provokeAbort();
        } catch (const SolverError&) {
            right += solveExample() == 11 ? 1 : 0;
        }
    };
    runInParallel(std::vector<std::function<void()>>(40, recoverAndSolve), 4);
    CHECK(right == 40);
    CHECK_THROWS_AS(runInParallel({recoverAndSolve, provokeAbort}, 2), SolverError);
}
