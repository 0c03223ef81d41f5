#include "core/solvers/base/binary_program.h"

#include "core/solvers/base/crew.h"
#include "core/solvers/base/side_thread.h"
#include "tests/core/solvers/scenarios.h"
#include "tests/support/catch.h"

#include <atomic>
#include <cmath>
#include <future>

using namespace railway;

namespace {

/// The least 2x + 3y + 4z with 2x + 2y + 3z ≥ 3 takes z alone, though x is the best for its cost.
bool solvesExample() {
    BinaryProgram program;
    program.addRow(3, INFINITY);
    program.addColumn(2, {{0, 2}});
    program.addColumn(3, {{0, 2}});
    program.addColumn(4, {{0, 3}});
    Deadline deadline(test::unhurried());
    std::vector<bool> reported;
    const BinaryProgram::Solution solution =
        program.solve(deadline, [&](const auto& progress) { reported = progress.values; });
    return solution.proven && solution.values == std::vector{false, false, true} &&
           reported == solution.values;
}

void provokeAbort() {
    BinaryProgram program;
    program.addRow(0, 1);
    program.addColumn(1, {{7, 1}});
}

} // namespace

TEST_CASE("an abort in GLPK is an exception, and later solves are not affected") {
    {
        BinaryProgram bystander;
        CHECK_THROWS_WITH(provokeAbort(), CONTAINS("glp_set_mat_col"));
        CHECK(solvesExample());
        CHECK_THROWS_AS(bystander.addRow(0, 1), SolverError);
    }
    CHECK(solvesExample());
}

TEST_CASE("a cost that is not a number is refused") {
    BinaryProgram program;
    CHECK_THROWS_AS(program.addColumn(NAN, {}), SolverError);
}

TEST_CASE("an abort on one thread leaves the others alone", "[threads]") {
    std::atomic<int> right = 0;
    Crew crew(4);
    crew.run(40, [&](int) {
        try {
            provokeAbort();
        } catch (const SolverError&) {
            right += solvesExample() ? 1 : 0;
        }
    });
    CHECK(right == 40);
    CHECK_THROWS_AS(crew.run(2, [](int) { provokeAbort(); }), SolverError);
}

TEST_CASE("a side thread passes on its error, and is not waited for after Stop", "[threads]") {
    Deadline never(test::unhurried());
    CHECK_THROWS_AS(runOnSideThread(provokeAbort, never), SolverError);

    std::stop_source source;
    Deadline deadline({.timeLimit = 1e6, .stop = source.get_token()});
    std::promise<void> release;
    const auto ended = std::make_shared<std::atomic<bool>>(false);
    runOnSideThread(
        [source, ended, released = release.get_future().share()]() mutable {
            source.request_stop();
            released.wait();
            *ended = true;
        },
        deadline);
    CHECK_FALSE(*ended);
    release.set_value();
}
