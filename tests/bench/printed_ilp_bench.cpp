// Branch and price beside the report's overlapping ILP, in GLPK and in CBC.
#include "core/io/files.h"
#include "core/io/text_table.h"
#include "core/solvers/paper/paper_ilp.h"
#include "tests/bench/bench.h"
#include "tests/bench/solver_bench.h"

#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryDir>

#include <iostream>

namespace railway::bench {
namespace {

constexpr int timeLimit = 5;

std::string outcome(bool proven, double seconds) {
    return proven ? timeText(seconds) : "unproven at " + timeText(seconds);
}

std::string solveWithCbc(const Scenario& scenario) {
    const QString cbc = QStandardPaths::findExecutable("cbc");
    if (cbc.isEmpty())
        return "not installed";
    const QTemporaryDir folder;
    const QString file = folder.filePath("layout.lp");
    writeFile(file.toStdString(), paperIlpText(scenario, true));
    QProcess process;
    const double seconds = secondsOf([&] {
        process.start(
            cbc, {file, "timeMode", "elapsed", "seconds", QString::number(timeLimit), "solve"});
        process.waitForFinished(-1);
    });
    return outcome(process.readAllStandardOutput().contains("Optimal solution found"), seconds);
}

void run() {
    std::vector<TextRow> rows{{"α", "Seed", "Branch and price", "GLPK", "CBC", "Against GLPK"}};
    for (const double alpha : {0.25, 1.0}) {
        for (int seed = 1; seed <= 3; ++seed) {
            const Scenario scenario = simulated(10, 5, alpha, seed);
            const Result ours = solve(scenario, overlapping);
            const Result glpk =
                solve(scenario, overlapping, {{.timeLimit = timeLimit}, Formulation::Paper});
            const bool proven = glpk.status == Status::OptimalCapped;
            rows.push_back(
                {fixedText(alpha, 2), std::to_string(seed),
                 outcome(ours.status == Status::Optimal, ours.seconds),
                 outcome(proven, glpk.seconds), solveWithCbc(scenario),
                 (proven ? "" : "over ") + groupedNumber(glpk.seconds / ours.seconds) + " ×"});
        }
    }
    std::cout << textTable(rows, "rrrrrr");
}

const Suite suite("printed-ilp", "optimal overlapping at 10 × 5, beside the report's ILP", run);

} // namespace
} // namespace railway::bench
