// The solvers at the stated limit of size, and how soon they heed a request to stop.
#include "core/io/text_table.h"
#include "tests/bench/bench.h"
#include "tests/bench/solver_bench.h"

#include <future>
#include <iostream>
#include <random>

namespace railway::bench {
namespace {

Scenario largest(double alpha) {
    return simulated(limits::attributes, limits::queryKinds, alpha, 1);
}

/// Each query kind reads a quarter of the attributes, so that read plans are huge.
Scenario densest(double alpha) {
    Scenario scenario = largest(alpha);
    std::mt19937 random(1);
    for (QueryKind& query : scenario.queries) {
        query.attributes.clear();
        for (int attribute = 0; attribute < limits::attributes; ++attribute)
            if (random() % 4 == 0)
                query.attributes.push_back(attribute);
    }
    return scenario;
}

void runLargest() {
    std::vector<TextRow> rows{{"α", "Algorithm", "Time", "Status", "I/O per query", "Bound",
                               "Floor", "Overhead", "Memory"}};
    for (const double alpha : {0.25, 1.0}) {
        const Scenario scenario = largest(alpha);
        for (const Algorithm& algorithm : algorithms()) {
            if (algorithm.kind == AlgorithmKind::Baseline)
                continue;
            resetPeakMemory();
            const Result result = solve(scenario, algorithm.name);
            rows.push_back({fixedText(alpha, 2), algorithm.name, timeText(result.seconds),
                            std::string(statusName(result.status)),
                            groupedNumber(result.costs.cheapest.ioPerQuery),
                            groupedNumber(result.lowerBound / totalWeight(scenario)),
                            groupedNumber(floorIo(scenario) / totalWeight(scenario)),
                            fixedText(result.costs.overhead, 3),
                            fixedText(peakMegabytes(), 0) + " MB"});
        }
    }
    std::cout << textTable(rows, "rlrlrrrrr");
}

/// The longest wait for `work` to return, over requests to stop at several moments.
double longestStop(const std::function<void(const Effort&)>& work) {
    double longest = 0;
    for (const int milliseconds : {1, 20, 150, 600}) {
        std::stop_source source;
        auto running = std::async(std::launch::async, work, Effort{.stop = source.get_token()});
        running.wait_for(std::chrono::milliseconds(milliseconds));
        longest = std::max(longest, secondsOf([&] {
                               source.request_stop();
                               running.get();
                           }));
    }
    return longest;
}

void runCancel() {
    const std::vector<std::pair<std::string, Scenario>> scenarios{
        {"ClickBench", hardCase("clickbench-hits", 0.25)},
        {"TPC-DS", hardCase("tpcds-store-sales", 1)},
        {"64 × 40", hardCase("simulated-64x40-0", 0.25)},
        {"256 × 100", simulated(256, 100, 1, 1)},
        {"1,024 × 512", largest(1)},
        {"The same, with huge read plans", densest(50)}};
    std::vector<TextRow> rows{{"Scenario", "A solve", "A frontier"}};
    for (const auto& entry : scenarios) {
        const Scenario& scenario = entry.second;
        double ofSolve = 0;
        double ofFrontier = 0;
        for (const Algorithm& algorithm : algorithms()) {
            ofSolve = std::max(ofSolve, longestStop([&](const Effort& effort) {
                                   solve(scenario, algorithm.name, {effort});
                               }));
            ofFrontier = std::max(ofFrontier, longestStop([&](const Effort& effort) {
                                      frontier(scenario, algorithm.name, {effort});
                                  }));
        }
        rows.push_back({entry.first, timeText(ofSolve), timeText(ofFrontier)});
    }
    for (const auto& [attributes, kinds] : {std::pair{10, 5}, {24, 16}, {56, 30}}) {
        const Scenario scenario = simulated(attributes, kinds, 1, 1);
        const double wait = longestStop([&](const Effort& effort) {
            solve(scenario, overlapping, {effort, Formulation::Paper});
        });
        rows.push_back(
            {"Printed ILP, " + std::to_string(attributes) + " × " + std::to_string(kinds),
             timeText(wait), ""});
    }
    std::cout << textTable(rows, "lrr");
}

const Suite largestSuite("largest", "1,024 attributes × 512 query kinds, 10 s each", runLargest);
const Suite cancelSuite("cancel", "the longest wait after a request to stop", runCancel);

} // namespace
} // namespace railway::bench
