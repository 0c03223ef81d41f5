// The solvers on workloads of the report's sizes.
#include "core/io/text_table.h"
#include "tests/bench/bench.h"
#include "tests/bench/solver_bench.h"

#include <iostream>

namespace railway::bench {
namespace {

constexpr int seeds = 20;

/// Times `work` on each seed's scenario. It returns whether it came to a final answer.
TextRow timedRow(TextRow row, const std::function<Scenario(int)>& scenarioOf,
                 const std::function<bool(const Scenario&)>& work) {
    std::vector<double> seconds;
    int finished = 0;
    for (int seed = 1; seed <= seeds; ++seed) {
        const Scenario scenario = scenarioOf(seed);
        seconds.push_back(secondsOf([&] { finished += work(scenario) ? 1 : 0; }));
    }
    row.insert(row.end(), {timeText(percentile(seconds, 0.5)), timeText(percentile(seconds, 1)),
                           std::to_string(finished) + " of " + std::to_string(seeds)});
    return row;
}

bool isFinal(const Result& result) {
    return result.status != Status::Feasible && result.status != Status::Stopped;
}

bool solveFour(const Scenario& scenario) {
    bool final = true;
    for (const Algorithm& algorithm : algorithms())
        if (algorithm.kind != AlgorithmKind::Baseline)
            final &= isFinal(solve(scenario, algorithm.name));
    return final;
}

void run() {
    std::vector<TextRow> rows{{"Size", "α", "Work", "Median", "Worst", "Finished"}};
    const auto add = [&](int attributes, int kinds, double alpha, const std::string& what,
                         const std::function<bool(const Scenario&)>& work) {
        const std::string size = std::to_string(attributes) + " × " + std::to_string(kinds);
        rows.push_back(timedRow(
            {size, what.starts_with("frontier") ? "all" : fixedText(alpha, 2), what},
            [&](int seed) { return simulated(attributes, kinds, alpha, seed); }, work));
    };
    const auto addSolves = [&](int attributes, int kinds, const std::string& algorithm) {
        for (const double alpha : {0.25, 1.0})
            add(attributes, kinds, alpha, algorithm,
                [&](const Scenario& scenario) { return isFinal(solve(scenario, algorithm)); });
    };

    add(10, 5, 1, "the four algorithms together", solveFour);
    for (const std::string algorithm : {overlapping, nonOverlapping})
        for (const int attributes : {10, 16})
            add(attributes, 5, 1, "frontier of " + algorithm,
                [&](const Scenario& scenario) { return frontier(scenario, algorithm).complete; });
    for (const auto& [attributes, kinds] : {std::pair{10, 5}, {10, 14}, {10, 16}, {16, 14}})
        for (const char* algorithm : {overlapping, nonOverlapping})
            addSolves(attributes, kinds, algorithm);
    for (const char* algorithm :
         {"heuristic-non-overlapping", "heuristic-overlapping", "hill-climb"})
        addSolves(64, 40, algorithm);
    std::cout << textTable(rows, "lrlrrr");
}

const Suite suite("simulated", "the solvers on 20 simulated workloads of each size", run);

} // namespace
} // namespace railway::bench
