// The solvers at the stated limit of size, and how soon they heed a request to stop.
#include "core/io/text_table.h"
#include "tests/bench/bench.h"
#include "tests/bench/solver_bench.h"

#include <future>
#include <iostream>

namespace railway::bench {
namespace {

Scenario largest(double alpha) {
    return simulated(limits::attributes, limits::queryKinds, alpha, 1);
}

void runLargest() {
    std::vector<TextRow> rows{
        {"α", "Algorithm", "Time", "Status", "I/O per query", "Overhead", "Memory"}};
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
                            fixedText(result.costs.overhead, 3),
                            fixedText(peakMegabytes(), 0) + " MB"});
        }
    }
    std::cout << textTable(rows, "rlrlrrr");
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
        {"1,024 × 512", largest(1)}};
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
    std::cout << textTable(rows, "lrr");
}

const Suite largestSuite("largest", "1,024 attributes × 512 query kinds, 10 s each", runLargest);
const Suite cancelSuite("cancel", "the longest wait after a request to stop", runCancel);

} // namespace
} // namespace railway::bench
